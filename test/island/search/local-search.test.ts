import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { improve } from '../../../src/island/search/improve.js';
import { PenaltySearch } from '../../../src/island/search/penalty.js';
import { rowWeighting, SwapSearch } from '../../../src/island/search/swap.js';
import { WeightingSearch } from '../../../src/island/search/weighting.js';
import { costOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { Random } from '../../../src/shared/random.js';
import { sharesOf } from '../../support/context.js';
import { bruteForce, coversAll, listsOf, randomProblem, smallProblems } from '../../support/problems.js';

const weights = (problem) => new Float64Array(problem.elementCount).fill(10);
const SEARCHES = {
  penalty: (problem, seed) => new PenaltySearch(problem, sharesOf(problem), 0.3, new Random(seed)),
  weighting: (problem, seed) => new WeightingSearch(problem, weights(problem), 0, new Random(seed)),
  'weighting by samples': (problem, seed) => new WeightingSearch(problem, weights(problem), 5, new Random(seed)),
  swap: (problem, seed) => new SwapSearch(problem, weights(problem), 0, new Random(seed)),
};

/** Works out from the chosen sets alone all that a search keeps up step by step. */
function expectConsistent(search, problem, scoresOthers) {
  const lists = listsOf(problem);
  const chosen = [...search.chosen.view()];
  const coverers = (element) => chosen.filter((set) => lists[set].includes(element)).length;
  const counts = Array.from({ length: problem.elementCount }, (_, element) => coverers(element));
  const weightOf = (set, count) => lists[set].reduce((sum, e) => sum + (counts[e] === count ? search.weight[e] : 0), 0);
  expect([...search.uncovered.view().toSorted()]).toEqual([...counts.keys()].filter((e) => counts[e] === 0));
  expect(search.cost).toBe(costOf(problem, Int32Array.from(chosen)));
  for (let set = 0; set < problem.setCount; set++) {
    if (chosen.includes(set)) expect(search.score[set]).toBeCloseTo(weightOf(set, 1), 6);
    else if (scoresOthers) expect(search.score[set]).toBe(weightOf(set, 0));
  }
}

describe.each(Object.entries(SEARCHES))('the %s search', (name, create) => {
  const maxCost = name === 'swap' ? 1 : 9;

  it.each([1, 2, 3])('keeps its scores equal to recomputed ones (seed %i)', (seed) => {
    const problem = randomProblem({ elements: 50, sets: 80, degree: 5, maxCost, seed });
    const search = create(problem, seed);
    const start = repair(problem, []);
    search.moveTo(start.sets);
    search.record = start.cost;
    for (let leg = 0; leg < 20; leg++) {
      search.advance(search.work + 5000);
      expectConsistent(search, problem, name !== 'penalty');
      if (leg % 7 === 6) search.moveTo(start.sets);
    }
  });

  it('finds the optimum of small problems from a wasteful start', () => {
    const solves = (problem) => {
      fc.pre(problem.elementCount > 0);
      const all = Int32Array.from(listsOf(problem).keys());
      const sets = improve(
        create(problem, 1),
        { start: all, incumbent: all, budget: 1e5, byParts: true },
        { work: 0 },
      ).best;
      expect(coversAll(problem, sets)).toBe(true);
      expect(costOf(problem, sets)).toBe(bruteForce(problem));
    };
    fc.assert(fc.property(smallProblems(fc.integer({ min: 1, max: maxCost })), solves), { seed: 5, numRuns: 100 });
  });

  it('gives a cover that is no dearer than the incumbent, however short the search', () => {
    const problem = randomProblem({ maxCost });
    const incumbent = repair(problem, []);
    for (const budget of [0, 100, 3000]) {
      const request = { start: new Int32Array(0), incumbent: incumbent.sets, budget, byParts: true };
      const sets = improve(create(problem, 1), request, { work: 0 }).best;
      expect(coversAll(problem, sets)).toBe(true);
      expect(costOf(problem, sets)).toBeLessThanOrEqual(incumbent.cost);
    }
  });
});

it('row weighting looks ahead only where costs are equal and it is not restless', () => {
  const looksAhead = (maxCost, sample) => {
    const problem = randomProblem({ maxCost });
    return rowWeighting(problem, weights(problem), sample, new Random(1)) instanceof SwapSearch;
  };
  expect([looksAhead(1, 0), looksAhead(1, 5), looksAhead(2, 0)]).toEqual([true, false, false]);
});

it('an ambitious search stays that far below its incumbent, and still gives a cover', () => {
  const problem = randomProblem({ elements: 300, sets: 300, degree: 3, maxCost: 1 });
  const incumbent = repair(problem, []);
  const search = SEARCHES['weighting by samples'](problem, 1);
  const attempt = { start: incumbent.sets, incumbent: incumbent.sets, budget: 1e5, ambition: 0.3, byParts: true };
  const sets = improve(search, attempt, { work: 0 }).best;
  expect(search.cost).toBeLessThan(0.7 * incumbent.cost);
  expect(coversAll(problem, sets)).toBe(true);
  expect(costOf(problem, sets)).toBeLessThanOrEqual(incumbent.cost);
});
