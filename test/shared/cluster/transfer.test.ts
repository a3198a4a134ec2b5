import { expect, test } from 'vitest';
import { hashProblem } from '../../../src/shared/cluster/hashes.js';
import { bytesOf, CongestionWindow, Downloader, Outbox } from '../../../src/shared/cluster/transfer.js';
import { finish } from '../../../src/shared/steps.js';
import { openLink, openPool, standInNode, startServer, until } from '../../support/cluster.js';
import { randomProblem } from '../../support/problems.js';
import { narrowUplink } from '../../support/proxy.js';

const problem = randomProblem({ elements: 1000, sets: 10_000, degree: 100 });
const size = problem.buffer.byteLength;

async function behindUplink(nodeCount: number, bytesPerSecond: number) {
  const server = await startServer();
  const uplink = await narrowUplink(server.portFor('client'), bytesPerSecond);
  for (let node = 0; node < nodeCount; node++) await standInNode({ nats: server.url });
  return { uplink, pool: await openPool({ nats: uplink.url }, problem) };
}

test('nodes behind a narrow uplink get the problem once, and never fill its queue', async () => {
  const { uplink, pool } = await behindUplink(4, 1e6);
  await until(() => pool.joined.length === 4);
  expect(uplink.seen.passed).toBeLessThan(1.1 * 4 * size);
  expect(uplink.seen.longestQueue).toBeLessThan(2 * size);
});

test('a download goes on where it was cut off, even from another run of the same problem', async () => {
  const { uplink, pool } = await behindUplink(1, 0.4e6);
  await until(() => uplink.seen.passed > 0.7 * size);
  await pool.close();
  uplink.cut();
  await (await openPool({ nats: uplink.url }, problem)).first();
  expect(uplink.seen.passed).toBeLessThan(1.5 * size);
});

test.each([
  ['twelve share 10 Mbit/s', 12, 1250, 2],
  ['one has 1 Gbit/s, far away', 1, 125_000, 30],
  ['two share a satellite link', 2, 1250, 600],
])('where %s, the windows use most of the link and queue for under a second', (_, count, rate, latency) => {
  const windows = Array.from({ length: count }, () => new CongestionWindow());
  const queueTime = () => windows.reduce((sum, { bytes }) => sum + bytes, 0) / rate;
  for (let round = 0; round < 30; round++) {
    const milliseconds = latency + queueTime();
    for (const window of windows) window.update(window.bytes, milliseconds);
  }
  expect(queueTime()).toBeLessThan(1000);
  expect(queueTime() / (latency + queueTime())).toBeGreaterThan(latency > 500 ? 0.3 : 0.5);
});

test('a buffer above 4 GiB is hashed, and its end is sent', async () => {
  const buffer = new SharedArrayBuffer(2 ** 32 + 3);
  new Uint8Array(buffer, 2 ** 32).set(Buffer.from('end'));
  // (head -c 4294967296 /dev/zero; printf end) | sha256sum
  expect(finish(hashProblem(buffer))).toBe('318e01702cd7413290bc5004d33f5a0bc296ca51e70ed23a0c41922589640900');

  const link = await openLink({ nats: (await startServer()).url });
  const outbox = new Outbox(link);
  link.listen('chunk', (request) => outbox.serve(request));
  const target = new SharedArrayBuffer(buffer.byteLength);
  const downloader = new Downloader(link, 'chunk', new AbortController().signal, () => {});
  await downloader.pull(outbox.put(bytesOf(buffer)), {
    target: bytesOf(target),
    received: 2 ** 32 - 5,
    milliseconds: 0,
  });
  expect(Buffer.from(target, 2 ** 32).toString()).toBe('end');
});
