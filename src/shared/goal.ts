/** What is asked of a problem besides a cheapest full cover, and what an answer to that is worth. */
import { Sum } from './costs.js';
import { type Cover, costOf, countCoverers } from './cover.js';
import type { Matrix } from './matrix.js';

export const GOAL_KINDS = ['times', 'share', 'budget'] as const;

/**
 * An element is covered once `times` chosen sets hold it. An answer is a `Cover` whose `cost` is the objective.
 *
 * | kind   | objective, to minimise | constraint                      |
 * |--------|------------------------|---------------------------------|
 * | times  | the sets' cost         | every element is covered        |
 * | share  | the sets' cost         | the weight left out is <= limit |
 * | budget | the weight left out    | the sets' cost is <= limit      |
 */
export interface Goal {
  readonly kind: (typeof GOAL_KINDS)[number];
  /** It includes the slack for rounding, so comparisons with it are exact. It is 0 for `times`. */
  readonly limit: number;
  /** They are all 1 for `times`. */
  readonly weights: Float64Array;
  /** They are at most 1 except for `times`. */
  readonly times: Int32Array;
}

export interface GoalProblem extends Matrix {
  readonly goal: Goal;
}

/** The two amounts that every goal trades against each other. */
export interface Totals {
  readonly cost: number;
  /** The weight of the elements that are not covered. */
  readonly uncovered: number;
}

export function hasGoal<T extends Matrix>(problem: T): problem is T & GoalProblem {
  return (problem as Partial<GoalProblem>).goal !== undefined;
}

const fullCovers = new WeakMap<Matrix, GoalProblem>();

/** Any matrix as a problem with a goal. Without one of its own, that is to cover every element once. */
export function withGoal(matrix: Matrix): GoalProblem {
  if (hasGoal(matrix)) return matrix;
  const { elementCount: count } = matrix;
  const problem = fullCovers.get(matrix) ?? {
    ...matrix,
    goal: { kind: 'times', limit: 0, weights: new Float64Array(count).fill(1), times: new Int32Array(count).fill(1) },
  };
  fullCovers.set(matrix, problem);
  return problem;
}

/** Lagrangian multipliers, in units of cost. */
export interface Prices {
  /** u: what covering each element once more is worth. */
  readonly multipliers: Float64Array;
  /** p: what a unit of weight is worth. `times` has no use for it. */
  readonly weightPrice: number;
}

const demanding = new WeakMap<Int32Array, boolean>();

/** Whether some element needs a second set. */
export function hasDemands({ times }: Goal): boolean {
  let found = demanding.get(times);
  if (found !== undefined) return found;
  found = false;
  for (let element = 0; element < times.length && !found; element++) found = times[element] > 1;
  demanding.set(times, found);
  return found;
}

export function objectiveOf({ kind }: Goal, { cost, uncovered }: Totals): number {
  return kind === 'budget' ? uncovered : cost;
}

/** The amount that the goal's limit applies to. */
export function usageOf({ kind }: Goal, { cost, uncovered }: Totals): number {
  return kind === 'budget' ? cost : uncovered;
}

/** What an answer's genes amount to: their cost, or under a budget the weight that they cover. */
export function worthOf({ goal }: GoalProblem, { cost }: Cover): number {
  return goal.kind === 'budget' ? sumOf(goal.weights) - cost : cost;
}

/** The amounts that the objective is a sum of. */
export function objectiveTerms({ costs, goal }: GoalProblem): Float64Array {
  return goal.kind === 'budget' ? goal.weights : costs;
}

/** Adds up in index order, so the same sets always have exactly the same totals. */
export function totalsOf(problem: GoalProblem, sets: Int32Array, coverers = countCoverers(problem, sets)): Totals {
  const { kind, weights, times } = problem.goal;
  const uncovered = new Sum();
  for (let element = 0; element < times.length; element++) {
    if (coverers[element] < times[element]) uncovered.add(weights[element]);
  }
  // A limit has slack for the error of a careful sum only. Without one, a cost is that of any `Cover`.
  return { cost: kind === 'times' ? costOf(problem, sets) : sumAt(problem.costs, sets), uncovered: uncovered.value };
}

/** The answer that sets in rising order make, or undefined if they break the goal's constraint. */
export function answerOf(problem: GoalProblem, sets: Int32Array, coverers?: Int32Array): Cover | undefined {
  const { goal } = problem;
  const totals = totalsOf(problem, sets, coverers);
  return usageOf(goal, totals) <= goal.limit ? { sets, cost: objectiveOf(goal, totals) } : undefined;
}

/** Whether a claimed answer keeps the constraint and has the objective that it states. */
export function isTrueAnswer(problem: GoalProblem, { sets, cost }: Cover): boolean {
  return answerOf(problem, sets)?.cost === cost;
}

export function valuesAt(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

export function sumAt(values: Float64Array, places: ArrayLike<number>): number {
  const sum = new Sum();
  for (let i = 0; i < places.length; i++) sum.add(values[places[i]]);
  return sum.value;
}

export function sumOf(values: Float64Array): number {
  const sum = new Sum();
  for (let i = 0; i < values.length; i++) sum.add(values[i]);
  return sum.value;
}

/** Adds an amount to the score of each of an element's sets, and returns how many they are. */
export function addToSets(matrix: Matrix, element: number, scores: Float64Array, amount: number): number {
  const { elementStart, elementSets } = matrix;
  const end = elementStart[element + 1];
  for (let k = elementStart[element]; k < end; k++) scores[elementSets[k]] += amount;
  return end - elementStart[element];
}
