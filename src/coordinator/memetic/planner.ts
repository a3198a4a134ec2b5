import { z } from 'zod';
import type { Schema } from '../../shared/genetic/types.js';
import type { Cut, Layout } from '../../shared/memetic/cut.js';
import { firstGeneration, type Population } from '../../shared/memetic/population.js';
import { growRegions, regionsOf } from '../../shared/memetic/regions.js';
import type { Relaxed } from '../../shared/memetic/segment.js';
import { type Plan, planStage } from '../../shared/memetic/stages.js';
import { cools, coreSize, hurriedTactic, learns, rivalOf, tacticOf } from '../../shared/memetic/tactics.js';
import type { Trajectory } from '../../shared/memetic/trajectory.js';
import { pow } from '../../shared/portable-math.js';
import { count } from '../../shared/protocol/fields.js';
import { memeticSchemas } from '../../shared/protocol/memetic.js';
import type { Steps } from '../../shared/steps.js';
import type { Run } from '../run.js';
import { Allocation, MOST_AGREED_REGIONS } from './allocation.js';
import { LEAST_STAGE_EFFORT, type Pace, TASK_WORK } from './pace.js';
import type { MethodSelection } from './selection.js';

/** Before the first contest, more than so many ends at once would only hold it up. So each further batch is twice as long. */
const UNTRIED = { batch: 16, most: 48 };
/** The borders move among so many places. */
const VARIANTS = 4;

/** Each counts its own way through the borders' places. With one count for all, those that go side by side could each keep to one place. */
type CentralTrajectory = Trajectory & { readonly variant: number };

export interface CentralPlan extends Plan {
  readonly trajectory: CentralTrajectory;
  /** Its `cut`, and any others of the best member, whose borders lie elsewhere. Only the first moves the trajectory on. */
  readonly cuts: readonly Cut[];
  /** The best member's sets when it was cut. */
  readonly base: Int32Array;
  /** Whether the coordinator takes the time to merge what it finds. */
  readonly isMerged: boolean;
}

function stateSchema(run: Run) {
  const variant = z.object({ variant: count.default(0) });
  return z.object({
    trajectories: z.array(memeticSchemas(run.problem).trajectory.and(variant)).default([]),
    /** The most segments that a cover is worth cutting into, once that has been measured. */
    mostRegions: count.optional(),
    stages: count.default(0),
  });
}

/** Says which of the central population's trajectories goes on next, in how many segments, and with how much work. */
export class Planner {
  readonly size: number;
  private readonly state: z.infer<ReturnType<typeof stateSchema>>;
  private readonly allocation: Allocation;
  /** The trajectories that have a stage out, and when that left. */
  private readonly away = new Map<Trajectory, { seconds: number; workers: number }>();
  /** Whether the first trajectory is a cooling that has further stages to send out. */
  private isOpening = false;

  constructor(
    private readonly run: Run,
    private readonly population: Population,
    private readonly selection: MethodSelection,
    private readonly pace: Pace,
    saved: unknown = {},
  ) {
    this.state = stateSchema(run).parse(saved);
    this.allocation = new Allocation(run, population, this.state);
    this.size = coreSize(run.problem);
  }

  get trajectoryWork(): number {
    return this.population.generation.work;
  }

  get isEmpty(): boolean {
    return this.state.trajectories.length === 0;
  }

  /** Whether a trajectory is at home between two stages. */
  get hasWaiting(): boolean {
    return this.state.trajectories.length > this.away.size;
  }

  /** Whether the trajectories under way leave enough workers for another. */
  get hasRoom(): boolean {
    const { run, state, selection } = this;
    if (run.settings.schema && selection.contests === 0 && state.trajectories.length >= UNTRIED.most) return false;
    return 2 * (this.allocation.workers - this.claimed) >= this.workersForNew;
  }

  /** The workers that the trajectories under way will want for their next stages, though some are idle until then. */
  get claimed(): number {
    return this.state.trajectories.reduce((sum, it) => sum + this.workersFor(it), 0);
  }

  /** The very first trajectory gains more than anything else could, so it gets all workers if it can use them. */
  get wantsEveryWorker(): boolean {
    const { state, run } = this;
    const isFirst = state.stages === 0 && this.isEmpty;
    return (
      (isFirst || this.isOpening) && run.workers > 1 && this.allocation.segmentsWithin(run.workers) === run.workers
    );
  }

