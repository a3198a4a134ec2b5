import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hashOperators } from '../../../src/shared/cluster/hashes.js';
import { encode } from '../../../src/shared/cluster/messages.js';
import { indexElements } from '../../../src/shared/matrix.js';
import { allocateShared } from '../../../src/shared/problem.js';
import { finish } from '../../../src/shared/steps.js';
import { folderWith } from '../../support/cli.js';
import { openLink, openPool, standInNode, startServer, taskWith, untilNode } from '../../support/cluster.js';
import { randomProblem } from '../../support/problems.js';

const problem = randomProblem();
const never = () => new Promise(() => {});
const sameBytes = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

function wideProblem(sets: number) {
  const wide = allocateShared(1000, sets, sets);
  for (let set = 0; set < sets; set++) {
    wide.costs[set] = set;
    wide.setElements[set] = set % 1000;
    wide.setStart[set + 1] = set + 1;
  }
  finish(indexElements(wide));
  return wide;
}

describe('sizes', () => {
  test.each([
    ['a stock server', '', 1_000_000],
    ['a server that takes 1 KB a message', 'max_payload: 1024', 3000],
  ])('a problem, a task and an answer above the limit of %s arrive whole', async (_, config, sets) => {
    const { url } = await startServer(config);
    const wide = wideProblem(sets);
    const node = await standInNode({ nats: url });
    const host = await (await openPool({ nats: url }, wide)).first();
    const all = Int32Array.from({ length: sets }, (_, set) => set);
    const { members } = await host.run(taskWith([{ sets: all, cost: 1 }]));
    expect(sameBytes(node.problems[0], wide)).toBe(true);
    expect(members[0].sets).toBeInstanceOf(Int32Array);
    expect(sameBytes(members[0].sets, all)).toBe(true);
  });

  test('tasks of every size around the limit arrive', async () => {
    const { url } = await startServer('max_payload: 1024');
    await standInNode({ nats: url });
    const host = await (await openPool({ nats: url }, wideProblem(1000))).first();
    for (let length = 120; length < 280; length++) {
      const task = taskWith([{ sets: Int32Array.from({ length }, (_, set) => set), cost: 1 }]);
      expect(await host.run(task)).toEqual(task.payload);
    }
  });

  test('a problem travels once, however many runs use it', async () => {
    const { url } = await startServer();
    await standInNode({ nats: url });
    const together = await Promise.all([openPool({ nats: url }, problem), openPool({ nats: url }, problem)]);
    for (const pool of together) await pool.first();
    for (const pool of together) await pool.close();
    await (await openPool({ nats: url }, problem)).first();
    expect(await untilNode(url)).toMatchObject({ fetched: 1, problems: 1, runs: 1 });
  });

  test('a node says so if the problem is larger than its cache', async () => {
    const { url } = await startServer();
    await standInNode({ nats: url }, undefined, { cacheBytes: 1000 });
    const pool = await openPool({ nats: url }, problem);
    expect(await pool.hears(/is not used/)).toMatch(/no room .*--cache/);
    expect(pool.joined).toEqual([]);
  });
});

