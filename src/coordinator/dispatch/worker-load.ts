import type { Answer, Task } from '../../shared/protocol/index.js';
import type { WorkerHost } from '../pool.js';
import type { Timeouts } from './timeouts.js';

export interface Delivery {
  readonly answer: Answer;
  readonly host: WorkerHost;
}

/** A task from its submission to its first true answer. */
export interface Job {
  readonly task: Task;
  /** Whether it must run on a thread of this process. */
  trusted: boolean;
  readonly check: (answer: Answer) => boolean;
  readonly resolve: (delivery: Delivery) => void;
  readonly reject: (error: Error) => void;
  state: 'queued' | 'sent' | 'settled';
  /** How often it has failed on a local thread. */
  failures: number;
}

/** One sending of a job. */
interface Flight {
  readonly sentAt: number;
  /** How much of the host's capacity it takes. */
  readonly weight: number;
  /** The job was sent elsewhere too. This answer still counts if it comes first. */
  overdue: boolean;
}

/** A proof may take seconds, so nothing waits behind it; and the run can do without it. */
export function isProof(job: Job): boolean {
  return job.task.kind.startsWith('exact');
}

/** What the dispatcher knows about one host, from its joining to its leaving. */
export class WorkerLoad {
  readonly flights = new Map<Job, Flight>();
  failuresInARow = 0;
  /** It gets no task until the first check after this time, which sets it back to 0. */
  restsUntil = 0;
  private held = 0;

  /** A `reserved` host takes only trusted tasks. */
  constructor(
    readonly host: WorkerHost,
    readonly reserved: boolean,
  ) {}

  /** How many more tasks it can take. */
  get room(): number {
    return this.restsUntil > 0 ? 0 : Math.max(0, this.host.capacity - this.held);
  }

  get idleWorkers(): number {
    return Math.min(this.room, Math.max(0, this.host.workers - this.flights.size));
  }

  get loadPerWorker(): number {
    return this.held / this.host.workers;
  }

  accepts(job: Job): boolean {
    return (job.trusted ? !this.host.remote : !this.reserved) && !this.flights.has(job);
  }

  take(job: Job, now: number): void {
    const { capacity, workers } = this.host;
    const weight = isProof(job) ? Math.ceil(capacity / workers) : 1;
    this.flights.set(job, { sentAt: now, weight, overdue: false });
    this.held += weight;
  }

  /** Ends a node's rest if that is over, and gives the jobs that have become overdue there. A thread is trusted. */
  *check(now: number, timeouts: Timeouts): Iterable<Job> {
    if (!this.host.remote) return;
    if (this.restsUntil <= now) this.restsUntil = 0;
    for (const [job, flight] of this.flights) {
      if (flight.overdue || now - flight.sentAt < timeouts.for(job.task.kind)) continue;
      flight.overdue = true;
      yield job;
    }
  }

  /** Gives undefined if the job was taken back when the host left. */
  release(job: Job): Flight | undefined {
    const flight = this.flights.get(job);
    this.flights.delete(job);
    this.held -= flight?.weight ?? 0;
    return flight;
  }
}

export function leastLoaded(loads: Iterable<WorkerLoad>, job: Job): WorkerLoad | undefined {
  let best: WorkerLoad | undefined;
  for (const load of loads) if (load.accepts(job) && (!best || load.loadPerWorker < best.loadPerWorker)) best = load;
  return best;
}
