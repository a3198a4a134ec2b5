import { type GoalProblem, hasGoal } from '../../shared/goal.js';
import type { TaskContext } from '../context.js';

export interface GoalContext extends TaskContext {
  readonly problem: GoalProblem;
}

export function goalContext(context: TaskContext): GoalContext {
  const { problem } = context;
  if (!hasGoal(problem)) throw new Error('the task needs a problem that has a goal');
  return { ...context, problem };
}
