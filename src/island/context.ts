import type { Operators } from '../shared/genetic/types.js';
import type { GoalProblem } from '../shared/goal.js';
import type { Payload, Result, TaskKind } from '../shared/protocol/index.js';
import type { Random } from '../shared/random.js';

/** Counts the matrix entries that a task visits. Budgets are in this unit, never in time, to keep tasks pure. */
export interface Meter {
  work: number;
}

/** What a task has to work with. Nothing that is cached from task to task may change a result. */
export interface TaskContext {
  readonly problem: GoalProblem;
  /** The user's module, if this worker has loaded one. */
  readonly operators: Operators;
  /** Seeded by the task. */
  readonly random: Random;
  readonly meter: Meter & { matings: number };
}

export type Handler<K extends TaskKind> = (payload: Payload<K>, context: TaskContext) => Result<K> | Promise<Result<K>>;
