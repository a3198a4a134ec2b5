/** Faults of single tasks, for a real node on a real link or a simulated one. */
import type { Executor } from '../../dist/island/node/executor.js';
import { NodeService, type ServiceSettings } from '../../dist/island/node/service.js';
import type { Link } from '../../dist/shared/cluster/link.js';
import type { SharedMatrix } from '../../dist/shared/problem.js';
import type { Answer, Task } from '../../dist/shared/protocol/index.js';
import { type Fault, TASK_FAULTS } from './schedule.js';

export type Compute = (task: Task, problem: SharedMatrix) => Promise<Answer>;
type Wait = (milliseconds: number) => Promise<unknown>;

/** Copies a result with one field changed wherever it occurs. Without that field it gives null, a lie too. */
function withField<T>(result: unknown, name: string, change: (value: T) => T | undefined): unknown {
  let isChanged = false;
  const copy = (value: unknown, key?: string): unknown => {
    const changed = key === name ? change(value as T) : undefined;
    if (changed !== undefined) isChanged = true;
    if (changed !== undefined || typeof value !== 'object' || !value || ArrayBuffer.isView(value))
      return changed ?? value;
    if (Array.isArray(value)) return value.map((item) => copy(item));
    return Object.fromEntries(Object.entries(value).map(([field, item]) => [field, copy(item, field)]));
  };
  const copied = copy(result);
  return isChanged ? copied : null;
}

const emptied = (sets: Int32Array): Int32Array | undefined => (sets.length > 0 ? new Int32Array() : undefined);

/** Lies that can be found out. A worker that gives a true cover, but not the one that its task leads to, cannot be. */
const LIES: ((answer: Answer, task: Task) => object)[] = [
  ({ id }) => ({ id: id + 1 }),
  () => ({ result: 'nonsense' }),
  ({ result }) => ({ result: withField<number>(result, 'cost', (cost) => (cost > 0 ? cost / 2 : undefined)) }),
  // No sets at all are within any budget, and so are sure to be a lie only where a cost is stated.
  ({ result }, { kind }) => ({
    result: ['segment', 'contest', 'relax'].includes(kind) ? null : withField(result, 'sets', emptied),
  }),
  ({ result }, { kind }) => ({
    result: withField<Int32Array>(result, ['segment', 'contest'].includes(kind) ? 'added' : 'sets', (sets) =>
      Int32Array.of(...sets, 2 ** 30),
    ),
  }),
];

/** Faults that wait for the next task or reply that they can befall. */
export class TaskFaults {
  /** The faults that have happened. */
  readonly done: Fault[] = [];
  private readonly waiting: Fault[] = [];

  /** Keeps a task's fault for the next task. Gives true for that of a process, which the caller must bring about. */
  begin(fault: Fault): boolean {
    const isForTask = TASK_FAULTS.some((kind) => kind === fault.kind);
    (isForTask ? this.waiting : this.done).push(fault);
    return !isForTask;
  }

  /** A worker that may die, freeze or lie. */
  worker(compute: Compute, wait: Wait, { mayLie }: { mayLie: boolean }): Compute {
    return async (task, problem) => {
      const fault = this.take('worker dies', 'worker freezes', mayLie && 'lie');
      const answer = await compute(task, problem);
      if (fault?.kind === 'worker dies') throw new Error('the thread has died');
      if (fault?.kind === 'worker freezes') await wait(fault.milliseconds);
      return fault?.kind === 'lie' ? { ...answer, ...LIES[fault.choice % LIES.length](answer, task) } : answer;
    };
  }

  /** A node of two such workers, whose replies may come twice or late. */
  node(link: Link, compute: Compute, wait: Wait, sleep?: ServiceSettings['sleep']): NodeService {
    const publish = link.publish.bind(link);
    link.publish = (subject, bytes, reply) => {
      const fault = subject.includes('.reply.') ? this.take('answer twice', 'answer late') : undefined;
      if (fault?.kind !== 'answer late') publish(subject, bytes, reply);
      if (fault) wait(fault.milliseconds).then(() => publish(subject, bytes, reply));
    };
    const run = this.worker(compute, wait, { mayLie: true });
    const createExecutor = (problem: SharedMatrix): Executor => ({
      run: (task) => run(task, problem),
      stopIdleThread: async () => {},
      stop: async () => {},
    });
    const unlimited = { cacheBytes: Infinity, memoryBytes: Infinity };
    return new NodeService(link, { ...unlimited, threads: 2, operators: null, createExecutor, notify() {}, sleep });
  }

  private take(...kinds: (Fault['kind'] | false)[]): Fault | undefined {
    const index = this.waiting.findIndex(({ kind }) => kinds.includes(kind));
    const taken = index < 0 ? [] : this.waiting.splice(index, 1);
    this.done.push(...taken);
    return taken[0];
  }
}
