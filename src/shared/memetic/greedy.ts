import type { Cover } from '../cover.js';
import { Repair } from '../genetic/repair.js';
import type { GoalProblem } from '../goal.js';
import type { Steps } from '../steps.js';
import { Recombiner } from './recombine.js';

/** The better parts of two greedy full covers, which begin at opposite ends of the problem. */
export function* twoWayGreedy(problem: GoalProblem): Steps<Cover> {
  const repair = new Repair(problem);
  const forwards = yield* repair.steps([], 1);
  const backwards = yield* repair.steps([], -1);
  return yield* repair.steps(new Recombiner(problem).merge(forwards.sets, backwards.sets));
}
