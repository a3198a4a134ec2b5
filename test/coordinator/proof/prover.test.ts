import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Prover } from '../../../src/coordinator/proof/index.js';
import { sift } from '../../../src/island/proof/sift.js';
import { costOf, coverOf } from '../../../src/shared/cover.js';
import { RunError } from '../../../src/shared/errors.js';
import { range } from '../../../src/shared/indices.js';
import { freshTree } from '../../../src/shared/proof/tree.js';
import { cbcOptimum } from '../../support/cbc.js';
import { COST_KINDS, isSameCost } from '../../support/costs.js';
import { bruteForce, listsOf, problemOf, randomProblem } from '../../support/problems.js';
import { Stand } from './stand.js';

const medium = (seed) => randomProblem({ elements: 170, sets: 34, degree: 4, seed });
const recost = (problem, costFor) => problemOf(listsOf(problem), [...problem.costs].map(costFor));
const optimumOf = async (problem) => costOf(problem, await cbcOptimum(problem));

/** Problems side by side. */
function joined(problems) {
  let elements = 0;
  const lists = problems.flatMap((problem) => {
    const first = elements;
    elements += problem.elementCount;
    return listsOf(problem).map((list) => list.map((element) => first + element));
  });
  return problemOf(
    lists,
    problems.flatMap(({ costs }) => [...costs]),
  );
}

/** A stand whose multipliers are a thousandth off the best, as a search would supply them. */
async function standFor(problem) {
  const stand = new Stand(problem);
  const payload = { sifting: { sets: range(0, problem.setCount), basis: null }, cost: stand.best.cost, work: 1e10 };
  const { prices } = await sift(payload, { problem: stand.problem, meter: { work: 0 } });
  stand.prices = { ...prices, multipliers: prices.multipliers.map((multiplier) => 0.999 * multiplier) };
  return stand;
}

const same = (k) => k;
const wobbly = (k, set) => k + Math.sin(set) / 2;
/** For each kind: the costs to prove, and costs with the same cheapest covers that CBC's tolerances can cope with. */
const KINDS = {
  whole: [same, same],
  equal: [() => 1, () => 1],
  tenths: [(k) => k * 0.1, same],
  sevenths: [(k) => k / 7, same],
  arbitrary: [wobbly, wobbly],
  tiny: [(k, set) => wobbly(k, set) * 1e-12, wobbly],
  huge: [(k) => k * 1e25, same],
  'huge and nearly equal': [(k) => 1e12 + k, (k) => 1e3 + k],
  'nearly equal': [(k) => 1 + k * 1e-10, (k) => 1e3 + k],
  mixed: [(k) => (k > 10 ? k * 1e8 : k / 1000), (k) => (k > 10 ? k * 1e3 : k)],
};

describe('a proof', () => {
  it.each(Object.entries(KINDS))('ends at the optimum of CBC on %s costs', async (_, [ours, theirs]) => {
    for (const base of [medium(1), joined([medium(3), randomProblem({ elements: 30, sets: 20, degree: 3 })])]) {
      const problem = recost(base, ours);
      const optimum = coverOf(problem, await cbcOptimum(recost(base, theirs)));
      const stand = await (await standFor(problem)).prove();
      expect(stand.isProven).toBe(true);
      expect(isSameCost(stand.best.cost, optimum.cost), `${stand.best.cost} against ${optimum.cost}`).toBe(true);
    }
  });

  it.each(Object.entries(COST_KINDS))('ends at the optimum of brute force on %s costs', async (_, cost) => {
    const part = fc
      .tuple(fc.nat(), fc.array(cost, { minLength: 12, maxLength: 12 }))
      .map(([seed, costs]) =>
        recost(randomProblem({ elements: 24, sets: 12, degree: 3, seed }), (_, set) => costs[set]),
      );
    const agrees = async (first, second) => {
      const stand = await (await standFor(joined([first, second]))).prove();
      return stand.isProven && isSameCost(stand.best.cost, bruteForce(first) + bruteForce(second));
    };
    await fc.assert(fc.asyncProperty(part, part, agrees), { seed: 1, numRuns: 15 });
  });

  it('takes independent parts one by one, and never claims a bound above the optimum', async () => {
    const parts = [4, 5, 6, 7, 8, 9].map(medium);
    const optimum = (await Promise.all(parts.map(optimumOf))).reduce((a, b) => a + b);
    const stand = await (await standFor(joined(parts))).prove();
    expect([stand.best.cost, stand.lowerBound]).toEqual([optimum, optimum]);
  });

  it('finds a cover that is just one unit cheaper than the best', async () => {
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const base = medium(seed);
      const optimum = await optimumOf(base);
      // One more set, which is a cover by itself.
      const problem = problemOf([...listsOf(base), [...range(0, base.elementCount)]], [...base.costs, optimum + 1]);
      const stand = await standFor(problem);
      stand.best = coverOf(problem, [base.setCount]);
      expect((await stand.prove()).best.cost).toBe(optimum);
    }
  });

  it('gets exact multipliers first where many sets are left', async () => {
    const problem = recost(randomProblem({ elements: 50, sets: 4000, degree: 300 }), same);
    listsOf(problem).forEach((list, set) => {
      problem.costs[set] = 200 + 100 * list.length + problem.costs[set];
    });
    const stand = await standFor(problem);
    await stand.prove(3);
    expect(stand.tasks[0].kind).toBe('exactBound');
    expect(stand.prover.save().prices.multipliers).toHaveLength(50);
  });

  it('goes on from a checkpoint as if it had not stopped', async () => {
    const problem = randomProblem({ elements: 400, sets: 100, degree: 4, maxCost: 1 });
    const [whole, resumed] = [await standFor(problem), await standFor(problem)];
    for (const stand of [whole, resumed]) stand.settings.deterministic = true;
    for (let round = 0; round < 3; round++) {
      await Promise.all([whole.round(), resumed.round()]);
      resumed.prover = new Prover(resumed, structuredClone(resumed.prover.save()));
    }
    expect(whole.tasks.length).toBeGreaterThan(1);
    expect(resumed.prover.save()).toEqual(whole.prover.save());
    expect(whole.tasks.every(({ trusted }) => trusted)).toBe(true);
  });
});

