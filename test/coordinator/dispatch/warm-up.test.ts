import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ThreadPool } from '../../../src/coordinator/dispatch/threads.js';
import { randomProblem } from '../../support/problems.js';

const machine = vi.hoisted(() => ({ cores: 0, started: 0 }));
vi.mock('../../../src/shared/resources.js', () => ({ availableCores: () => machine.cores }));
vi.mock('../../../src/shared/threads/index.js', () => ({
  WorkerThread: class {
    number = ++machine.started;
    ready = Promise.resolve();
    ended = new Promise(() => {});
    async kill() {}
  },
}));

beforeEach(() => {
  vi.useFakeTimers();
  Object.assign(machine, { cores: 3, started: 0 });
});
afterEach(() => vi.useRealTimers());

/** Gives the names of the threads that have joined, as they do. */
function open(pool) {
  const joined = [];
  pool.open(randomProblem(), { join: ({ name }) => joined.push(name) });
  return joined;
}

test.each([
  { cores: 3, size: undefined, first: 2, later: 3 },
  { cores: 1, size: undefined, first: 1, later: 1 },
  { cores: 3, size: 3, first: 3, later: 3 },
  { cores: 3, size: 0, first: 0, later: 0 },
])(
  'on $cores cores, a pool of size $size has $first threads and then $later',
  async ({ cores, size, first, later }) => {
    machine.cores = cores;
    const joined = open(new ThreadPool(size));
    await vi.advanceTimersByTimeAsync(0);
    expect(joined).toHaveLength(first);
    await vi.runAllTimersAsync();
    expect(joined).toEqual(Array.from({ length: later }, (_, slot) => `thread ${slot + 1}`));
  },
);

test('a warm-up that ends while the problem is read lets every thread join at once', async () => {
  const pool = new ThreadPool();
  pool.start();
  await vi.runAllTimersAsync();
  const joined = open(pool);
  await vi.advanceTimersByTimeAsync(0);
  expect(joined).toEqual(['thread 1', 'thread 2', 'thread 3']);
});

test('a closed pool starts no further thread', async () => {
  const pool = new ThreadPool();
  pool.start();
  await pool.close();
  pool.start();
  await vi.runAllTimersAsync();
  expect(machine.started).toBe(2);
});
