/** Checkpoints that released versions wrote. If one of these tests fails, mend the code and not the fixture. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../../src/formats/index.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { solve, solveWith } from '../../../src/solve.js';
import { folderWith, ROOT } from '../../support/cli.js';
import { coversAll } from '../../support/problems.js';
import { inlineThreads, scripted } from '../../support/workers.js';

describe.each(['version-1', 'release-0.1.0'])('the checkpoint of %s', async (version) => {
  const pathOf = (name: string) => join(ROOT, 'test/coordinator/checkpoint', version, name);
  const problem = await readProblem(pathOf('problem.txt'));
  const lines = readFileSync(pathOf('covers.txt'), 'utf8').trim().split('\n');
  const stored = lines.map((line) => line.split(' ').map(Number));
  const bestCost = stored[0].reduce((sum, set) => sum + problem.costs[set], 0);
  const copy = () => join(folderWith({ 'run.ckpt': readFileSync(pathOf('run.ckpt')) }), 'run.ckpt');

  test('gives its best cover, its seed and its count of rounds to a run that does nothing', async () => {
    const result = await solve(problem, { checkpoint: copy(), signal: AbortSignal.abort() });
    expect(result).toMatchObject({ indices: stored[0], cost: bestCost, seed: 11, stats: { rounds: 3 } });
  });

  test('is continued by the default search', async () => {
    const { indices, cost, stats } = await solve(problem, { checkpoint: copy(), rounds: 5, threads: 1 });
    expect(coversAll(problem, indices)).toBe(true);
    expect(cost).toBeLessThanOrEqual(bestCost);
    expect(stats.workerSeconds).toBeGreaterThan(0);
  });

  test.each([
    ['takes its state', {}],
    ['cannot use its state', { refuses: true }],
    ['reduces the problem in another way', { searchOnly: true }],
  ])('hands every cover to a release that %s', async (_, { refuses, searchOnly }) => {
    const received = new Set<string>();
    let expected: string[] = [];
    const script = (run, saved) => {
      if (refuses && saved !== undefined) throw new TypeError('not the state that was expected');
      const note = (covers) => covers.map(({ sets }) => received.add(String(run.presolved.reduction.lift(sets))));
      const afterReduction = (sets) =>
        run.presolved.reduction.lift(repair(run.problem, run.presolved.reduction.project(sets)).sets);
      expected = stored.map((sets) => String(searchOnly ? sets : afterReduction(sets)));
      return {
        dispatchBounds: () => note([run.best, ...run.members]) && [],
        dispatchIsland: (_island, members) => void note(members),
      };
    };
    const wiring = { algorithm: scripted(script), threads: inlineThreads(), searchOnly };
    await solveWith(problem, { checkpoint: copy(), rounds: 4 }, wiring);
    expect(expected.length).toBeGreaterThanOrEqual(3);
    expect(expected.filter((cover) => !received.has(cover))).toEqual([]);
  });
});
