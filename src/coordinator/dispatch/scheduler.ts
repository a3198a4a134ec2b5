import { setImmediate } from 'node:timers/promises';
import type { Answer, Result, Task, TaskKind } from '../../shared/protocol/index.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import type { Clock } from '../clock.js';
import type { Statistics } from '../stats.js';
import type { Dispatcher } from './dispatcher.js';

export interface TaskOptions<K extends TaskKind> {
  /** Tests a well-formed result. One that fails is dropped and counted, and the task is sent again. */
  readonly check?: (result: Result<K>) => boolean;
  /** Runs the task on a thread of this process, which is started if there is none: for what cannot be recomputed. */
  readonly trusted?: boolean;
}

export interface Outcome<K extends TaskKind> {
  readonly result: Result<K>;
  readonly work: number;
  readonly remote: boolean;
  /** Counts a false claim that was found out after the result had passed `check`, and holds it against its worker. */
  disown(fault: string): void;
}

/**
 * Everything that a search waits for. If `ordered`, waits end in the order of their calls however the workers raced,
 * so code that awaits nothing else and reads no clock is repeatable. Once the signal is aborted they reject.
 */
export class Scheduler {
  private last: Promise<unknown> = Promise.resolve();
  private lastAlone: Promise<unknown> = Promise.resolve();
  private computing = 0;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly statistics: Statistics,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
    private readonly ordered: boolean,
  ) {}

  get workers(): number {
    return Math.max(1, this.dispatcher.workers);
  }

  get idleWorkers(): number {
    return this.dispatcher.idleWorkers;
  }

  get work(): number {
    return this.statistics.work;
  }

  /** Whether a worker could take another task. A computation under way counts as one that is about to be sent. */
  get hasRoom(): boolean {
    return this.dispatcher.room > this.computing;
  }

  submit<K extends TaskKind>(task: Task<K>, { check, trusted = false }: TaskOptions<K>): Promise<Outcome<K>> {
    const delivery = this.dispatcher.submit(
      task,
      ({ result }: Answer) => check?.(result as Result<K>) ?? true,
      trusted,
    );
    // It may reject before its turn has come.
    delivery.catch(() => {});
    return this.inTurn(async () => {
      const { answer, host } = await delivery;
      this.statistics.onOutcome(task.kind, answer, host);
      const disown = (fault: string): void => this.dispatcher.blame(host, `${host.name} gave ${fault}`);
      return { result: answer.result as Result<K>, work: answer.work, remote: host.remote, disown };
    });
  }

  compute<T>(steps: Steps<T>): Promise<T> {
    return this.inTurn(async () => {
      this.computing++;
      try {
        return await finishInSlices(steps, this.signal);
      } finally {
        this.computing--;
        this.dispatcher.wake();
      }
    });
  }

  /** Such computations do not overlap. */
  computeAlone<T>(steps: Steps<T>): Promise<T> {
    const outcome = this.lastAlone.then(() => this.compute(steps));
    this.lastAlone = outcome.catch(() => {});
    return outcome;
  }

  /** Lets the event loop run. */
  pause(milliseconds: number): Promise<void> {
    return this.inTurn(() => (milliseconds > 0 ? this.clock.sleep(milliseconds, this.signal) : setImmediate()));
  }

  /** Resolves once an outcome has been taken in, a worker has come or the run has ended, and ten times a second. */
  async nextChange(): Promise<void> {
    await this.dispatcher.nextChange();
    await setImmediate();
  }

  private inTurn<T>(wait: () => Promise<T>): Promise<T> {
    const turn = async (): Promise<T> => {
      this.signal.throwIfAborted();
      const value = await wait();
      this.signal.throwIfAborted();
      return value;
    };
    if (!this.ordered) return turn();
    // Between two turns the event loop runs, so all that follows from one outcome is done before the next passes.
    const outcome = this.last.then(() => setImmediate()).then(turn);
    this.last = outcome.catch(() => {});
    return outcome;
  }
}
