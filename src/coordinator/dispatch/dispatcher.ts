import { messageOf, RunError } from '../../shared/errors.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { type Answer, Protocol, type Task } from '../../shared/protocol/index.js';
import type { Pool, Workplace } from '../pool.js';
import type { Supervisor } from '../supervisor.js';
import { Patience } from './timeouts.js';
import { type Delivery, isProof, type Job, Seat } from './worker-load.js';
import type { Workforce } from './worker-pool.js';

const ATTEMPTS_ON_THREADS = 3;
const FALSE_ANSWERS_ALLOWED = 5;
const PATROL_MILLISECONDS = 100;
const LONGEST_REST_MILLISECONDS = 2000;
/** A node's failures are told to the user once this many have come in a row. */
const FAILURES_WORTH_A_NOTICE = 10;

/** One queue of tasks for all workplaces. Each task is answered once and truly, whatever becomes of the workers. */
export class Dispatcher {
  private readonly seats = new Map<Workplace, Seat>();
  private readonly falseAnswers = new Map<string, number>();
  private readonly patience = new Patience();
  /** Made for the first answer, since that takes longer than solving a tiny problem. */
  private protocol: Protocol | undefined;
  private queue: Job[] = [];
  private hasReserve = false;
  /** Resolves the promise of `news`. */
  wake: () => void = () => {};

  constructor(
    private readonly problem: SharedMatrix,
    private readonly supervisor: Supervisor,
    private readonly workforce: Workforce,
  ) {}

  /** How many more tasks could be sent at once. */
  get room(): number {
    let room = 0;
    for (const seat of this.seats.values()) if (!seat.reserved) room += seat.room;
    return room;
  }

  /** The workers that are not local threads. */
  get otherWorkers(): number {
    let workers = 0;
    for (const { workplace } of this.seats.values()) if (workplace.remote) workers += workplace.workers;
    return workers;
  }

  /** Takes on workplaces as they come, until the run ends. */
  open(): void {
    const patrol = setInterval(() => this.patrol(), PATROL_MILLISECONDS);
    this.supervisor.signal.addEventListener('abort', () => clearInterval(patrol));
    for (const pool of [this.workforce.threads, ...this.workforce.others]) this.employ(pool, false);
  }

  /** Resolves with the first answer that passes `check`. Only a proof's promise ever rejects. */
  submit(task: Task, check: Job['check'], trusted: boolean): Promise<Delivery> {
    return new Promise((resolve, reject) => {
      const job: Job = { task, check, trusted, resolve, reject, state: 'queued', failures: 0 };
      if (trusted) this.ensureThread();
      if (trusted) this.queue.unshift(job);
      else this.queue.push(job);
      this.pump();
    });
  }