  /** A stage takes all of its trajectory's workers or half of them, since each further number of regions costs passes over the matrix. */
  isEnough(idle: number): boolean {
    const waiting = this.state.trajectories.find((it) => !this.away.has(it));
    return 2 * idle >= (waiting ? this.workersFor(waiting) : this.workersForNew);
  }

  /** The next stage of a trajectory that waits, or else the first of a new one, given so many idle workers. */
  next(schema: Schema, relaxed: Relaxed, idle: number): CentralPlan {
    const { state, run, population } = this;
    const wasOpening = this.wantsEveryWorker;
    const waiting = state.trajectories.find((it) => !this.away.has(it));
    const chosen = waiting ?? { ...this.begin(schema, relaxed), variant: state.stages };
    // Only the best method may keep workers for as long as it gains.
    const isOpenEnded = chosen.isOpenEnded && chosen.tactic.method === this.selection.draw(0);
    const trajectory = this.fitted({ ...chosen, isOpenEnded }, !waiting);
    state.trajectories = waiting
      ? state.trajectories.map((it) => (it === waiting ? trajectory : it))
      : [...state.trajectories, trajectory];
    const { regions, cuts: mostCuts } = this.allocation.shareOf(trajectory.tactic.method, trajectory.isCrossing);
    const workers = idle >= regions ? regions : Math.ceil(regions / 2);
    const ways = Math.max(1, Math.min(Math.floor(idle / regions), mostCuts));
    const layout = population.listsOf(() => schema, trajectory) ?? this.layoutOf(trajectory, workers);
    const tasks = layout && 'count' in layout ? layout.count : workers;
    this.away.set(trajectory, { seconds: run.seconds, workers });
    const work = tasks * this.pace.taskWork(trajectory.tactic.method, tasks, ways);
    const planWith = (each: Layout): Plan => planStage(population, trajectory, each, work, relaxed.prices);
    const plan = planWith(layout);
    const cuts = [plan.cut];
    while (cuts.length < ways) cuts.push(planWith(this.regions(tasks, trajectory.variant + cuts.length)).cut);
    this.isOpening = wasOpening && cools(trajectory.tactic.method) && plan.stage.to < 1 && plan.cut.segments.length > 0;
    return { ...plan, trajectory, cuts, base: population.best.sets, isMerged: this.isMerged(plan, tasks) };
  }

  /** Where even the longest tasks come back too often, the many coolings of members that agree are merged only at their ends. */
  private isMerged({ trajectory, stage }: Plan, tasks: number): boolean {
    const isMidway = cools(stage.tactic.method) && stage.to < 1 && !trajectory.isCrossing;
    return !(isMidway && this.population.isAgreed && this.pace.leastStage(tasks) > tasks * TASK_WORK.most);
  }

  /** Grows the regions of the next stage while the workers search this one, since they would else wait for that. */
  *prepareAfter({ trajectory, cut, stage }: CentralPlan): Steps<void> {
    const { length } = cut.segments;
    // With few workers that would take its time from theirs.
    const hasSpare = this.allocation.workers < this.run.workers;
    if (hasSpare && length > 1 && stage.to < 1)
      yield* growRegions(this.run.problem, length, (trajectory.variant + 1) % VARIANTS);
  }

  /** Takes a stage's trajectory home as it has become, or takes it off the list. */
  settle({ trajectory, stage }: CentralPlan, next: Trajectory | null): void {
    const { state, away, run } = this;
    const sent = away.get(trajectory);
    away.delete(trajectory);
    const moved = next ? [{ ...next, variant: trajectory.variant + 1 }] : [];
    state.trajectories = state.trajectories.flatMap((it) => (it === trajectory ? moved : it));
    if (sent && !trajectory.isCrossing)
      this.pace.note(stage.tactic.method, stage.work / sent.workers, run.seconds - sent.seconds);
  }

  /** The entries of the smallest region that stands on its own and has at least so many. */
  sampleSize(least: number): number {
    return this.size / this.allocation.regionsWithin(Math.floor(this.size / least));
  }

  sample(least: number): Layout {
    return this.regions(Math.round(this.size / this.sampleSize(least)), this.state.stages);
  }

  private regions(count: number, variant: number): Layout {
    if (count < 2) return null;
    this.state.stages++;
    return regionsOf(this.run.problem, count, variant % VARIANTS);
  }

  save(): unknown {
    return { ...this.state };
  }

