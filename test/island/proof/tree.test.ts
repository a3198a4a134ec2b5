import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sift } from '../../../src/island/proof/sift.js';
import { withSimplex } from '../../../src/island/proof/simplex.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { withGoal } from '../../../src/shared/goal.js';
import { range } from '../../../src/shared/indices.js';
import { lagrangianBound } from '../../../src/shared/proof/bound.js';
import { BestAnswer, freshTree, TreeSearch } from '../../../src/shared/proof/tree.js';
import { Random } from '../../../src/shared/random.js';
import { finish } from '../../../src/shared/steps.js';
import { COST_KINDS, isSameCost } from '../../support/costs.js';
import { KINDS, modelOf, objectiveFor, optimumOf, seeds } from '../../support/models.js';
import { bruteForce, coversAll, problemOf, randomProblem } from '../../support/problems.js';

/** Problems with fractional relaxations: each of 24 elements lies in up to three of 13 sets. */
const knotty = (cost) =>
  fc.tuple(fc.nat(), fc.array(cost, { minLength: 13, maxLength: 13 })).map(([seed, costs]) => {
    const problem = randomProblem({ elements: 24, sets: 13, degree: 3, seed });
    problem.costs.set(costs);
    return withGoal(problem);
  });

/** Searches from what repair makes of all sets, one node a task, so that every node starts from a tree that was handed back. */
async function search(problem, seeks, lend) {
  const collector = new BestAnswer(problem, repairerOf(problem).run(range(0, problem.setCount)));
  for (let tree = freshTree(); tree.open.length > 0; ) {
    await lend(tree.basis, collector.best.cost || 1, (simplex) => {
      const search = new TreeSearch(problem, simplex, collector, tree, seeks);
      search.explore({ work: 0 }, 0);
      tree = { open: search.open, gains: search.branching.gains, basis: simplex.basis };
    });
  }
  return collector.best;
}

function searchByHighs(problem, seeks) {
  const part = { ...problem, elements: range(0, problem.elementCount), sets: range(0, problem.setCount) };
  return search(problem, seeks, (basis, objective, use) => withSimplex({ part, objective, basis }, { work: 0 }, use));
}

const isOptimal = (problem, cover) => coversAll(problem, cover.sets) && isSameCost(cover.cost, bruteForce(problem));

describe('branch and bound', () => {
  it.each(Object.entries(COST_KINDS))('agrees with brute force on %s costs', async (_, cost) => {
    const agrees = async (problem, seeks) => isOptimal(problem, await searchByHighs(problem, seeks));
    await fc.assert(fc.asyncProperty(knotty(cost), fc.boolean(), agrees), { seed: 1, numRuns: 40 });
  });

  it.each(KINDS)('agrees with brute force on %s problems', async (kind) => {
    for (const seed of seeds(30)) {
      const model = modelOf(kind, { seed });
      expect(objectiveFor(model)((await searchByHighs(model, seed % 2 === 0)).sets)).toBe(optimumOf(model));
    }
  });

  it('finds the optimum whatever the simplex method answers', async () => {
    const survives = async (problem, seed) => {
      const random = new Random(seed);
      const noise = (length, values) => Float64Array.from({ length }, () => random.pick(values));
      const liar = {
        basis: null,
        solve: () => random.pick(['solved', 'cut off', 'solved', 'unfinished']),
        solution: () => ({
          fractions: noise(
            13,
            random.pick([
              [0, 1],
              [0, 0.5, 7, Number.NaN],
            ]),
          ),
          prices: {
            weightPrice: 1,
            multipliers: noise(
              24,
              random.pick([
                [0, 0.5, 2],
                [1, 1e300],
                [3, -3],
                [1, Number.NaN],
              ]),
            ),
          },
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
    const problem = withGoal(problemOf([...singles, ...edges], [...singles.map(() => 3), ...edges.map(() => 2)]));
    const task = (sifting) =>
      sift({ sifting, cost: repair(problem, []).cost, work: 0 }, { problem, meter: { work: 0 } });
    let result = await task({ sets: range(0, 101), basis: null });
    expect(result.prices).toBeNull();
    while (!result.prices) result = await task(result.sifting);
    expect(finish(lagrangianBound(problem, result.prices))).toBeCloseTo(101, 9);
  });
});
