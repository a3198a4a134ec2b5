import { nonzerosOf } from '../../shared/matrix.js';
import { coreSize, leastWork, type Method } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';

/** A task's work, in matrix entries visited. The most takes about a second where the matrix is not too scattered. */
export const TASK_WORK = { least: 4e6, most: 1.8e8 };
/** Where it is, tasks are kept to this many seconds. */
const TASK_SECONDS = 2;
/** Cutting a segment and setting its search up stay small beside so much work for each entry. */
export const LEAST_STAGE_EFFORT = 25;
/** Three times what a stage costs the coordinator, in a worker's unit: for each element, gene and task. */
const COORDINATOR_EFFORT = { perElement: 50, perGene: 500, perTask: 4e5 };
/** A trajectory ends within this share of the time that is left, less the time for its last merge, which follows the size. */
const DEADLINE = { share: 0.95, mostSeconds: 0.35, secondsPerEntry: 3e-7 };
/** A worker's work in a second, until something has been measured. It is on the slow side. */
const FIRST_SPEED = 8e7;
/** The first prices take about as long for each entry as so much of a worker's work. On fewer entries they time the compiler. */
const PRICING = { effort: 1.4, leastEntries: 1e6 };
/** What a first stage spends beside its search, in the same unit: each worker compiles its code, and then sets its segment up. */
const FIRST_SETUP = { perWorker: 1e7, perEntry: 4, perElement: 50 };

type Activity = Method | 'relax';

/** Turns seconds into work, by how fast each method has been. A deterministic run measures nothing. */
export class Pace {
  /** A worker's work in a second, with the wait for a stage's other segments. */
  private readonly speeds = new Map<Activity, number>();
  private latest: number | undefined;
  private firstSpeed = FIRST_SPEED;

  constructor(private readonly run: Run) {}

  get isMeasured(): boolean {
    return this.latest !== undefined;
  }

  note(method: Activity, work: number, seconds: number): void {
    if (this.run.settings.deterministic || seconds <= 0) return;
    const speed = (work / seconds + (this.speeds.get(method) ?? work / seconds)) / 2;
    this.speeds.set(method, speed);
    if (method !== 'relax') this.latest = speed;
  }

  /** Takes the coordinator's time for the first prices as a sign of the machine's speed, since a first stage that comes too late is lost. */
  notePricing(seconds: number): void {
    const { problem } = this.run;
    const entries = nonzerosOf(problem) + problem.elementCount + problem.setCount;
    if (entries >= PRICING.leastEntries && seconds > 0) this.firstSpeed = (PRICING.effort * entries) / seconds;
  }

  /** The least work of a stage of so many tasks, at which the coordinator can keep up with the other workers. */
  leastStage(tasks: number): number {
    const { problem, best, workers } = this.run;
    const { perElement, perGene, perTask } = COORDINATOR_EFFORT;
    return (workers - 1) * (perElement * problem.elementCount + perGene * best.sets.length + perTask * tasks);
  }

  /**
   * The work of each of a stage's tasks. They start short, for a quick first answer, and grow with the run.
   * The more regions a stage has, the less they grow: it holds more genes still, so its borders must move more often.
   * For that reason further `cuts` of a stage do not lengthen it either, though the coordinator is then busier.
   */
  taskWork(method: Activity, tasks = 1, cuts = 1): number {
    const { run } = this;
    // A time limit can be kept only once the speed is known.
    const effort = (this.isMeasured || run.secondsLeft === Infinity ? 2 : 1) * LEAST_STAGE_EFFORT;
    const stage = Math.max(effort * coreSize(run.problem), leastWork(run.problem), this.leastStage(tasks) / cuts);
    const grown = run.work / 10 / run.workers / Math.max(1, tasks / 2);
    return this.limited(method, Math.max(stage / tasks, grown));
  }

  limited(method: Activity, wanted: number): number {
    const timely = Math.max(TASK_SECONDS * this.speedOf(method), leastWork(this.run.problem) / 2);
    return Math.max(TASK_WORK.least, Math.min(wanted, timely, TASK_WORK.most));
  }

  /** What so many workers can do before the time limit. */
  affordable(method: Activity, workers = 1): number {
    const { problem, secondsLeft } = this.run;
    const merging = Math.min(DEADLINE.mostSeconds, DEADLINE.secondsPerEntry * coreSize(problem));
    const seconds = DEADLINE.share * (secondsLeft - merging) * workers;
    if (this.isMeasured) return seconds * this.speedOf(method);
    const { perWorker, perEntry, perElement } = FIRST_SETUP;
    const setup = perWorker * workers + perEntry * nonzerosOf(problem) + perElement * problem.elementCount;
    return seconds * this.firstSpeed - setup;
  }

  private speedOf(method: Activity): number {
    return this.speeds.get(method) ?? (method === 'relax' ? Infinity : (this.latest ?? Infinity));
  }
}
