import type { SharedMatrix } from '../../shared/problem.js';
import type { Task } from '../../shared/protocol/index.js';
import { WorkerThread } from '../../shared/threads/index.js';

/** What computes one run's tasks on a node. */
export interface Executor {
  /** Starts the task at once, and resolves with its answer. */
  run(task: Task): Promise<unknown>;
  /** Frees a thread's memory. */
  stopIdleThread(): Promise<void>;
  /** Ends all that is running, and lets go of the problem. */
  stop(): Promise<void>;
}

/**
 * Threads that are started as tasks need them. They belong to one run, because ending a thread is the only way to
 * stop a task, and the surest way to free what was cached for a problem.
 */
export class ThreadExecutor implements Executor {
  private readonly threads = new Set<WorkerThread>();
  private idle: WorkerThread[] = [];

  constructor(
    private readonly problem: SharedMatrix,
    private readonly operators: string | URL | undefined,
  ) {}

  async run(task: Task): Promise<unknown> {
    const thread = this.idle.pop() ?? this.startThread();
    try {
      return await thread.run(this.problem, task);
    } finally {
      if (this.threads.has(thread)) this.idle.push(thread);
    }
  }

  async stopIdleThread(): Promise<void> {
    await this.idle.pop()?.kill();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.kill()));
  }

  private startThread(): WorkerThread {
    const thread = new WorkerThread(this.operators);
    this.threads.add(thread);
    thread.ended.then(() => {
      this.threads.delete(thread);
      this.idle = this.idle.filter((other) => other !== thread);
    });
    return thread;
  }
}
