import { expect, onTestFinished, test, vi } from 'vitest';
import { ProblemCache } from '../../../src/island/node/cache.js';
import { MemoryBudget } from '../../../src/island/node/memory-budget.js';
import { openPool, standInNode, startServer, taskWith } from '../../support/cluster.js';
import { randomProblem } from '../../support/problems.js';

const MB = 2 ** 20;

/** Lets the process seem to hold this much. */
function residentSize(megabytes: number) {
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(megabytes * MB);
  onTestFinished(() => rss.mockRestore());
}

test('a run gets the threads that fit beside its problem, and the next one those that are left', () => {
  residentSize(60);
  const cache = new ProblemCache(68 * MB);
  const budget = new MemoryBudget(272 * MB, cache);
  cache.acquire('a', 64 * MB);
  const first = budget.reserve(64 * MB, 8);
  expect([first.threads, budget.reserve(64 * MB, 8).threads]).toEqual([1, 0]);
  first.release();
  expect(budget.reserve(64 * MB, 8).threads).toBe(1);
});

test('unused problems give way to threads', () => {
  residentSize(60);
  const cache = new ProblemCache(Infinity);
  cache.acquire('unused', 900 * MB).release(60_000);
  expect(new MemoryBudget(1000 * MB, cache).reserve(MB, 8).threads).toBe(8);
  expect(cache.count).toBe(0);
});

test('a node offers only the threads that fit, and says so if none does', async () => {
  residentSize(60);
  const { url } = await startServer();
  const tight = await standInNode({ nats: url }, undefined, { threads: 8, memoryBytes: 200 * MB });
  await standInNode({ nats: url }, undefined, { threads: 8, memoryBytes: 100 * MB });
  const pool = await openPool({ nats: url }, randomProblem());
  expect(await pool.first()).toMatchObject({ name: tight.name, workers: 3 });
  expect(tight.said[0]).toMatch(/on 3 of 8 threads/);
  expect(await pool.hears(/is not used/)).toMatch(/no room .* a thread's .*--memory/);
});

test('a node whose threads outgrow their room gives up all but one, and answers every task', async () => {
  residentSize(60);
  const { url } = await startServer();
  let stopped = 0;
  const createExecutor = () => ({ run: async ({ id }) => id, stopIdleThread: async () => stopped++, stop() {} });
  await standInNode({ nats: url }, undefined, { threads: 3, memoryBytes: 1000 * MB, createExecutor });
  const host = await (await openPool({ nats: url }, randomProblem())).first();
  residentSize(950);
  const ids = [1, 2, 3, 4, 5, 6];
  expect(await Promise.all(ids.map((id) => host.run(taskWith([], id))))).toEqual(ids);
  expect(stopped).toBe(2);
});
