import { describe, expect, it } from 'vitest';
import { costOf } from '../../../src/shared/cover.js';
import { solveWith } from '../../../src/solve.js';
import { cbcOptimum } from '../../support/cbc.js';
import { coversAll, listsOf, problemOf, randomProblem } from '../../support/problems.js';
import { inlineThreads } from '../../support/workers.js';

/** Too far above its bound for a proof, so a run ends only by its rounds. */
const hard = randomProblem({ elements: 300, sets: 150, degree: 12, maxCost: 2 });

async function run(problem, options, threads = inlineThreads()) {
  const events = [];
  const onEvent = (event) => events.push(event);
  const result = await solveWith(problem, { seed: 1, onEvent, ...options }, { threads });
  expect(coversAll(problem, result.indices)).toBe(true);
  return { ...result, events };
}

describe('the default algorithm', () => {
  it.each([true, false])('works by segments and by islands (deterministic: %s)', async (deterministic) => {
    const { stats, stop } = await run(hard, { rounds: 30, deterministic });
    expect(stop).toBe('rounds');
    expect(stats.segmentTasks).toBeGreaterThan(0);
    expect(stats.islandTasks).toBeGreaterThan(0);
  });

  it.each([
    [{ segments: 'none' }, false, true],
    [{ islands: 0 }, true, false],
    [{ without: ['islands'] }, true, false],
    [{ segments: 'none', islands: 0 }, true, false],
    [{ segments: 'positional', mutation: 'literal', thaw: 2 }, true, true],
    [{ segments: 'whole', crossover: 'sampled', selection: 'tournament', population: 2 }, true, true],
  ])('follows the switches %j', async (options, hasSegments, hasIslands) => {
    const { stats } = await run(hard, { rounds: 12, deterministic: true, ...options });
    expect([stats.segmentTasks > 0, stats.islandTasks > 0]).toEqual([hasSegments, hasIslands]);
  });

  it('sends migrants to an island once it has stalled, and none without a topology', async () => {
    const small = randomProblem({ elements: 200, sets: 100, degree: 14, maxCost: 1 });
    const options = { rounds: 12, deterministic: true, islands: 2, population: 2, segments: 'none' };
    const { events } = await run(small, options);
    expect(events.some(({ type, from, to }) => type === 'migration' && from >= 0 && to >= 0)).toBe(true);
    expect((await run(small, { ...options, rounds: 4, topology: 'none' })).stats.migrants).toBe(0);
  });

  it('finds the optimum of many copies of a problem, region by region', async () => {
    const tile = randomProblem({ elements: 150, sets: 300, degree: 10, maxCost: 5 });
    const copies = Array.from({ length: 60 }, (_, copy) => copy * tile.elementCount);
    const lists = copies.flatMap((first) => listsOf(tile).map((list) => list.map((element) => first + element)));
    const tiled = problemOf(
      lists,
      copies.flatMap(() => [...tile.costs]),
    );
    const target = copies.length * costOf(tile, await cbcOptimum(tile));
    expect((await run(tiled, { target, rounds: 30, deterministic: true })).cost).toBe(target);
  });

  it('bounds and searches a problem of very many sets', async () => {
    const wide = randomProblem({ elements: 300, sets: 200_000, degree: 7500, maxCost: 1 });
    const { cost, lowerBound, events } = await run(wide, { rounds: 6, deterministic: true }, inlineThreads(2));
    expect(cost).toBeLessThan(events.find(({ type }) => type === 'improvement').cost);
    expect(lowerBound).toBeGreaterThan(10);
  });
});
