import { describe, expect, it } from 'vitest';
import { Pace } from '../../../src/coordinator/memetic/pace.js';
import { Planner } from '../../../src/coordinator/memetic/planner.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { withGoal } from '../../../src/shared/goal.js';
import { NO_FRACTIONS } from '../../../src/shared/memetic/fractions.js';
import { MELTING, tacticOf } from '../../../src/shared/memetic/tactics.js';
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

describe('on a problem that is cut in two', () => {
  const large = withGoal(torusOf(70));
  const cover = repair(large, []);
  const prices = { ...relaxed, prices: { multipliers: new Float64Array(4900), weightPrice: 1 } };

  function plannerOf(method, generation, seed = 1) {
    const settings = { schema: true, without: [], deterministic: true };
    const random = new Random(seed);
    const run = { problem: large, best: cover, settings, workers: 8, work: 0, secondsLeft: Infinity, random };
    const population = populationOf(large, [cover, { ...cover }]);
    Object.assign(population.generation, { work: 5e8, agreement: 0.8, ...generation });
    return new Planner(run, population, { draw: () => method, contests: 1 }, new Pace(run), { mostRegions: 2 });
  }
  const fourStages = (planner) => [1, 2, 3, 4].map(() => planner.next(undefined, prices, 2));

  it('moves the borders of each of four trajectories that go side by side', () => {
    const planner = plannerOf('flip');
    const rounds = [1, 2, 3].map(() => {
      const plans = fourStages(planner);
      for (const plan of plans) planner.settle(plan, { ...plan.trajectory, progress: plan.stage.to });
      return plans.map(({ cut }) => String(cut.held));
    });
    for (const at of [0, 1, 2, 3]) expect(new Set(rounds.map((borders) => borders[at])).size).toBe(3);
  });

  it('cuts a stage of row weighting in as many ways as there are idle workers for, each with other borders', () => {
    const bordersWith = (idle) =>
      plannerOf('weighting')
        .next(undefined, prices, idle)
        .cuts.map(({ held }) => String(held));
    expect(new Set(bordersWith(6)).size).toBe(3);
    expect([5, 2].map((idle) => bordersWith(idle).length)).toEqual([2, 1]);
  });

  it('gives row weighting its usual settings, and others only after a stall', () => {
    const tactics = (stalls) =>
      [1, 2, 3, 4, 5, 6].map(
        (seed) => plannerOf('weighting', { stalls }, seed).next(undefined, prices, 8).stage.tactic,
      );
    const usual = Array(6).fill(tacticOf('weighting', large));
    expect(tactics(0)).toEqual(usual);
    expect(tactics(1)).not.toEqual(usual);
  });

  it.each([
    { isTooHot: true, reheat: 0.5, shares: [0.5, 0.5, 0.3, 0.4] },
    { isTooHot: true, reheat: 0.3, shares: [0.3, 0.3, 0.25, 0.25] },
    { isTooHot: false, reheat: 0.5, shares: [0.5, 0.5, 0.5, 0.5] },
  ])('reheats four trajectories to $shares where too hot is $isTooHot', ({ shares, ...generation }) => {
    const heats = fourStages(plannerOf('exchange', generation)).map(({ stage }) => stage.tactic.heat / MELTING);
    expect(heats).toEqual(shares.map((share) => expect.closeTo(share)));
  });
});
