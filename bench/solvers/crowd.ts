/**
 * A process that solves with many tasks in flight on few cores, and prints the result. The coordinator sees many
 * workers, and their tasks take turns on the real threads, so each answer is as stale as it would be with that many.
 */
import { ThreadPool } from '../../dist/coordinator/dispatch/threads.js';
import type { RunEvent } from '../../dist/coordinator/events.js';
import type { PoolListener, WorkerHost } from '../../dist/coordinator/pool.js';
import { readProblem } from '../../dist/index.js';
import type { SharedMatrix } from '../../dist/shared/problem.js';
import { solveWith } from '../../dist/solve.js';

export interface Order {
  readonly file: string;
  readonly seed: number;
  readonly workers: number;
  /** The run ends after these seconds, or, if there is a budget, after that much work. */
  readonly seconds: number;
  readonly workBudget?: number;
}

class Crowd extends ThreadPool {
  private readonly real = new ThreadPool();
  private readonly idle: WorkerHost[] = [];
  private readonly waiting: ((thread: WorkerHost) => void)[] = [];

  override start(): void {
    this.real.start();
  }

  override open(problem: SharedMatrix, listener: PoolListener): void {
    const leave = (thread: WorkerHost, reason: string): void => listener.fail(new Error(`${thread.name}: ${reason}`));
    this.real.open(problem, { ...listener, join: (thread) => this.release(thread), leave });
    for (let i = 1; i <= this.size; i++) {
      listener.join({ name: `worker ${i}`, remote: false, workers: 1, capacity: 1, run: this.run });
    }
  }

  override close(): Promise<void> {
    return this.real.close();
  }

  private readonly run: WorkerHost['run'] = async (task) => {
    const thread = this.idle.pop() ?? (await new Promise<WorkerHost>((resolve) => this.waiting.push(resolve)));
    return thread.run(task).finally(() => this.release(thread));
  };

  private release(thread: WorkerHost): void {
    const next = this.waiting.shift();
    if (next) next(thread);
    else this.idle.push(thread);
  }
}

const { file, seed, workers, seconds, workBudget }: Order = JSON.parse(process.argv[2]);
const spent = new AbortController();
let work = 0;
const onEvent = (event: RunEvent): void => {
  if (event.type === 'task') work += event.work;
  // The answer that uses up the budget is still taken in.
  if (workBudget !== undefined && work >= workBudget) setImmediate(() => spent.abort());
};
const timeLimit = workBudget === undefined ? seconds : Number.POSITIVE_INFINITY;
const options = { seed, timeLimit, signal: spent.signal, onEvent };
console.log(JSON.stringify(await solveWith(await readProblem(file), options, { threads: new Crowd(workers) })));
