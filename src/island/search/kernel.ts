import type { Cover } from '../../shared/cover.js';
import type { Goal, GoalProblem, Totals } from '../../shared/goal.js';
import { usageOf } from '../../shared/goal.js';
import type { Fractions } from '../../shared/memetic/fractions.js';
import type { Position } from '../../shared/memetic/segment.js';
import type { Tactic } from '../../shared/memetic/tactics.js';
import type { Random } from '../../shared/random.js';

export type Choice = Omit<Position, 'fractions'>;

/** A local search. Its choice of sets need not meet the goal, and it can be taken up again from its `position`. */
export interface Kernel {
  /** The matrix entries visited so far. */
  readonly work: number;
  /** Searches for about one pass over the matrix, as befits this `progress` of its run, from 0 to 1. */
  advance(progress: number): void;
  position(): Choice;
  fractions?(): Fractions;
  /** The best answer that it has passed through since the last call, if it keeps track of those. */
  takeFound?(): Int32Array | undefined;
  /** Hears of the answer to beat. */
  follow?(incumbent: Cover): void;
}

/** What a kernel starts with. */
export interface Setup {
  readonly problem: GoalProblem;
  readonly tactic: Tactic;
  /** A weight of 0 is one that the run has yet to set. */
  readonly start: Position;
  readonly progress: number;
  readonly multipliers: Float64Array;
  /** What the incumbent's genes cost on average, and what they cost for each element. */
  readonly scale: { readonly gene: number; readonly element: number };
  readonly random: Random;
}

/** The most that one step changes the price of weight by. */
const STEERING = 0.1;

/** What a kernel pays for a unit of weight that it leaves out. Where every element must be covered, there is no such price. */
export function priceOf({ problem, start }: Setup): number {
  return problem.goal.kind === 'times' ? Infinity : start.weightPrice;
}

/** The next price of weight on the way to that at which the limit just holds. A higher one buys more sets. */
export function steered(price: number, goal: Goal, totals: Totals): number {
  if (goal.kind === 'times') return price;
  const usage = usageOf(goal, totals);
  const excess = (usage - goal.limit) / (usage + goal.limit) || 0;
  const next = price * (1 + STEERING * (goal.kind === 'share' ? excess : -3 * excess));
  return next > 0 && next < Infinity ? next : price;
}
