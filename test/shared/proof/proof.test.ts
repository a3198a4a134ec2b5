import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withGoal } from '../../../src/shared/goal.js';
import { lagrangianBound, leastPriced } from '../../../src/shared/proof/bound.js';
import { solveTiny } from '../../../src/shared/proof/tiny.js';
import { finish } from '../../../src/shared/steps.js';
import { COST_KINDS, isSameCost } from '../../support/costs.js';
import { KINDS, modelOf, objectiveFor, optimumOf, seeds } from '../../support/models.js';
import { bruteForce, coversAll, problemOf, randomProblem, smallProblems } from '../../support/problems.js';

const triangle = problemOf([[0, 1], [1, 2], [0, 2], [0]], [2, 2, 2, 3]);
const boundOf = (multipliers, prices?) =>
  finish(lagrangianBound(withGoal(triangle), { multipliers: Float64Array.from(multipliers), weightPrice: 1 }, prices));

describe('the Lagrangian bound', () => {
  it('lies just below the exact value, and so do the reduced costs', () => {
    const prices = new Float64Array(4);
    const bound = boundOf([1.5, 1, 0.25], prices);
    [bound, ...prices].forEach((value, at) => {
      const exact = [2.25, -0.5, 0.75, 0.25, 1.5][at];
      expect(value).toBeLessThan(exact);
      expect(value).toBeCloseTo(exact, 13);
    });
  });

  it.each(KINDS)('of a %s problem is true for any prices', (kind) => {
    const model = modelOf(kind);
    const optimum = optimumOf(model);
    const price = fc.integer({ min: 1, max: 200 }).map((count) => count / 100);
    const isTrue = (list, weightPrice) =>
      finish(lagrangianBound(model, { multipliers: Float64Array.from(list), weightPrice })) <= optimum;
    fc.assert(fc.property(fc.array(price, { minLength: 20, maxLength: 20 }), price, isTrue), { seed: 1, numRuns: 300 });
  });

  it.each([[[5, -1, 0]], [[Number.NaN, 1, 1]], [[1e308, 1e308, 1e308]], [[1, 1, 1, 9]]])(
    'concludes nothing from the multipliers %j',
    (multipliers) => {
      const prices = new Float64Array(4);
      expect(boundOf(multipliers, prices)).toBe(0);
      expect([...prices]).toEqual([0, 0, 0, 0]);
    },
  );
});

it('picks the least reduced costs, and the first of equal ones', () => {
  const prices = Float64Array.of(3, 1, Infinity, 1, -2, 1);
  expect([...leastPriced(prices, 3)]).toEqual([1, 3, 4]);
  expect([...leastPriced(prices, 9)]).toEqual([0, 1, 2, 3, 4, 5]);
});

describe('the solver of tiny problems', () => {
  it.each(Object.entries(COST_KINDS))('agrees with brute force on %s costs', (_, cost) => {
    const agrees = (problem) => {
      const cover = solveTiny(withGoal(problem));
      return coversAll(problem, cover.sets) && isSameCost(cover.cost, bruteForce(problem));
    };
    fc.assert(fc.property(smallProblems(cost), agrees), { seed: 1, numRuns: 150 });
  });

  it.each(KINDS)('agrees with brute force on %s problems', (kind) => {
    const models = seeds(30).map((seed) => modelOf(kind, { seed }));
    expect(models.map((model) => objectiveFor(model)(solveTiny(model).sets))).toEqual(models.map(optimumOf));
  });

  it('gives no answer rather than an unproven one', () => {
    expect(solveTiny(withGoal(randomProblem({ elements: 128, sets: 200, maxCost: 1 })))).toBeUndefined();
  });
});
