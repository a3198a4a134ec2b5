import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { spawnNode, startServer, until, untilNode } from '../../support/cluster.js';
import { startRun } from '../../support/remote-run.js';

/** Left to its defaults, the client tries ten times, two seconds apart. */
const BEYOND_DEFAULT_PATIENCE_MILLISECONDS = 22_000;

test('a run outlives its server, for a moment and for longer than the client would wait by default', async () => {
  let server = await startServer();
  const node = await spawnNode(server.url);
  const run = startRun({ nats: server.url });
  await run.uses(node);
  for (const outage of [0, BEYOND_DEFAULT_PATIENCE_MILLISECONDS]) {
    await server.kill();
    await sleep(outage);
    server = await server.restart();
    await run.uses(node);
  }
  await run.hears(/lost the NATS server/);
  await run.hears(/reconnected/);
  await run.end();
  expect((await untilNode(server.url)).fetched).toBe(1);
});

test.each(['SIGKILL', 'SIGSTOP'] as const)('a run ends at its time limit though its server got %s', async (signal) => {
  const server = await startServer();
  const onEvent = ({ type }) => void (type === 'start' && server.child.kill(signal));
  const { stop } = await startRun({ nats: server.url, timeLimit: 1.5, onEvent }).result();
  expect(stop).toBe('time');
  expect(server.child.killed).toBe(true);
});

test('a run whose server never answers says so, even if its time limit comes first', async () => {
  const server = await startServer();
  server.child.kill('SIGSTOP');
  const run = startRun({ nats: server.url, timeLimit: 3 });
  await run.hears(/has not answered yet/);
  await run.end();
});

async function threeServers() {
  const config = (routes = '') => `http: "127.0.0.1:-1"\ncluster { name: three, listen: "127.0.0.1:-1"\n${routes} }`;
  const first = await startServer(config());
  const joining = config(`routes: ["nats://127.0.0.1:${await until(() => first.portFor('route'))}"]`);
  const servers = [first, await startServer(joining), await startServer(joining)].map((server) => {
    const [, address] = /http monitor on (127\.0\.0\.1:\d+)/.exec(server.log());
    return { ...server, monitor: async (page: string) => (await fetch(`http://${address}/${page}`)).text() };
  });
  // From release 2.10 on there are several routes to each server.
  const peers = async ({ monitor }) => new Set((await monitor('routez')).match(/"remote_id": "\w+"/g)).size;
  for (const server of servers) await until(async () => (await peers(server)) === 2);
  return servers;
}

test('a run and its nodes move on when their server, one of three, is killed', async () => {
  const servers = await threeServers();
  const urls = servers.map(({ url }) => url);
  const anywhere = await spawnNode(urls.join(','));
  const run = startRun({ nats: urls });
  await run.uses(anywhere);
  const subscriptions = await Promise.all(servers.map(({ monitor }) => monitor('connz?subs=1')));
  const home = servers[subscriptions.findIndex((text) => /\.run\.[\w-]+\.status/.test(text))];
  const beside = await spawnNode(home.url);
  await run.uses(beside);
  await home.kill();
  await run.hears(/reconnected/);
  await run.uses(anywhere, beside);
  await run.end();
});
