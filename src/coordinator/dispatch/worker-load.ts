import type { Answer, Task } from '../../shared/protocol/index.js';
import type { Workplace } from '../pool.js';

export interface Delivery {
  readonly answer: Answer;
  readonly workplace: Workplace;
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
  /** How much of the workplace's capacity it takes. */
  readonly weight: number;
  /** The job was sent elsewhere too. This answer still counts if it comes first. */
  overdue: boolean;
}

/** A proof may take seconds, so nothing waits behind it; and the run can do without it. */
export function isProof(job: Job): boolean {
  return job.task.kind.startsWith('exact');
}

/** What the dispatcher knows about one workplace, from its joining to its leaving. */
export class Seat {
  readonly flights = new Map<Job, Flight>();
  failuresInARow = 0;
  /** It gets no task until the patrol after this time, which sets it back to 0. */
  restsUntil = 0;
  private load = 0;

  /** A `reserved` seat takes only trusted tasks. */
  constructor(
    readonly workplace: Workplace,
    readonly reserved: boolean,
  ) {}

  /** How many more tasks it can take. */
  get room(): number {
    return this.restsUntil > 0 ? 0 : Math.max(0, this.workplace.capacity - this.load);
  }

  get loadPerWorker(): number {
    return this.load / this.workplace.workers;
  }

  accepts(job: Job): boolean {
    return (job.trusted ? !this.workplace.remote : !this.reserved) && !this.flights.has(job);
  }

  take(job: Job): void {
    const { capacity, workers } = this.workplace;
    const weight = isProof(job) ? Math.ceil(capacity / workers) : 1;
    this.flights.set(job, { sentAt: performance.now(), weight, overdue: false });
    this.load += weight;
  }

  /** Gives undefined if the job was taken back when the workplace left. */
  release(job: Job): Flight | undefined {
    const flight = this.flights.get(job);
    this.flights.delete(job);
    this.load -= flight?.weight ?? 0;
    return flight;
  }
}
