import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { allocateShared } from '../src/shared/problem.js';
import { solve, solveWith } from '../src/solve.js';
import { bruteForce, coversAll, listsOf, problemOf, randomProblem, smallProblems } from './support/problems.js';
import { inlineThreads } from './support/workers.js';

const sum = (problem, sets: number[]) => sets.reduce((total, set) => total + problem.costs[set], 0);

/** Small problems never reach the search unless it is asked for. */
const WAYS = {
  'as a user would': (problem, options = {}) => solve(problem, options),
  'by the memetic search': (problem, options = {}) => search(problem, { algorithm: 'memetic', ...options }),
  "by the paper's search": (problem, options = {}) => search(problem, { algorithm: 'paper', batch: 8, ...options }),
};

function search(problem, options) {
  const settings = { seed: 1, rounds: 2, population: 4, islands: 2, deterministic: true, ...options };
  return solveWith(problem, settings, { threads: inlineThreads(), searchOnly: true });
}

function expectSound(problem, result, optimum: number) {
  const { indices, cost, lowerBound, status } = result;
  const slack = 1e-12 * optimum;
  expect(coversAll(problem, indices)).toBe(true);
  const without = (set: number) => indices.filter((other) => other !== set);
  expect(indices.filter((set) => coversAll(problem, without(set)))).toEqual([]);
  expect(result.sets).toEqual(indices.map((set) => set + 1));
  expect(Math.abs(cost - sum(problem, indices))).toBeLessThanOrEqual(slack);
  expect(lowerBound).toBeLessThanOrEqual(optimum + slack);
  if (status === 'optimal') expect(cost).toBeLessThanOrEqual(optimum + slack);
  expect(status === 'optimal').toBe(result.stop === 'optimal');
}

const COSTS = {
  whole: fc.integer({ min: 0, max: 9 }),
  fractional: fc.integer({ min: 1, max: 999 }).map((cents) => cents / 100),
  'tiny and huge': fc.constantFrom(1e-9, 3e-9, 0.7, 1, 1e6 + 0.5, 1e12),
};

const ODD_PROBLEMS = [
  ['an empty set', problemOf([[], [0, 1], [1]], [0, 3, 1]), 3],
  ['zero costs', problemOf([[0], [0, 1], [1], [2]], [0, 0, 0, 2]), 2],
  ['only zero costs', problemOf([[0], [0, 1], [1]], [0, 0, 0]), 0],
  ['fractional costs', problemOf([[0], [1], [0, 1]], [0.25, 0.5, 0.8]), 0.75],
  ['identical sets', problemOf(Array(3).fill([0, 1]), [2, 2, 2]), 2],
  ['a single set', problemOf([[0, 1, 2]], [5]), 5],
  ['no elements', problemOf([[], []]), 0],
  ['no sets', problemOf([]), 0],
  ['every set forced', problemOf([[0], [1], [2]], [1, 2, 3]), 6],
  ['fewer covers than the population has places', problemOf([[0], [0], [1]], [1, 2, 4]), 5],
] as const;

