import type { Link } from '../../shared/cluster/link.js';
import type { Outbox } from '../../shared/cluster/transfer.js';
import type { SharedMatrix } from '../../shared/problem.js';
import type { ProblemCache } from './cache.js';
import type { Executor } from './executor.js';
import type { MemoryBudget } from './memory-budget.js';
import type { Semaphore } from './semaphore.js';

/** What a node shares among its runs. */
export interface NodeContext {
  readonly name: string;
  readonly link: Link;
  readonly outbox: Outbox;
  readonly cache: ProblemCache;
  readonly memory: MemoryBudget;
  /** One queue for all runs, so that no task waits while a thread is free. */
  readonly threads: Semaphore;
  /** The hash of the node's operators module. */
  readonly operators: string | null;
  readonly totals: { fetched: number; tasks: number; dropped: number };
  createExecutor(problem: SharedMatrix): Executor;
  notify(message: string): void;
}