describe('a worker', () => {
  const claimsProof = (pieces) => ({
    result: { pieces: pieces.map(({ cover }) => ({ cover, tree: { ...freshTree(), open: [] } })) },
    work: 1,
    remote: true,
  });

  it("on a node is not believed, and its proof is done again on this machine's threads", async () => {
    const stand = await standFor(medium(1));
    stand.intercept = (_, { pieces }, { trusted }) => !trusted && claimsProof(pieces);
    await stand.prove();
    expect(stand.tasks.slice(0, 2).map(({ trusted }) => trusted)).toEqual([false, true]);
    expect(stand.isProven).toBe(true);
    expect(stand.best.cost).toBe(await optimumOf(stand.problem));
  });

  it('cannot pass off a cover that misses an element or understates its cost', async () => {
    const stand = await standFor(medium(1));
    const verdicts = [];
    stand.intercept = (_, { pieces: [{ cover, tree }] }, { check }) => {
      const claims = [cover, coverOf(stand.problem, cover.sets.slice(1)), { ...cover, cost: cover.cost - 1 }];
      verdicts.push(...claims.map((cover) => check({ pieces: [{ cover, tree }] })), check({ pieces: [] }));
    };
    await stand.round();
    expect(verdicts).toEqual([true, false, false, false]);
  });

  it('that keeps failing ends the proof and not the run', async () => {
    const stand = await standFor(medium(1));
    stand.intercept = () => Promise.reject(new RunError('out of memory'));
    await stand.prove(20);
    expect(stand.tasks).toHaveLength(3);
    expect(stand.isProven).toBe(false);
    expect(stand.warnings).toEqual(['a proof of optimality was lost: out of memory']);
  });

  it('that kept failing is tried again by a run that continues from the checkpoint', async () => {
    const stand = await standFor(medium(1));
    stand.intercept = () => Promise.reject(new RunError('out of memory'));
    await stand.prove(20);
    stand.intercept = () => undefined;
    stand.prover = new Prover(stand, stand.prover.save());
    expect((await stand.prove()).isProven).toBe(true);
  });
});

describe('the share of the work', () => {
  it('is nothing where the gap is hopeless', async () => {
    const stand = await standFor(randomProblem({ elements: 1500, sets: 400, degree: 4, maxCost: 1 }));
    await stand.prove(5);
    expect(stand.tasks).toEqual([]);
  });

  it("stays within the search's, but for one task", async () => {
    const stand = await standFor(randomProblem({ elements: 400, sets: 100, degree: 4, maxCost: 1 }));
    for (let round = 0; round < 100; round++) await stand.round(1e6);
    expect(stand.tasks.length).toBeGreaterThan(1);
    expect(stand.work - stand.searchWork).toBeLessThan(stand.searchWork + 4e7);
  });
});