describe.each(Object.entries(WAYS))('solved %s', (way, solveThus) => {
  test.each(Object.entries(COSTS))('a problem with %s costs agrees with brute force', async (_, cost) => {
    let searched = 0;
    const property = fc.asyncProperty(smallProblems(cost), fc.nat(), async (problem, seed) => {
      const result = await solveThus(problem, { seed, deterministic: seed % 2 === 0 });
      expectSound(problem, result, bruteForce(problem));
      if (way === 'as a user would') expect(result.status).toBe('optimal');
      if (result.stats.work > 0) searched++;
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
    if (way !== 'as a user would') expect(searched).toBeGreaterThan(20);
  });

  test.each(ODD_PROBLEMS)('a problem with %s gets its cheapest cover', async (_, problem, optimum) => {
    const result = await solveThus(problem, { population: 20 });
    expectSound(problem, result, optimum);
    expect(result.cost).toBe(optimum);
  });

  test('any mix of constraints is kept, and an initial cover is never made worse', async () => {
    const some = (most: number) => fc.array(fc.nat(13), { maxLength: most });
    const wishes = fc.record({ required: some(2), forbidden: some(4), start: some(14), unicost: fc.boolean() });
    const property = fc.asyncProperty(smallProblems(), wishes, async (problem, wish) => {
      const lists = listsOf(problem);
      const within = (sets: number[]) => [...new Set(sets.map((set) => set % lists.length))];
      const [required, start] = [within(wish.required), within(wish.start)];
      const forbidden = within(wish.forbidden).filter((set) => !required.includes(set));
      const price = (sets: number[]) => (wish.unicost ? sets.length : sum(problem, sets));
      const held = (sets: number[]) => new Set(sets.flatMap((set) => lists[set]));
      const allowed = [...lists.keys()].filter((set) => !forbidden.includes(set));
      const open = [...held(allowed)].filter((element) => !held(required).has(element));
      const rest = problemOf(
        allowed.map((set) => lists[set].map((element) => open.indexOf(element)).filter((at) => at >= 0)),
        allowed.map((set) => price([set])),
      );
      const optimum = price(required) + bruteForce(rest);
      const isValid = (sets: number[]) =>
        held(sets).size === held(allowed).size &&
        required.every((set) => sets.includes(set)) &&
        sets.every((set) => allowed.includes(set));

      const [require, forbid, initial] = [required, forbidden, start].map((sets) => sets.map((set) => set + 1));
      const options = { require, forbid, initial, unicost: wish.unicost, ignoreUncoverable: true };
      for (const limit of [{}, { signal: AbortSignal.abort() }]) {
        const { indices, cost, lowerBound, status, uncovered } = await solveThus(problem, { ...options, ...limit });
        expect(isValid(indices)).toBe(true);
        expect(indices.filter((set) => isValid(indices.filter((other) => other !== set)))).toEqual([]);
        expect(cost).toBe(price(indices));
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (status === 'optimal') expect(cost).toBe(optimum);
        if (isValid(start)) expect(cost).toBeLessThanOrEqual(price(start));
        const all = Array.from({ length: problem.elementCount }, (_, element) => element + 1);
        expect(uncovered).toEqual(all.filter((element) => !held(allowed).has(element - 1)));
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });
});

test('a problem that survives reduction is searched on threads until it stalls or is proven', async () => {
  const problem = randomProblem({ elements: 400, sets: 600, degree: 12 });
  const result = await solve(problem, { seed: 1, threads: 2 });
  expectSound(problem, result, result.cost);
  expect(['optimal', 'stalled']).toContain(result.stop);
  expect(result.stats.workerSeconds).toBeGreaterThan(0);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

describe('sets given as plain objects', () => {
  const sets = [
    { name: 'a', cost: 2, elements: ['x', 'y', 'y'] },
    { name: 'b', elements: ['y', 'z'] },
    { name: '__proto__', cost: 4, elements: ['x', 'y', 'z'] },
  ];

  test.each([
    [{}, ['a', 'b'], 3],
    [{ unicost: true }, ['__proto__'], 1],
    [{ forbid: ['b'] }, ['__proto__'], 4],
    [{ require: ['__proto__', 'b', 'b'] }, ['b', '__proto__'], 5],
    [{ initial: ['__proto__'], signal: AbortSignal.abort(), forbid: ['a'] }, ['__proto__'], 4],
  ])('with %j give %j', async (options, names, cost) => {
    expect(await solve({ sets }, options)).toMatchObject({ sets: names, cost });
  });

  test('an element that no allowed set covers is named, in the error or in the result', async () => {
    const forbid = ['b', '__proto__'];
    await expect(solve({ sets }, { forbid })).rejects.toMatchObject({ code: 'INFEASIBLE', elements: ['z'] });
    const result = await solve({ sets }, { forbid, ignoreUncoverable: true });
    expect(result).toMatchObject({ sets: ['a'], uncovered: ['z'], status: 'optimal' });
  });

  test.each([
    [{ require: ['A'] }, /require .*unknown set "A".*"a"/],
    [{ forbid: ['c'] }, /forbid .*unknown set "c"/],
    [{ initial: [1] }, /initial .*unknown set/],
    [{ require: ['a'], forbid: ['a'] }, /"a" is both required and forbidden/],
  ])('%j is refused', async (options, message) => {
    await expect(solve({ sets }, options)).rejects.toMatchObject({
      code: 'BAD_OPTION',
      message: expect.stringMatching(message),
    });
  });
});

test("a problem's constant is in the cost and the bound, unless sets are counted", async () => {
  const problem = { ...problemOf([[0], [1], [0, 1]], [1, 1, 3]), costOffset: -10 };
  expect(await solve(problem)).toMatchObject({ cost: -8, lowerBound: -8, gap: 0 });
  expect(await solve(problem, { unicost: true })).toMatchObject({ cost: 1, lowerBound: 1 });
});

test('a problem that leaves no memory for its reduced copy is refused with a message', async () => {
  const problem = allocateShared(0, 50_000_000, 0);
  const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(process.memoryUsage.rss() + 2 ** 20);
  onTestFinished(() => limit.mockRestore());
  await expect(solve(problem)).rejects.toMatchObject({
    code: 'RUN_FAILED',
    message: 'not enough memory: the problem needs another 573 MB',
  });
});
