import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, MAX_BODY_BYTES, offer, read, status } from '../../../src/shared/cluster/messages.js';
import { Outbox } from '../../../src/shared/cluster/transfer.js';
import { PROTOCOL_VERSION } from '../../../src/shared/protocol/index.js';
import { openLink, openPool, standInNode, startServer, taskWith, until, untilNode } from '../../support/cluster.js';
import { randomProblem } from '../../support/problems.js';

const problem = randomProblem();
const JUNK = [
  ...fc.sample(fc.uint8Array({ minLength: 1, maxLength: 40 }), { seed: 1, numRuns: 40 }),
  ...[null, 7, 'text', [], {}, { run: 'a b', node: '>' }, new Uint8Array(500_000)].map(encode),
  Uint8Array.of(0xdd, 0xff, 0xff, 0xff, 0xff),
  new Uint8Array(100_000).fill(0x91),
];

/** A node, a run that it has joined, and a third client that knows the run's name. */
async function joinedRun(answer?) {
  const { url } = await startServer();
  const node = await standInNode({ nats: url }, answer);
  const link = await openLink({ nats: url });
  let run: string;
  link.listen(link.subjects.offer, ({ data }) => {
    run ??= read(offer, data)?.run;
  });
  const pool = await openPool({ nats: url }, problem);
  return { url, node, link, pool, host: await pool.first(), run: await until(() => run) };
}

test('junk on each of its subjects is counted by the coordinator, and the run goes on', async () => {
  const { link, pool, host, run, node } = await joinedRun();
  const { subjects } = link;
  for (const subject of [subjects.status(run), subjects.reply(run, node.name, 999), subjects.runChunk(run)]) {
    for (const junk of JUNK) link.client.publish(subject, junk, { reply: subjects.inbox });
  }
  await until(() => pool.drops.length === 3 * JUNK.length);
  expect(await host.run(taskWith())).toEqual(taskWith().payload);
});

test('junk on each of its subjects is counted by the node, and the run goes on', async () => {
  const { url, link, host, node } = await joinedRun();
  const { subjects } = link;
  for (const subject of [subjects.offer, subjects.end, subjects.task(node.name), subjects.nodeChunk(node.name)]) {
    for (const junk of JUNK) link.client.publish(subject, junk, { reply: subjects.inbox });
  }
  await untilNode(url, ({ dropped }) => dropped === 4 * JUNK.length);
  expect(await host.run(taskWith())).toEqual(taskWith().payload);
});

test('a task with a set out of range never reaches a thread', async () => {
  const reached = [];
  const { url, host } = await joinedRun(async (task) => reached.push(task));
  const task = taskWith([{ sets: Int32Array.of(problem.setCount), cost: 1 }]);
  await expect(host.run(task)).rejects.toThrow('the task is malformed');
  expect(reached).toEqual([]);
  expect((await untilNode(url)).dropped).toBe(1);
});

test.each([
  ['is not MessagePack', Uint8Array.of(0xc7)],
  ['claims to be above the size limit', { key: 0, bytes: MAX_BODY_BYTES + 1, chunkBytes: 1024 }],
])('an answer that %s is counted, and fails its task', async (_, body) => {
  const { link, pool, host, run, node } = await joinedRun(() => new Promise(() => {}));
  const answer = host.run(taskWith());
  link.publish(link.subjects.reply(run, node.name, 1), encode({ outcome: 'answered', body, waited: 0, ran: 0 }));
  await expect(answer).rejects.toThrow('malformed');
  expect(pool.drops).toHaveLength(1);
});

test('a problem that does not match its hash is refused and not kept', async () => {
  const { url } = await startServer();
  const node = await standInNode({ nats: url });
  const link = await openLink({ nats: url });
  const outbox = new Outbox(link);
  link.listen(link.subjects.runChunk('r'), (request) => outbox.serve(request));
  const offered = { ...outbox.put(new Uint8Array(problem.buffer)), hash: '0'.repeat(64) };
  link.publish(
    link.subjects.offer,
    encode({ protocol: PROTOCOL_VERSION, run: 'r', problem: offered, operators: null, issued: 0 }),
  );
  expect(await until(() => node.said[0])).toMatch(/does not match its hash/);
  expect(await untilNode(url)).toMatchObject({ problems: 0, dropped: 1 });
});

test('a problem with a true hash and a false entry is refused', async () => {
  const { url } = await startServer();
  await standInNode({ nats: url });
  const broken = randomProblem();
  broken.setElements[0] = broken.elementCount;
  const pool = await openPool({ nats: url }, broken);
  expect(await pool.hears(/is not used/)).toMatch(/an element is out of range/);
  expect(pool.joined).toEqual([]);
});

test('a node tells a coordinator of another version its own, and says so itself', async () => {
  const { url } = await startServer();
  const node = await standInNode({ nats: url });
  const link = await openLink({ nats: url });
  const statuses = [];
  link.listen(link.subjects.status('r'), ({ data }) => statuses.push(read(status, data)));
  link.publish(link.subjects.offer, encode({ protocol: 99, run: 'r', unheardOf: true }));
  expect(await until(() => statuses[0])).toMatchObject({ protocol: PROTOCOL_VERSION, state: 'refusing' });
  expect(node.said).toEqual([expect.stringContaining('protocol version 99')]);
});
