/** Nodes behind a narrow link, and a node under a limit on its memory. Both make their own problem. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generateProblem } from '../../dist/formats/generate.js';
import { writeProblem } from '../../dist/formats/write/index.js';
import { finish } from '../../dist/shared/steps.js';
import { markdownTable } from '../markdown.js';
import { bytesSent, makeNarrowNetwork } from './network.js';
import { cleanUp, ISLECOVER, Process, scratchFolder, solve, startServer } from './processes.js';
import type { Report } from './report.js';

const UPLINK = { nodes: 12, bitsPerSecond: 10e6, megabytes: 4, bar: 2 };
const MEMORY = { threads: 8, megabytes: 64, limits: [272, 1024] };
const MEGABYTE = 2 ** 20;

/** A problem that takes about this much memory, and that the reductions cannot shrink much. */
function makeProblem(megabytes: number): { file: string; bytes: number } {
  const [elements, setSize] = [2000, 50];
  const sets = Math.round((megabytes * MEGABYTE) / (8 * setSize + 12));
  const problem = finish(generateProblem({ elements, sets, density: (100 * setSize) / elements, maxCost: 2 }));
  const file = join(scratchFolder(), 'problem.txt');
  writeFileSync(file, [...writeProblem(problem, 'rail')].join(''));
  return { file, bytes: problem.buffer.byteLength };
}

/** The time runs from the start of the solve until the last node serves it. */
async function loadBehindUplink(serverIsNear: boolean): Promise<{ row: string[]; ratio: number }> {
  const { file, bytes } = makeProblem(UPLINK.megabytes);
  const needed = (8 * UPLINK.nodes * bytes) / UPLINK.bitsPerSecond;
  const { near, far } = makeNarrowNetwork(UPLINK.bitsPerSecond);
  const { url } = await startServer(serverIsNear ? near : far);
  const command = [...ISLECOVER, 'node', '--nats', url, '--threads', '1'];
  const nodes = Array.from({ length: UPLINK.nodes }, () => new Process(command, far));
  for (const node of nodes) await node.says(/is ready/);
  const start = performance.now();
  new Process([...ISLECOVER, 'solve', file, '--nats', url, '--threads', '0', '--time-limit', '1000', '-q'], near);
  let loaded = 0;
  const loading = Promise.allSettled(nodes.map((node) => node.says(/: serving/).then(() => loaded++)));
  await Promise.race([loading, sleep(1000 * UPLINK.bar * needed, undefined, { ref: false })]);
  const seconds = (performance.now() - start) / 1000;
  const place = serverIsNear ? 'the server and the nodes' : 'the coordinator and the server';
  const row = [place, String(loaded), seconds.toFixed(1), needed.toFixed(1), (bytesSent(near) / MEGABYTE).toFixed(0)];
  return { row, ratio: loaded === UPLINK.nodes ? seconds / needed : Infinity };
}

export async function behindUplink(): Promise<Report> {
  const runs = [await loadBehindUplink(false).finally(cleanUp), await loadBehindUplink(true)];
  const head = ['narrow link between', 'nodes loaded', 'seconds', 'seconds that the bytes need', 'MB sent'];
  return {
    text: markdownTable(
      head,
      runs.map(({ row }) => row),
    ),
    instance: `A random problem of ${UPLINK.megabytes} MB`,
    bar: `${UPLINK.bar} times what the bytes need`,
    met: runs.every(({ ratio }) => ratio <= UPLINK.bar),
  };
}

export async function underMemoryLimit(_subject: unknown, seconds = 30): Promise<Report> {
  const { file } = makeProblem(MEMORY.megabytes);
  const { url } = await startServer();
  const rows: number[][] = [];
  for (const limit of MEMORY.limits) {
    const flags = ['--threads', String(MEMORY.threads), '--memory', String(limit)];
    const node = new Process([...ISLECOVER, 'node', '--nats', url, ...flags]);
    await node.says(/is ready/);
    const { stats } = await solve(file, seconds, ['--nats', url, '--threads', '0']);
    const peak = Number(/VmHWM:\s*(\d+) kB/.exec(readFileSync(`/proc/${node.child.pid}/status`, 'utf8'))?.[1]) / 1024;
    const threads = Number(/ on (\d+) of \d+ threads/.exec(node.stderr)?.[1] ?? MEMORY.threads);
    rows.push([limit, threads, Math.round(peak), stats.remoteTasks]);
    await node.kill();
  }
  return {
    text: markdownTable(['`--memory`', `threads used of ${MEMORY.threads}`, 'peak MB', 'tasks answered'], rows),
    instance: `A random problem of ${MEMORY.megabytes} MB`,
    bar: 'work within the limit',
    met: rows.every(([limit, , peak, tasks]) => peak <= limit && tasks > 0),
  };
}
