import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InfeasibleError, verify } from '../../../src/index.js';
import { solveWith } from '../../../src/solve.js';
import { cbcGoalOptimum } from '../../support/cbc.js';
import { bestScore, judgeOf, maximises, setsOfMask, smallGoals, weightedProblem } from '../../support/goals.js';
import { inlineThreads } from '../../support/workers.js';

/** Solves, and holds every claim that the run makes on its way against the best score. */
async function expectOptimum(problem, options, best: number, searchOnly: boolean) {
  const bounds: number[] = [];
  const onEvent = (event) =>
    event.type === 'bound' && bounds.push(maximises(options) ? -event.upperBound : event.lowerBound);
  const all = { ...options, seed: 1, deterministic: true, rounds: 100, onEvent };
  const result = await solveWith(problem, all, { threads: inlineThreads(), searchOnly });
  const { valid, score, cost, covered, total, short } = judgeOf(problem, options)(result.indices);
  expect({ valid, score, status: result.status, gap: result.gap }).toEqual({
    valid: true,
    score: best,
    status: 'optimal',
    gap: 0,
  });
  expect(result).toMatchObject({
    cost: expect.closeTo(cost, 9),
    covered: expect.closeTo(covered, 9),
    total: expect.closeTo(total, 9),
    uncovered: short.map((element) => element + 1),
  });
  expect(result.upperBound).toBe(maximises(options) ? result.covered : undefined);
  expect(result.lowerBound).toBeLessThanOrEqual(result.cost);
  for (const bound of bounds) expect(100 * bound).toBeLessThanOrEqual(best + 1e-7);
  expect(await verify(problem, result, options)).toMatchObject({ valid: true, redundant: [], covered: result.covered });
}

describe('against brute force', () => {
  test.each([
    ['with reductions and enumeration', false, 500],
    ['by the search and its proof alone', true, 80],
  ])('every goal is solved and proven, or refused if it cannot be met: %s', async (_, searchOnly, numRuns) => {
    const property = fc.asyncProperty(smallGoals, async ({ problem, options }) => {
      const best = bestScore(problem, options);
      if (best < Infinity) await expectOptimum(problem, options, best, searchOnly);
      else await expect(solveWith(problem, options, { threads: inlineThreads() })).rejects.toThrow(InfeasibleError);
    });
    await fc.assert(property, { seed: 1, numRuns });
  });

  test('verify judges any choice of sets as the definitions do', async () => {
    const property = fc.asyncProperty(smallGoals, fc.nat(4095), async ({ problem, options }, mask) => {
      const sets = setsOfMask(mask, problem.setCount);
      const { valid, covered } = judgeOf(problem, options)(sets);
      const verdict = await verify(
        problem,
        sets.map((set) => set + 1),
        options,
      );
      expect(verdict).toMatchObject({ valid, covered: expect.closeTo(covered, 9) });
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('against CBC', () => {
  const goals = [{ times: 2 }, { times: 3 }, { share: 85 }, { share: 97.5 }, { budget: 45 }, { maxSets: 8 }];
  test.each(goals)('%j is solved and proven', async (options) => {
    for (const seed of [1, 2]) {
      const problem = weightedProblem({ elements: 70, sets: 60, degree: 6, seed });
      const { valid, score } = judgeOf(problem, options)(await cbcGoalOptimum(problem, options));
      expect(valid).toBe(true);
      await expectOptimum(problem, options, score, false);
    }
  });
});
