import type { SimulatedClock } from './clock.js';

/** Milliseconds. Waiting for less would be more work for the coordinator than the wait is long. */
const ROUNDING = 0.5;

/** A task on a core, and when it will end unless it is held up further. */
export interface Running {
  end: number;
}

/** The cores of the coordinator's machine. While each has a task, the coordinator's work holds them all up by equal parts. */
export class Cores {
  private readonly running = new Set<Running>();
  /** How long the coordinator had worked when that was last shared out. */
  private worked = 0;

  constructor(
    private readonly count: number,
    private readonly clock: Pick<SimulatedClock, 'now' | 'waited'>,
  ) {}

  begin(end: number): Running {
    this.shareOut();
    const task = { end };
    this.running.add(task);
    return task;
  }

  /** Tells whether a task has ended by now, and if so frees its core. */
  hasEnded(task: Running): boolean {
    return this.shareOut() + ROUNDING >= task.end && this.running.delete(task);
  }

  private shareOut(): number {
    const { running, count, clock } = this;
    const now = clock.now();
    const work = now - clock.waited - this.worked;
    this.worked += work;
    if (running.size < count) return now;
    // A task that ended while the coordinator was at work has left it a core since then.
    const free = Math.max(0, now - Math.min(...Array.from(running, ({ end }) => end)));
    for (const task of running) task.end += Math.max(0, work - free) / count;
    return now;
  }
}
