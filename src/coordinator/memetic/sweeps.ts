import { z } from 'zod';
import { costOf } from '../../shared/cover.js';
import { anneals, METHODS, type Method, SIZES } from '../../shared/memetic/choices.js';
import { type Guide, leadingTactic } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';
import type { Adviser } from './adviser.js';
import { CONTEST, type SweepRule } from './parameters.js';
import { hasSweeps } from './scale.js';
import type { Answered, SegmentTask, Sweep } from './segments.js';

const amount = z.number().nonnegative().default(0);
const savedSchema = z.object({
  /** The winner of the contest, or null before it. */
  method: z.enum(METHODS).nullable().default(null),
  /** The effort of the latest sweep that has ended and how long it took, or 0 before the first. */
  effort: amount,
  seconds: amount,
  /** The run's work at which the next is due. */
  dueAt: amount,
  /** The best cost and the run's work when the present sweep or pause began. */
  cost: amount,
  work: amount,
  /** What the latest sweep and the pause before it gained for their work. */
  sweepYield: amount,
  pauseYield: amount,
});

/** A sweep or a contest from its cutting to the merging of its last answer. */
interface UnderWay {
  /** When its latest task left. Tasks leave as workers become idle, so that one ends last. */
  sentAt: number;
  readonly isWhole: boolean;
  readonly effort: number;
  readonly taskCount: number;
  readonly waiting: SegmentTask[];
  readonly answers: Answered[];
}

/**
 * Says when a large cover is searched from end to end, and by which method. A contest on one segment decides that. The
 * winner sweeps once, and an annealing goes on, each time more slowly. The pause between two sweeps belongs to short
 * segments, which settle what was left open. It is the longer the more they gain beside the sweeps.
 */
export class Sweeps {
  private readonly state: z.infer<typeof savedSchema>;
  private underWay: UnderWay | undefined;

  constructor(
    private readonly run: Run,
    private readonly adviser: Pick<Adviser, 'interiors' | 'statistics' | 'priorGuide'>,
    private readonly rule: SweepRule,
    saved: unknown = {},
  ) {
    this.state = savedSchema.parse(saved);
    this.state.method ??= rule.method;
  }

  /** Whether a sweep is out that may well gain, as the one before did. */
  get isPromising(): boolean {
    return this.underWay !== undefined && this.state.sweepYield > 0;
  }

  /** Whether idle workers had better wait. Without segments another search is long too, and would delay the next sweep. */
  get wantsAllWorkers(): boolean {
    return this.underWay !== undefined && !this.run.settings.schema;
  }

  /** Tasks for so many idle workers, so that no two wait at the same one. A sweep that is due is `cut` first. */
  tasks(workers: number, cut: (sweep: Sweep) => SegmentTask[]): SegmentTask[] {
    const { run } = this;
    const guide = hasSweeps(run) && !this.underWay ? this.adviser.priorGuide : undefined;
    const sweep = guide && (this.contest(guide) ?? this.sweep(guide));
    if (sweep) {
      const waiting = cut(sweep);
      const isWhole = sweep.searched === sweep.segments;
      this.state.pauseYield = this.lap();
      const effort = (sweep.tactics[0].budget * sweep.segments) / guide.size;
      this.underWay = { sentAt: run.seconds, isWhole, effort, taskCount: waiting.length, waiting, answers: [] };
    }
    const { underWay } = this;
    if (!underWay?.waiting.length) return [];
    underWay.sentAt = run.seconds;
    return underWay.waiting.splice(0, run.settings.deterministic ? Infinity : workers);
  }

  noteMerged(answers: readonly Answered[]): void {
    const { underWay } = this;
    underWay?.answers.push(...answers.filter(({ kind }) => kind === 'sweep'));
    if (!underWay || underWay.answers.length < underWay.taskCount) return;
    this.underWay = undefined;
    const seconds = (this.run.seconds - underWay.sentAt) * Math.ceil(underWay.taskCount / this.run.workers);
    if (this.state.method === null) this.endContest(underWay, seconds);
    else this.endSweep(underWay.effort, seconds);
  }

  save(): unknown {
    return { ...this.state };
  }

