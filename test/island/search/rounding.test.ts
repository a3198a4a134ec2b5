import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RoundingSearch, round } from '../../../src/island/search/rounding.js';
import { costOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { range } from '../../../src/shared/indices.js';
import { Random } from '../../../src/shared/random.js';
import { sharesOf } from '../../support/context.js';
import { bruteForce, coversAll, listsOf, problemOf, randomProblem, smallProblems } from '../../support/problems.js';

const searchOn = (problem, multipliers = sharesOf(problem)) =>
  new RoundingSearch(problem, multipliers, 2, new Random(1));

function rounded(problem, budget, multipliers?) {
  const all = range(0, problem.setCount);
  return round(
    searchOn(problem, multipliers),
    { start: range(0, 0), incumbent: all, budget, byParts: true },
    { work: 0 },
  ).best;
}

describe('the rounding search', () => {
  // In a ring of nine, each set covers two neighbours. Half of each set is cheapest, and a cover needs five.
  const ring = problemOf(
    [...range(0, 9)].map((i) => [i, (i + 1) % 9]),
    [5, 5, 5, 6, 5, 4, 5, 5, 5],
  );

  it('finds the fractional cover while there is no push, and leaves it for a whole one as the push grows', () => {
    const search = searchOn(ring);
    for (let cycle = 0; cycle < 200; cycle++) search.cycle(0);
    for (const share of search.share) expect(share).toBeCloseTo(0.5, 3);
    for (let cycle = 1; cycle <= 200; cycle++) search.cycle(cycle / 200);
    expect(search.share.filter((share) => share > 0)).toHaveLength(5);
    expect(coversAll(ring, search.rounded())).toBe(true);
  });

  it('finds the optimum of small problems', () => {
    const solves = (problem) => {
      fc.pre(problem.elementCount > 0);
      const sets = rounded(problem, 1e5);
      expect(coversAll(problem, sets)).toBe(true);
      expect(costOf(problem, sets)).toBe(bruteForce(problem));
    };
    fc.assert(fc.property(smallProblems(fc.integer({ min: 1, max: 9 })), solves), { seed: 5, numRuns: 100 });
  });

  it.each([2 ** -1000, 2 ** 900])('chooses the same sets when all costs are %d times as high', (factor) => {
    const problem = randomProblem();
    const scaled = problemOf(
      listsOf(problem),
      [...problem.costs].map((cost) => cost * factor),
    );
    expect(rounded(scaled, 1e6)).toEqual(rounded(problem, 1e6));
  });

  it('gives a cover even if the multipliers are all 0', () => {
    const problem = randomProblem();
    expect(coversAll(problem, rounded(problem, 1e5, new Float64Array(problem.elementCount)))).toBe(true);
  });

  it('gives a cover that is no dearer than the incumbent, however short the search', () => {
    const problem = randomProblem();
    const incumbent = repair(problem, rounded(problem, 1e6));
    for (const budget of [0, 100, 30_000]) {
      const sets = round(
        searchOn(problem),
        { start: range(0, 0), incumbent: incumbent.sets, budget, byParts: true },
        { work: 0 },
      ).best;
      expect(coversAll(problem, sets)).toBe(true);
      expect(costOf(problem, sets)).toBeLessThanOrEqual(incumbent.cost);
    }
  });
});
