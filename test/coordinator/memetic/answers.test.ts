import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCheckpoint } from '../../../src/coordinator/checkpoint/file.js';
import { OperatorStatistics } from '../../../src/coordinator/memetic/operator-statistics.js';
import { Segments } from '../../../src/coordinator/memetic/segments.js';
import { coverOf } from '../../../src/shared/cover.js';
import { findSchema } from '../../../src/shared/genetic/schema.js';
import { range } from '../../../src/shared/indices.js';
import { Random } from '../../../src/shared/random.js';
import { solveWith } from '../../../src/solve.js';
import { folderWith } from '../../support/cli.js';
import { RULES } from '../../support/context.js';
import { problemOf, randomProblem } from '../../support/problems.js';
import { inlineThreads } from '../../support/workers.js';

const hard = randomProblem({ elements: 300, sets: 150, degree: 12, maxCost: 2 });

/** A worker whose answers pass through `change`. */
function tampering(change) {
  const threads = inlineThreads();
  const join = (listener) => (host) =>
    listener.join({ ...host, run: async (task) => change(task, await host.run(task)) });
  return { ...threads, open: (problem, listener) => threads.open(problem, { ...listener, join: join(listener) }) };
}

describe('a false answer is dropped, and the run goes on', () => {
  it.each([
    ['wild multipliers', 'relax', ({ result }) => Object.assign(result, { bound: 0 }).ascent.multipliers.fill(1e308)],
    ['a wild direction', 'relax', ({ result }) => result.ascent.direction.fill(1e308)],
    ['endless work', 'segment', ({ result }) => Object.assign(result.answers[0], { work: 1e200 })],
    ['no sets', 'segment', ({ result }) => Object.assign(result.answers[0], { sets: range(0, 0) })],
  ])('with %s', async (_, kind, spoil) => {
    let spoiled = 0;
    const threads = tampering((task, answer) => {
      if (task.kind === kind && spoiled++ === 0) spoil(answer);
      return answer;
    });
    const { stop, stats } = await solveWith(hard, { seed: 1, rounds: 2, deterministic: true }, { threads });
    expect({ stop, dropped: stats.droppedMessages }).toEqual({ stop: 'rounds', dropped: 1 });
  });
});

it('a deterministic run may be split after any round, one in which its population stalls included', async () => {
  const gainless = ({ kind, payload }, answer) =>
    kind === 'segment'
      ? { ...answer, result: { answers: payload.segments.map(({ first }) => ({ sets: first, work: 7e5 })) } }
      : answer;
  const stateAfter = async (...legs) => {
    const checkpoint = join(folderWith({}), 'run.ckpt');
    const options = { checkpoint, seed: 1, deterministic: true, population: 2, islands: 0 };
    for (const rounds of legs) await solveWith(hard, { ...options, rounds }, { threads: tampering(gainless) });
    return (await readCheckpoint(checkpoint)).search;
  };
  const whole = await stateAfter(4);
  expect(whole.algorithm.centre.stalls).toBeGreaterThan(0);
  expect(await stateAfter(1, 2, 3, 4)).toEqual(whole);
});

it("an answer is fitted to its parent's heir, which keeps its own gains", async () => {
  // Each of two elements has a dear set and a cheap one.
  const problem = problemOf([[0], [0], [1], [1]], [2, 1, 2, 1]);
  const members = [coverOf(problem, [0, 2])];
  const submit = async (_kind, { segments }) => ({
    result: { answers: segments.map(() => ({ sets: Int32Array.of(1, 2), work: 1 })) },
  });
  const settings = { rules: RULES, operators: {} };
  const segments = new Segments(
    { problem, members, settings, random: new Random(1), work: 0, workers: 1, submit },
    new OperatorStatistics(),
  );
  const guide = { chances: { penalty: 1, weighting: 0, rounding: 0 }, gap: 0.1, budget: 1 };
  const plans = segments.cut(findSchema(members), Float64Array.of(1, 1), guide);
  const answers = await segments.dispatch(plans);
  members[0] = coverOf(problem, [0, 3]);
  expect([...segments.merge(answers)].map(({ sets }) => String(sets.toSorted()))).toEqual(['1,3']);
});