describe('membership', () => {
  test('a run with no node says that it waits, and takes one that comes later', async () => {
    const { url } = await startServer();
    const pool = await openPool({ nats: url }, problem);
    await pool.hears(/waiting for nodes/);
    const { name } = await standInNode({ nats: url }, undefined, { threads: 3 });
    expect(await pool.first()).toMatchObject({ name, workers: 3, remote: true });
  });

  test('two runs at once each get answers about their own problem', async () => {
    const { url } = await startServer();
    await standInNode({ nats: url }, async (task, { setCount }) => [task.id, setCount]);
    const pools = await Promise.all([100, 200].map((sets) => openPool({ nats: url }, randomProblem({ sets }))));
    const hosts = await Promise.all(pools.map((pool) => pool.first()));
    const answers = [1, 2].flatMap((id) => hosts.map((host) => host.run(taskWith([], id))));
    expect((await Promise.all(answers)).join(' ')).toBe('1,100 1,200 2,100 2,200');
  });

  test('clusters on one server stay apart, even if a name is a wildcard', async () => {
    const { url } = await startServer();
    const others = [await standInNode({ nats: url }), await standInNode({ nats: url, cluster: '*' })];
    const pool = await openPool({ nats: url, cluster: 'lab 2.>' }, problem);
    await pool.hears(/waiting for nodes/);
    const { name } = await standInNode({ nats: url, cluster: 'lab 2.>' });
    expect((await pool.first()).name).toBe(name);
    expect(others.flatMap(({ said }) => said)).toEqual([]);
  });

  test('a node of another protocol version is named and not used', async () => {
    const { url } = await startServer();
    const other = await openLink({ nats: url });
    other.listen(other.subjects.offer, (offer) => offer.respond(encode({ protocol: 99, node: 'newer' })));
    const pool = await openPool({ nats: url }, problem);
    expect(await pool.hears(/is not used/)).toMatch(/node newer .*protocol version 99/);
    expect([pool.joined, pool.drops]).toEqual([[], []]);
  });

  test('a run with its own operators uses only the nodes that have the same module', async () => {
    const { url } = await startServer();
    const folder = folderWith({ 'a.mjs': 'export function mutation() {}', 'b.mjs': 'export function crossover() {}' });
    const nodeWith = async (file?: string) =>
      standInNode({ nats: url }, undefined, { operators: await hashOperators(file && join(folder, file)) });
    const [bare, other, same] = [await nodeWith(), await nodeWith('b.mjs'), await nodeWith('a.mjs')];
    const pool = await openPool({ nats: url, operators: join(folder, 'a.mjs') }, problem);
    expect(await pool.hears(new RegExp(bare.name))).toMatch(/own operators .* has not loaded them.*--operators/);
    expect(await pool.hears(new RegExp(other.name))).toMatch(/another module/);
    await pool.first();
    expect(pool.joined.map(({ name }) => name)).toEqual([same.name]);
  });

  test('a user who may use only the documented subjects can take part', async () => {
    const allow = '["islecover.lab.>", "$SRV.>"]';
    const permissions = `permissions { publish: ${allow}, subscribe: ${allow} }`;
    const { url } = await startServer(
      `authorization { timeout: 30, users: [{ user: a, password: b, ${permissions} }] }`,
    );
    const options = { nats: url, natsUser: 'a', natsPassword: 'b', cluster: 'lab' };
    await standInNode(options);
    expect(await (await (await openPool(options, problem)).first()).run(taskWith())).toEqual(taskWith().payload);
    await expect(standInNode({ ...options, cluster: 'other' })).rejects.toThrow(/does not let this user/);
  });
});

describe('tasks', () => {
  test('no task waits behind a long one while another thread is free', async () => {
    const { url } = await startServer();
    await standInNode({ nats: url }, async ({ id }) => (id === 0 ? never() : id), { threads: 2 });
    const host = await (await openPool({ nats: url }, problem)).first();
    host.run(taskWith([], 0)).catch(() => {});
    expect(await Promise.all([1, 2, 3].map((id) => host.run(taskWith([], id))))).toEqual([1, 2, 3]);
    for (const id of [0, 4]) host.run(taskWith([], id)).catch(() => {});
    await untilNode(url, ({ busy, queued, load }) => busy === 2 && queued === 1 && load === 1);
  });

  test('a task that throws fails with its reason, and the node goes on', async () => {
    const { url } = await startServer();
    await standInNode({ nats: url }, async ({ id }) => id || Promise.reject(new Error('out of luck')));
    const host = await (await openPool({ nats: url }, problem)).first();
    await expect(host.run(taskWith([], 0))).rejects.toThrow('out of luck');
    expect(await host.run(taskWith([], 1))).toBe(1);
  });

  test('a reply that is lost on the way fails its task and no other', async () => {
    const { url } = await startServer();
    let release: (answer: string) => void;
    const slow = new Promise((resolve) => {
      release = resolve;
    });
    const { link } = await standInNode({ nats: url }, async ({ id }) => (id === 0 ? slow : id), { threads: 2 });
    const host = await (await openPool({ nats: url }, problem)).first();
    const publish = link.publish.bind(link);
    link.publish = (subject, bytes) => /\.reply\..*\.2$/.test(subject) || publish(subject, bytes);
    const first = host.run(taskWith([], 0));
    await expect(host.run(taskWith([], 1))).rejects.toThrow('a message was lost');
    release('late');
    expect(await first).toBe('late');
  });
});
