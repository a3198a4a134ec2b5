import type { Cover } from '../cover.js';
import { hasGoal } from '../goal.js';
import type { Matrix } from '../matrix.js';
import type { Steps } from '../steps.js';
import { GreedyRepair } from './greedy-repair.js';
import { Repair } from './repair.js';

/** Turns distinct sets, in any order, into an answer that meets the goal and holds no useless set. */
export interface Repairer {
  /** The matrix entries visited so far. */
  readonly work: number;
  /** The answer's `cost` is the goal's objective. Sets that met the goal come back no worse. */
  run(sets: ArrayLike<number>): Cover;
  /** The same in steps. Nothing else may use this object meanwhile. */
  steps(sets: ArrayLike<number>): Steps<Cover>;
}

export function repairerOf(problem: Matrix): Repairer {
  return hasGoal(problem) && problem.goal.kind !== 'times' ? new GreedyRepair(problem) : new Repair(problem);
}
