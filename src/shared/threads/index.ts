import { Worker } from 'node:worker_threads';
import { threadEntry } from '../installation.js';
import type { SharedMatrix } from '../problem.js';
import type { Task } from '../protocol/index.js';
import type { ThreadData } from './calls.js';
import { connect, type RemoteCalls } from './library.js';

/** A task's garbage is mostly typed arrays, which only a collection frees. A small nursery is collected often. */
const LIMITS = { maxYoungGenerationSizeMb: 6 };

/** One worker. It starts at once, runs tasks in order, and is never restarted. */
export class WorkerThread {
  /** Resolves once it can run tasks, and rejects if it ends first. Calls need not wait for it. */
  readonly ready: Promise<void>;
  /** Resolves with the cause once it has crashed, exited or been killed. Its open calls have been rejected by then. */
  readonly ended: Promise<Error>;

  private readonly worker: Worker;
  private readonly calls: Promise<RemoteCalls>;
  private readonly openCalls = new Set<(cause: Error) => void>();
  private held: SharedArrayBuffer | undefined;
  private cause: Error | undefined;
  private exited = false;

  /** `operators` is the path of the user's module, if there is one. */
  constructor(operators?: string | URL) {
    const workerData: ThreadData = { operators: operators?.toString() };
    // A thread inherits Node's flags, and under --input-type it may be given code but not a file.
    this.worker = new Worker(`import(${JSON.stringify(threadEntry().href)})`, {
      eval: true,
      workerData,
      resourceLimits: LIMITS,
    });
    this.worker.on('error', (error: unknown) => {
      this.cause ??= error instanceof Error ? error : new Error(String(error));
    });
    this.ended = new Promise((resolve) => {
      this.worker.once('exit', (code) => {
        this.exited = true;
        this.cause ??= new Error(`the thread exited with code ${code}`);
        for (const reject of this.openCalls) reject(this.cause);
        this.openCalls.clear();
        resolve(this.cause);
      });
    });
    // Threads that are made together all start to boot before threads.js is loaded.
    this.calls = Promise.resolve(this.worker).then(connect);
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
    this.cause ??= new Error('the thread was stopped');
    await Promise.all([this.worker.terminate(), this.ended]);
  }

  /** A call to a dying thread fails only with its end, or the caller would use up its retries on that thread. */
  private call<T>(request: (calls: RemoteCalls) => PromiseLike<T>): Promise<T> {
    if (this.exited) return Promise.reject(this.cause);
    return new Promise((resolve, reject) => {
      this.openCalls.add(reject);
      this.calls
        .then(request)
        .then(resolve, reject)
        .then(() => this.openCalls.delete(reject));
    });
  }
}
