import { expect, test } from 'vitest';
import { ProblemCache } from '../../../src/island/node/cache.js';

const MINUTE = 60_000;

test('the problem used longest ago makes room', () => {
  const cache = new ProblemCache(100);
  const known = new Set();
  const fetched = [...'abacab'].filter((hash) => {
    const { problem, release } = cache.acquire(hash, 40);
    release(MINUTE);
    return !known.has(problem) && known.add(problem);
  });
  expect(fetched).toEqual(['a', 'b', 'c', 'b']);
  expect(cache.bytes).toBe(80);
});

test('a problem in use stays, and one that cannot fit pushes nothing out', () => {
  const cache = new ProblemCache(100);
  const lease = cache.acquire('a', 60);
  cache.acquire('b', 30).release(MINUTE);
  expect(cache.acquire('c', 50)).toBeUndefined();
  expect(cache.bytes).toBe(90);
  lease.release(MINUTE);
  expect(cache.acquire('c', 50)).toBeDefined();
  expect(cache.bytes).toBe(50);
});

test('a problem that is not to be kept goes with its last user', () => {
  const cache = new ProblemCache(100);
  const leases = [cache.acquire('a', 60), cache.acquire('a', 60)];
  leases[0].release(0);
  expect(cache.count).toBe(1);
  leases[1].release(0);
  expect(cache.count).toBe(0);
});

test('an unused problem is gone when its time is up', () => {
  const cache = new ProblemCache(100);
  cache.acquire('a', 10).release(10 * MINUTE);
  cache.acquire('b', 20);
  cache.expire();
  expect(cache.bytes).toBe(30);
  cache.expire(performance.now() + 11 * MINUTE);
  expect(cache.bytes).toBe(20);
});
