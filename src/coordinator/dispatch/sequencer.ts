import { setImmediate } from 'node:timers/promises';
import type { Supervisor } from '../supervisor.js';

/** Lets the outcomes of tasks and computations through to the algorithm, and none after the run has stopped. */
export class Turnstile {
  private last: Promise<unknown> = Promise.resolve();

  /** If `ordered`, outcomes pass in the order of their calls, however the workers raced. */
  constructor(
    private readonly ordered: boolean,
    private readonly supervisor: Supervisor,
  ) {}

  /** Calls `produce` when its turn has come, and settles as it does. */
  pass<T>(produce: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const turn = async (): Promise<void> => {
        if (this.supervisor.stopped) return;
        await produce().then(
          (value) => this.supervisor.stopped || resolve(value),
          (error) => this.supervisor.stopped || reject(error),
        );
      };
      // Between two turns the event loop runs, so all that follows from one outcome is done before the next passes.
      if (this.ordered) this.last = this.last.then(() => setImmediate()).then(turn);
      else turn();
    });
  }
}
