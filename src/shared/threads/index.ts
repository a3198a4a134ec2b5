import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { threadEntry } from '../installation.js';
import type { SharedMatrix } from '../problem.js';
import type { Task } from '../protocol/index.js';
import type { ThreadData } from './calls.js';
import { type Connection, keepIdle, takeIdle } from './idle.js';
import { connect, type RemoteCalls } from './library.js';

/** A task's garbage is mostly typed arrays, which only a collection frees. A small nursery is collected often. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };
/** A thread that is released has this long to finish its tasks. That is less than a new one needs to start. */
const FINISHING_MILLISECONDS = 100;

function start(operators: string | URL | undefined): Connection {
  const workerData: ThreadData = { operators: operators?.toString() };
  // A thread inherits Node's flags, and under --input-type it may be given code but not a file.
  const code = `import(${JSON.stringify(threadEntry().href)})`;
  const worker = new Worker(code, { eval: true, workerData, resourceLimits: LIMITS });
  // An error while it is idle only ends it.
  worker.on('error', () => {});
  // Threads that are made together all start to boot before threads.js is loaded.
  return { worker, calls: Promise.resolve(worker).then(connect) };
}

/** One worker, new or left idle by an earlier run. It starts at once, runs tasks in order, and is never restarted. */
export class WorkerThread {
  /** Resolves once it can run tasks, and rejects if it ends first. Calls need not wait for it. */
  readonly ready: Promise<void>;
  /** Resolves with the cause once it has crashed, exited, or been killed or released. Its open calls have been rejected by then. */
  readonly ended: Promise<Error>;

  private readonly connection: Connection;
  private readonly openCalls = new Set<(cause: Error) => void>();
  private end!: (code?: number) => void;
  private held: SharedArrayBuffer | undefined;
  private cause: Error | undefined;
  private exited = false;

  /** `operators` is the path of the user's module, if there is one. A module may change, so its threads are always new. */
  constructor(private readonly operators?: string | URL) {
    this.connection = (operators === undefined && takeIdle()) || start(operators);
    const { worker } = this.connection;
    const onError = (error: unknown): void => {
      this.cause ??= error instanceof Error ? error : new Error(String(error));
    };
    this.ended = new Promise((resolve) => {
      this.end = (code) => {
        worker.off('error', onError).off('exit', this.end);
        this.exited = true;
        this.cause ??= new Error(
          code === undefined ? 'the thread was released' : `the thread exited with code ${code}`,
        );
        for (const reject of this.openCalls) reject(this.cause);
        this.openCalls.clear();
        resolve(this.cause);
      };
    });
    worker.on('error', onError).on('exit', this.end);
    this.ready = this.call(async () => {});
    this.ready.catch(() => {});
  }

  /** Resolves with the task's answer, unchecked. Rejects if the task throws or the thread ends. */
  run(problem: SharedMatrix, task: Task): Promise<unknown> {
    if (this.held !== problem.buffer) this.call((calls) => calls.hold(problem.buffer)).catch(() => {});
    this.held = problem.buffer;
    return this.call((calls) => calls.run(task));
  }

  /** Ends the thread, even in the middle of a task or inside WebAssembly. */
  async kill(): Promise<void> {
    if (this.exited) return;
    this.cause ??= new Error('the thread was stopped');
    await Promise.all([this.connection.worker.terminate(), this.ended]);
  }

  /** Leaves the thread to a later run if it comes to rest in a moment, and ends it otherwise. */
  async release(): Promise<void> {
    if (this.operators !== undefined) return this.kill();
    const resting = this.call((calls) => calls.rest()).then(
      () => true,
      () => false,
    );
    const isIdle = await Promise.race([resting, setTimeout(FINISHING_MILLISECONDS, false, { ref: false })]);
    if (!isIdle || this.cause) return this.kill();
    this.end();
    await keepIdle(this.connection);
  }

  /** A call to a dying thread fails only with its end, or the caller would use up its retries on that thread. */
  private call<T>(request: (calls: RemoteCalls) => PromiseLike<T>): Promise<T> {
    if (this.exited) return Promise.reject(this.cause);
    return new Promise((resolve, reject) => {
      this.openCalls.add(reject);
      this.connection.calls
        .then(request)
        .then(resolve, reject)
        .then(() => this.openCalls.delete(reject));
    });
  }
}
