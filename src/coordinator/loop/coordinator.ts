import { setImmediate, setTimeout } from 'node:timers/promises';
import { costUnit, provesOptimal, roundUpBound } from '../../shared/costs.js';
import type { Cover } from '../../shared/cover.js';
import type { SharedMatrix } from '../../shared/problem.js';
import type { Answer, Payload, Result, TaskKind } from '../../shared/protocol/index.js';
import { deriveSeed, Random } from '../../shared/random.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import { Dispatcher } from '../dispatch/dispatcher.js';
import { Turnstile } from '../dispatch/sequencer.js';
import type { Workforce } from '../dispatch/worker-pool.js';
import type { Reduction } from '../presolve/index.js';
import type { Outcome, Run, TaskOptions } from '../run.js';
import type { Settings } from '../settings.js';
import type { Supervisor } from '../supervisor.js';

/** What a deterministic run plans for, whatever it has. */
const DETERMINISTIC_WORKERS = 4;
const SEGMENT_KINDS: TaskKind[] = ['segment', 'paperSegments'];

/** What a search starts from. */
interface Setup {
  readonly reduction: Reduction;
  /** What turns a cost of the reduced problem into the user's. */
  readonly offset: number;
  readonly settings: Settings;
  readonly supervisor: Supervisor;
  readonly workforce: Workforce;
  readonly first: Cover;
  readonly initial: Cover | undefined;
}

/** The state that the loop and its algorithm share, and their way to the workers. */
export class Coordinator implements Run {
  readonly reduction: Reduction;
  readonly problem: SharedMatrix;
  readonly settings: Settings;
  readonly supervisor: Supervisor;
  readonly random: Random;
  readonly members: Cover[] = [];
  best: Cover;
  initial: Cover | undefined;
  lowerBound = 0;
  /** How many tasks there have been, which is the id of the next. */
  taskCount = 0;

  private readonly dispatcher: Dispatcher;
  private readonly turnstile: Turnstile;
  private readonly unit: number;
  private readonly taskSeed: number;
  private computing = 0;

  constructor(private readonly setup: Setup) {
    this.reduction = setup.reduction;
    this.problem = setup.reduction.problem;
    this.settings = setup.settings;
    this.supervisor = setup.supervisor;
    this.best = setup.first;
    this.initial = setup.initial;
    this.random = new Random(this.settings.seed);
    this.taskSeed = this.random.bits();
    this.unit = costUnit(this.problem);
    this.dispatcher = new Dispatcher(this.problem, this.supervisor, setup.workforce);
    this.turnstile = new Turnstile(this.settings.deterministic, this.supervisor);
  }

  get workers(): number {
    if (this.settings.deterministic) return DETERMINISTIC_WORKERS;
    return Math.max(1, this.setup.workforce.threads.size + this.dispatcher.otherWorkers);
  }

  get work(): number {
    return this.supervisor.stats.work;
  }

  /** Whether a worker could take another task. A computation under way counts as one that is about to be sent. */
  get hasRoom(): boolean {
    return this.dispatcher.room > this.computing;
  }

  /** Puts the workers to work, unless what is known already ends the run. */
  open(): void {
    this.supervisor.improve(this.userCost(this.best.cost), 'reduction');
    this.judge();
    if (!this.supervisor.stopped) this.dispatcher.open();
  }

  /** Ends the run with a cover that is known to be a cheapest one. */
  conclude(optimum: Cover): void {
    this.best = optimum;
    this.supervisor.improve(this.userCost(optimum.cost), 'exact');
    this.supervisor.optimal = true;
    this.judge();
  }

  submit<K extends TaskKind>(kind: K, payload: Payload<K>, options: TaskOptions<K> = {}): Promise<Outcome<K>> {
    const id = this.taskCount++;
    const answered = this.dispatcher.submit(
      { id, seed: deriveSeed(this.taskSeed, id), kind, payload },
      (answer: Answer) => options.check?.(answer.result as Result<K>) ?? true,
      options.trusted ?? false,
    );
    answered.catch(() => {});
    return this.turnstile.pass(async () => {
      const { answer, workplace } = await answered;
      const { remote } = workplace;
      const { stats } = this.supervisor;
      stats.work += answer.work;
      if (remote) stats.remoteTasks++;
      if (SEGMENT_KINDS.includes(kind)) stats.segmentTasks++;
      const disown = (fault: string): void => this.dispatcher.blame(workplace, `${workplace.name} gave ${fault}`);
      return { result: answer.result as Result<K>, work: answer.work, remote, disown };
    });
  }

  compute<T>(steps: Steps<T>): Promise<T> {
    return this.turnstile.pass(async () => {
      this.computing++;
      try {
        return await finishInSlices(steps, this.supervisor.signal);
      } finally {
        this.computing--;
        this.dispatcher.wake();
      }
    });
  }

  record(cover: Cover, operator: string): void {
    if (cover.cost >= this.best.cost || this.supervisor.stopped) return;
    this.best = cover;
    this.supervisor.improve(this.userCost(cover.cost), operator);
    this.judge();
  }

  raiseBound(bound: number): void {
    const rounded = roundUpBound(bound, this.unit);
    if (rounded <= this.lowerBound || this.supervisor.stopped) return;
    this.lowerBound = rounded;
    this.judge();
  }

  userCost(cost: number): number {
    return cost + this.setup.offset;
  }

  /** Resolves once an outcome has been taken in or a worker has come, and several times a second in any case. */
  async news(): Promise<void> {
    await this.dispatcher.news();
    await setImmediate();
  }

  /** Lets the event loop run, without letting the order of a deterministic run's outcomes depend on it. */
  rest(milliseconds: number): Promise<void> {
    return this.turnstile.pass(() => (milliseconds > 0 ? setTimeout(milliseconds) : setImmediate()));
  }

  private judge(): void {
    const { supervisor, lowerBound, best } = this;
    supervisor.optimal ||= provesOptimal(lowerBound, best.cost, this.unit);
    supervisor.raiseBound(supervisor.optimal ? supervisor.cost : this.userCost(lowerBound));
    supervisor.check();
  }
}
