import { describe, expect, test } from 'vitest';
import { neighbours } from '../../../src/coordinator/loop/topology.js';
import { coverOf } from '../../../src/shared/cover.js';
import { Random } from '../../../src/shared/random.js';
import { solveWith } from '../../../src/solve.js';
import { problemOf } from '../../support/problems.js';
import { inlineThreads, ping, scripted } from '../../support/workers.js';

/** Each set is a cover. Set 0, the cheapest, is planted on island 0, and island i is founded with set i + 1. */
const costs = [1, 2, 3, 4, 5, 6, 7, 8];
const problem = problemOf(
  costs.map(() => [0]),
  costs,
);
const isPlanted = ({ sets }) => sets[0] === 0;

/** Islands that breed nothing. With `closedCentre`, a cover can travel only along the topology. */
async function plant(topology: string, islandCount: number, { rounds = 60, overlaps = false, closedCentre = false }) {
  const reached = new Set<number>();
  const migrations = [];
  let centre = [];
  const algorithm = (run, saved) => {
    centre = run.members;
    const base = scripted()(run, saved);
    return {
      ...base,
      islandCount,
      overlaps,
      *admitMigrant(members, cover) {
        return closedCentre && members === centre ? 'rejected' : yield* base.admitMigrant(members, cover);
      },
      async dispatchIsland(island, members) {
        const founders = (island === 0 ? [0, 1] : [island + 1]).map((set) => coverOf(run.problem, [set]));
        if (members.some(isPlanted)) reached.add(island);
        await ping(run);
        return members.length > 0 ? [...members] : founders;
      },
    };
  };
  const onEvent = (event) => event.type === 'migration' && migrations.push(event);
  const wiring = { algorithm, threads: inlineThreads(2), searchOnly: true };
  const { stats } = await solveWith(problem, { topology, rounds, seed: 1, onEvent }, wiring);
  return { reached: [...reached].sort(), inCentre: centre.some(isPlanted), migrations, stats };
}

describe.each([1, 2, 3, 7])('a cover planted on one of %i islands', (count) => {
  const all = [...Array(count).keys()];

  test.each(['ring', 'full', 'random'])('reaches the centre and all others over %s', async (topology) => {
    for (const overlaps of [false, true]) {
      const { reached, inCentre, migrations, stats } = await plant(topology, count, { overlaps });
      expect([reached, inCentre]).toEqual([all, true]);
      expect(stats.migrants).toBe(migrations.length);
      expect((await plant(topology, count, { overlaps, closedCentre: true })).reached).toEqual(all);
    }
  });

  test('stays there over none', async () => {
    expect(await plant('none', count, {})).toMatchObject({ reached: [0], inCentre: false, migrations: [] });
  });
});

test('over a ring a cover passes from each island to the next, and over full to all at once', async () => {
  const route = async (topology) => {
    const { migrations } = await plant(topology, 4, { closedCentre: true });
    return migrations.filter(({ cost }) => cost === 1).map(({ from, to }) => `${from}>${to}`);
  };
  expect(await route('ring')).toEqual(['0>1', '1>2', '2>3']);
  expect((await route('full')).sort()).toEqual(['0>1', '0>2', '0>3']);
});

test('a random neighbour is any island but the sender', () => {
  const random = new Random(1);
  const drawn = Array.from({ length: 100 }, () => neighbours('random', 2, 4, random)).flat();
  expect([...new Set(drawn)].sort()).toEqual([0, 1, 3]);
});
