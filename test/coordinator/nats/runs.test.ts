import { describe, expect, onTestFinished, test } from 'vitest';
import { handle } from '../../../src/island/handler.js';
import { startNode } from '../../../src/island/node/index.js';
import { solve } from '../../../src/solve.js';
import { deadUrl, openLink, spawnNode, standInNode, startServer, untilNode } from '../../support/cluster.js';
import { coversAll, randomProblem } from '../../support/problems.js';
import { hardProblem, startRun } from '../../support/remote-run.js';
import { courseOf } from '../../support/workers.js';

async function nodeOn(url: string, options = {}) {
  const node = await startNode({ nats: url, threads: 1, ...options });
  onTestFinished(() => node.stop());
  return node;
}

test.each([
  ['memetic', { rounds: 4 }],
  ['paper', { rounds: 12, population: 20 }],
])(
  'a deterministic %s run is the same on threads, on a node, and on three of which one dies',
  async (algorithm, more) => {
    const options = { algorithm, deterministic: true, islands: 2, seed: 5, ...more };
    const local = courseOf(await solve(hardProblem, { ...options, threads: 2 }));
    expect(local.stop).toBe('rounds');

    const { url } = await startServer();
    await nodeOn(url);
    expect(courseOf(await startRun({ ...options, nats: url }).result())).toEqual(local);

    const [doomed] = await Promise.all([spawnNode(url), nodeOn(url)]);
    // It is killed when it is sent its first task, which it cannot answer before a thread has started.
    const onlooker = await openLink({ nats: url });
    onlooker.listen(onlooker.subjects.task(doomed.name), () => doomed.child.kill('SIGKILL'));
    const three = await startRun({ ...options, nats: url }).result();
    expect(courseOf(three)).toEqual(local);
    expect(three.stats.retriedTasks).toBeGreaterThan(0);
  },
);

test('threads and nodes work together', async () => {
  const { url } = await startServer();
  const node = await nodeOn(url);
  const run = startRun({ nats: url, threads: 1 });
  await run.uses(node, { name: 'thread 1' });
  expect((await run.end()).stats.remoteTasks).toBeGreaterThan(0);
});

test('a node serves two runs at once, each with the answer that it would get alone', async () => {
  const { url } = await startServer();
  await nodeOn(url, { threads: 2 });
  const problems = [1, 2].map((seed) => randomProblem({ seed }));
  const options = { algorithm: 'paper', deterministic: true, seed: 1, rounds: 20, population: 20 } as const;
  const together = await Promise.all(problems.map((problem) => solve(problem, { ...options, nats: url, threads: 0 })));
  for (const [i, problem] of problems.entries()) {
    expect(coversAll(problem, together[i].indices)).toBe(true);
    expect(together[i].indices).toEqual((await solve(problem, { ...options, threads: 1 })).indices);
    expect(together[i].stats.droppedMessages).toBe(0);
  }
  expect(await untilNode(url)).toMatchObject({ runs: 0, fetched: 2 });
});

describe('a node that lies', () => {
  /** A copy of a result in which `change` has had its say on every field. */
  function tamper(value, change, key = '') {
    if (Array.isArray(value)) return value.map((item) => tamper(item, change, key));
    if (value?.constructor !== Object) return change(key, value) ?? value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, tamper(item, change, name)]));
  }

  const LIES = {
    covers: (key, value) => (key === 'sets' ? value.slice(1) : undefined),
    costs: (key, value) => (key === 'cost' ? value - 1 : undefined),
    prices: (key, value) => (key === 'multipliers' ? value.map(() => Infinity) : undefined),
  };

  test.each(Object.keys(LIES))('about %s is found out, and the run goes on with an honest one', async (subject) => {
    const { url } = await startServer();
    await standInNode({ nats: url }, async (task, problem) => tamper(await handle(task, problem, {}), LIES[subject]));
    const run = startRun({ nats: url });
    await run.waitFor(() => run.seen('drop').length > 0);
    await run.uses(await nodeOn(url));
    const { status, cost, lowerBound, stats } = await run.end();
    expect(status).toBe('feasible');
    expect(lowerBound).toBeLessThan(cost);
    expect(stats.droppedMessages).toBe(run.seen('drop').length);
  });
});

describe('startNode', () => {
  test('stops when its signal is aborted', async () => {
    const { url } = await startServer();
    const controller = new AbortController();
    const node = await nodeOn(url, { signal: controller.signal });
    controller.abort();
    await expect(node.closed).resolves.toBeUndefined();
  });

  test.each([
    [{ threads: 0 }, 'BAD_OPTION', /the option threads must be a whole number from 1/],
    [{ cache: -1 }, 'BAD_OPTION', /the option cache must be/],
    [{ thread: 2 }, 'BAD_OPTION', /unknown option "thread"/],
    [{ nats: undefined }, 'BAD_OPTION', /no NATS server is named/],
    [{ operators: 'absent.js' }, 'BAD_OPTION', /absent\.js/],
    [{}, 'CLUSTER', /cannot reach/],
  ])('rejects %o with %s', async (options, code, message) => {
    const starting = startNode({ nats: await deadUrl(), ...options });
    await expect(starting).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
