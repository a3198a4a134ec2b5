/**
 * Cuts what a trajectory may change into segments that can be searched side by side. This only deals out lists: it visits
 * the entries of the genes on a border, and leaves it to each worker to find what its segment still lacks.
 */
import { countCoverers } from '../cover.js';
import { type GoalProblem, sumAt, valuesAt } from '../goal.js';
import { difference, intersection, positionOf, union } from '../sorted.js';
import { OUTSIDE, Regions } from './regions.js';
import { NO_WEIGHTS, type Parents, type Position, type Segment, type Weights } from './segment.js';

/** What the schema makes of a trajectory: the genes that it fixes, and the only others that may be chosen. */
export interface Restriction {
  readonly fixed: Int32Array;
  readonly allowed: Int32Array | null;
}

export interface Cutting extends Restriction {
  readonly position: Position;
  readonly parents: Parents | null;
  readonly best: Int32Array;
  readonly multipliers: Float64Array | null;
}

/** Segments are regions of elements, or lists of genes. Null makes one of the whole problem. */
export type Layout = Regions | { readonly lists: readonly ArrayLike<number>[] } | null;

export interface Cut {
  /** The genes that stay as they are: those that the schema fixes, and those on a border. */
  readonly held: Int32Array;
  readonly segments: Segment[];
}

/** Every element that the held genes leave short lies in one segment, so answers to all of them make a whole one. */
export function cut(problem: GoalProblem, cutting: Cutting, layout: Layout): Cut {
  const { position, parents, fixed, allowed, multipliers } = cutting;
  const unfixed = difference(position.sets, fixed);
  if (!layout) return { held: fixed, segments: [wholeSegment(problem, cutting, unfixed)] };
  const { regions, border } =
    layout instanceof Regions
      ? { regions: layout, border: layout.borderOf(unfixed) }
      : regionsAround(problem, layout.lists, unfixed);
  const held = union(fixed, border);
  const [helds, starts, bests] = [held, difference(unfixed, border), difference(cutting.best, held)].map((genes) =>
    regions.deal(genes),
  );
  const offered = allowed && regions.deal(allowed);
  const fractional = regions.placesOf(position.fractions.sets);
  const open = parents && regions.placesOf(parents.genes);
  const limits = slices(problem, position.sets, held, regions, starts);
  const segments = regions.elements.map((elements, at) => ({
    elements,
    held: helds[at],
    limit: limits[at],
    allowed: offered?.[at] ?? null,
    multipliers: multipliers && valuesAt(multipliers, elements),
    best: bests[at],
    start: {
      ...position,
      sets: starts[at],
      fractions: {
        sets: fractional[at].map((place) => position.fractions.sets[place]),
        values: valuesAt(position.fractions.values, fractional[at]),
      },
      weights: weightsAt(position.weights, elements),
    },
    parents: parents && open && parentsAt(parents, open[at]),
  }));
  return { held, segments: segments.filter(({ elements }) => elements.length > 0) };
}

function wholeSegment({ goal, costs }: GoalProblem, cutting: Cutting, sets: Int32Array): Segment {
  const { position, parents, fixed, allowed, multipliers, best } = cutting;
  const limit = goal.kind === 'budget' ? Math.max(0, goal.limit - sumAt(costs, fixed)) : goal.limit;
  const start = { ...position, sets };
  return { elements: null, held: fixed, limit, allowed, multipliers, best: difference(best, fixed), start, parents };
}

/** An element goes to the last list that holds a gene of it, and above all one that is chosen. Genes in no list are held. */
function regionsAround(problem: GoalProblem, lists: readonly ArrayLike<number>[], chosen: Int32Array) {
  const { setStart, setElements, elementCount } = problem;
  const listed = lists.flatMap((list, at) =>
    Array.from(list, (gene) => ({ gene, at, isChosen: positionOf(chosen, gene) >= 0 })),
  );
  const regionOf = new Int32Array(elementCount).fill(OUTSIDE);
  for (const { gene, at } of listed.sort((a, b) => +a.isChosen - +b.isChosen)) {
    for (let k = setStart[gene]; k < setStart[gene + 1]; k++) regionOf[setElements[k]] = at;
  }
  const border = difference(chosen, Int32Array.from(listed, ({ gene }) => gene).sort());
  return { regions: new Regions(problem, regionOf, lists.length), border };
}

function weightsAt(all: Weights, elements: Int32Array): Float32Array {
  if (all.length === 0) return NO_WEIGHTS;
  const weights = new Float32Array(elements.length);
  for (let i = 0; i < elements.length; i++) weights[i] = all[elements[i]];
  return weights;
}

/** What the held genes leave of the limit is shared out in proportion to what each segment uses now. */
function slices(
  problem: GoalProblem,
  chosen: Int32Array,
  held: Int32Array,
  regions: Regions,
  starts: Int32Array[],
): number[] {
  const { costs, goal } = problem;
  if (goal.kind === 'times') return starts.map(() => 0);
  const [outside, ...used] =
    goal.kind === 'budget' ? [held, ...starts].map((sets) => sumAt(costs, sets)) : leftOut(problem, chosen, regions);
  const claims = used.some((amount) => amount > 0) ? used : regions.elements.map(({ length }) => length);
  const total = claims.reduce((sum, claim) => sum + claim, 0);
  const left = Math.max(0, goal.limit - outside);
  return claims.map((claim) => (total === left ? claim : left * (claim / total)));
}

/** The weight that some sets leave out: outside of the regions, and then in each. */
function leftOut(problem: GoalProblem, chosen: Int32Array, { regionOf, elements }: Regions): number[] {
  const { times, weights } = problem.goal;
  const coverers = countCoverers(problem, chosen);
  const short = Array.from({ length: elements.length + 1 }, (): number[] => []);
  for (let it = 0; it < times.length; it++) if (coverers[it] < times[it]) short[regionOf[it] - OUTSIDE].push(it);
  return short.map((some) => sumAt(weights, some));
}

function parentsAt(parents: Parents, places: Int32Array): Parents {
  const genes = places.map((place) => parents.genes[place]);
  return {
    ...parents,
    genes,
    frequency: valuesAt(parents.frequency, places),
    second: intersection(genes, parents.second),
  };
}
