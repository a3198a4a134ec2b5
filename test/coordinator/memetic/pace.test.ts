import { expect, it } from 'vitest';
import { Pace } from '../../../src/coordinator/memetic/pace.js';
import { Stagnation } from '../../../src/coordinator/memetic/stagnation.js';
import { range } from '../../../src/shared/indices.js';
import { hurriedTactic, MELTING, tacticOf } from '../../../src/shared/memetic/tactics.js';
import { modelOf } from '../../support/models.js';
import { torusOf } from '../../support/problems.js';

const runOf = (changes) => ({
  problem: modelOf('cover'),
  best: { sets: range(0, 5) },
  settings: {},
  workers: 2,
  work: 1e13,
  secondsLeft: 600,
  ...changes,
});

it('a task lasts at most two seconds at the speed that its method has had, however long the run is', () => {
  const pace = new Pace(runOf());
  pace.note('flip', 3e7, 1);
  pace.note('exchange', 5e7, 1);
  expect([pace.taskWork('flip'), pace.taskWork('exchange')]).toEqual([6e7, 1e8]);
});

it('a time limit is planned for before any speed is known, and then by the speed', () => {
  const pace = new Pace(runOf({ secondsLeft: 3, work: 0, problem: torusOf(200) }));
  const first = { affordable: pace.affordable('flip'), work: pace.taskWork('flip') };
  pace.note('flip', 1e9, 1);
  expect(pace.affordable('flip')).toBeGreaterThan(10 * first.affordable);
  expect(pace.affordable('flip')).toBeLessThan(3e9);
  expect(pace.taskWork('flip')).toBe(2 * first.work);
});

it('the first stage before a time limit is the shorter, the longer the first prices of a large problem took', () => {
  const affordableAfter = (seconds, problem) => {
    const pace = new Pace(runOf({ secondsLeft: 3, work: 0, problem }));
    pace.notePricing(seconds);
    return pace.affordable('flip', 2);
  };
  const [large, small] = [torusOf(400), torusOf(20)];
  expect(affordableAfter(0.01, large)).toBeGreaterThan(2 * affordableAfter(0.02, large));
  expect(affordableAfter(0.02, large)).toBeGreaterThan(0);
  expect(affordableAfter(0.01, small)).toBe(affordableAfter(0.02, small));
});

it('a cooling that has little time starts from less heat, and no other search does', () => {
  const heatOf = (method, effort) => hurriedTactic(tacticOf(method, modelOf('cover')), effort).heat;
  expect([-5, 10, 40, 160, 1e6].map((effort) => heatOf('exchange', effort) / MELTING)).toEqual([0.25, 0.25, 0.5, 1, 1]);
  expect(heatOf('flip', 10)).toBe(heatOf('flip', 1e6));
});

it('a stage is the longer, the more workers the coordinator has to serve', () => {
  const stageOf = (workers) =>
    workers * new Pace(runOf({ workers, work: 0, problem: torusOf(200) })).taskWork('flip', workers);
  expect(stageOf(64)).toBeGreaterThan(3 * stageOf(16));
});

it('further workers that take other cuts of a stage do not make it longer', () => {
  const workOf = (workers, cuts) =>
    new Pace(runOf({ workers, work: 0, problem: torusOf(200) })).taskWork('weighting', 20, cuts);
  expect(workOf(60, 3) / workOf(20, 1)).toBeCloseTo(1, 1);
});

it('a deterministic run takes no notice of speed', () => {
  const pace = new Pace(runOf({ settings: { deterministic: true }, secondsLeft: Infinity }));
  const before = pace.taskWork('flip');
  pace.note('flip', 1, 1);
  expect([pace.taskWork('flip'), pace.affordable('flip')]).toEqual([before, Infinity]);
});

it.each([
  ['trifles', 1, true],
  ['a tenth of a percent a second', 1000, false],
])('a run that gains %s has stalled after a minute: %s', (_, gain, isStalled) => {
  const run = { problem: modelOf('cover'), best: { sets: range(0, 1000), cost: 1e6 } };
  const stagnation = new Stagnation(run);
  const verdicts = Array.from({ length: 60 }, (_, seconds) => {
    run.best.cost -= gain;
    return stagnation.hasStalled(seconds);
  });
  expect([verdicts[3], verdicts.at(-1)]).toEqual([false, isStalled]);
});
