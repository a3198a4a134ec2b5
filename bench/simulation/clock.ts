import { setImmediate } from 'node:timers/promises';
import type { Clock } from '../../dist/coordinator/clock.js';

/** What the coordinator's thread waits for when it is not waiting for a worker or the clock: its next slice, or a file. */
const OWN_WORK = /^(Immediate|FSReq|CloseReq|FileHandleCloseReq)/;

const BRIEF_MILLISECONDS = 1;

export function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Gives a function that tells the milliseconds of work since this call, if only one thing in the process works at a
 * time. The wall clock would count other processes, and processor time V8's helper threads, so it takes the lesser.
 */
export function stopwatch(processorStart = processorMilliseconds(), wallStart = performance.now()): () => number {
  // Asking for the processor time of many threads takes long, and a real coordinator never does.
  let asking = 0;
  return () => {
    const now = performance.now();
    const wall = now - wallStart - asking;
    if (wall < BRIEF_MILLISECONDS) return wall;
    const processor = processorMilliseconds() - processorStart;
    asking += performance.now() - now;
    return Math.min(wall, processor);
  };
}

/** The coordinator's time: it runs while the coordinator works, and jumps to the next event when it has to wait. */
export class SimulatedClock implements Clock {
  /** The earliest first, and equal times in the order in which they were set. */
  private readonly events: { time: number; happen: () => void }[] = [];
  private base = 0;
  /** The milliseconds in which the coordinator had nothing to do. */
  waited = 0;

  /** `elapsed` may have been started earlier, so that starting the process counts too. `restart` gives each later one. */
  constructor(
    private elapsed = stopwatch(),
    private readonly restart = stopwatch,
  ) {}

  now(): number {
    return this.base + this.elapsed();
  }

  sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = (): void => reject(signal.reason);
      signal.addEventListener('abort', abort, { once: true });
      this.at(this.now() + milliseconds, () => {
        signal.removeEventListener('abort', abort);
        resolve();
      });
    });
  }

  /** Lets something happen once the coordinator has reached a time and is between two pieces of work. */
  at(time: number, happen: () => void): void {
    this.events.splice(this.events.findLastIndex((event) => event.time <= time) + 1, 0, { time, happen });
  }

  /** Does what takes none of the coordinator's time. */
  paused<T>(action: () => T): T {
    const now = this.now();
    try {
      return action();
    } finally {
      this.set(now);
    }
  }

  /** Lets time pass until the work has ended. */
  async run<T>(work: Promise<T>): Promise<T> {
    let ended = false;
    const end = (): boolean => (ended = true);
    work.then(end, end);
    for (await setImmediate(); !ended; await setImmediate()) {
      const isWaiting = !process.getActiveResourcesInfo().some((resource) => OWN_WORK.test(resource));
      if (isWaiting && this.events.length > 0) this.waitUntil(this.events[0].time);
      const now = this.now();
      while (this.events[0]?.time <= now) this.events.shift()?.happen();
    }
    return work;
  }

  private waitUntil(time: number): void {
    const now = this.now();
    this.waited += Math.max(0, time - now);
    this.set(Math.max(now, time));
  }

  private set(time: number): void {
    this.base = time;
    this.elapsed = this.restart();
  }
}
