import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { withSimplex } from '../../../src/island/proof/simplex.js';
import { costOf } from '../../../src/shared/cover.js';
import { withGoal } from '../../../src/shared/goal.js';
import { range } from '../../../src/shared/indices.js';
import { freshTree } from '../../../src/shared/proof/tree.js';
import { solve, solveWith } from '../../../src/solve.js';
import { cbcOptimum } from '../../support/cbc.js';
import { randomProblem } from '../../support/problems.js';
import { inlineThreads, scripted } from '../../support/workers.js';

/** Its relaxation is several units below its optimum, so no bound alone proves anything. */
const provable = randomProblem({ elements: 240, sets: 100, degree: 4, seed: 3 });
/** Small enough to be tried, and far too hard to be proven. */
const endless = randomProblem({ elements: 1000, sets: 100, degree: 5, maxCost: 1 });

/** Makes the next instance of HiGHS on this thread trap whenever it calls out to JavaScript, once it is armed. */
function breakHighs() {
  const { instantiate } = WebAssembly;
  const state = { isArmed: false, traps: 0 };
  const trapping =
    (call) =>
    (...args) => {
      if (!state.isArmed) return call(...args);
      state.traps++;
      throw new WebAssembly.RuntimeError('unreachable');
    };
  const spy = vi.spyOn(WebAssembly, 'instantiate').mockImplementationOnce((binary, imports) => {
    for (const calls of Object.values(imports)) for (const name in calls) calls[name] = trapping(calls[name]);
    return instantiate(binary, imports);
  });
  onTestFinished(() => spy.mockRestore());
  return state;
}

describe('a run', () => {
  it.each([1, 2])('on %i threads ends with a proof, and searches meanwhile', async (threads) => {
    const kinds = new Set();
    const onEvent = (event) => event.type === 'task' && kinds.add(event.kind);
    const result = await solveWith(provable, { threads, seed: 1, timeLimit: 100, onEvent }, { searchOnly: true });
    const optimum = costOf(provable, await cbcOptimum(provable));
    expect(result).toMatchObject({ status: 'optimal', stop: 'optimal', cost: optimum, lowerBound: optimum });
    expect(kinds).toContain('exact');
    expect(kinds.size).toBeGreaterThan(1);
  });

  it('proves a small problem outright, without a task', async () => {
    const result = await solve(provable, { seed: 1, timeLimit: 100 });
    const optimum = costOf(provable, await cbcOptimum(provable));
    expect(result).toMatchObject({ status: 'optimal', cost: optimum, lowerBound: optimum, stats: { work: 0 } });
  });

  it('that is deterministic ends its proof in the same round on any threads', async () => {
    const run = (threads) =>
      solveWith(provable, { threads, seed: 1, deterministic: true, rounds: 1000 }, { searchOnly: true });
    const [one, two] = [await run(1), await run(2)];
    expect(one.status).toBe('optimal');
    expect([two.indices, two.stats.rounds]).toEqual([one.indices, one.stats.rounds]);
  });

  it('loads HiGHS anew after a trap inside it, and ends its proof', async () => {
    const highs = breakHighs();
    const part = {
      ...withGoal(provable),
      elements: range(0, provable.elementCount),
      sets: range(0, provable.setCount),
    };
    await withSimplex({ part, objective: 1, basis: null }, { work: 0 }, () => {});
    highs.isArmed = true;
    const result = await solveWith(
      provable,
      { seed: 1, timeLimit: 100 },
      { threads: inlineThreads(), searchOnly: true },
    );
    expect(highs.traps).toBeGreaterThan(0);
    expect(result).toMatchObject({ status: 'optimal', cost: costOf(provable, await cbcOptimum(provable)) });
    expect(result.stats.retriedTasks).toBe(1);
  });

  it('goes on when every task of its proof fails', async () => {
    const interrupt = new AbortController();
    let failures = 0;
    let tasksSince = 0;
    const threads = inlineThreads(2, ({ kind }) => {
      if (failures >= 3 && ++tasksSince > 10) interrupt.abort();
      return kind === 'exact' && Promise.reject(new Error(`abort number ${++failures} in WebAssembly`));
    });
    const result = await solveWith(
      provable,
      { seed: 1, timeLimit: 100, signal: interrupt.signal },
      { threads, searchOnly: true },
    );
    expect(result).toMatchObject({ status: 'feasible', stop: 'interrupted' });
  });

  it.each([
    ['time', () => ({ timeLimit: 2 })],
    ['interrupted', () => ({ signal: AbortSignal.timeout(2000) })],
  ])('stops at once (%s) while HiGHS is in a task of half a minute', async (stop, limits) => {
    const algorithm = scripted((run) => {
      const all = { elements: range(0, run.problem.elementCount), sets: range(0, run.problem.setCount) };
      const piece = { ...all, cover: run.best, limit: run.best.cost, tree: freshTree() };
      return { start: () => run.submit('exact', { pieces: [piece], work: 1e10 }) };
    });
    const started = performance.now();
    const result = await solveWith(endless, { threads: 1, ...limits() }, { algorithm });
    expect(result).toMatchObject({ status: 'feasible', stop, stats: { work: 0, retriedTasks: 0 } });
    expect(performance.now() - started).toBeLessThan(5000);
  });

  it('can be interrupted in the middle of a proof, and then claims none', async () => {
    const interrupt = new AbortController();
    const onEvent = (event) => event.kind === 'exact' && interrupt.abort();
    const result = await solve(endless, { threads: 2, seed: 1, timeLimit: 100, signal: interrupt.signal, onEvent });
    expect(result).toMatchObject({ status: 'feasible', stop: 'interrupted' });
    expect(result.lowerBound).toBeLessThan(result.cost);
  });
});
