import { setImmediate, setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { coverOf } from '../../../src/shared/cover.js';
import { Random } from '../../../src/shared/random.js';
import { solveWith } from '../../../src/solve.js';
import { problemOf, randomProblem } from '../../support/problems.js';
import { courseOf, inlineThreads, ping, scripted } from '../../support/workers.js';

/** Three pairs of three elements, already in the paper's order. Any two are a cover. */
const triangle = problemOf(
  [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
  [2, 3, 4],
);

function runScript(script, options = {}, threads = inlineThreads()) {
  return solveWith(triangle, { seed: 1, ...options }, { algorithm: scripted(script), threads, searchOnly: true });
}

describe('a round', () => {
  test('finds the schema, then repairs each merged child and drops the duplicates', async () => {
    const schemas = [];
    let members = [];
    const script = (run) => ({
      async start() {
        members = run.members;
        members.push(coverOf(run.problem, [1, 2]));
      },
      cutSegments({ ones, open }) {
        schemas.push({ ones: [...ones], open: [...open] });
        return { segments: [], batches: [0] };
      },
      merge: () => [[1], [2, 1], [0, 1, 2]].map((sets) => ({ sets, operator: 'test' })),
    });
    const { stats, indices } = await runScript(script, { rounds: 2 });
    expect(schemas).toEqual([
      { ones: [1, 2], open: [] },
      { ones: [1], open: [0, 2] },
    ]);
    expect(members.map(({ sets }) => [...sets])).toEqual([
      [1, 2],
      [0, 1],
    ]);
    expect(stats).toMatchObject({ rounds: 2, offspring: 6, duplicates: 5 });
    expect(indices).toEqual([0, 1]);
  });

  test.each([
    ['start', () => ({ start: () => Promise.reject(new Error('fault')) })],
    ['a batch', () => ({ dispatchSegments: () => Promise.reject(new Error('fault')) })],
    ['an island', () => ({ islandCount: 1, dispatchIsland: () => Promise.reject(new Error('fault')) })],
    ['a bound', () => ({ dispatchBounds: () => [Promise.reject(new Error('fault'))] })],
  ])('with a fault in %s ends the run with that error', async (_, script) => {
    for (const overlaps of [false, true]) {
      await expect(runScript(() => ({ ...script(), overlaps }), { rounds: 5 })).rejects.toThrow('fault');
    }
  });
});

describe('overlapping rounds', () => {
  const overlapping = () => ({ overlaps: true });

  test('fill every worker, and no more', async () => {
    let [held, most] = [0, 0];
    let release = () => {};
    const allFull = new Promise((resolve) => {
      release = resolve;
    });
    const hold = async () => {
      most = Math.max(most, ++held);
      if (held === 6) setTimeout(20).then(release);
      await allFull;
      held--;
    };
    const { stats } = await runScript(overlapping, { rounds: 30 }, inlineThreads(3, hold));
    expect([most, stats.rounds]).toEqual([6, 30]);
  });

  test('are not held up by a worker that never answers', async () => {
    const stop = new AbortController();
    const onEvent = (event) => event.type === 'round' && event.round === 40 && stop.abort();
    const threads = inlineThreads(2, (_task, worker) => worker === 0 && new Promise(() => {}));
    const { stats } = await runScript(overlapping, { signal: stop.signal, onEvent }, threads);
    expect(stats.rounds).toBeGreaterThanOrEqual(40);
  });

  test.each([
    { deterministic: false, order: ['quick', 'slow'] },
    { deterministic: true, order: ['slow', 'quick'] },
  ])('take their batches in the order $order (deterministic: $deterministic)', async ({ deterministic, order }) => {
    const merged = [];
    const script = (run) => ({
      overlaps: true,
      cutSegments: () => ({ segments: [], batches: ['slow', 'quick'] }),
      async dispatchSegments(batch) {
        await ping(run);
        return batch === 'slow' ? setTimeout(100, batch) : batch;
      },
      merge(batch) {
        merged.push(batch);
        return [];
      },
    });
    await runScript(script, { rounds: 1, deterministic });
    expect(merged).toEqual(order);
  });

  test.each([true, false])('do not spin when there is nothing to send (overlaps: %s)', async (overlaps) => {
    const idle = () => ({ overlaps, cutSegments: () => ({ segments: [], batches: [] }) });
    const { stats, seconds } = await runScript(idle, { timeLimit: 0.3 });
    expect(stats.rounds / seconds).toBeLessThan(300);
  });
});

describe('a deterministic run', () => {
  test('sees its outcomes in the order of its calls, however the workers race', async () => {
    const seen = [];
    const script = (run) => ({
      overlaps: true,
      dispatchBounds: () => [0, 1, 2, 3].map((call) => ping(run).then(() => void seen.push(call))),
    });
    const threads = inlineThreads(3, ({ id }) => setTimeout(5 * (4 - (id % 5))));
    await runScript(script, { rounds: 2, deterministic: true }, threads);
    expect(seen).toEqual([0, 1, 2, 3, 0, 1, 2, 3]);
  });

  describe.each(['memetic', 'paper'])('of %s', (algorithm) => {
    const problem = randomProblem({ elements: 300, sets: 400, degree: 10, maxCost: 2 });
    const options = { algorithm, seed: 7, deterministic: true, islands: 3, population: 6, rounds: 4 };

    test('takes the same course on 1, 2 and 5 threads, and on workers that answer in any order', async () => {
      const random = new Random(1);
      const erratic = inlineThreads(3, () => (random.below(2) ? setTimeout(random.below(30)) : setImmediate()));
      const results = await Promise.all([
        ...[1, 2, 5].map((threads) => solveWith(problem, { ...options, threads }, {})),
        solveWith(problem, options, { threads: erratic }),
      ]);
      expect(results[0]).toMatchObject({ stop: 'rounds', stats: { rounds: 4 } });
      for (const result of results) expect(courseOf(result)).toEqual(courseOf(results[0]));
    });
  });
});

test("the coordinator's seconds count its own work, and not its waiting", async () => {
  const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  const script = () => ({ dispatchBounds: () => pause() && [] });
  const threads = inlineThreads(1, () => setTimeout(150));
  const { stats, seconds } = await runScript(script, { rounds: 4 }, threads);
  expect(stats.coordinatorSeconds).toBeGreaterThanOrEqual(0.11);
  expect(stats.coordinatorSeconds).toBeLessThan(seconds - 0.1);
});
