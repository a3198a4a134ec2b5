import type { ClusterOptions } from '../../shared/cluster/options.js';
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Pool } from '../pool.js';
import type { Supervisor } from '../supervisor.js';
import { ThreadPool } from './threads.js';

/** A problem with fewer entries than this is reduced in a moment, and may well need no thread. */
const NONZEROS_WORTH_A_HEAD_START = 2000;
const DOUBT_MILLISECONDS = 1000;

interface WorkforceOptions extends ClusterOptions {
  readonly threads?: number;
  readonly operators?: string | URL;
}

/** All the pools of one run. */
export class Workforce {
  readonly threads: ThreadPool;
  /** For trusted tasks in a run that has no threads. It starts only if there is such a task. */
  readonly reserve: ThreadPool;
  readonly others: Pool[];
  private closing: Promise<unknown> | undefined;

  constructor(
    private readonly options: WorkforceOptions,
    given: { readonly threads?: ThreadPool; readonly pools?: readonly Pool[] },
  ) {
    this.threads = given.threads ?? new ThreadPool(options.threads, options.operators);
    this.reserve = new ThreadPool(1, options.operators);
    this.others = [...(given.pools ?? [])];
  }

  /** Lets the threads boot while a problem is reduced, if it is likely to need them. */
  warmUp(problem: Matrix): void {
    if (nonzerosOf(problem) >= NONZEROS_WORTH_A_HEAD_START) this.threads.start();
  }

  /** Reaches the cluster, if the options name one. */
  async connect(supervisor: Supervisor): Promise<void> {
    const { signal } = supervisor;
    if (!this.options.nats || signal.aborted) return;
    const { connectPool } = await import('../nats/index.js');
    // The run's time limit may come before the connection's.
    const message = 'the NATS server has not answered yet';
    const doubt = setTimeout(() => supervisor.emit({ type: 'notice', message }), DOUBT_MILLISECONDS);
    const pool = await connectPool(this.options, signal).finally(() => clearTimeout(doubt));
    if (this.closing) await pool.close();
    else this.others.push(pool);
  }

  async close(): Promise<void> {
    this.closing ??= Promise.allSettled([this.threads, this.reserve, ...this.others].map((pool) => pool.close()));
    await this.closing;
  }
}
