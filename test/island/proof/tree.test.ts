import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freshTree } from '../../../src/coordinator/proof/narrow.js';
import { sift } from '../../../src/island/proof/sift.js';
import { withSimplex } from '../../../src/island/proof/simplex.js';
import { TreeSearch } from '../../../src/island/proof/tree.js';
import { coverOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { range } from '../../../src/shared/indices.js';
import { lagrangianBound } from '../../../src/shared/proof/bound.js';
import { Random } from '../../../src/shared/random.js';
import { finish } from '../../../src/shared/steps.js';
import { COST_KINDS, isSameCost } from '../../support/costs.js';
import { bruteForce, coversAll, problemOf, randomProblem } from '../../support/problems.js';

/** Problems with fractional relaxations: each of 24 elements lies in up to three of 13 sets. */
const knotty = (cost) =>
  fc.tuple(fc.nat(), fc.array(cost, { minLength: 13, maxLength: 13 })).map(([seed, costs]) => {
    const problem = randomProblem({ elements: 24, sets: 13, degree: 3, seed });
    problem.costs.set(costs);
    return problem;
  });

/** Searches from the dearest cover, one node a task, so that every node starts from a tree that was handed back. */
async function search(problem, seeks, lend) {
  let best = coverOf(problem, range(0, problem.setCount));
  for (let tree = freshTree(); tree.open.length > 0; ) {
    await lend(tree.basis, best.cost, (simplex) => {
      const search = new TreeSearch(problem, simplex, best, { tree, limit: Infinity, seeks });
      tree = search.explore({ work: 0 }, 0);
      best = search.best;
    });
  }
  return best;
}

const isOptimal = (problem, cover) => coversAll(problem, cover.sets) && isSameCost(cover.cost, bruteForce(problem));

describe('branch and bound', () => {
  it.each(Object.entries(COST_KINDS))('agrees with brute force on %s costs', async (_, cost) => {
    const agrees = async (problem, seeks) => {
      const part = { ...problem, elements: range(0, problem.elementCount), sets: range(0, problem.setCount) };
      const lend = (basis, cost, use) => withSimplex({ part, cost, basis }, { work: 0 }, use);
      return isOptimal(problem, await search(problem, seeks, lend));
    };
    await fc.assert(fc.asyncProperty(knotty(cost), fc.boolean(), agrees), { seed: 1, numRuns: 40 });
  });

  it('finds the optimum whatever the simplex method answers', async () => {
    const survives = async (problem, seed) => {
      const random = new Random(seed);
      const noise = (length, values) => Float64Array.from({ length }, () => random.pick(values));
      const liar = {
        basis: null,
        restrict() {},
        iterate: () => 'solved',
        solve: () => random.pick(['solved', 'cut off', 'solved', 'unfinished']),
        solution: () => ({
          fractions: noise(
            13,
            random.pick([
              [0, 1],
              [0, 0.5, 7, Number.NaN],
            ]),
          ),
          multipliers: noise(
            24,
            random.pick([
              [0, 0.5, 2],
              [1, 1e300],
              [3, -3],
              [1, Number.NaN],
            ]),
          ),
        }),
      };
      return isOptimal(problem, await search(problem, seed % 2 === 0, (_basis, _cost, use) => use(liar)));
    };
    await fc.assert(fc.asyncProperty(knotty(COST_KINDS.whole), fc.nat(), survives), { seed: 2, numRuns: 60 });
  });
});

describe('sifting', () => {
  it('reaches the optimum of the relaxation from a poor choice of sets, over several tasks', async () => {
    // Every element in a set of its own at 3, and every edge of an odd cycle at 2: half of each edge costs 101.
    const singles = Array.from({ length: 101 }, (_, at) => [at]);
    const edges = singles.map(([at]) => [at, (at + 1) % 101]);
    const problem = problemOf([...singles, ...edges], [...singles.map(() => 3), ...edges.map(() => 2)]);
    const task = (sifting) =>
      sift({ sifting, cost: repair(problem, []).cost, work: 0 }, { problem, meter: { work: 0 } });
    let result = await task({ sets: range(0, 101), basis: null });
    expect(result.multipliers).toBeNull();
    while (!result.multipliers) result = await task(result.sifting);
    expect(finish(lagrangianBound(problem, result.multipliers))).toBeCloseTo(101, 9);
  });
});
