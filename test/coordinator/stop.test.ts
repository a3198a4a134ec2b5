import { getEventListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { gapOf, reasonToStop } from '../../src/coordinator/stop.js';
import { coverOf } from '../../src/shared/cover.js';
import { solveWith } from '../../src/solve.js';
import { problemOf } from '../support/problems.js';
import { inlineThreads, ping, scripted } from '../support/workers.js';

/** Each set is a cover. */
const costs = [60, 70, 80, 90, 100];
const problem = problemOf(
  costs.map(() => [0]),
  costs,
);

/** A search whose bound after round r is 10 r. It starts from a cover that costs 60, unless the paper's is asked for. */
function run(options, script = (_run) => ({})) {
  const rising = (run) => {
    let round = 0;
    const raise = () => run.raiseBound(10 * ++round);
    return { merge: () => raise() ?? [], ...script(run) };
  };
  return solveWith(problem, options, { algorithm: scripted(rising), threads: inlineThreads(), searchOnly: true });
}

const endless = () => ({ merge: () => [] });
const forever = () => new Promise(() => {});

describe('a run stops', () => {
  test('once its bound reaches its cost, whatever rule it was given', async () => {
    const result = await run({ timeLimit: 1000, target: 1 });
    expect(result).toMatchObject({ status: 'optimal', stop: 'optimal', cost: 60, lowerBound: 60, gap: 0 });
  });

  test("as optimal once its bound meets the cost in the user's terms, where a huge constant hides the difference", async () => {
    const rising = (run) => ({ merge: () => run.raiseBound(50) ?? [] });
    const wiring = { algorithm: scripted(rising), threads: inlineThreads(), searchOnly: true };
    const { status, gap } = await solveWith({ ...problem, costOffset: 1e20 }, { rounds: 2 }, wiring);
    expect({ status, gap }).toEqual({ status: 'optimal', gap: 0 });
  });

  test('at the first bound within the gap', async () => {
    expect(await run({ gap: 50 })).toMatchObject({ status: 'feasible', stop: 'gap', lowerBound: 30, gap: 50 });
  });

  test('at the first cover that meets the target', async () => {
    const descending = (run) => ({
      async start() {
        for (let set = 4; set >= 0; set--) run.record(coverOf(run.problem, [set]), 'test');
      },
    });
    const improvements = [];
    const onEvent = (event) => event.type === 'improvement' && improvements.push(event.cost);
    const result = await run({ algorithm: 'paper', seed: 3, target: 75, onEvent }, descending);
    expect(improvements[0]).toBeGreaterThan(75);
    expect(result).toMatchObject({ stop: 'target', cost: 70 });
  });

  test.each([0, 1, 3])('after %i rounds', async (rounds) => {
    expect(await run({ rounds })).toMatchObject({ stop: 'rounds', lowerBound: 10 * rounds, stats: { rounds } });
  });

  test('when it has stalled, but only if it has no stop rule', async () => {
    const stalled = () => ({ ...endless(), stalled: () => true });
    expect((await run({}, stalled)).stop).toBe('stalled');
    expect((await run({ rounds: 50 }, stalled)).stop).toBe('rounds');
    expect((await run({ timeLimit: 0.3 }, stalled)).stop).toBe('time');
    expect((await run({ target: 1, signal: AbortSignal.timeout(300) }, stalled)).stop).toBe('interrupted');
    expect((await run({ gap: 1, signal: AbortSignal.timeout(300) }, stalled)).stop).toBe('interrupted');
  });

  describe.each([
    ['its first population never comes', () => ({ start: forever })],
    ['a round never ends', () => ({ dispatchSegments: forever })],
    ['rounds send no task', () => ({ dispatchSegments: async () => {}, merge: () => [{ sets: [0] }] })],
    ['the coordinator computes without end', (run) => ({ start: () => run.compute(ticking()) })],
  ])('while %s', (_, script) => {
    test('at its time limit, and not before', async () => {
      const result = await run({ timeLimit: 0.15 }, script);
      expect(result).toMatchObject({ stop: 'time', cost: 60 });
      expect(result.seconds).toBeGreaterThanOrEqual(0.15);
    });

    test('when its signal is aborted', async () => {
      expect(await run({ signal: AbortSignal.timeout(50) }, script)).toMatchObject({ stop: 'interrupted', cost: 60 });
    });
  });

  test('with a cover even if it was over before it began', async () => {
    expect(await run({ signal: AbortSignal.abort() })).toMatchObject({ stop: 'interrupted', cost: 60 });
    expect(await run({ timeLimit: 0 }, endless)).toMatchObject({ stop: 'time', cost: 60 });
  });

  test.each(['onProgress', 'onEvent'])('with the error that %s throws', async (observer) => {
    const fault = () => {
      throw new Error('fault');
    };
    await expect(run({ [observer]: fault }, endless)).rejects.toThrow('fault');
  });
});

test.each([true, false])('every wait rejects once the run has ended (deterministic: %s)', async (deterministic) => {
  const stop = new AbortController();
  let waits: Promise<PromiseSettledResult<unknown>[]>;
  const waiting = (run) => ({
    start() {
      // Two tasks are with the worker, which never answers, and the third is in the queue.
      waits = Promise.allSettled([ping(run), ping(run), ping(run), run.compute(ticking())]);
      stop.abort();
      return waits.then(() => ping(run));
    },
  });
  const wiring = { algorithm: scripted(waiting), threads: inlineThreads(1, forever), searchOnly: true };
  expect((await solveWith(problem, { deterministic, signal: stop.signal }, wiring)).stop).toBe('interrupted');
  expect((await waits).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
});

test('a run keeps the time of the clock that it is given', async () => {
  let now = 0;
  const clock = { now: () => now, sleep: (_milliseconds, signal) => setTimeout(1, undefined, { signal }) };
  const hourly = () => ({
    merge() {
      now += 3_600_000;
      return [];
    },
  });
  const wiring = { algorithm: scripted(hourly), threads: inlineThreads(), searchOnly: true, clock };
  const result = await solveWith(problem, { timeLimit: 5 * 3600 }, wiring);
  expect(result).toMatchObject({ stop: 'time', seconds: 5 * 3600, stats: { rounds: 5 } });
});

function* ticking() {
  for (;;) yield;
}

test('progress starts before the search, and ends with the result', async () => {
  const seen = [];
  const { cost, lowerBound, gap } = await run({ rounds: 3, onProgress: (progress) => seen.push(progress) });
  expect(seen[0]).toMatchObject({ phase: 'reducing', cost: 60, lowerBound: 0, gap: 100, rounds: 0 });
  expect(seen.at(-1)).toMatchObject({ phase: 'searching', cost, lowerBound, gap, rounds: 3 });
});

test('one signal stops many runs, and is left without listeners', async () => {
  const signal = AbortSignal.timeout(100);
  const results = await Promise.all(Array.from({ length: 20 }, () => run({ signal }, () => ({ start: forever }))));
  expect(new Set(results.map(({ stop }) => stop))).toEqual(new Set(['interrupted']));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('rounding error does not keep a cover from its target', () => {
  const standing = { optimal: false, cost: 0.1 + 0.2, lowerBound: 0, seconds: 0 };
  expect(reasonToStop({ target: 0.3 }, standing)).toBe('target');
  expect(reasonToStop({ target: 0.299999999 }, standing)).toBeUndefined();
});

test.each([
  [200, 150, 25],
  [0, 0, 0],
  [0, -5, 100],
  [-8, -10, 20],
])('a cost of %d and a bound of %d are %d%% apart', (cost, bound, gap) => {
  expect(gapOf(cost, bound)).toBe(gap);
});
