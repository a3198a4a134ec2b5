/** The ways to search, and the problems that each can serve. */
import { type GoalProblem, hasDemands } from '../goal.js';
import { hasEqualCosts, nonzerosOf } from '../matrix.js';
import type { Random } from '../random.js';

export const METHODS = ['exchange', 'flip', 'swap', 'rounding', 'penalty', 'weighting'] as const;
export type Method = (typeof METHODS)[number];

/** At this width a core holds every set that has one of its elements. */
export const FULL_WIDTH = 1000;
/** The sets that an average element lies in: few enough for single flips, and too many for a core. */
const DEGREE = { sparse: 12, dense: 150 };
const DENSE_WIDTH = 32;
/** Row weighting is quickest from this size on, and at most so many times as slow below it. */
const SLOWNESS = { size: 6e6, most: 30 };
/** Picking a core takes about this much work for each entry of the whole matrix. */
const PRICING_EFFORT = 8;
/** Annealing by swaps keeps a number for each pair of a gene and a set. */
const MOST_PAIRS = 2e6;
/** Before this part of a cooling, the choice is too hot to have anything to offer. */
const FIRST_OFFER = 0.5;

/** The heat at which exchange annealing forgets where it started. */
export const MELTING = 0.07;
/** To cool from there takes this much work for each entry. A shorter cooling ends best from less heat, down to this share. */
const COOLING = { effort: 160, leastHeat: 0.25 };

/** A method and its settings. Each kernel says what they mean to it. */
export interface Tactic {
  readonly method: Method;
  /** How many sets each element nominates for the core. */
  readonly width: number;
  /** How far the search strays from the best that it knows. */
  readonly heat: number;
  /** How slowly the elements' weights change. */
  readonly inertia: number;
}

/** No one value is best for every problem, and a mixture keeps the members varied. The first of each is the usual one. */
const SETTINGS: Record<Method, Record<'width' | 'heat' | 'inertia', readonly number[]>> = {
  exchange: { width: [FULL_WIDTH], heat: [MELTING], inertia: [2500] },
  flip: { width: [FULL_WIDTH], heat: [0.2, 0.15, 0.25], inertia: [1] },
  swap: { width: [8, 5, 16], heat: [0.08, 0.05, 0.12], inertia: [1] },
  rounding: { width: [24, 16, 32], heat: [0.4, 0.3, 0.6], inertia: [1] },
  penalty: { width: [8, 16, 30, 50, 50], heat: [0.2, 0.12, 0.08, 0.05], inertia: [1] },
  weighting: { width: [FULL_WIDTH, 30, 12], heat: [0], inertia: [1, 0.3, 8, 64] },
};

/** The method's usual settings, or with `random`, some drawn from those that it has. */
export function tacticOf(method: Method, problem: GoalProblem, random?: Random): Tactic {
  const choose = (values: readonly number[]): number => random?.pick(values) ?? values[0];
  const { width, heat, inertia } = SETTINGS[method];
  const wanted = choose(width);
  // A core that would hold most sets anyway is not worth picking.
  const isNarrow = wanted * problem.elementCount < nonzerosOf(problem);
  return {
    method,
    width: Math.min(isNarrow ? wanted : FULL_WIDTH, widest(problem)),
    heat: choose(heat),
    inertia: Math.ceil(choose(inertia) * (method === 'weighting' ? usualInertia(problem) : 1)),
  };
}

/**
 * Weights may change the more slowly, the more sets an element has to try. With equal costs, a small problem has the steps
 * for slower ones still, but they do not help where an element has only two sets.
 */
function usualInertia(problem: GoalProblem): number {
  const slowness = hasEqualCosts(problem) ? Math.max(1, Math.min(SLOWNESS.most, SLOWNESS.size / coreSize(problem))) : 1;
  const degree = Math.min(DENSE_WIDTH, nonzerosOf(problem) / problem.elementCount);
  const choice = Math.max(0, Math.min(1, degree / 2 - 1));
  return 1 + slowness * ((degree * degree) / DENSE_WIDTH + (choice * (slowness - 1)) / 4);
}

/** The settings for a last search, which has time for only so much work for each entry. */
export function hurriedTactic(tactic: Tactic, effort: number): Tactic {
  const share = Math.max(COOLING.leastHeat, Math.sqrt(Math.max(0, effort) / COOLING.effort));
  return reheats(tactic.method) ? { ...tactic, heat: Math.min(tactic.heat, share * MELTING) } : tactic;
}

/** What the schema leaves open has a far tighter relaxation than the whole problem, so rounding anneals it best. */
export function crossingTactic(tactic: Tactic, problem: GoalProblem): Tactic {
  return tactic.method === 'exchange' || tactic.method === 'flip' ? tacticOf('rounding', problem) : tactic;
}

function widest(problem: GoalProblem): number {
  return nonzerosOf(problem) > DEGREE.dense * problem.elementCount ? DENSE_WIDTH : FULL_WIDTH;
}

/** What the length of a search is measured by: about the entries of a core of the whole problem, and a few for each element. */
export function coreSize(problem: GoalProblem): number {
  return Math.min(nonzerosOf(problem), 2 * widest(problem) * problem.elementCount) + 2 * problem.elementCount;
}

/** A search that is shorter than this would spend most of its time on picking its core. */
export function leastWork(problem: GoalProblem): number {
  return PRICING_EFFORT * nonzerosOf(problem);
}

/** The methods that can serve a problem whose answers have about so many genes. The first is the likeliest to be best. */
export function methodsFor(problem: GoalProblem, genes: number): Method[] {
  const { goal, setCount, elementCount } = problem;
  if (hasDemands(goal)) return ['rounding', 'weighting'];
  const degree = nonzerosOf(problem) / elementCount;
  const isFull = goal.kind === 'times';
  const pairs = genes * Math.min(setCount, SETTINGS.swap.width[0] * elementCount);
  const serves: Partial<Record<Method, boolean>> = {
    flip: degree <= DEGREE.sparse,
    swap: !isFull && pairs <= MOST_PAIRS,
    weighting: isFull,
  };
  const suitsWeighting = isFull && hasEqualCosts(problem);
  const first = suitsWeighting
    ? 'weighting'
    : degree <= DEGREE.sparse
      ? 'flip'
      : degree > DEGREE.dense
        ? 'rounding'
        : 'exchange';
  return [first, ...METHODS.filter((method) => method !== first && serves[method] !== false)];
}

/** Where a method is the likeliest, this one wins about as often. */
export function rivalOf(method: Method): Method {
  return method === 'flip' ? 'rounding' : method;
}

/** Whether a method follows a schedule, forgets where it started, and is the better the more slowly it goes. */
export function cools(method: Method): boolean {
  return method !== 'penalty' && method !== 'weighting';
}

/** Whether a cooling that starts at less heat keeps more of its origin, and mends that. */
export function reheats(method: Method): boolean {
  return method === 'exchange';
}

/** Whether a method gets better for as long as it goes on, so that a new start would throw away what it has learned. */
export function learns(method: Method): boolean {
  return method === 'weighting';
}

/** Whether a search reads the multipliers, to start from or to pick its core. */
export function usesMultipliers({ method, width }: Tactic, { goal }: GoalProblem): boolean {
  return method === 'rounding' || method === 'penalty' || width < FULL_WIDTH || hasDemands(goal);
}

/** Whether a search at this progress may have found anything worth merging. */
export function hasOffers(method: Method, progress: number): boolean {
  return !cools(method) || progress >= FIRST_OFFER;
}