  /** Resolves when there may be room for more tasks. It serves one waiter. */
  news(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private ensureThread(): void {
    if (this.workforce.threads.size > 0 || this.hasReserve) return;
    this.hasReserve = true;
    this.employ(this.workforce.reserve, true);
  }

  private employ(pool: Pool, reserved: boolean): void {
    const { supervisor } = this;
    pool.open(this.problem, {
      join: (workplace) => this.join(workplace, reserved),
      leave: (workplace, reason) => this.leave(workplace, reason),
      drop: (reason) => supervisor.drop(reason),
      notice: (message) => supervisor.emit({ type: 'notice', message }),
      fail: (error) => supervisor.fail(error),
    });
  }

  private join(workplace: Workplace, reserved: boolean): void {
    if (this.supervisor.stopped || this.seats.has(workplace) || this.isShutOut(workplace)) return;
    const { name, workers, remote } = workplace;
    this.seats.set(workplace, new Seat(workplace, reserved));
    if (!reserved) this.supervisor.workers += workers;
    this.supervisor.emit({ type: 'join', worker: name, threads: workers, remote });
    this.refill();
  }

  private leave(workplace: Workplace, reason: string): void {
    const seat = this.seats.get(workplace);
    if (!seat || this.supervisor.stopped) return;
    this.seats.delete(workplace);
    if (!seat.reserved) this.supervisor.workers -= workplace.workers;
    this.supervisor.emit({ type: 'leave', worker: workplace.name, reason });
    for (const job of seat.flights.keys()) {
      if (!seat.release(job)?.overdue) this.retry(job, workplace, new Error(reason));
    }
    this.refill();
  }

  private refill(): void {
    this.pump();
    this.wake();
  }

  /** Sends queued jobs in order, each to the least loaded workplace that can take it. */
  private pump(): void {
    if (this.queue.length === 0 || this.supervisor.stopped) return;
    const open = new Set<Seat>();
    for (const seat of this.seats.values()) if (seat.room > 0) open.add(seat);
    if (open.size === 0) return;
    for (const job of this.queue) {
      const seat = job.state === 'queued' ? leastLoaded(open, job) : undefined;
      if (!seat) continue;
      this.send(job, seat);
      if (seat.room === 0) open.delete(seat);
      if (open.size === 0) break;
    }
    this.queue = this.queue.filter((job) => job.state === 'queued');
  }

  private send(job: Job, seat: Seat): void {
    job.state = 'sent';
    seat.take(job);
    seat.workplace
      .run(job.task)
      .then(
        (message) => this.receive(job, seat, message),
        (error) => this.lose(job, seat, error),
      )
      .then(() => this.refill())
      .catch((error) => this.supervisor.fail(error));
  }

  private receive(job: Job, seat: Seat, message: unknown): void {
    const flight = seat.flights.get(job);
    if (!flight || job.state === 'settled' || this.supervisor.stopped) {
      seat.release(job);
      return;
    }
    const answer = this.examine(job, message);
    if (typeof answer === 'string') this.refuse(job, seat, answer);
    else this.accept(job, seat, answer, performance.now() - flight.sentAt);
  }

  private accept(job: Job, seat: Seat, answer: Answer, trip: number): void {
    seat.release(job);
    seat.failuresInARow = 0;
    job.state = 'settled';
    const { kind } = job.task;
    const duration = Math.min(answer.seconds, trip / 1000);
    this.patience.note(kind, trip);
    this.supervisor.stats.workerSeconds += duration;
    this.supervisor.emit({ type: 'task', kind, worker: seat.workplace.name, duration, work: answer.work });
    job.resolve({ answer, workplace: seat.workplace });
  }

  /** Gives the answer if it is well formed and true, and otherwise says what it is. */
  private examine({ task, check }: Job, message: unknown): Answer | string {
    this.protocol ??= new Protocol(this.problem);
    try {
      const answer = this.protocol.parseAnswer(task.kind, message);
      if (answer.id !== task.id) return "another task's answer";
      return check(answer) ? answer : 'a false answer';
    } catch {
      return 'a malformed answer';
    }
  }

  private refuse(job: Job, seat: Seat, fault: string): void {
    const { workplace } = seat;
    const reason = `${workplace.name} gave ${fault} to a task of kind ${job.task.kind}`;
    this.lose(job, seat, new Error(reason));
    this.blame(workplace, reason);
  }

  /** Counts a false answer, and shuts out a node that keeps giving them. */
  blame(workplace: Workplace, reason: string): void {
    this.supervisor.drop(reason);
    if (!workplace.remote) return;
    this.falseAnswers.set(workplace.name, (this.falseAnswers.get(workplace.name) ?? 0) + 1);
    if (!this.isShutOut(workplace)) return;
    this.supervisor.emit({ type: 'notice', message: `${workplace.name} keeps giving false answers and is shut out` });
    this.leave(workplace, 'it gave false answers');
  }

  private isShutOut(workplace: Workplace): boolean {
    return (this.falseAnswers.get(workplace.name) ?? 0) >= FALSE_ANSWERS_ALLOWED;
  }

  /** A node that fails rests for longer each time, so that its task goes elsewhere and no retry spins. */
  private lose(job: Job, seat: Seat, error: unknown): void {
    const flight = seat.release(job);
    if (!flight || this.supervisor.stopped) return;
    const { workplace } = seat;
    if (workplace.remote && seat.restsUntil === 0) {
      seat.restsUntil = performance.now() + Math.min(LONGEST_REST_MILLISECONDS, 2 ** seat.failuresInARow);
      if (++seat.failuresInARow === FAILURES_WORTH_A_NOTICE) {
        this.supervisor.emit({
          type: 'notice',
          message: `tasks keep failing on ${workplace.name}: ${messageOf(error)}`,
        });
      }
    }
    // Only failures on threads are limited, so a proof that trips HiGHS would go round the nodes for ever.
    if (workplace.remote && isProof(job) && job.state !== 'settled') {
      job.trusted = true;
      this.ensureThread();
    }
    if (!flight.overdue) this.retry(job, workplace, error);
  }

  /** Nodes come and go, but a task that keeps failing on this machine's own threads will never succeed. */
  private retry(job: Job, failedAt: Workplace, cause?: unknown): void {
    if (job.state !== 'sent') return;
    if (failedAt.remote || ++job.failures < ATTEMPTS_ON_THREADS) {
      job.state = 'queued';
      this.supervisor.stats.retriedTasks++;
      this.queue.unshift(job);
      return;
    }
    job.state = 'settled';
    const error = new RunError(`a task failed ${job.failures} times: ${messageOf(cause)}`, { cause });
    if (isProof(job)) job.reject(error);
    else this.supervisor.fail(error);
  }

  /** Wakes the nodes that have rested, and sends overdue tasks elsewhere. */
  private patrol(): void {
    const now = performance.now();
    for (const seat of this.seats.values()) {
      if (!seat.workplace.remote) continue;
      if (seat.restsUntil <= now) seat.restsUntil = 0;
      for (const [job, flight] of seat.flights) {
        if (flight.overdue || now - flight.sentAt < this.patience.for(job.task.kind)) continue;
        flight.overdue = true;
        this.retry(job, seat.workplace);
      }
    }
    this.refill();
  }
}

function leastLoaded(seats: Iterable<Seat>, job: Job): Seat | undefined {
  let best: Seat | undefined;
  for (const seat of seats) if (seat.accepts(job) && (!best || seat.loadPerWorker < best.loadPerWorker)) best = seat;
  return best;
}
