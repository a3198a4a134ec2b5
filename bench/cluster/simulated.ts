/** The real coordinator over a real server, with more workers than the machine has cores: they only wait. */
import { setTimeout as sleep } from 'node:timers/promises';
import { type Executor, ThreadExecutor } from '../../dist/island/node/executor.js';
import { Semaphore } from '../../dist/island/node/semaphore.js';
import { NodeService } from '../../dist/island/node/service.js';
import type { SolveResult } from '../../dist/result.js';
import { Link } from '../../dist/shared/cluster/link.js';
import type { SharedMatrix } from '../../dist/shared/problem.js';
import type { Answer, Task } from '../../dist/shared/protocol/index.js';
import { markdownTable } from '../markdown.js';
import { sum } from '../statistics.js';
import { percent } from '../tables/figures.js';
import { type Server, solve, startServer } from './processes.js';
import { Recording } from './recording.js';
import type { Report, Subject } from './report.js';

const WORKER_COUNTS = [8, 64, 256];
const WORKERS_PER_NODE = 8;
const RECORDING_THREADS = 2;
const AIM = { workers: 64, busy: 0.9 };

/** Answers a task in place of a node's threads, which it may call on. */
type StandIn = (task: Task, threads: Executor, problem: SharedMatrix) => Promise<Answer>;

/** A task's time on a worker, in seconds since the solve was started. */
interface Spell {
  readonly from: number;
  readonly to: number;
}

/** Shares of the time and rates a second. Those of the workers and the wire are over the run's second half. */
type Figures = Record<'workers' | 'busy' | 'busyInAll' | 'taskRate' | 'byteRate' | 'coordinator', number>;

/** Solves on real nodes in this process, each with a connection of its own. */
async function solveOn(
  subject: Subject,
  server: Server,
  seconds: number,
  sizes: number[],
  standIn: StandIn,
): Promise<SolveResult> {
  const createExecutor = (problem: SharedMatrix): Executor => {
    const threads = new ThreadExecutor(problem, undefined);
    return {
      run: (task) => standIn(task, threads, problem),
      stopIdleThread: () => threads.stopIdleThread(),
      stop: () => threads.stop(),
    };
  };
  const settings = { cacheBytes: Infinity, memoryBytes: Infinity, operators: null, createExecutor, notify: () => {} };
  const nodes: NodeService[] = [];
  try {
    for (const threads of sizes) {
      nodes.push(new NodeService(await Link.open({ nats: server.url }), { ...settings, threads }));
      await nodes.at(-1)?.start();
    }
    const result = await solve(subject.file, seconds, ['--seed', '1', '--threads', '0', '--nats', server.url]);
    if (result.stats.droppedMessages > 0) throw new Error("the coordinator refused a stand-in's answer");
    return subject.verified(result);
  } finally {
    await Promise.all(nodes.map((node) => node.stop()));
  }
}

function recorder(recording: Recording): StandIn {
  return async (task, threads, problem) => {
    const answer = (await threads.run(task)) as Answer;
    recording.note(task, answer, problem);
    return answer;
  };
}

/** The bytes that the server is sent between two moments, counted in seconds from now. */
async function bytesBetween({ monitor }: Server, from: number, to: number): Promise<number> {
  const totalAt = async (seconds: number): Promise<number> => {
    await sleep(1000 * seconds);
    return ((await (await fetch(`${monitor}/varz`)).json()) as { in_bytes: number }).in_bytes;
  };
  const [before, after] = await Promise.all([totalAt(from), totalAt(to)]);
  return after - before;
}

/** A worker counts as busy for the recorded duration and no longer, however late its timer fires. */
async function simulate(
  subject: Subject,
  server: Server,
  seconds: number,
  recording: Recording,
  workers: number,
): Promise<Figures> {
  const spells: Spell[] = [];
  const origin = performance.now();
  const sizes = Array.from({ length: workers / WORKERS_PER_NODE }, () => WORKERS_PER_NODE);
  const oneThread = new Semaphore(1);
  recording.rewind();
  const [result, bytes] = await Promise.all([
    solveOn(subject, server, seconds, sizes, async (task, threads, problem) => {
      // A kind of task that the recorded run never had is recorded now, by one thread and not by hundreds.
      const answer =
        recording.replay(task) ??
        (await oneThread.run(async () => recording.replay(task) ?? recorder(recording)(task, threads, problem)));
      const from = (performance.now() - origin) / 1000;
      spells.push({ from, to: from + answer.seconds });
      return sleep(1000 * answer.seconds, answer, { ref: false });
    }),
    bytesBetween(server, seconds / 2, seconds),
  ]);
  const busySince = (start: number): number =>
    sum(spells.map(({ from, to }) => Math.max(0, Math.min(to, seconds) - Math.max(from, start)))) /
    (workers * (seconds - start));
  const half = seconds / 2;
  return {
    workers,
    busy: busySince(half),
    busyInAll: busySince(0),
    taskRate: spells.filter(({ from }) => from >= half && from < seconds).length / half,
    byteRate: bytes / half,
    coordinator: result.stats.coordinatorSeconds / result.seconds,
  };
}

export async function simulated(subject: Subject, seconds = 20): Promise<Report> {
  const server = await startServer();
  const recording = new Recording();
  await solveOn(subject, server, seconds, [RECORDING_THREADS], recorder(recording));
  const runs: Figures[] = [];
  for (const workers of WORKER_COUNTS) runs.push(await simulate(subject, server, seconds, recording, workers));
  const table = markdownTable(
    ['simulated workers', 'busy', 'tasks a second', 'MB a second', 'busy, whole run', 'coordinator busy, whole run'],
    runs.map((run) => [
      run.workers,
      percent(run.busy),
      run.taskRate.toFixed(0),
      (run.byteRate / 1e6).toFixed(1),
      percent(run.busyInAll),
      percent(run.coordinator),
    ]),
  );
  const met = runs.some(({ workers, busy }) => workers === AIM.workers && busy >= AIM.busy);
  const bar = `${AIM.workers} workers ${percent(AIM.busy)} busy`;
  return { text: `${table}\n\nSimulated, over the second half of runs of ${seconds} s.`, bar, met };
}
