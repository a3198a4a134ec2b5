import { type Cover, countCoverers } from '../cover.js';
import { CROSSOVERS } from '../genetic/crossover.js';
import { selectParent } from '../genetic/selection.js';
import type { Schema } from '../genetic/types.js';
import { type GoalProblem, sumAt } from '../goal.js';
import { elementsOf } from '../matrix.js';
import { RegionGrower } from '../memetic/region.js';
import type { Breeding, GoalSegment, GoalTactic } from '../protocol/goal.js';
import type { Random } from '../random.js';
import { difference, intersection, positionOf, union } from '../sorted.js';
import {
  CROSSING,
  GENES_PER_SEGMENT,
  HEATS,
  MOST_SEGMENTS,
  SEGMENT_SIZES,
  SWEEPS,
  TIMES,
  TRIES,
  TWO_PLACES,
  WEAK,
  WIDTHS,
} from './parameters.js';

const NONE = new Int32Array(0);
const LARGEST_SEGMENT = Math.max(...SEGMENT_SIZES);

/** A child to be: a parent, its place in the population, and segments of it that share no gene. */
export interface Plan {
  readonly parent: Cover;
  readonly place: number;
  readonly segments: GoalSegment[];
  readonly operator: 'schema segment' | 'region segment';
}

export function drawTactic(random: Random): GoalTactic {
  return {
    width: random.pick(WIDTHS),
    heat: random.pick(HEATS),
    sweeps: random.pick(SWEEPS),
    tries: random.pick(TRIES),
  };
}

/** Puts each segment's answer in the place of its genes. One whose genes the cover has since lost is left out. */
export function mergeSegments(
  cover: Int32Array,
  segments: readonly GoalSegment[],
  answers: readonly Int32Array[],
): Int32Array {
  return segments.reduce((child, { genes }, at) => {
    const dropped = difference(genes, answers[at]);
    if (intersection(dropped, child).length < dropped.length) return child;
    return union(difference(child, dropped), difference(answers[at], genes));
  }, cover);
}

/** Plans children, for the central population and for islands alike. */
export class Breeder {
  constructor(
    private readonly problem: GoalProblem,
    private readonly breeding: Breeding,
    private readonly random: Random,
  ) {}

  plan(members: readonly Cover[], schema: Schema): Plan {
    const { breeding, random } = this;
    const place = selectParent(members, breeding.selection, random);
    const parent = members[place];
    const mate = members[selectParent(members, breeding.selection, random)];
    // Two members agree on more than all do, which leaves a smaller problem.
    const open = difference(parent.sets, mate === parent || random.below(2) === 0 ? schema.ones : mate.sets);
    if (open.length > 0 && random.fraction() < CROSSING) {
      const crossed = this.cross(parent, mate, schema);
      const segments = this.cut(parent.sets, open, LARGEST_SEGMENT).map((genes) =>
        this.crossing(genes, crossed, schema),
      );
      return { parent, place, segments, operator: 'schema segment' };
    }
    const regions = this.cut(parent.sets, parent.sets, random.pick(SEGMENT_SIZES));
    return { parent, place, segments: regions.map((genes) => this.mutation(genes)), operator: 'region segment' };
  }

  /** A search among the genes that some member holds, from the crossover's child. */
  private crossing(genes: Int32Array, start: Int32Array, { open }: Schema): GoalSegment {
    return { genes, offered: open, start, tactic: { ...drawTactic(this.random), width: 0 } };
  }

  /** A search among the sets of least reduced cost, which brings in genes that no member holds. */
  private mutation(genes: Int32Array): GoalSegment {
    return { genes, offered: NONE, start: genes, tactic: drawTactic(this.random) };
  }

  /** The open genes that the crossover turns on. */
  private cross(parent: Cover, mate: Cover, { open, frequency }: Schema): Int32Array {
    const { problem, random } = this;
    const [first, second] = [parent, mate].map(({ sets }) =>
      Uint8Array.from(open, (gene) => +(positionOf(sets, gene) >= 0)),
    );
    const child = new Uint8Array(open.length);
    const mating = { genes: open, frequency, first, second, firstCost: parent.cost, secondCost: mate.cost };
    CROSSOVERS[this.breeding.crossover](child, { ...mating, problem, random });
    return open.filter((_, at) => child[at] === 1);
  }

  /**
   * Cuts regions out of some of a cover's genes. A budget or a share must be able to shift afar, so some regions lie
   * in two places, and each gets a few of the genes that are worth least.
   */
  private cut(cover: Int32Array, genes: Int32Array, drawn: number): Int32Array[] {
    const { problem, random } = this;
    const isTimes = problem.goal.kind === 'times';
    const factor = isTimes ? TIMES.segments : 1;
    const size = factor * drawn;
    if (genes.length <= size || this.breeding.cut === 'whole') return [genes];
    const grower = new RegionGrower(problem);
    grower.load(cover);
    const coverers = countCoverers(problem, cover);
    let left = genes;
    const take = (found: number[]): Int32Array => {
      const part = new Int32Array(new Set(found)).sort();
      grower.remove(part);
      left = difference(left, part);
      return part;
    };
    const grow = (count: number): Int32Array => {
      const found: number[] = [];
      grower.grow(
        positionOf(cover, random.pick(left)),
        (gene) => positionOf(left, gene) < 0 || found.push(gene) < count,
      );
      return take(found);
    };
    return Array.from({ length: Math.min(MOST_SEGMENTS, Math.ceil(genes.length / GENES_PER_SEGMENT / factor)) }, () => {
      const region = random.fraction() < TWO_PLACES ? union(grow(size / 2), grow(size / 2)) : grow(size);
      return isTimes
        ? region
        : union(region, take(Array.from({ length: WEAK.genes }, () => this.weakGene(left, coverers))));
    });
  }

  /** Of some genes drawn at random, the one that alone covers least weight for its cost. */
  private weakGene(genes: Int32Array, coverers: Int32Array): number {
    const { problem, random } = this;
    const entrants = Array.from({ length: WEAK.tournament }, () => {
      const gene = random.pick(genes);
      const alone = elementsOf(problem, gene).filter((element) => coverers[element] === 1);
      return { gene, worth: sumAt(problem.goal.weights, alone) / problem.costs[gene] };
    });
    return entrants.reduce((weakest, entrant) => (entrant.worth < weakest.worth ? entrant : weakest)).gene;
  }
}
