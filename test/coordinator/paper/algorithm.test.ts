import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { solve } from '../../../dist/solve.js';
import { folderWith } from '../../support/cli.js';
import { bruteForce, problemOf, randomProblem } from '../../support/problems.js';
import { base, inPaperOrder, problem, runPaper } from './run.js';
import { sequentialPaper } from './sequential.js';

describe('against a plain sequential version on bit arrays', () => {
  test.each([
    { batch: 1, rounds: 300 },
    { batch: 7, rounds: 40, crossover: 'sampled', selection: 'tournament' },
    { batch: 7, rounds: 40, segments: 'whole' },
    { batch: 7, rounds: 40, mutation: 'literal' },
  ])('%j ends with the same population', async (options) => {
    expect((await runPaper(options)).state).toEqual(sequentialPaper(problem, { ...base, ...options }));
  });

  test('sharing the segments among more workers changes nothing', async () => {
    const options = { batch: 150, rounds: 4, crossover: 'sampled' };
    const expected = sequentialPaper(problem, { ...base, ...options });
    const tasks = [];
    for (const threads of [1, 2, 3]) {
      const { result, state } = await runPaper({ ...options, threads });
      expect(state).toEqual(expected);
      tasks.push(result.stats.segmentTasks);
    }
    expect(tasks[0]).toBe(options.rounds);
    expect(tasks[1]).toBeGreaterThan(tasks[0]);
    expect(tasks[2]).toBeGreaterThan(tasks[1]);
  });

  test('with no stop rule it ends after 2000 children without an entry, on its cheapest member', async () => {
    const small = inPaperOrder(randomProblem({ elements: 25, sets: 60, maxCost: 50 }));
    const { result, state } = await runPaper({ batch: 64 }, small);
    const expected = sequentialPaper(small, { ...base, batch: 64 });
    expect(state).toEqual(expected);
    const costs = expected.members.map((sets) => sets.reduce((sum, set) => sum + small.costs[set], 0));
    expect(result).toMatchObject({ stop: 'stalled', cost: Math.min(...costs), stats: { islandTasks: 0 } });
  });

  test('a batch too large for one batch is placed in order', async () => {
    const small = inPaperOrder(randomProblem({ elements: 30, sets: 80 }));
    const options = { batch: 20_000, rounds: 1, population: 8, mutation: 'literal' };
    const { result, state } = await runPaper({ ...options, threads: 2 }, small);
    expect(result.stats.segmentTasks).toBeGreaterThan(2);
    expect(state).toEqual(sequentialPaper(small, { ...base, ...options }));
  });
});

test.each([
  ['one cover', problemOf([[0], [1]], [2, 3])],
  [
    'three covers',
    problemOf(
      [
        [0, 1],
        [1, 2],
        [0, 2],
      ],
      [2, 3, 4],
    ),
  ],
  ['free sets', problemOf([[0, 1], [1, 2], [0, 2], [0], []], [0, 3, 4, 0, 0])],
  [
    'fractions',
    problemOf(
      [
        [0, 1],
        [1, 2],
        [0, 2],
      ],
      [0.1, 0.2, 0.2],
    ),
  ],
  ['no elements', problemOf([[]])],
])('a problem with fewer covers than places is solved: %s', async (_, tiny) => {
  for (const options of [{}, { islands: 2, thaw: 2, segments: 'structural' } as const]) {
    const { cost } = await solve(tiny, { ...base, population: 80, ...options });
    expect(cost).toBeCloseTo(bruteForce(tiny), 12);
  }
});

test('islands evolve and trade migrants when asked for, alike on any workers', async () => {
  const options = { islands: 3, rounds: 5, deterministic: true };
  const [one, three] = [await runPaper(options), await runPaper({ ...options, threads: 3 })];
  expect(one.result.stats.islandTasks).toBe(15);
  expect(one.result.stats.migrants).toBeGreaterThan(0);
  expect(three.state).toEqual(one.state);
});

test('a run continued from a checkpoint ends as one that was never stopped', async () => {
  const checkpoint = join(folderWith(), 'run.bin');
  await runPaper({ rounds: 3, deterministic: true, checkpoint });
  const continued = await runPaper({ deterministic: true, checkpoint });
  expect(continued.state).toEqual((await runPaper({ deterministic: true })).state);
});

test.each([{ segments: 'structural' }, { crossover: 'uniform' }, { mutation: 'uniform' }, { thaw: 2 }])(
  '%j changes the search, alike on any workers',
  async (change) => {
    const options = { batch: 150, rounds: 2 };
    const { state } = await runPaper({ ...options, ...change });
    expect(state).not.toEqual(sequentialPaper(problem, { ...base, ...options }));
    expect((await runPaper({ ...options, ...change, threads: 2 })).state).toEqual(state);
  },
);
