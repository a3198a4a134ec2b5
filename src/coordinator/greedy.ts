import type { Cover } from '../shared/cover.js';
import { Repair } from '../shared/genetic/repair.js';
import type { GoalProblem } from '../shared/goal.js';
import { Recombiner } from '../shared/memetic/recombine.js';
import type { Steps } from '../shared/steps.js';

/** The better parts of two greedy full covers, which begin at opposite ends of the problem. */
export function* twoWayGreedy(problem: GoalProblem): Steps<Cover> {
  const repair = new Repair(problem);
  const forwards = yield* repair.steps([], 1);
  const backwards = yield* repair.steps([], -1);
  return yield* repair.steps(new Recombiner(problem).merge(forwards.sets, backwards.sets));
}
