import { type Cover, cheapest, costOf, undercuts } from '../cover.js';
import { entropy } from '../genetic/schema.js';
import { positionalSegments } from '../genetic/segments.js';
import { selectParent } from '../genetic/selection.js';
import { thaw } from '../genetic/thaw.js';
import type { Operators, Rules, Schema, Segmenter } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import { pow } from '../portable-math.js';
import type { Random } from '../random.js';
import { difference, positionOf, union } from '../sorted.js';
import { type Couple, Cutter } from './cutter.js';
import { RegionGrower } from './region.js';
import type { Cut, Segment } from './segment.js';
import { drawTactic, type Guide, type Method, type Tactic, type Tally } from './tactics.js';

/** How many genes a segment frees around its seed, and how many in all with those in which the parents differ. */
export const SHAPES: Record<Method, { least: number; most: number; limit: number }> = {
  penalty: { least: 60, most: 500, limit: 3000 },
  weighting: { least: 3000, most: 6000, limit: 6000 },
  rounding: { least: 150, most: 1000, limit: 3000 },
};
/** The search for genes in which the parents differ passes at most this many times the limit. */
const PASSING = 4;
/** A child gets no further segment once this share of its parent is freed. */
const MOST_FREED = 1 / 2;

/** A child to be: its parents, and the segments in which it may differ from the first. */
export interface Plan {
  readonly couple: Couple;
  readonly segments: readonly Segment[];
}

interface Order {
  readonly multipliers: Float64Array;
  readonly guide: Guide;
  /** Hears of each segment, and says whether there is room for another. */
  readonly hasRoom: (tactic: Tactic) => boolean;
  /** Above 0 for the genes of segments that are still out, which those of a large cover keep clear of. */
  readonly busy?: Uint8Array;
}

/** Chooses parents and the genes to free in them, for the central population and for the islands alike. */
export class Breeder {
  private readonly grower: RegionGrower;
  private readonly cutter: Cutter;

  private readonly problem: Matrix;
  private readonly rules: Rules;
  private readonly random: Random;
  private readonly segmenter: Segmenter | undefined;
  private readonly isWhole: boolean;

  constructor(setup: { problem: Matrix; rules: Rules; cut: Cut; operators: Operators; random: Random }) {
    const { problem, cut, operators } = setup;
    this.problem = problem;
    this.rules = setup.rules;
    this.random = setup.random;
    this.segmenter = cut === 'own' ? operators.segments : cut === 'positional' ? positionalSegments : undefined;
    this.isWhole = cut === 'whole';
    this.grower = new RegionGrower(problem);
    this.cutter = new Cutter(problem);
  }

  /** The parents differ unless there is only one member. */
  couple(members: readonly Cover[], schema: Schema): Couple {
    const { rules, random } = this;
    const place = selectParent(members, rules.selection, random);
    const others = members.length > 1 ? members.toSpliced(place, 1) : members;
    const second = others[selectParent(others, rules.selection, random)];
    return { place, first: members[place], second, schema, least: cheapest(members).cost };
  }

  /** Cuts a child's segments. Where the paper's rule or the user's finds nothing open, they are structural. */
  plan(couple: Couple, order: Order): Plan {
    this.cutter.load(couple.first);
    const lists = this.segmenter ? this.chosenBy(this.segmenter, couple) : [];
    return lists.length > 0 ? this.cutLists(couple, lists, order) : this.cutRegions(couple, order);
  }

  /** One segment from a small cover, and as many as there is room for from a large one. */
  private cutRegions(couple: Couple, order: Order): Plan {
    const { sets } = couple.first;
    this.grower.load(sets);
    const segments: Segment[] = [];
    let own = difference(sets, couple.second.sets);
    for (let freedCount = 0; ; ) {
      const tactic = drawTactic(order.guide, this.random);
      const freed = this.region(couple, own, tactic.method, order);
      segments.push(this.cutter.cut(couple, freed, order.multipliers, tactic));
      freedCount += freed.length;
      if (!order.hasRoom(tactic) || freedCount >= MOST_FREED * sets.length) return { couple, segments };
      own = difference(own, freed);
      this.grower.remove(freed);
    }
  }

  /** The first parent's genes in each of a rule's segments, with no gene in two. */
  private chosenBy(segmenter: Segmenter, { first, schema }: Couple): Int32Array[] {
    const unclaimed = new Set(first.sets);
    const lists = segmenter(schema, this.problem, this.random).map((genes) =>
      new Int32Array(Array.from(genes).filter((gene) => unclaimed.delete(gene))).sort(),
    );
    return this.random.shuffle(lists.filter((freed) => freed.length > 0));
  }

  private cutLists(couple: Couple, lists: readonly Int32Array[], { multipliers, guide, hasRoom }: Order): Plan {
    const segments: Segment[] = [];
    for (const freed of lists) {
      const tactic = drawTactic(guide, this.random);
      segments.push(this.cutter.cut(couple, freed, multipliers, tactic));
      if (!hasRoom(tactic)) break;
    }
    return { couple, segments };
  }

  /** The first parent with each segment's answer in place of the freed genes, in rising order unless it is thawed. */
  child({ couple, segments }: Plan, answers: readonly Int32Array[]): Int32Array {
    const freed = segments.map(({ first }) => first).reduce(union);
    const sets = union(difference(couple.first.sets, freed), answers.reduce(union));
    if (this.rules.thaw === 0) return sets;
    const thawed = Array.from(sets);
    thaw(this.problem, thawed, this.rules.thaw, this.random);
    return new Int32Array(thawed);
  }

  /** A region around a seed, which is the mutation, and beyond it the parent's `own` genes, which is the crossover. */
  private region(couple: Couple, own: Int32Array, method: Method, { busy }: Order): Int32Array {
    const { least, most, limit } = SHAPES[method];
    const size = couple.first.sets.length;
    const reach = Math.round(least * pow(most / least, this.random.fraction()));
    if (reach >= size) return this.grower.remaining();
    const takesAll = this.isWhole || own.length + reach <= limit;
    const freed: number[] = [];
    let passed = 0;
    const take = (gene: number): boolean => {
      if (++passed <= reach || positionOf(own, gene) >= 0) freed.push(gene);
      return passed < reach || (!takesAll && freed.length < limit && passed < PASSING * limit);
    };
    const seed = this.seed(couple);
    if (busy && size > 2 * reach + 4 * own.length) this.grower.grow(seed, take, busy);
    if (freed.length === 0) this.grower.grow(seed, take);
    const region = new Int32Array(freed).sort();
    return takesAll ? union(region, own) : region;
  }

  /** As in the paper's mutation, the less entropy a gene has, the likelier it is to be disturbed. */
  private seed({ first: { sets }, schema }: Couple): number {
    const one = this.random.below(sets.length);
    if (this.rules.mutation === 'uniform') return one;
    const other = this.random.below(sets.length);
    const entropyAt = (at: number): number => entropy(schema.frequency[positionOf(schema.open, sets[at])] ?? 1);
    return entropyAt(other) < entropyAt(one) ? other : one;
  }
}

/** A segment counts as a gain if its answer alone would make the parent cheaper, and as cheap as the best member. */
export function tallyOf(problem: Matrix, couple: Couple, segment: Segment, answer: Int32Array, work: number): Tally {
  const { first, least } = couple;
  const cost = first.cost - costOf(problem, segment.first) + costOf(problem, answer);
  return { method: segment.tactic.method, work, gained: undercuts(cost, first.cost) && !undercuts(least, cost) };
}