  private begin(schema: Schema, { prices, fractions }: Relaxed): Trajectory {
    const { run, population, selection } = this;
    // Where all is staked on one long trajectory, it is one of the best method at its usual settings.
    const isStaked = population.members.length === 1 || population.generation.work > TASK_WORK.most;
    const isLong = run.settings.schema && !population.isAgreed && isStaked;
    const untried = selection.contests === 0 ? this.state.trajectories.length % UNTRIED.most : 0;
    const drawn = selection.draw(isLong ? 0 : 1);
    const method = untried > 0 && untried % 2 === 0 ? rivalOf(drawn) : drawn;
    const { generation, isAgreed } = population;
    // So is one that keeps all workers for as long as it gains, however slowly. Other settings get their turn after a stall.
    const keepsAll = learns(method) && this.allocation.shareOf(method, false).regions > 1 && generation.stalls === 0;
    const tactic = tacticOf(method, run.problem, isLong || keepsAll ? undefined : run.random);
    const regions = this.allocation.segmentsWithin(this.allocation.workers);
    // The very first trajectory may be far longer than those of members that turn out to agree.
    const lasting = population.members.length > 1 && !isAgreed ? regions : Math.min(regions, MOST_AGREED_REGIONS);
    generation.work = Math.max(generation.work, this.leastLength(lasting));
    const before = generation.work;
    // Members that agree gain most by their crossings, so further workers go into more generations and not longer ones.
    const parts = Math.max(1, this.allocation.workers / Math.max(2, isAgreed ? 1 : regions));
    const beside = this.state.trajectories.filter(({ isCrossing }) => !isCrossing).length;
    const begun = population.begin(() => schema, tactic, prices, parts, beside);
    const work = isAgreed || begun.isCrossing ? begun.work : Math.max(begun.work, this.leastLength(regions));
    const trajectory = { ...begun, work: begun.isCrossing ? work : work * pow(2, Math.floor(untried / UNTRIED.batch)) };
    // Those that a time limit cuts short say nothing of the length that a resumed run needs.
    if (before > this.pace.affordable(tactic.method, run.workers)) generation.work = before;
    // Rounding is spared the steps that the bound has taken already.
    const isWarm = trajectory.tactic.method === 'rounding' && !trajectory.isCrossing;
    return isWarm ? { ...trajectory, position: { ...trajectory.position, fractions } } : trajectory;
  }

  /** More workers make a trajectory longer and not briefer, or the coordinator could not move its borders often enough. */
  private leastLength(regions: number): number {
    const { pace, selection, run } = this;
    const stages = Math.sqrt(regions) * pace.leastStage(regions);
    const least = Math.min(stages, regions * TASK_WORK.most * (1 + selection.contests));
    return Math.max(least, (regions / 2) * firstGeneration(run.problem).work);
  }

  /**
   * A cooling that the time limit would cut short goes faster, from less heat. While the members agree on little, one that would leave no
   * time for a longer one takes all that there is.
   */
  private fitted(trajectory: CentralTrajectory, isNew: boolean): CentralTrajectory {
    const { population, allocation, pace } = this;
    const { tactic, work, progress, isCrossing } = trajectory;
    const affordable = pace.affordable(tactic.method, allocation.shareOf(tactic.method, isCrossing).regions);
    const following = isNew ? population.nextWork(tactic.method) : work / (1 - progress);
    const isLast = cools(tactic.method) && !population.isAgreed && !isCrossing && work + following > affordable;
    if (!isLast && work <= affordable) return trajectory;
    // At an unknown speed the first stage goes half of the way, so that it has an answer if the second comes too late.
    const most = pace.isMeasured ? Infinity : Math.max(work, 2 * LEAST_STAGE_EFFORT * this.size - 1);
    return {
      ...trajectory,
      tactic: isNew && !isCrossing ? hurriedTactic(tactic, affordable / this.size) : tactic,
      work: Math.max(Math.min(affordable, most), Math.min(work, this.size)),
    };
  }

  private workersFor({ tactic, isCrossing }: Trajectory): number {
    return this.allocation.workersFor(tactic.method, isCrossing);
  }

  private get workersForNew(): number {
    return this.allocation.workersFor(this.selection.draw(0), false);
  }

  /** A segment for each worker, unless that would make a task too long. */
  private layoutOf(trajectory: CentralTrajectory, workers: number): Layout {
    const needed = trajectory.allowed ? 1 : (LEAST_STAGE_EFFORT * this.size) / TASK_WORK.most;
    return this.regions(this.allocation.segmentsWithin(workers * Math.ceil(needed / workers)), trajectory.variant);
  }
}
