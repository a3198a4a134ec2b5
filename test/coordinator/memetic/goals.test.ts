import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { solve, startNode } from '../../../src/index.js';
import { solveWith } from '../../../src/solve.js';
import { folderWith } from '../../support/cli.js';
import { startServer } from '../../support/cluster.js';
import { judgeOf, weightedProblem } from '../../support/goals.js';
import { problemOf } from '../../support/problems.js';
import { courseOf, inlineThreads } from '../../support/workers.js';

/** No goal on it is proven within a few rounds. */
const problem = weightedProblem({ elements: 200, sets: 150, degree: 12, maxCost: 2 });
const GOALS = [{ times: 2 }, { share: 95 }, { budget: 20 }];
const REPEATABLE = { deterministic: true, seed: 3, islands: 2, population: 3 };

const run = (options, threads = inlineThreads()) => solveWith(problem, { ...REPEATABLE, ...options }, { threads });

describe.each(GOALS)('a run with %j', (goal) => {
  const judge = judgeOf(problem, goal);

  test('has segments and islands, and takes the same course on other workers and from a checkpoint', async () => {
    const whole = await run({ ...goal, rounds: 2 });
    expect(judge(whole.indices).valid).toBe(true);
    expect(whole.stop).toBe('rounds');
    expect(Math.min(whole.stats.segmentTasks, whole.stats.islandTasks)).toBeGreaterThan(0);
    expect(whole.stats.droppedMessages).toBe(0);

    const checkpoint = join(folderWith(), 'run.ckpt');
    await run({ ...goal, rounds: 1, checkpoint });
    const racing = inlineThreads(3, (task) => setTimeout(task.id % 3 === 0 ? 10 : 0));
    expect(courseOf(await run({ ...goal, rounds: 2, checkpoint }, racing))).toEqual(courseOf(whole));
  });

  test('answers when it is interrupted at once, within its locks and no worse than its initial sets', async () => {
    const locks = { ...goal, require: [1, 2], forbid: [3, 4, 5] };
    const signal = AbortSignal.abort();
    const searched = await run({ ...locks, rounds: 3 });
    const [first, again] = [await run({ ...locks, signal }), await run({ ...locks, signal, initial: searched.sets })];
    const [hasty, good, kept] = [first, searched, again].map(({ indices }) => judgeOf(problem, locks)(indices));
    expect([first.stop, hasty.valid, good.valid, kept.valid]).toEqual(['interrupted', true, true, true]);
    expect(good.score).toBeLessThan(hasty.score);
    expect(kept.score).toBeLessThanOrEqual(good.score);
  });
});

test('a goal travels to a node, which gives the answer that a thread gives', async () => {
  const options = { ...REPEATABLE, budget: 20, rounds: 2 };
  const { url } = await startServer();
  const node = await startNode({ nats: url, threads: 1 });
  onTestFinished(() => node.stop());
  const [remote, local] = await Promise.all([solve(problem, { ...options, nats: url, threads: 0 }), run(options)]);
  expect(courseOf(remote)).toEqual(courseOf(local));
  expect(remote.stats.remoteTasks).toBeGreaterThan(0);
});

test('a checkpoint is refused for another goal or other weights, and stays as it was', async () => {
  const checkpoint = join(folderWith(), 'run.ckpt');
  const small = { ...problemOf([[0], [1], [0, 1]]), weights: Float64Array.of(1, 2) };
  await solve(small, { budget: 1, checkpoint });
  const bytes = readFileSync(checkpoint);
  const reweighed = { ...small, weights: Float64Array.of(2, 1) };
  for (const [other, goal] of [
    [small, {}],
    [small, { budget: 2 }],
    [small, { maxSets: 1 }],
    [reweighed, { budget: 1 }],
  ]) {
    await expect(solve(other, { ...goal, checkpoint })).rejects.toThrow('the checkpoint belongs to another goal');
  }
  expect(readFileSync(checkpoint)).toEqual(bytes);
});

test('with a budget, the target is a weight, the gap is to the upper bound, and observers hear of both', async () => {
  const { covered } = await run({ budget: 20, rounds: 0 });
  const events = [];
  const progress = [];
  const watchers = { onEvent: (event) => events.push(event), onProgress: (it) => progress.push(it) };
  const result = await run({ budget: 20, target: covered, ...watchers });
  expect(result).toMatchObject({ stop: 'target', covered, lowerBound: 0 });
  const { cost, upperBound, gap } = result;
  expect(gap).toBeCloseTo((100 * (upperBound - covered)) / upperBound, 9);
  expect(events.findLast(({ type }) => type === 'improvement')).toMatchObject({ cost, covered });
  expect(events.at(-1)).toMatchObject({ type: 'stop', cost, covered, upperBound });
  expect(progress.at(-1)).toMatchObject({ cost, covered, upperBound, gap });
  expect(await run({ budget: 20, gap: 1.01 * gap })).toMatchObject({ stop: 'gap' });
});

test.each([{ segments: 'none' }, { segments: 'none', islands: 0 }, { segments: 'whole' }, { crossover: 'uniform' }])(
  'a goal is searched with %j',
  async (options) => {
    const { indices, stats } = await run({ maxSets: 6, rounds: 2, ...options });
    expect(indices).toHaveLength(6);
    expect(stats.offspring + stats.islandTasks).toBeGreaterThan(0);
  },
);
