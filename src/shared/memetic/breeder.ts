import { type Cover, cheapest, costOf, undercuts } from '../cover.js';
import { entropy } from '../genetic/schema.js';
import { positionalSegments } from '../genetic/segments.js';
import { selectParent } from '../genetic/selection.js';
import { thaw } from '../genetic/thaw.js';
import type { Operators, Rules, Schema, Segmenter } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import type { Random } from '../random.js';
import { difference, flagsOf, positionOf, union, unionOf } from '../sorted.js';
import { byParameter, DEPTH } from './choices.js';
import { type Couple, Cutter, type Freeing } from './cutter.js';
import { partition } from './partition.js';
import { RegionGrower } from './region.js';
import type { Cut, Segment, SegmentAnswer } from './segment.js';
import type { Tactic, Tally } from './tactics.js';

/** Segments that are searched side by side free at most this share of their parent. The rest would be scraps. */
const MOST_FREED = 0.85;
/** A region also frees all the genes that the second parent lacks, if they are at most this many. */
const MOST_CROSSED = 3000;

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

  /** The parents differ unless there is only one member. The first is drawn too, unless its place is given. */
  couple(members: readonly Cover[], schema: Schema, place = this.select(members)): Couple {
    const others = members.length > 1 ? members.toSpliced(place, 1) : members;
    return { place, first: members[place], second: others[this.select(others)], schema, least: cheapest(members).cost };
  }

  /**
   * Cuts a child's segments: one for the first of the tactics, and one for each other that there is room for. Those
   * tactics are taken off the list. Segments keep clear of the genes that are above 0 in `busy`, which other workers
   * have. Where the paper's rule or the user's finds nothing open, segments are structural.
   */
  plan(couple: Couple, tactics: Tactic[], multipliers: Float64Array, busy?: Uint16Array): Segment[] {
    const { sets } = couple.first;
    if (!tactics[0].byParts) return this.partition(couple, tactics.splice(0, 1)[0], 1, multipliers);
    const lists = this.segmenter ? this.chosenBy(this.segmenter, couple) : [];
    const chosen = tactics.splice(0, lists.length).map((tactic, at) => ({ freed: lists[at], tactic }));
    if (chosen.length > 0) return this.cutter.cut(couple, chosen, multipliers);
    // With no room beside the segments that are out, it is better to compete with them than to wait.
    const room = MOST_FREED * sets.length;
    let out = 0;
    for (let at = 0; busy && at < sets.length; at++) out += +(busy[sets[at]] > 0);
    const barred = !this.isWhole && out + tactics[0].genes <= room ? busy : undefined;
    this.grower.load(sets, barred);
    // Members of one descent differ a little everywhere, and are crossed in each place by the segment that lies there.
    const own = busy && !this.isWhole ? undefined : difference(sets, couple.second.sets);
    return this.cutter.cut(couple, this.regions(couple, tactics, barred ? room - out : room, own), multipliers, barred);
  }

  /** Cuts all of the first parent into at most so many segments of about one size. */
  partition(couple: Couple, tactic: Tactic, count: number, multipliers: Float64Array): Segment[] {
    const { sets } = couple.first;
    const regions = partition(this.problem, this.grower, sets, count, this.random.below(sets.length));
    const freeings = regions.map((freed) => ({ freed, tactic }));
    return this.cutter.cut(couple, freeings, multipliers);
  }

  /** A child's genes after the paper's thaw, which disturbs some of the schema. */
  thawed(sets: Int32Array): Int32Array {
    if (this.rules.thaw === 0) return sets;
    const genes = Array.from(sets);
    thaw(this.problem, genes, this.rules.thaw, this.random);
    return new Int32Array(genes);
  }

  private select(members: readonly Cover[]): number {
    return selectParent(members, this.rules.selection, this.random);
  }

  /** The first parent's genes in each of a rule's segments, with no gene in two. */
  private chosenBy(segmenter: Segmenter, { first, schema }: Couple): Int32Array[] {
    const unclaimed = new Set(first.sets);
    const lists = segmenter(schema, this.problem, this.random).map((genes) =>
      new Int32Array(Array.from(genes).filter((gene) => unclaimed.delete(gene))).sort(),
    );
    return this.random.shuffle(lists.filter((freed) => freed.length > 0));
  }

  /** Frees genes for one tactic after another, at most `room` in all unless the first wants more. */
  private regions(couple: Couple, tactics: Tactic[], room: number, own: Int32Array | undefined): Freeing[] {
    const isOpen = flagsOf(couple.first.sets, couple.schema.open);
    const freeings: Freeing[] = [];
    for (let left = room, at = 0; at < tactics.length; ) {
      if (freeings.length > 0 && tactics[at].genes > left) {
        at++;
        continue;
      }
      const [tactic] = tactics.splice(at, 1);
      const open = tactic.depth === DEPTH.region || this.isWhole ? undefined : this.openGenes(isOpen, tactic);
      const freed = open?.length ? open : this.region(couple, tactic, freeings.length === 0 ? own : undefined);
      freeings.push({ freed, tactic: freed === open ? tactic : { ...tactic, depth: DEPTH.region } });
      this.grower.remove(freed);
      left -= freed.length;
    }
    return freeings;
  }

  /** Frees genes that the members disagree on, and perhaps their neighbours. All else that they agree on stays fixed. */
  private openGenes(isOpen: Uint8Array, { genes, depth }: Tactic): Int32Array {
    const freed: number[] = [];
    const take = (gene: number, at: number): boolean =>
      (isOpen[at] === 1 || depth === DEPTH.near ? freed.push(gene) : freed.length) < genes;
    this.grower.grow(this.random.below(isOpen.length), take, isOpen);
    return new Int32Array(freed).sort();
  }

  /** Frees a region whatever the members think of it, which is the mutation, and the parent's `own` genes anywhere. */
  private region(couple: Couple, { genes }: Tactic, own: Int32Array | undefined): Int32Array {
    if (genes >= MOST_FREED * couple.first.sets.length) return this.grower.remaining();
    const freed: number[] = [];
    this.grower.grow(this.seed(couple), (gene) => freed.push(gene) < genes);
    const region = new Int32Array(freed).sort();
    return own && (this.isWhole || own.length <= MOST_CROSSED) ? union(region, own) : region;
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

/** Some sets with other lists in place of these, in rising order. */
export function substitute(sets: Int32Array, old: readonly Int32Array[], fresh: readonly Int32Array[]): Int32Array {
  return union(difference(sets, unionOf(old)), unionOf(fresh));
}

/** A segment has a gain if its answer alone would make the parent cheaper, and as cheap as the best member. */
export function tallyOf(problem: Matrix, { first, least }: Couple, segment: Segment, answer: SegmentAnswer): Tally {
  const { tactic } = segment;
  const cost = first.cost - costOf(problem, segment.first) + costOf(problem, answer.sets);
  const gain = undercuts(cost, first.cost) && !undercuts(least, cost) ? first.cost - cost : 0;
  const choice = { method: tactic.method, ...byParameter((parameter) => tactic[parameter]) };
  return { ...choice, genes: segment.first.length, work: answer.work, gain };
}
