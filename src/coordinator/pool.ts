import type { SharedMatrix } from '../shared/problem.js';
import type { Task } from '../shared/protocol/index.js';

/** Somewhere that tasks run: one local thread, or one node with several. */
export interface WorkerHost {
  /** Unique within a run. It shows in traces and reports. */
  readonly name: string;
  readonly remote: boolean;
  /** How many tasks it runs at once. */
  readonly workers: number;
  /** How many tasks it should hold at once, counting those that wait to hide the trip there and back. */
  readonly capacity: number;
  /** Resolves with an answer that nobody has checked yet. Rejects if the task was lost or failed. */
  run(task: Task): Promise<unknown>;
}

/** What a pool tells the coordinator. */
export interface PoolListener {
  /** The host holds the problem and can take tasks. */
  join(host: WorkerHost): void;
  /** It gets no more tasks, and those that it holds are sent elsewhere. It may join again. */
  leave(host: WorkerHost, reason: string): void;
  /** A malformed message was dropped. */
  drop(reason: string): void;
  /** Something that the user should read. The run goes on. */
  notice(message: string): void;
  /** The pool cannot work at all, and the run ends with this error. */
  fail(error: Error): void;
}

/** A source of hosts for one run. */
export interface Pool {
  /** Starts to offer the problem to hosts, and returns at once. */
  open(problem: SharedMatrix, listener: PoolListener): void;
  /** Abandons running tasks and frees everything, within a fraction of a second. It may come before `open`. */
  close(): Promise<void>;
}

/** The workers of this process. */
export interface LocalPool extends Pool {
  readonly size: number;
  /** Lets them boot before there is a problem to offer. */
  start(): void;
  /** Once it is open and holds no task: later tasks are about this problem. */
  switchTo(problem: SharedMatrix): void;
}
