import { RunError } from '../../shared/errors.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { availableCores } from '../../shared/resources.js';
import { MAX_THREADS } from '../../shared/threads/calls.js';
import { WorkerThread } from '../../shared/threads/index.js';
import type { LocalPool, PoolListener, WorkerHost } from '../pool.js';

/** One task runs while the next waits in the thread's inbox. */
const CAPACITY = 2;
const START_ATTEMPTS = 3;
/** For about this long, loading, reading and V8's compiler need a core more than one further thread does. */
const WARM_UP_MILLISECONDS = 700;
/** An idle thread does not collect its garbage, so it would keep a larger problem in memory to save a trifle of its time. */
const MOST_BYTES_KEPT = 2 ** 24;

interface Client {
  problem: SharedMatrix;
  readonly listener: PoolListener;
}

/** The local workers of one run. It imports little, so that the command can start it before anything else. */
export class ThreadPool implements LocalPool {
  readonly size: number;
  private readonly sizeAtFirst: number;
  private readonly threads: WorkerThread[] = [];
  private warmUp: NodeJS.Timeout | undefined;
  /** What the threads work for, once the pool is open. */
  private client: Client | undefined;
  private closed = false;

  /** Without a `size` it takes every core, but the last one only after the warm-up. With `keepsIdle`, a later run gets its threads. */
  constructor(
    size?: number,
    private readonly operators?: string | URL,
    private readonly keepsIdle = false,
  ) {
    this.size = size ?? availableCores();
    this.sizeAtFirst = size ?? Math.max(1, this.size - 1);
  }

  /** Lets the threads boot while the problem is still being read or reduced. */
  start(): void {
    if (this.closed) return;
    this.growTo(this.sizeAtFirst);
    this.warmUp ??= setTimeout(() => this.growTo(this.size), WARM_UP_MILLISECONDS).unref();
  }

  open(problem: SharedMatrix, listener: PoolListener): void {
    this.start();
    this.client = { problem, listener };
    for (const slot of this.threads.keys()) this.offer(slot);
  }

  switchTo(problem: SharedMatrix): void {
    if (this.client) this.client.problem = problem;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.warmUp);
    const keeps = this.keepsIdle && (this.client?.problem.buffer.byteLength ?? 0) <= MOST_BYTES_KEPT;
    await Promise.all(this.threads.map((thread) => (keeps ? thread.release() : thread.kill())));
  }

  private growTo(size: number): void {
    for (let slot = this.threads.length; slot < Math.min(size, MAX_THREADS); slot++) {
      this.threads.push(new WorkerThread(this.operators));
      this.offer(slot);
    }
  }

  private offer(slot: number): void {
    const { client } = this;
    if (client) this.keepFilled(slot, client).catch((error) => client.listener.fail(error));
  }

  /** Keeps one slot filled until the pool closes. */
  private async keepFilled(slot: number, client: Client): Promise<void> {
    const { listener } = client;
    for (let failedStarts = 0; ; ) {
      const thread = this.threads[slot];
      const host: WorkerHost = {
        name: `thread ${slot + 1}`,
        remote: false,
        workers: 1,
        capacity: CAPACITY,
        run: (task) => thread.run(client.problem, task),
      };
      const started = await thread.ready.then(
        () => !this.closed,
        () => false,
      );
      if (started) listener.join(host);
      const cause = await thread.ended;
      if (this.closed) return;
      if (started) listener.leave(host, cause.message);
      failedStarts = started ? 0 : failedStarts + 1;
      if (failedStarts === START_ATTEMPTS) throw new RunError(`a thread cannot start: ${cause.message}`, { cause });
      this.threads[slot] = new WorkerThread(this.operators);
    }
  }
}
