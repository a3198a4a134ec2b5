import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readCheckpoint } from '../../../src/coordinator/checkpoint/file.js';
import { systemClock } from '../../../src/coordinator/clock.js';
import { unpackSegment } from '../../../src/shared/memetic/packing.js';
import { solve, solveWith } from '../../../src/solve.js';
import { folderWith } from '../../support/cli.js';
import { judgeOf } from '../../support/goals.js';
import { coversAll, listsOf, problemOf, randomProblem, torusOf } from '../../support/problems.js';
import { inlineThreads } from '../../support/workers.js';

const SIDE = 100;
/** It is narrow, so that a cut has few genes on its borders. */
const torus = torusOf(SIDE / 5, SIDE * 5);

/** Solves the torus, and lists the tasks that were sent. */
async function run(options, { threads = inlineThreads(), problem = torus, ...wiring } = {}) {
  const [tasks, events] = [[], []];
  const watched = (host) => ({ ...host, run: (task) => tasks.push(task) && host.run(task) });
  const open = (problem, listener) =>
    threads.open(problem, { ...listener, join: (host) => listener.join(watched(host)) });
  const settings = { seed: 1, onEvent: (event) => events.push(event), ...options };
  const result = await solveWith(problem, settings, { threads: { ...threads, open }, ...wiring });
  expect(judgeOf(problem, options)(result.indices).valid).toBe(true);
  const segments = tasks
    .filter(({ kind }) => kind === 'segment')
    .flatMap(({ payload }) => payload.segments.map((segment) => ({ ...unpackSegment(segment), ...payload.stage })));
  // A contest's entrants start from nothing.
  return { ...result, tasks, events, segments: segments.filter(({ best }) => best.length > 0) };
}

/** The stages of one kind of task that leave while the clock stands still, until there are enough. Only the bound is worked on. */
async function stagesSent(problem, workers, options, kind, isEnough) {
  const [sent, stop, threads] = [[], new AbortController(), inlineThreads(workers)];
  const run = (host, task) => {
    if (task.kind === kind && sent.push(task.payload.stage) && isEnough(sent)) stop.abort();
    return task.kind === 'relax' ? host.run(task) : new Promise(() => {});
  };
  const open = (reduced, listener) =>
    threads.open(reduced, { ...listener, join: (host) => listener.join({ ...host, run: (task) => run(host, task) }) });
  const clock = { ...systemClock(), now: () => 0 };
  const wiring = { threads: { ...threads, open }, clock, searchOnly: true };
  await solveWith(problem, { seed: 1, signal: stop.signal, ...options }, wiring);
  return sent;
}

