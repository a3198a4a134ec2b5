import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anneal, NOISE } from '../../../src/island/search/anneal.js';
import { ExchangeAnnealing } from '../../../src/island/search/exchange.js';
import { FlipAnnealing } from '../../../src/island/search/flip.js';
import { Incumbent } from '../../../src/island/search/incumbent.js';
import { costOf, countCoverers } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { marked } from '../../../src/shared/indices.js';
import { setsOf } from '../../../src/shared/matrix.js';
import { Random } from '../../../src/shared/random.js';
import { bruteForce, coversAll, listsOf, problemOf, randomProblem, smallProblems } from '../../support/problems.js';

const SEARCHES = {
  flips: (problem) => new FlipAnnealing(problem, 2, new Random(1)),
  exchanges: (problem) =>
    new ExchangeAnnealing(problem, { gene: 5, element: 2 }, { heat: 0.13, inertia: 800 }, new Random(1)),
};

describe.each(Object.entries(SEARCHES))('annealing by %s', (_, create) => {
  it('finds the optimum of small problems from a wasteful start', () => {
    const solves = (problem) => {
      fc.pre(problem.elementCount > 0);
      const all = Int32Array.from(listsOf(problem).keys());
      const attempt = { start: all, incumbent: all, budget: 1e5, byParts: true };
      const { best, last } = anneal(create(problem), attempt, { work: 0 });
      expect([coversAll(problem, best), coversAll(problem, last)]).toEqual([true, true]);
      expect(costOf(problem, best)).toBe(bruteForce(problem));
    };
    fc.assert(fc.property(smallProblems(fc.integer({ min: 1, max: 9 })), solves), { seed: 5, numRuns: 100 });
  });

  it.each([0, 100, 3000])('is no dearer than its incumbent after a work of %i', (budget) => {
    const problem = randomProblem({ maxCost: 9 });
    const { sets, cost } = repair(problem, []);
    const attempt = { start: new Int32Array(0), incumbent: sets, budget, byParts: true };
    const { best } = anneal(create(problem), attempt, { work: 0 });
    expect(coversAll(problem, best)).toBe(true);
    expect(costOf(problem, best)).toBeLessThanOrEqual(cost);
  });
});

describe('what a search keeps up step by step equals what its choice gives', () => {
  const problem = randomProblem({ elements: 50, sets: 80, degree: 5, maxCost: 9 });
  const lists = listsOf(problem);
  const afterSweeps = (search) => {
    for (let sweep = 0; sweep < 200; sweep++) search.sweep(sweep / 400);
    return search;
  };

  it('for the change of energy by each flip', () => {
    const search = afterSweeps(SEARCHES.flips(problem));
    const penaltyOf = (element) => Math.min(...Array.from(setsOf(problem, element), (set) => problem.costs[set]));
    const energyOf = (sets) =>
      countCoverers(problem, sets).reduce((sum, count, element) => sum + (count ? 0 : penaltyOf(element)), 0) +
      costOf(problem, sets);
    const flipped = (set) => marked(search.isChosen.map((flag, other) => flag ^ +(other === set)));
    const expected = lists.map((_, set) => energyOf(flipped(set)) - energyOf(marked(search.isChosen)));
    expect([...search.change]).toEqual(expected.map((change) => expect.closeTo(change)));
  });

  it('for the slack of each chosen set', () => {
    const search = afterSweeps(SEARCHES.exchanges(problem));
    const chosen = [...marked(search.isChosen)];
    const counts = countCoverers(problem, chosen);
    const soleWeight = (set) => lists[set].reduce((sum, e) => sum + (counts[e] === 1 ? search.weight[e] : 0), 0);
    expect(chosen.length).toBeGreaterThan(5);
    for (const set of chosen) expect(search.slack[set]).toBeCloseTo(problem.costs[set] - soleWeight(set), 6);
  });
});

it('the noise lets a move that costs the temperature through with the chance 1 / (1 + e)', () => {
  expect(NOISE.filter((noise) => noise >= 1).length / NOISE.length).toBeCloseTo(1 / (1 + Math.E), 2);
});

it.each([
  [true, '1,2'],
  [false, '0,2'],
])('an incumbent that may take parts (%s) takes from a dearer cover, and ends as %s', (byParts, expected) => {
  // The trial saves 1 on the first element, and loses 2 on the second.
  const problem = problemOf([[0], [0], [1], [1]], [2, 1, 1, 3]);
  const incumbent = new Incumbent(problem, { incumbent: Int32Array.of(0, 2), byParts });
  incumbent.offer(Int32Array.of(1, 3));
  expect(String(incumbent.sets.toSorted())).toBe(expected);
});
