import { countedCosts } from '../../shared/costs.js';
import { countCoverers } from '../../shared/cover.js';
import { InfeasibleError } from '../../shared/errors.js';
import { marked, range } from '../../shared/indices.js';
import { elementsOf, type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { elementName, type Problem, type SharedMatrix } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { removeDearSets } from './dear.js';
import { settle } from './dominance.js';
import { foldHubs } from './fold.js';
import { Haste } from './haste.js';
import { Journal } from './journal.js';
import { IndexList } from './lists.js';
import { inputOrder, neighbourOrder, paperOrder } from './order.js';
import { takeTinyParts } from './parts.js';
import { liveNonzeros, type Rebuilt, rebuild } from './rebuild.js';
import { Residual } from './residual.js';

export interface PresolveOptions {
  /** Set indices. A set that is in both lists is required. */
  readonly required?: Iterable<number>;
  readonly forbidden?: Iterable<number>;
  /** Those of the required sets that cost nothing. */
  readonly existing?: readonly number[];
  readonly unicost?: boolean;
  readonly ignoreUncoverable?: boolean;
  /** Beyond the constraints: every rule (the default), or only the paper's order of the sets. */
  readonly simplify?: 'full' | 'order';
  /** Tells the time that the run still has. */
  readonly secondsLeft?: () => number;
}

/** A smaller problem whose least cost, plus `offset`, is that of the user's. */
export interface Reduction {
  readonly problem: SharedMatrix;
  /** The cost of the sets that are settled. It does not include the problem's own `costOffset`. */
  readonly offset: number;
  /** The user's cover for a cover of `problem`, in rising order. It adds no redundant set that was not required. */
  lift(sets: ArrayLike<number>): Int32Array;
  /** Sets of `problem` for the user's sets, in rising order. An allowed cover gives a cover that lifts to no dearer. */
  project(sets: ArrayLike<number>): Int32Array;
  /** The user's index of a set of `problem`. */
  original(set: number): number;
}

/** Below both of these a problem sits in the cache, in any order. */
const CACHED_NONZEROS = 1_000_000;
const CACHED_ELEMENTS = 30_000;
/** In a large sparse matrix the rules spend their time waiting for memory, so that is put in order before them. */
const SCATTERED = { elements: 150_000, degree: 8 };
/** Each round of folds copies the matrix. They end once the copies add up to this many times the problem. */
const MAX_COPIES = 4;
const FREE_COPYING = 200_000;
/** On a large matrix they also end with a round that strikes out less than this share. */
const LEAST_YIELD = 0.005;
/** How much copying a set that may be folded is worth. */
const NONZEROS_PER_HUB = { usual: 1000, hurried: 30 };

/** Applies the user's constraints, and removes what a cheapest cover can do without. */
export function* presolve(problem: Problem, options: PresolveOptions = {}): Steps<Reduction> {
  const { simplify = 'full' } = options;
  const haste = new Haste(nonzerosOf(problem), options.secondsLeft);
  const costs = countedCosts(problem.costs, options);
  const matrix = costs === problem.costs ? problem : { ...problem, costs };
  const journal = new Journal();
  const whole = new Residual(matrix, range(0, problem.setCount), journal);
  const uncovered = yield* constrain(whole, new Set(options.required), options.forbidden ?? []);
  if (uncovered.length > 0 && !options.ignoreUncoverable) {
    throw new InfeasibleError(uncovered.map((element) => elementName(problem, element)));
  }
  if (simplify === 'order') return reductionOf(problem, yield* rebuild(whole, yield* paperOrder(whole)), journal, []);
  const free = yield* takeFreeSets(whole);
  const isOrderedFirst =
    problem.elementCount >= SCATTERED.elements && nonzerosOf(problem) <= SCATTERED.degree * problem.elementCount;
  const residual = yield* applyRules(
    isOrderedFirst ? residualOf(yield* rebuild(whole, yield* neighbourOrder(whole)), journal) : whole,
    haste,
  );
  yield* haste.apply(takeTinyParts(residual, haste));
  return reductionOf(problem, yield* renumber(residual, problem, isOrderedFirst), journal, free);
}

/** The reduction that changes nothing. */
export function unreduced(problem: SharedMatrix): Reduction {
  const same = (sets: ArrayLike<number>): Int32Array => new Int32Array(sets).sort();
  return { problem, offset: 0, lift: same, project: same, original: (set) => set };
}

/** Returns the elements that are left without a set. */
function* constrain(residual: Residual, required: Set<number>, forbidden: Iterable<number>): Steps<number[]> {
  let count = 0;
  for (const set of forbidden) {
    if (!required.has(set)) residual.removeSet(set);
    if (++count % 4096 === 0) yield;
  }
  const uncovered: number[] = [];
  for (let at = residual.degree.indexOf(0); at >= 0; at = residual.degree.indexOf(0, at + 1)) uncovered.push(at);
  for (const set of required) residual.take(set);
  return uncovered;
}

/** Takes the sets that cost nothing, and returns them. */
function* takeFreeSets(residual: Residual): Steps<number[]> {
  const { costs } = residual.matrix;
  const free: number[] = [];
  for (let set = costs.indexOf(0); set >= 0; set = costs.indexOf(0, set + 1)) {
    if (residual.size[set] === 0) continue;
    residual.take(set);
    if (free.push(set) % 256 === 0) yield;
  }
  return free;
}

function* applyRules(whole: Residual, haste: Haste): Steps<Residual> {
  let copyingLeft = FREE_COPYING + MAX_COPIES * nonzerosOf(whole.matrix);
  for (let residual = whole; ; ) {
    yield* haste.apply(removeDearSets(residual, haste));
    yield* settle(residual, haste);
    const live = liveNonzeros(residual);
    const hasSlowed =
      residual !== whole && live > FREE_COPYING && live > (1 - LEAST_YIELD) * nonzerosOf(residual.matrix);
    copyingLeft -= live;
    if (copyingLeft < 0 || hasSlowed || haste.isLate || !hasHubsWorthACopy(residual, haste)) return residual;
    const inheritance = yield* foldHubs(residual);
    if (inheritance.size === 0) return residual;
    residual = residualOf(yield* rebuild(residual, inputOrder(residual), inheritance), whole.journal);
  }
}

function residualOf({ matrix, origin }: Rebuilt, journal: Journal): Residual {
  return new Residual(matrix, origin, journal);
}

/** Only a set of two elements can be folded, and on a large matrix a few such do not pay for the copy. */
function hasHubsWorthACopy(residual: Residual, { isHurried }: Haste): boolean {
  const { size } = residual;
  let hubs = 0;
  for (let set = 0; set < size.length; set++) hubs += +(size[set] === 2);
  return liveNonzeros(residual) < CACHED_NONZEROS + NONZEROS_PER_HUB[isHurried ? 'hurried' : 'usual'] * hubs;
}

/** A small problem keeps its order, and is not even copied if nothing has been struck out of the user's matrix. */
function* renumber(residual: Residual, user: Problem, isOrdered: boolean): Steps<Rebuilt> {
  const { matrix, origin, size, degree } = residual;
  const fitsCache = liveNonzeros(residual) < CACHED_NONZEROS && matrix.elementCount < CACHED_ELEMENTS;
  if (!fitsCache && !isOrdered) return yield* rebuild(residual, yield* neighbourOrder(residual));
  if (matrix === user && !size.includes(0) && !degree.includes(0)) return { matrix: user, origin };
  return yield* rebuild(residual, inputOrder(residual));
}

/** A function of its own, so that the closures do not keep the scratch space of `reduce` alive. */
function reductionOf(user: Matrix, rebuilt: Rebuilt, journal: Journal, free: number[]): Reduction {
  const { matrix, origin } = rebuilt;
  return {
    problem: matrix,
    offset: journal.offset,
    original: (set) => origin[set],
    lift(sets) {
      const chosen = new Uint8Array(user.setCount);
      for (let i = 0; i < sets.length; i++) chosen[origin[sets[i]]] = 1;
      journal.undo(chosen);
      if (free.length > 0) dropRedundant(user, chosen, free);
      return marked(chosen);
    },
    project(sets) {
      const chosen = new Uint8Array(user.setCount);
      for (let i = 0; i < sets.length; i++) chosen[sets[i]] = 1;
      journal.replay(chosen);
      const kept = new IndexList();
      for (let set = 0; set < origin.length; set++) if (chosen[origin[set]]) kept.push(set);
      return kept.view().slice();
    },
  };
}

function dropRedundant(matrix: Matrix, chosen: Uint8Array, candidates: readonly number[]): void {
  const counts = countCoverers(matrix, marked(chosen));
  for (const set of candidates) {
    const elements = elementsOf(matrix, set);
    if (elements.some((element) => counts[element] < 2)) continue;
    chosen[set] = 0;
    for (const element of elements) counts[element]--;
  }
}
