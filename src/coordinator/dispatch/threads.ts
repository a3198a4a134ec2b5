import { availableParallelism } from 'node:os';
import { RunError } from '../../shared/errors.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { MAX_THREADS } from '../../shared/threads/calls.js';
import { WorkerThread } from '../../shared/threads/index.js';
import type { Pool, Roster, Workplace } from '../pool.js';

/** One task runs while the next waits in the thread's inbox. */
const CAPACITY = 2;
const START_ATTEMPTS = 3;

/** The local workers of one run. It imports little, so that the command can start it before anything else. */
export class ThreadPool implements Pool {
  private readonly threads: WorkerThread[] = [];
  private closed = false;

  constructor(
    readonly size: number = availableParallelism(),
    private readonly operators?: string | URL,
  ) {}

  /** Lets the threads boot while the problem is still being read or reduced. */
  start(): void {
    while (!this.closed && this.threads.length < Math.min(this.size, MAX_THREADS)) {
      this.threads.push(new WorkerThread(this.operators));
    }
  }

  open(problem: SharedMatrix, roster: Roster): void {
    this.start();
    for (const slot of this.threads.keys()) this.staff(slot, problem, roster).catch((error) => roster.fail(error));
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.threads.map((thread) => thread.kill()));
  }

  /** Keeps one slot filled until the pool closes. */
  private async staff(slot: number, problem: SharedMatrix, roster: Roster): Promise<void> {
    for (let failedStarts = 0; ; ) {
      const thread = this.threads[slot];
      const workplace: Workplace = {
        name: `thread ${slot + 1}`,
        remote: false,
        workers: 1,
        capacity: CAPACITY,
        run: (task) => thread.run(problem, task),
      };
      const started = await thread.ready.then(
        () => !this.closed,
        () => false,
      );
      if (started) roster.join(workplace);
      const cause = await thread.ended;
      if (this.closed) return;
      if (started) roster.leave(workplace, cause.message);
      failedStarts = started ? 0 : failedStarts + 1;
      if (failedStarts === START_ATTEMPTS) throw new RunError(`a thread cannot start: ${cause.message}`, { cause });
      this.threads[slot] = new WorkerThread(this.operators);
    }
  }
}
