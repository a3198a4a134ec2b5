/** The entry point of a worker thread, for the coordinator's pool and for nodes alike. */
import { workerData } from 'node:worker_threads';
import type { Operators } from '../shared/genetic/types.js';
import type { Matrix } from '../shared/matrix.js';
import { openShared } from '../shared/problem.js';
import type { ThreadData } from '../shared/threads/calls.js';
import { serve } from '../shared/threads/library.js';
import { handle } from './handler.js';

async function ownOperators({ operators }: ThreadData): Promise<Operators> {
  if (operators === undefined) return {};
  const { loadOperators } = await import('../shared/genetic/operators.js');
  return loadOperators(operators);
}

const operators = await ownOperators(workerData);
let held: Matrix | undefined;
/** A task that awaits something keeps its turn, since tasks share scratch space. */
let lastTask: Promise<unknown> = Promise.resolve();

serve({
  hold(buffer) {
    held = openShared(buffer);
  },
  run(task) {
    const problem = held;
    if (!problem) throw new Error('the thread holds no problem');
    const answer = lastTask.then(() => handle(task, problem, operators));
    lastTask = answer.catch(() => {});
    return answer;
  },
  async rest() {
    held = undefined;
    await lastTask;
    lastTask = Promise.resolve();
  },
});
