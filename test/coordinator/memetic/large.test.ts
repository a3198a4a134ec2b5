import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readCheckpoint } from '../../../src/coordinator/checkpoint/file.js';
import { IslandSchedule } from '../../../src/coordinator/memetic/islands.js';
import { SWEEP } from '../../../src/coordinator/memetic/parameters.js';
import { Sweeps } from '../../../src/coordinator/memetic/sweeps.js';
import { range } from '../../../src/shared/indices.js';
import { Random } from '../../../src/shared/random.js';
import { solve, solveWith } from '../../../src/solve.js';
import { folderWith } from '../../support/cli.js';
import { guideFor } from '../../support/context.js';
import { coversAll, problemOf } from '../../support/problems.js';
import { inlineThreads } from '../../support/workers.js';

/** A weighted dominating set problem on a torus, with too many elements for independent founders. */
const SIDE = 100;
const random = new Random(1);
const cell = (x, y) => ((x + SIDE) % SIDE) * SIDE + ((y + SIDE) % SIDE);
const cells = Array.from({ length: SIDE * SIDE }, (_, at) => [Math.floor(at / SIDE), at % SIDE]);
const steps = [-2, -1, 0, 1, 2];
const disc = steps.flatMap((dx) => steps.map((dy) => [dx, dy])).filter(([dx, dy]) => Math.hypot(dx, dy) < 2.5);
const torus = problemOf(
  cells.map(([x, y]) => disc.map(([dx, dy]) => cell(x + dx, y + dy))),
  cells.map(() => 20 + random.below(10)),
);

/** Solves the torus, and lists the tasks that were sent. */
async function run(options, { threads = inlineThreads(), ...wiring } = {}) {
  const [tasks, events] = [[], []];
  const watched = (host) => ({ ...host, run: (task) => tasks.push(task) && host.run(task) });
  const open = (problem, listener) =>
    threads.open(problem, { ...listener, join: (host) => listener.join(watched(host)) });
  const settings = { seed: 1, onEvent: (event) => events.push(event), ...options };
  const result = await solveWith(torus, settings, { threads: { ...threads, open }, ...wiring });
  expect(coversAll(torus, result.indices)).toBe(true);
  const segmentsOf = (kind) => tasks.filter((task) => task.kind === kind).flatMap(({ payload }) => payload.segments);
  return { ...result, tasks, events, segmentsOf };
}

describe('a large problem', () => {
  it('is shared out among the workers from the first cover on, and has a schema after two rounds', async () => {
    const { tasks, events, segmentsOf } = await run({ rounds: 3, deterministic: true });
    expect(tasks.slice(0, 4).map(({ kind }) => kind)).toEqual(['sweep', 'sweep', 'segment', 'segment']);
    const [contest, sweep] = [segmentsOf('sweep').slice(0, 2), segmentsOf('sweep').slice(2, 6)];
    expect(contest.map(({ tactic }) => tactic.method)).toEqual(['weighting', 'exchange']);
    const elements = sweep.flatMap((segment) => [...segment.elements]);
    expect([elements.length, new Set(elements).size]).toEqual([SIDE * SIDE, SIDE * SIDE]);
    const { members, openGenes, schemaOnes } = events.findLast(({ type }) => type === 'round');
    expect([members > 1, openGenes > 0, schemaOnes > 0]).toEqual([true, true, true]);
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

  it.each([{ segments: 'whole' }, { segments: 'positional', thaw: 3 }])(
    'gains under the switches %j',
    async (options) => {
      const { events } = await run({ rounds: 3, deterministic: true, ...options });
      expect(events.filter(({ operator }) => operator?.endsWith('segment')).length).toBeGreaterThan(1);
    },
  );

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
    expect(early.map(({ kind }) => kind)).toContain('sweep');
    expect(costs.at(-1)).toBeLessThan(costs[0]);
    expect(result.cost).toBeLessThanOrEqual(costs.at(-1));
    expect(coversAll(problem, result.indices)).toBe(true);
  });
});

