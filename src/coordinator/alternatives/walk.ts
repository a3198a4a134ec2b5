/**
 * Finds answers far from the known ones, where there are too many to list. A walk starts at a known answer and tries to
 * do without each of its sets in turn, the most common first. Each move frees that set and a few neighbours, and has
 * the enumeration fill the hole in the best other way that stays within the limits.
 */
import { elementsOf, setsOf } from '../../shared/matrix.js';
import type { Random } from '../../shared/random.js';
import type { Steps } from '../../shared/steps.js';
import type { Collection } from './collection.js';
import type { Effort } from './effort.js';
import { enumerate } from './enumerate.js';
import { type Answer, compare, limitsAround, type Question } from './question.js';
import { type Decided, Selection } from './selection.js';

/** There are a few walks for each answer that is wanted, so that there is a choice. */
const WALKS = { least: 12, each: 3 };
/** So many walks in a row that find nothing end the search. */
const FRUITLESS_WALKS = 30;
const WALK_WORK = 1e7;
const MOVE_WORK = 2e5;
const LARGEST_REGION = 12;
/** A move looks at this many elements of the hole and from elsewhere, and at this many sets for each. */
const HOLE_ELEMENTS = 64;
const OTHER_ELEMENTS = 16;
const SETS_PER_ELEMENT = 8;

interface Setting {
  readonly collection: Collection;
  readonly wanted: number;
  readonly random: Random;
  readonly effort: Effort;
}

/** Adds the ends of walks to the collection, and every step of them while it has fewer answers than are wanted. */
export function* explore(setting: Setting): Steps<void> {
  const { collection, wanted, random, effort } = setting;
  const walker = new Walker(setting, yield* Selection.of(collection.question, collection.best.sets, effort));
  const walks = Math.max(WALKS.least, WALKS.each * wanted);
  let latest: Answer | undefined;
  for (let walk = 0, fruitless = 0; walk < walks || collection.size < wanted; walk++) {
    if (effort.isSpent || fruitless === FRUITLESS_WALKS) return;
    // Going on from the last end gets far, and starting at the best has the whole margin to spend.
    const start = [collection.best, latest, latest][walk % 4] ?? random.pick(collection.answers);
    latest = yield* walker.walk(start);
    fruitless = latest ? 0 : fruitless + 1;
  }
}

class Walker {
  private readonly question: Question;
  private readonly random: Random;
  /** For each set, how many walks began or ended with it. */
  private readonly uses: Int32Array;
  /** The sets that this walk has given up, and may not take back. */
  private readonly tabu = new Set<number>();

  constructor(
    private readonly setting: Setting,
    private readonly selection: Selection,
  ) {
    this.question = setting.collection.question;
    this.random = setting.random;
    this.uses = new Int32Array(this.question.matrix.setCount);
  }

  /** Returns the last new answer on its way, if there was any. */
  *walk(start: Answer): Steps<Answer | undefined> {
    const { selection, uses } = this;
    const { collection, wanted, effort } = this.setting;
    yield* selection.moveTo(start.sets);
    this.tabu.clear();
    const order = this.random.shuffle(start.sets.filter((set) => !this.question.required.has(set)));
    order.sort((a, b) => uses[b] - uses[a]);
    for (const set of order) uses[set]++;
    effort.work += 20 * order.length + collection.size;
    let found: Answer | undefined;
    let moving = 0;
    for (const set of order) {
      if (effort.isSpent || moving > WALK_WORK) break;
      const before = effort.work;
      const moved = selection.sets.has(set) && (yield* this.replace(set, order));
      moving += effort.work - before;
      if (moved && collection.size < wanted) found = collection.add(selection.sets, effort) ?? found;
    }
    for (const set of selection.sets) uses[set]++;
    return collection.add(selection.sets, effort) ?? found;
  }

