import { setTimeout } from 'node:timers/promises';

/** A run's only source of time, so that a simulation can supply its own. */
export interface Clock {
  /** The milliseconds since the run began. */
  now(): number;
  /** Rejects if the signal is aborted first. */
  sleep(milliseconds: number, signal: AbortSignal): Promise<void>;
}

/** `origin` is the value of `performance.now()` from which time counts: 0 for the start of the process. */
export function systemClock(origin = performance.now()): Clock {
  return {
    now: () => performance.now() - origin,
    sleep: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
  };
}