describe('the control', () => {
  it('searches only whole covers, with one member and no merging by parts', async () => {
    const { events, segmentsOf } = await run({ schema: 'off', rounds: 2, deterministic: true });
    const segments = [...segmentsOf('sweep'), ...segmentsOf('segment')];
    expect(segments.length).toBeGreaterThan(3);
    expect(segments.filter(({ elements, tactic }) => elements.length < SIDE * SIDE || tactic.byParts)).toEqual([]);
    expect(events.findLast(({ type }) => type === 'round')).toMatchObject({ members: 1, openGenes: 0 });
  });

  it.each([
    [{ algorithm: 'paper' }, /algorithm paper/],
    [{ population: 4 }, /population/],
    [{ segments: 'whole' }, /segments/],
    [{ maxSets: 3 }, /schema off/],
  ])('refuses %j by name', async (options, message) => {
    await expect(solve(torus, { schema: 'off', ...options })).rejects.toThrow(message);
  });
});

describe('sweeps', () => {
  const LOCAL = [0.5, 0.7, 0.9, 0.9, 0.9, 1, 1];
  const guide = guideFor({ size: 1e6 });

  /** Runs sweeps that each gain, and take a second for each 100 of effort, until the time is too short for another. */
  function sweepsOf(
    { workers = 2, interiors = LOCAL, timeLimit = Infinity, winner = 'exchange', lead = 500 },
    most = 3,
  ) {
    const state = {
      problem: torus,
      settings: { operators: {} },
      workers,
      random,
      work: 0,
      seconds: 0,
      best: { cost: 1e6 },
    };
    const run = Object.defineProperty(state, 'secondsLeft', { get: () => timeLimit - state.seconds });
    const sweeps = new Sweeps(run, { interiors, priorGuide: guide, statistics: { noteContest() {} } }, SWEEP);
    const begun = [];
    const cut = (sweep) => begun.push(sweep) && [...sweep.tactics];
    while (begun.length <= most && sweeps.tasks(Infinity, cut).length > 0) {
      const { tactics, searched } = begun.at(-1);
      const setsOf = ({ method }) => range(0, method === winner ? 1000 - lead : 1000);
      state.seconds += ((tactics[0].budget * searched) / guide.size + 5) / 100;
      state.best.cost -= 1000;
      sweeps.noteMerged(
        tactics.map((tactic) => ({ kind: 'sweep', segment: { tactic }, answer: { sets: setsOf(tactic), work: 1 } })),
      );
    }
    // The first is the contest.
    return {
      begun: begun.slice(1).map(({ segments, tactics }) => ({ segments, copies: tactics.length, ...tactics[0] })),
      seconds: state.seconds,
    };
  }

  it.each([
    [{ winner: 'weighting' }, ['weighting']],
    [{ winner: 'weighting', lead: 2 }, ['exchange', 'exchange', 'exchange']],
  ])('go to the clear winner of the contest, and are repeated only by annealing (%j)', (setup, methods) => {
    expect(sweepsOf(setup).begun.map(({ method }) => method)).toEqual(methods);
  });

  it.each([
    ['a map among 8 workers', { workers: 8 }, { segments: 8, copies: 1 }],
    ['a map among more workers than it has districts', { workers: 100 }, { segments: 33, copies: 3 }],
    [
      'a network, which has no districts',
      { workers: 8, interiors: [0, 0, 0, 0.3, 0.5, 1, 1] },
      { segments: 1, copies: 8 },
    ],
    ["the control's cover", { workers: 8, interiors: null }, { segments: 1, copies: 8 }],
  ])('share out %s', (_, setup, expected) => {
    expect(sweepsOf(setup).begun[0]).toMatchObject(expected);
  });

  it('grow slower each time', () => {
    const budgets = sweepsOf({}).begun.map(({ budget }) => budget);
    expect([budgets[1] / budgets[0], budgets[2] / budgets[1]].filter((growth) => growth > 2.9)).toHaveLength(2);
  });

  it.each([5, 12, 30])('fill most of a limit of %i s, and end before it', (timeLimit) => {
    const { seconds } = sweepsOf({ timeLimit }, 100);
    expect(seconds / timeLimit).toBeGreaterThan(0.7);
    expect(seconds).toBeLessThan(timeLimit);
  });
});

it('an island is not booked again before its round has taken it home', () => {
  const islands = [{ away: true }, { away: false }];
  const schedule = new IslandSchedule({ settings: { islands: 2 }, islands }, undefined);
  expect([schedule.book(), schedule.book()]).toEqual([1, undefined]);
});