describe('a large problem', () => {
  it.each([{}, { share: 90 }])('is cut by region, and then by its schema (%j)', async (goal) => {
    const { events, segments } = await run({ ...goal, rounds: 7, deterministic: true });
    const first = segments.slice(0, 2).flatMap(({ elements }) => [...elements]);
    expect(new Set(first).size).toBe(first.length);
    expect(first.length).toBeGreaterThan((SIDE * SIDE) / 3);
    const open = segments.filter(({ parents }) => parents);
    expect(open.length).toBeGreaterThan(0);
    for (const { allowed } of open) expect(allowed.length).toBeLessThan(torus.setCount / 4);
    const { members, openGenes, schemaOnes } = events.findLast(({ type }) => type === 'round');
    expect([members > 1, openGenes > 0, schemaOnes > 0]).toEqual([true, true, true]);
  });

  it('is cut in several ways at once, where there are more workers than regions', async () => {
    const problem = problemOf(listsOf(torus));
    const { segments } = await run({ rounds: 1 }, { threads: inlineThreads(12), problem });
    const stage = segments.filter(({ tactic, from }) => tactic.method === 'weighting' && from === 0);
    const regions = new Set(stage.map(({ elements }) => elements.join()));
    expect(regions.size).toBe(stage.length);
    const ways = stage.flatMap(({ elements }) => [...elements]).length / problem.elementCount;
    expect([stage.length, ways]).toEqual([9, 3]);
  });

  it('that cannot be cut has many workers try two methods at three lengths before any contest', async () => {
    const problem = randomProblem({ elements: 3000, sets: 3000, degree: 5 });
    const stages = await stagesSent(problem, 64, {}, 'segment', (sent) => sent.length >= 48);
    const methods = stages.map(({ tactic }) => tactic.method);
    expect(methods.slice(0, 5)).toEqual(['flip', 'flip', 'rounding', 'flip', 'rounding']);
    const lengthOf = ({ work, to }) => Math.round(work / to / (stages[0].work / stages[0].to));
    expect([0, 15, 16, 31, 32, 47].map((at) => lengthOf(stages[at]))).toEqual([1, 1, 2, 2, 4, 4]);
  });

  it('has a shorter contest where the usual one would take all the time that is left', async () => {
    const problem = randomProblem({ elements: 1000, sets: 3000, degree: 60 });
    const [[usual], [short]] = await Promise.all(
      [600, 0.5].map((timeLimit) => stagesSent(problem, 2, { timeLimit }, 'contest', (sent) => sent.length > 0)),
    );
    expect(short.work).toBeLessThan(usual.work / 2);
  });

  it('is not traced round by round for a caller that does not read that', async () => {
    const typesOf = async (untraced) => {
      const { events } = await run({ rounds: 1, deterministic: true }, { untraced });
      return ['task', 'round'].map((type) => events.some((event) => event.type === type));
    };
    expect([await typesOf(false), await typesOf(true)]).toEqual([
      [true, true],
      [true, false],
    ]);
  });

  it.each([
    ['fixing', ({ allowed }) => allowed !== null],
    ['cutting', ({ allowed, elements }) => !allowed && elements !== null],
    ['merging', ({ byParts }) => byParts],
  ])('has no sign of %s without it', async (part, isSign) => {
    const { segments } = await run({ without: [part], rounds: 4, deterministic: true });
    expect([segments.some(({ parents }) => parents), segments.some(isSign)]).toEqual([true, false]);
  });

  it('gives the same run on any workers, and when it is split by a checkpoint', async () => {
    const stateAfter = async (workers, ...legs) => {
      const checkpoint = join(folderWith({}), 'run.ckpt');
      for (const rounds of legs)
        await run({ checkpoint, rounds, deterministic: true }, { threads: inlineThreads(workers) });
      return (await readCheckpoint(checkpoint)).search;
    };
    expect(await stateAfter(3, 1, 2, 3)).toEqual(await stateAfter(1, 3));
  });

  it.each([
    [{ segments: 'whole' }, false],
    [{ segments: 'positional', thaw: 3 }, true],
  ])('is crossed under the switches %j, in several segments or not: %s', async (options, isCut) => {
    const { tasks, stats, cost, events } = await run({ rounds: 5, deterministic: true, ...options });
    const crossings = tasks.filter(({ payload }) => payload.segments?.some(({ parents }) => parents));
    expect(stats.matings).toBeGreaterThan(0);
    expect(crossings.some(({ payload }) => payload.segments.length > 1)).toBe(isCut);
    expect(cost).toBeLessThan(events.find(({ type }) => type === 'improvement').cost);
  });

  it('is searched as it is while presolve takes long, and keeps what that gained', async () => {
    // Presolve pauses after every step, and on this clock a moment passes at once. The search is loaded beforehand.
    await import('../../../src/coordinator/memetic/index.js');
    let now = 0;
    const hurried = vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now++);
    onTestFinished(() => hurried.mockRestore());
    const clock = {
      now: () => 1000 * now,
      sleep: (_, signal) => new Promise((resolve) => signal.aborted || setImmediate(resolve)),
    };
    const stop = new AbortController();
    const events = [];
    const onEvent = (event) => events.push(event) && event.type === 'round' && stop.abort();
    const cell = (x, y) => (x % SIDE) * SIDE + (y % SIDE);
    const cells = Array.from({ length: SIDE * SIDE }, (_, at) => [Math.floor(at / SIDE), at % SIDE]);
    const lists = [0, 1, 2, 3].flatMap((copy) =>
      cells.map(([x, y]) => [cell(x, y), cell(x + 1, y), cell(x, y + 1)].map((at) => at + copy * SIDE * SIDE)),
    );
    const problem = problemOf(lists);
    const result = await solveWith(
      problem,
      { seed: 1, onEvent, signal: stop.signal },
      { threads: inlineThreads(), clock },
    );
    const early = events.slice(
      0,
      events.findIndex(({ type }) => type === 'start'),
    );
    const costs = early.filter(({ type }) => type === 'improvement').map(({ cost }) => cost);
    expect(early.map(({ kind }) => kind)).toContain('segment');
    expect(costs.at(-1)).toBeLessThan(costs[0]);
    expect(result.cost).toBeLessThanOrEqual(costs.at(-1));
    expect(coversAll(problem, result.indices)).toBe(true);
  });
});

describe('the control', () => {
  // So few sets that they need not overlap would be proven best in the first round.
  it.each([{}, { maxSets: 500 }])(
    'searches only whole covers from one member, each by its own tactic (%j)',
    async (goal) => {
      const { events, segments, stats } = await run({ ...goal, schema: 'off', rounds: 3, deterministic: true });
      expect(segments.length).toBeGreaterThan(3);
      expect(segments.filter(({ elements, allowed }) => elements || allowed)).toEqual([]);
      expect(new Set(segments.map(({ tactic }) => tactic.heat)).size).toBeGreaterThan(1);
      expect(events.findLast(({ type }) => type === 'round')).toMatchObject({ members: 1, openGenes: 0 });
      expect(stats.islandTasks).toBe(0);
    },
  );

  it.each([
    [{ algorithm: 'paper' }, /algorithm paper/],
    [{ population: 4 }, /population/],
    [{ segments: 'whole' }, /segments/],
    [{ without: ['fixing'] }, /without/],
  ])('refuses %j by name', async (options, message) => {
    await expect(solve(torus, { schema: 'off', ...options })).rejects.toThrow(message);
  });
});
