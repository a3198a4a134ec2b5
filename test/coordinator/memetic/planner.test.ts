import { expect, it } from 'vitest';
import { Pace } from '../../../src/coordinator/memetic/pace.js';
import { Planner } from '../../../src/coordinator/memetic/planner.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { withGoal } from '../../../src/shared/goal.js';
import { NO_FRACTIONS } from '../../../src/shared/memetic/fractions.js';
import { Random } from '../../../src/shared/random.js';
import { populationOf } from '../../support/context.js';
import { torusOf } from '../../support/problems.js';

const problem = withGoal(torusOf(30));
const best = repair(problem, []);
const relaxed = { prices: { multipliers: new Float64Array(900), weightPrice: 1 }, fractions: NO_FRACTIONS };

/** Which stages of one long trajectory, which is not cut, are merged. */
function mergedStages({ workers, method, agreement }) {
  const settings = { schema: true, without: ['cutting'], deterministic: true };
  const run = { problem, best, settings, workers, work: 1e15, secondsLeft: Infinity, random: new Random(1) };
  const population = populationOf(problem, [best]);
  Object.assign(population.generation, { work: 5e8, agreement });
  const planner = new Planner(run, population, { draw: () => method, contests: 1 }, new Pace(run));
  return [1, 2, 3].map(() => {
    const plan = planner.next(undefined, relaxed, workers);
    const { trajectory, stage } = plan;
    planner.settle(plan, { ...trajectory, progress: stage.to, work: trajectory.work - stage.work });
    return plan.isMerged;
  });
}

it.each([
  { workers: 1000, method: 'flip', agreement: 0.8, merged: [false, false, true] },
  { workers: 16, method: 'flip', agreement: 0.8, merged: [true, true, true] },
  { workers: 1000, method: 'flip', agreement: 0.1, merged: [true, true, true] },
  { workers: 1000, method: 'weighting', agreement: 0.8, merged: [true, true, true] },
])('$method on $workers workers, at an agreement of $agreement, is merged at the stages $merged', (each) => {
  expect(mergedStages(each)).toEqual(each.merged);
});
