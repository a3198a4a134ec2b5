import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { connectPool } from '../../src/coordinator/nats/index.js';
import { listNodes } from '../../src/coordinator/nats/list.js';
import type { WorkerHost } from '../../src/coordinator/pool.js';
import { NodeService, type ServiceSettings } from '../../src/island/node/service.js';
import { Link } from '../../src/shared/cluster/link.js';
import { folderWith, startIslecover } from './cli.js';
import { RULES } from './context.js';
import { SERVER_PATH } from './nats-server.js';

export function until<T>(condition: () => T) {
  return vi.waitUntil(condition, { timeout: 90_000, interval: 10 });
}

/** Starts a nats-server on a free port of the loopback address. It is killed when the test ends. */
export async function startServer(config = '', port = -1) {
  const address = `host: 127.0.0.1\nport: ${port}\n`;
  const file = join(folderWith({ 'server.conf': address + config }), 'server.conf');
  const child = spawn('nats-server', ['-c', file], { env: { ...process.env, PATH: SERVER_PATH } });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    log += text;
  });
  await once(child, 'spawn');
  await until(() => /Server is ready/.test(log) || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(`nats-server did not start: ${log}`);
  const portFor = (what: string) => Number(new RegExp(`${what} connections on 127.0.0.1:(\\d+)`).exec(log)?.[1]);
  const kill = async () => {
    child.kill('SIGKILL');
    await once(child, 'exit');
  };
  const restart = () => startServer(config, portFor('client'));
  const reload = async (newConfig: string) => {
    const from = log.length;
    writeFileSync(file, address + newConfig);
    child.kill('SIGHUP');
    await until(() => log.includes('Reloaded server configuration', from));
  };
  return { url: `nats://127.0.0.1:${portFor('client')}`, portFor, log: () => log, child, kill, restart, reload };
}

/** The URL of a server that was there and is gone. */
export async function deadUrl() {
  const server = await startServer();
  await server.kill();
  return server.url;
}

/** Starts `islecover node` with one thread, and waits until it is ready. */
export async function spawnNode(url: string, ...flags: string[]) {
  const node = startIslecover(['node', '--nats', url, '--threads', '1', ...flags]);
  let said = '';
  node.child.stderr.on('data', (text) => {
    said += text;
  });
  await until(() => /is ready/.test(said) || node.child.exitCode !== null);
  const name = /node (\S+) is ready/.exec(said)?.[1];
  if (!name) throw new Error(`the node did not start: ${said}`);
  return { ...node, name };
}

export async function openLink(options) {
  const link = await Link.open(options);
  onTestFinished(() => link.close());
  link.maintain(() => {});
  return link;
}

/** A real node in this process, but with a function in place of its threads. By default it returns the payload. */
export async function standInNode(
  options,
  answer = async (task, _problem) => task.payload,
  settings: Partial<ServiceSettings> = {},
) {
  const link = await Link.open(options);
  const said: string[] = [];
  const problems: unknown[] = [];
  const service = new NodeService(link, {
    threads: 1,
    cacheBytes: 2 ** 30,
    memoryBytes: Infinity,
    operators: null,
    createExecutor: (problem) => {
      problems.push(problem);
      return { run: (task) => answer(task, problem), stopIdleThread: async () => {}, stop: async () => {} };
    },
    notify: (message) => said.push(message),
    ...settings,
  });
  onTestFinished(() => service.stop());
  await service.start();
  link.maintain((message) => said.push(message));
  return { name: service.name, link, said, problems, stop: () => service.stop() };
}

/** Offers a problem to a cluster, and notes all that the pool tells its listener. */
export async function openPool(options, problem) {
  const pool = await connectPool(options);
  onTestFinished(() => pool.close());
  const seen = { joined: [] as WorkerHost[], left: [] as string[], drops: [] as string[], notices: [] as string[] };
  pool.open(problem, {
    join: (host) => seen.joined.push(host),
    leave: (_host, reason) => seen.left.push(reason),
    drop: (reason) => seen.drops.push(reason),
    notice: (message) => seen.notices.push(message),
    fail: (error) => {
      throw error;
    },
  });
  const hears = (pattern: RegExp) => until(() => seen.notices.find((notice) => pattern.test(notice)));
  return { ...seen, hears, first: () => until(() => seen.joined[0]), close: () => pool.close() };
}

/** A well-formed task that carries these covers. */
export function taskWith(members: { sets: Int32Array; cost: number }[] = [], id = 1) {
  const payload = { members, population: 4, children: 10, segments: 'positional', rules: RULES } as const;
  return { id, seed: 1, kind: 'paperIsland', payload } as const;
}

/** Waits until the cluster's only node reports a load that passes the test, and returns it. */
export function untilNode(url: string, passes: (node) => boolean = () => true) {
  return until(async () => (await listNodes({ nats: url })).find(passes));
}
