import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCheckpoint } from '../../../src/coordinator/checkpoint/file.js';
import { range } from '../../../src/shared/indices.js';
import { solveWith } from '../../../src/solve.js';
import { folderWith } from '../../support/cli.js';
import { randomProblem } from '../../support/problems.js';
import { inlineThreads } from '../../support/workers.js';

const hard = randomProblem({ elements: 300, sets: 150, degree: 12, maxCost: 2 });

const SAME = { added: range(0, 0), dropped: range(0, 0) };

/** A worker whose answers pass through `change`. */
function tampering(change) {
  const threads = inlineThreads();
  const join = (listener) => (host) =>
    listener.join({ ...host, run: async (task) => change(task, await host.run(task)) });
  return { ...threads, open: (problem, listener) => threads.open(problem, { ...listener, join: join(listener) }) };
}

describe('a false answer is dropped, and the run goes on', () => {
  it.each([
    ['negative multipliers', 'relax', ({ result }) => result.prices.multipliers.fill(-1)],
    ['fractions above 1', 'relax', ({ result }) => result.relaxed.fractions.values.fill(2)],
    [
      'too few weights',
      'segment',
      ({ result }) => Object.assign(result.answers[0].end, { weights: new Float32Array(1) }),
    ],
    [
      'no sets',
      'segment',
      ({ result }) => Object.assign(result.answers[0], { best: { added: range(0, 0), dropped: range(0, 150) } }),
    ],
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
      ? {
          ...answer,
          result: {
            answers: payload.segments.map(({ start }) => ({ best: SAME, end: { ...start, sets: SAME } })),
          },
        }
      : answer;
  const stateAfter = async (...legs) => {
    const checkpoint = join(folderWith({}), 'run.ckpt');
    const options = { checkpoint, seed: 1, deterministic: true, population: 2, islands: 0 };
    for (const rounds of legs) await solveWith(hard, { ...options, rounds }, { threads: tampering(gainless) });
    return (await readCheckpoint(checkpoint)).search;
  };
  const whole = await stateAfter(8);
  expect(whole.algorithm.generation.stalls).toBeGreaterThan(0);
  expect(await stateAfter(1, 2, 3, 4, 5, 6, 7, 8)).toEqual(whole);
});