  private *replace(set: number, others: Int32Array): Steps<boolean> {
    const { selection, tabu } = this;
    const region = this.regionAround(set, others);
    for (const freed of region) selection.remove(freed);
    tabu.add(set);
    const filling = yield* this.bestFilling(this.candidatesFor(region));
    if (!filling) tabu.delete(set);
    for (const taken of filling?.taken ?? region) selection.add(taken);
    return filling !== undefined;
  }

  /** The set, and chosen ones that a third set links to it. A goal that leaves elements out can also trade afar. */
  private regionAround(set: number, others: Int32Array): number[] {
    const { random, selection } = this;
    const { matrix, required } = this.question;
    const size = 1 + random.below(1 + random.below(LARGEST_REGION));
    const region = [set];
    for (let tries = 0; tries < 3 * size && region.length < size; tries++) {
      const element = random.pick(elementsOf(matrix, random.pick(region)));
      const rivals = setsOf(matrix, random.pick(elementsOf(matrix, random.pick(setsOf(matrix, element)))));
      const isFree = (other: number): boolean => selection.sets.has(other) && !region.includes(other);
      const next =
        rivals.find(isFree) ?? (selection.isOpen(random.below(matrix.elementCount)) ? random.pick(others) : set);
      if (isFree(next) && !required.has(next)) region.push(next);
      this.setting.effort.work += 4 * rivals.length;
    }
    return region;
  }

  /** The freed sets, and for some uncovered elements the sets that gain most for their price. */
  private candidatesFor(region: number[]): number[] {
    const { random, selection } = this;
    const { matrix } = this.question;
    const hole = new Set(region.flatMap((set) => [...elementsOf(matrix, set).filter((e) => selection.isOpen(e))]));
    const elements = random.shuffle([...hole]).slice(0, HOLE_ELEMENTS);
    for (let i = 0; i < OTHER_ELEMENTS; i++) elements.push(random.below(matrix.elementCount));
    const best = elements.flatMap((element) => (selection.isOpen(element) ? this.bestSetsOf(element) : []));
    this.setting.effort.work += 20 * (hole.size + best.length);
    // Of equally good sets the enumeration tries the earlier first.
    return random.shuffle([...new Set([...region.slice(1), ...best])]).sort((a, b) => this.uses[a] - this.uses[b]);
  }

  private bestSetsOf(element: number): number[] {
    const { matrix, problem, forbidden } = this.question;
    const { gains, sets: chosen } = this.selection;
    const sets = setsOf(matrix, element);
    const best: { set: number; price: number }[] = [];
    // Ties go to the first, so the scan starts anywhere.
    for (let i = 0, first = this.random.below(sets.length); i < sets.length; i++) {
      const set = sets[(first + i) % sets.length];
      const price = problem.costs[set] / gains[set];
      if (best.length === SETS_PER_ELEMENT && price >= best[SETS_PER_ELEMENT - 1].price) continue;
      if (chosen.has(set) || this.tabu.has(set) || forbidden.has(set)) continue;
      best.splice(best.findLastIndex((other) => other.price <= price) + 1, 0, { set, price });
      if (best.length > SETS_PER_ELEMENT) best.pop();
    }
    this.setting.effort.work += 3 * sets.length + 200;
    return best.map(({ set }) => set);
  }

  private *bestFilling(candidates: number[]): Steps<Decided | undefined> {
    const { question, selection } = this;
    const { collection, effort } = this.setting;
    const end = effort.work + MOVE_WORK;
    for (const set of candidates) effort.work += 2 * elementsOf(question.matrix, set).length;
    let best: Decided | undefined;
    let tied = false;
    yield* enumerate(selection, candidates, {
      question,
      effort,
      limits: () => (best ? limitsAround(question, best, 0) : collection.limits),
      onAnswer: (filling) => {
        if (best && compare(question, filling, best) >= 0) tied = true;
        else best = filling;
      },
      hasEnough: () => tied || effort.work > end,
    });
    return best;
  }
}
