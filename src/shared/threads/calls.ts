import type { Answer, Task } from '../protocol/index.js';

/** The most threads of one process. */
export const MAX_THREADS = 1024;

/** What a thread is given when it starts. */
export interface ThreadData {
  /** The path of the user's module of operators. */
  readonly operators: string | undefined;
}

/** What a thread can be asked. It serves calls in order, and runs a task on the problem that it was last given. */
export type ThreadCalls = {
  hold(buffer: SharedArrayBuffer): void;
  run(task: Task): Promise<Answer>;
  /** Lets go of the problem, and resolves once every task has ended. */
  rest(): Promise<void>;
};
