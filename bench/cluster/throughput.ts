/** How much of the work of local threads a node does: on loopback, and over a slow wire that is cut for a while. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RunEvent } from '../../dist/coordinator/events.js';
import type { SolveResult } from '../../dist/result.js';
import { markdownTable } from '../markdown.js';
import { sum } from '../statistics.js';
import { percent } from '../tables/figures.js';
import { cutOff, makeNetwork, roundTrip } from './network.js';
import { type Host, scratchFolder, solve, startNode, startServer } from './processes.js';
import type { Report, Subject } from './report.js';

const THREADS = 2;
const DELAY_MILLISECONDS = 20;
const BARS = { loopback: 0.9, delayed: 0.8 };
/** The seconds of the run with a partition: when the cut begins, how long it lasts, and the time limit. */
const PARTITION = { start: 8, length: 10, limit: 28 };

function perSecond(results: SolveResult[], total: 'work' | 'workerSeconds'): number {
  return sum(results.map(({ stats }) => stats[total])) / sum(results.map(({ seconds }) => seconds));
}

async function solveOn(subject: Subject, seconds: number, flags: string[], host?: Host): Promise<SolveResult> {
  return subject.verified(await solve(subject.file, seconds, flags, host));
}

function comparison(label: string, local: SolveResult[], remote: SolveResult[], bar: number): Report {
  const share = (results: SolveResult[]): number => perSecond(results, 'work') / perSecond(local, 'work');
  const row = (name: string, results: SolveResult[]): string[] => [
    name,
    (perSecond(results, 'work') / 1e6).toFixed(0),
    percent(share(results)),
    percent(perSecond(results, 'workerSeconds') / THREADS),
    results.map(({ cost }) => cost).join(', '),
  ];
  const rows = [row('two local threads', local), row(label, remote)];
  const met = share(remote) >= bar;
  const table = markdownTable(['workers', 'million entries a second', 'of local', 'threads busy', 'cost'], rows);
  return { text: table, bar: `${percent(bar)} of local threads' work`, met };
}

/** Local and remote runs take turns, so that a drift in the machine's speed touches both. */
export async function onLoopback(subject: Subject, seconds = 20): Promise<Report> {
  const { url } = await startServer();
  await startNode(url, THREADS);
  const local: SolveResult[] = [];
  const remote: SolveResult[] = [];
  for (const seed of ['1', '2']) {
    local.push(await solveOn(subject, seconds, ['--seed', seed, '--threads', String(THREADS)]));
    remote.push(await solveOn(subject, seconds, ['--seed', seed, '--threads', '0', '--nats', url]));
  }
  return comparison('one node with two threads', local, remote, BARS.loopback);
}

export async function withDelay(subject: Subject, seconds = 25): Promise<Report> {
  const { near, far } = await makeNetwork(DELAY_MILLISECONDS);
  const { url } = await startServer(near);
  const label = `one node with two threads, ${await roundTrip(far, url)} ms there and back`;
  const farNode = await startNode(url, THREADS, far);
  const onNodes = ['--seed', '1', '--threads', '0', '--nats', url];
  const local = await solveOn(subject, seconds, ['--seed', '1', '--threads', String(THREADS)]);
  const remote = await solveOn(subject, seconds, onNodes, near);
  const speed = comparison(label, [local], [remote], BARS.delayed);

  await startNode(url, 1, near);
  const trace = join(scratchFolder(), 'trace.jsonl');
  const [result] = await Promise.all([
    solveOn(subject, PARTITION.limit, [...onNodes, '--trace', trace], near),
    sleep(1000 * PARTITION.start).then(() => cutOff(far, PARTITION.length)),
  ]);
  const survival = judgePartition(result, trace, farNode);
  return {
    text: `${speed.text}\n\n${survival.text}`,
    bar: `${speed.bar}, and ${survival.bar}`,
    met: speed.met && survival.met,
  };
}

function judgePartition({ cost, seconds, stats }: SolveResult, trace: string, node: string): Report {
  const lines = readFileSync(trace, 'utf8').trim().split('\n');
  const events = lines.map((line): RunEvent => JSON.parse(line));
  const left = events.find((event) => event.type === 'leave' && event.worker === node)?.seconds ?? Infinity;
  const back = events.find((event) => event.type === 'task' && event.worker === node && event.seconds > left)?.seconds;
  const best = Math.min(...events.map((event) => (event.type === 'improvement' ? event.cost : Infinity)));
  const healed = PARTITION.start + PARTITION.length;
  const fate = back
    ? `It was given up after ${(left - PARTITION.start).toFixed(1)} s, and answered again ${(back - healed).toFixed(1)} s after the cut ended.`
    : 'It did not leave and come back.';
  const text = [
    `In a run of ${PARTITION.limit} s with a second node, the far node was cut off for ${PARTITION.length} s.`,
    fate,
    `${stats.retriedTasks} tasks were sent again, and the run ended after ${seconds.toFixed(1)} s at cost ${cost}.`,
  ];
  return {
    text: text.join(' '),
    bar: 'a partition survived',
    met: back !== undefined && cost <= best && seconds < PARTITION.limit + 1,
  };
}