  /** Gives one segment to each entrant. Where even the smallest that stands on its own is too dear, there is none. */
  private contest(guide: Guide): Sweep | undefined {
    const { state, run } = this;
    const segments = Math.max(1, Math.floor(guide.size / Math.max(CONTEST.size, this.leastSize())));
    if (guide.size / segments > CONTEST.mostSize) state.method ??= CONTEST.favourite;
    if (state.method !== null) return undefined;
    const budget = (CONTEST.effort * guide.size) / segments;
    const isChoosy = guide.size > CONTEST.roundingDegree * run.problem.elementCount;
    const entrants = CONTEST.entrants.filter((method) => isChoosy || method !== 'rounding');
    const tactics = entrants.map((method) => leadingTactic(guide, run.random, method, budget));
    return { segments, searched: 1, tactics };
  }

  /** One search tells little of its method, so the favourite loses only by more than chance would give. */
  private endContest({ answers, isWhole, effort }: UnderWay, seconds: number): void {
    const { problem, workers } = this.run;
    const entries = answers.map(({ segment: { tactic }, answer: { sets, work } }) => {
      const allowance = tactic.method === CONTEST.favourite ? CONTEST.chance / Math.sqrt(sets.length || 1) : 0;
      return { method: tactic.method, cost: costOf(problem, sets) * (1 - allowance), work };
    });
    const winner = entries.reduce((best, entry) => (entry.cost < best.cost ? entry : best));
    this.adviser.statistics.noteContest(entries);
    this.state.method = winner.method;
    if (!isWhole) return;
    // A contest on the whole cover has been the winner's first sweep.
    const work = entries.reduce((total, entry) => total + entry.work, 1);
    this.endSweep(effort, (seconds * Math.min(workers, entries.length) * winner.work) / work);
  }

  /** A segment's border holds it back, so there is only one for each worker unless that makes a task too large. */
  private sweep(guide: Guide): Sweep | undefined {
    const { run, state, rule } = this;
    const method = state.method as Method;
    const growth = this.growth();
    if (run.work < state.dueAt || growth < 1 || (state.effort > 0 && !anneals(method))) return undefined;
    const { firstEffort, mostSize } = anneals(method) ? rule.annealing : rule.other;
    const wanted = Math.max(firstEffort, growth * state.effort);
    const turns = Math.ceil((guide.size * Math.max(wanted / rule.mostWork, 1 / mostSize)) / run.workers);
    const segments = Math.max(1, Math.min(Math.floor(guide.size / this.leastSize()), turns * run.workers));
    const mostWork = segments > 1 ? segments * rule.mostWork : rule.mostUncutWork;
    const effort = Math.max(firstEffort, Math.min(wanted, mostWork / guide.size));
    const tactic = leadingTactic(guide, run.random, method, (effort * guide.size) / segments);
    const copies = Math.max(1, Math.floor(run.workers / segments));
    return { segments, searched: segments, tactics: new Array(copies).fill(tactic) };
  }

  private endSweep(effort: number, seconds: number): void {
    const { run, state } = this;
    const { least, most } = this.rule.pause;
    const work = run.work - state.work;
    state.sweepYield = this.lap();
    const usual = run.settings.schema ? least : 0;
    const pause = state.sweepYield > 0 ? usual * Math.max(1, state.pauseYield / state.sweepYield) : most;
    state.dueAt = run.work + Math.min(most, pause) * work;
    Object.assign(state, { effort, seconds: run.settings.deterministic ? 0 : seconds });
  }

  /** How many times as slow as the last the next sweep is. Before a time limit, the last one takes all that is left. */
  private growth(): number {
    const { growth, shareOfTimeLeft, mostSeconds } = this.rule;
    const { seconds } = this.state;
    if (seconds > mostSeconds) return 0;
    const fits = seconds > 0 ? (shareOfTimeLeft * this.run.secondsLeft) / seconds : Infinity;
    return fits < growth * growth ? fits : growth;
  }

  /** The entries of the smallest segment that stands on its own. The control has no interiors, and is never cut. */
  private leastSize(): number {
    const { leastSize, leastInterior } = this.rule;
    const { interiors } = this.adviser;
    return SIZES.find((size, at) => size >= leastSize && (interiors?.[at] ?? 0) >= leastInterior) ?? Infinity;
  }

  /** Gives the gain for the work since the last call. */
  private lap(): number {
    const { state, run } = this;
    const gain = Math.max(0, state.cost - run.best.cost) / Math.max(1, run.work - state.work);
    Object.assign(state, { cost: run.best.cost, work: run.work });
    return gain;
  }
}
