import type { LocalPool, PoolListener } from '../../dist/coordinator/pool.js';
import type { SharedMatrix } from '../../dist/shared/problem.js';
import type { Task } from '../../dist/shared/protocol/index.js';
import type { SimulatedClock } from './clock.js';
import { Cores } from './cores.js';
import type { Executor } from './executor.js';
import type { Wire } from './wire.js';

/** Workers that each have a core and a clock. A task is executed only when its turn on that clock comes. */
export class SimulatedPool implements LocalPool {
  private startedAt: number | undefined;
  private closed = false;
  private readonly cores: Cores;

  constructor(
    readonly size: number,
    private readonly wire: Wire,
    private readonly clock: SimulatedClock,
    private readonly executor: Executor,
  ) {
    this.cores = new Cores(wire.isLocal ? size : Infinity, clock);
  }

  start(): void {
    this.startedAt ??= this.clock.now();
  }

  open(problem: SharedMatrix, listener: PoolListener): void {
    const { clock, executor, startedAt = clock.now() } = this;
    const { capacity, milliseconds } = clock.paused(() => executor.open(problem));
    for (let worker = 0; worker < this.size; worker++) {
      const run = this.inbox(worker, listener);
      const host = { name: `worker ${worker + 1}`, remote: false, workers: 1, capacity, run };
      const fetched = this.wire.fetch(worker, problem.buffer.byteLength, clock.now());
      clock.at(Math.max(startedAt + milliseconds, fetched), () => listener.join(host));
    }
  }

  switchTo(problem: SharedMatrix): void {
    this.clock.paused(() => this.executor.switchTo(problem));
  }

  async close(): Promise<void> {
    this.closed = true;
  }

  /** Gives the function that sends one worker a task. */
  private inbox(worker: number, listener: PoolListener): (task: Task) => Promise<unknown> {
    const { clock, wire } = this;
    let free = Promise.resolve(0);
    return async (original) => {
      const { arrival, read } = wire.send(original, () => clock.now());
      const task = clock.paused(read);
      const done = free.then((freeAt) => this.execute(worker, task, Math.max(freeAt, arrival)));
      free = done.then(({ end }) => end);
      // A task that fails would make the figures meaningless, so it is not tried again.
      free.catch((error) => listener.fail(error));
      const { answer, end } = await done;
      const reply = clock.paused(() => wire.reply(answer, end));
      await this.reach(reply.arrival);
      return reply.read();
    };
  }

  private async execute(worker: number, task: Task, start: number): Promise<{ answer: unknown; end: number }> {
    await this.reach(start);
    const { answer, milliseconds } = this.clock.paused(() => this.executor.run(worker, task));
    const running = this.cores.begin(start + milliseconds);
    do await this.reach(running.end);
    while (!this.cores.hasEnded(running));
    return { answer, end: running.end };
  }

  private async reach(time: number): Promise<void> {
    if (time > this.clock.now()) await new Promise<void>((resolve) => this.clock.at(time, resolve));
    if (this.closed) throw new Error('the pool is closed');
  }
}
