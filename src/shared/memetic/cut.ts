/** Cuts what a trajectory may change into segments that can be searched side by side. */
import { countCoverers } from '../cover.js';
import { type GoalProblem, hasDemands, sumAt, valuesAt } from '../goal.js';
import { range } from '../indices.js';
import { difference, intersection, positionOf, union } from '../sorted.js';
import { narrowed } from './fractions.js';
import { regionOfSet } from './regions.js';
import type { Parents, Position, Segment } from './segment.js';

const NONE = new Int32Array(0);
const OUTSIDE = -1;

/** What the schema makes of a trajectory: the genes that it fixes, and the only others that may be chosen. */
export interface Restriction {
  readonly fixed: Int32Array;
  readonly allowed: Int32Array | null;
}

export interface Cutting extends Restriction {
  readonly position: Position;
  readonly parents: Parents | null;
  readonly best: Int32Array;
  readonly multipliers: Float64Array;
}

/** Segments are regions of elements, or lists of genes. */
export type Layout =
  { readonly count: number; readonly regionOf: Int16Array | null } | { readonly lists: readonly ArrayLike<number>[] };

export interface Cut {
  /** The genes that stay as they are: those that the schema fixes, and those on a border. */
  readonly held: Int32Array;
  readonly segments: Segment[];
}

/** Every element that the held genes leave short lies in one segment, so answers to all of them make a whole one. */
export function cut(problem: GoalProblem, cutting: Cutting, layout: Layout): Cut {
  const { position, parents, allowed, multipliers } = cutting;
  const count = 'lists' in layout ? layout.lists.length : layout.count;
  const { held, lack, segmentOf } = divide(problem, cutting, layout);
  const touching = (genes: Int32Array): Int32Array[] => genesTouching(problem, genes, segmentOf, count);
  const free = difference(position.sets, held);
  const [starts, bests, barred, offered, open, fractional] = [
    free,
    difference(cutting.best, held),
    hasDemands(problem.goal) ? held : NONE,
    allowed ?? NONE,
    parents?.genes ?? NONE,
    position.fractions.sets,
  ].map(touching);
  const lists = elementsBySegment(segmentOf, count);
  const limits = slices(problem, { held, free, lack, segmentOf }, lists, starts);
  const segments = lists.map((elements, at) => ({
    elements,
    times: elements.map((element) => lack[element]),
    limit: limits[at],
    allowed: allowed && offered[at],
    barred: barred[at],
    multipliers: valuesAt(multipliers, elements),
    best: bests[at],
    start: {
      ...position,
      sets: starts[at],
      fractions: narrowed(position.fractions, fractional[at]),
      weights: position.weights.length > 0 ? valuesAt(position.weights, elements) : position.weights,
    },
    parents: parents && parentsWithin(parents, open[at]),
  }));
  return { held, segments: segments.filter(({ elements }) => elements.length > 0) };
}

interface Division {
  readonly held: Int32Array;
  /** For each element, how many sets it needs besides the held ones, and its segment. */
  readonly lack: Int32Array;
  readonly segmentOf: Int32Array;
}

function divide(problem: GoalProblem, { fixed, allowed, position }: Cutting, layout: Layout): Division {
  const { setStart, setElements, elementCount, goal } = problem;
  const lack = goal.times.slice();
  const hold = (genes: Int32Array): void => {
    for (const gene of genes) for (let k = setStart[gene]; k < setStart[gene + 1]; k++) lack[setElements[k]]--;
  };
  hold(fixed);
  const free = difference(position.sets, fixed);
  const segmentOf = new Int32Array(elementCount);
  let border = NONE as Int32Array;
  if ('lists' in layout) {
    // An element goes to the last list that holds a gene of it, and above all one that is chosen.
    const listed = layout.lists.flatMap((list, at) =>
      Array.from(list, (gene) => ({ gene, at, isChosen: positionOf(free, gene) >= 0 })),
    );
    segmentOf.fill(OUTSIDE);
    for (const { gene, at } of listed.sort((a, b) => +a.isChosen - +b.isChosen)) {
      for (let k = setStart[gene]; k < setStart[gene + 1]; k++) segmentOf[setElements[k]] = at;
    }
    border = difference(free, Int32Array.from(listed, ({ gene }) => gene).sort());
  } else if (layout.regionOf) {
    const { regionOf } = layout;
    segmentOf.set(regionOf);
    border = free.filter((gene) => regionOfSet(problem, gene, regionOf, lack) < 0);
  }
  hold(border);
  const supply = allowed && goal.kind !== 'times' ? countCoverers(problem, allowed) : undefined;
  for (let element = 0; element < elementCount; element++) {
    if (lack[element] <= 0 || supply?.[element] === 0) segmentOf[element] = OUTSIDE;
  }
  return { held: union(fixed, border), lack, segmentOf };
}

function elementsBySegment(segmentOf: Int32Array, count: number): Int32Array[] {
  const sizes = new Int32Array(count);
  for (let element = 0; element < segmentOf.length; element++) if (segmentOf[element] >= 0) sizes[segmentOf[element]]++;
  const lists = Array.from(sizes, (size) => new Int32Array(size));
  for (let element = segmentOf.length - 1; element >= 0; element--) {
    const at = segmentOf[element];
    if (at >= 0) lists[at][--sizes[at]] = element;
  }
  return lists;
}

/** For each segment, those of the genes that hold one of its elements. */
function genesTouching(
  { setStart, setElements }: GoalProblem,
  genes: Int32Array,
  segmentOf: Int32Array,
  count: number,
) {
  const found = Array.from({ length: count }, (): number[] => []);
  const latest = new Int32Array(count).fill(-1);
  for (let i = 0; i < genes.length; i++) {
    const gene = genes[i];
    for (let k = setStart[gene], end = setStart[gene + 1]; k < end; k++) {
      const at = segmentOf[setElements[k]];
      if (at === OUTSIDE || latest[at] === gene) continue;
      latest[at] = gene;
      found[at].push(gene);
    }
  }
  return found.map((list) => new Int32Array(list));
}

/** What the held genes leave of the limit is shared out in proportion to what each segment uses now. */
function slices(
  problem: GoalProblem,
  { held, free, lack, segmentOf }: Division & { free: Int32Array },
  lists: Int32Array[],
  starts: Int32Array[],
): number[] {
  const { costs, goal } = problem;
  if (goal.kind === 'times') return lists.map(() => 0);
  const coverers = countCoverers(problem, free);
  const leftOut = (elements: Int32Array): number =>
    sumAt(
      goal.weights,
      elements.filter((it) => coverers[it] < lack[it]),
    );
  const isBudget = goal.kind === 'budget';
  const outside = isBudget
    ? sumAt(costs, held)
    : leftOut(range(0, lack.length).filter((it) => segmentOf[it] === OUTSIDE));
  const used = lists.map((elements, at) => (isBudget ? sumAt(costs, starts[at]) : leftOut(elements)));
  const claims = used.some((amount) => amount > 0) ? used : lists.map(({ length }) => length);
  const total = claims.reduce((sum, claim) => sum + claim, 0);
  const left = Math.max(0, goal.limit - outside);
  return claims.map((claim) => (total === left ? claim : left * (claim / total)));
}

function parentsWithin(parents: Parents, genes: Int32Array): Parents {
  const places = genes.map((gene) => positionOf(parents.genes, gene));
  return {
    ...parents,
    genes,
    frequency: valuesAt(parents.frequency, places),
    second: intersection(genes, parents.second),
  };
}
