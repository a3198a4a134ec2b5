import { expect, test } from 'vitest';
import { Relaxation } from '../../../src/island/goal/relaxation.js';
import { round } from '../../../src/island/goal/rounding.js';
import { GoalRepair } from '../../../src/shared/genetic/limit-repair.js';
import { goalBound } from '../../../src/shared/goal/bound.js';
import { Random } from '../../../src/shared/random.js';
import { finish } from '../../../src/shared/steps.js';
import { problemOf } from '../../support/problems.js';

/** Ten triangles with a set for each side. Half of every side covers them all, and two whole sides of each do. */
const sides = Array.from({ length: 30 }, (_, side) => [side, side - (side % 3) + ((side + 1) % 3)]);

test.each([
  ['times', 0, 15, 20],
  ['share', 10, 10, 10],
  ['budget', 12, 6, 8],
])('%s with a limit of %d relaxes to %d, and is rounded to the optimum of %d', (kind, limit, relaxed, optimum) => {
  const goal = { kind, limit, weights: new Float64Array(30).fill(1), times: new Int32Array(30).fill(1) };
  const problem = { ...problemOf(sides), goal };
  const start = { multipliers: new Float64Array(30).fill(0.1), weightPrice: 3 };
  const relaxation = new Relaxation(problem, start, new Float64Array(30));
  const bound = finish(goalBound(problem, relaxation.solve(1000)));
  expect(bound).toBeLessThanOrEqual(relaxed);
  expect(bound).toBeCloseTo(relaxed, 2);
  const sets = round(relaxation, { heat: 0.1, sweeps: 100 }, new Random(1));
  expect(sets.length).toBeGreaterThan(0);
  expect(new GoalRepair(problem).run(sets).cost).toBe(optimum);
});
