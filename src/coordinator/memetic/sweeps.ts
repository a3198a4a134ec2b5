import { z } from 'zod';
import { SIZES } from '../../shared/memetic/choices.js';
import { type Guide, leadingTactic } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';
import type { SWEEP } from './parameters.js';
import { hasSweeps } from './scale.js';
import type { SegmentTask, Sweep } from './segments.js';

const amount = z.number().nonnegative();
const savedSchema = z.object({
  /** The effort of the latest sweep, or 0 before the first. */
  effort: amount,
  /** The run's work at which the next is due. */
  dueAt: amount,
  /** The best cost and the run's work when the present sweep or pause began. */
  cost: amount,
  work: amount,
  /** What the latest sweep and the pause before it gained for their work. */
  sweepYield: amount,
  pauseYield: amount,
});

/**
 * Says when a large cover is searched from end to end. A segment's border holds it back, so a sweep cuts no more
 * segments than there are workers, and each is slower than the last. The pause between two belongs to short segments,
 * which settle what the sweep has left open. It is the longer the more they gain beside the sweeps.
 */
export class Sweeps {
  private readonly state: z.infer<typeof savedSchema>;
  /** The tasks of the present sweep that wait for a worker, and how many of all have yet to be merged. */
  private waiting: SegmentTask[] = [];
  private unmerged = 0;
  /** When the sweep that is out began, and how long the one before took. */
  private began: number | undefined;
  private seconds: number | undefined;

  /** `interiors` tells how well a region of each size stands on its own. Without it, the cover is not cut. */
  constructor(
    private readonly run: Run,
    private readonly interiors: readonly number[] | null,
    private readonly rule: typeof SWEEP,
    saved?: unknown,
  ) {
    this.state = savedSchema.parse(saved ?? { effort: 0, dueAt: 0, cost: 0, work: 0, sweepYield: 0, pauseYield: 0 });
  }

  /** Whether a sweep is out that may well gain, as the one before did. */
  get isPromising(): boolean {
    return this.began !== undefined && this.state.sweepYield > 0;
  }

  /** Tasks for so many idle workers, so that no two wait at the same one. A sweep that is due is `cut` first. */
  tasks(workers: number, guide: Guide, cut: (sweep: Sweep) => SegmentTask[]): SegmentTask[] {
    const sweep = hasSweeps(this.run) ? this.begin(guide) : undefined;
    if (sweep) {
      this.waiting = cut(sweep);
      this.unmerged = this.waiting.length;
    }
    return this.waiting.splice(0, this.run.settings.deterministic ? Infinity : workers);
  }

  noteMerged(tasks: number): void {
    this.unmerged -= tasks;
    if (tasks > 0 && this.unmerged === 0) this.end();
  }

  save(): unknown {
    return { ...this.state };
  }

  private begin(guide: Guide): Sweep | undefined {
    const { run, state } = this;
    const growth = this.growth();
    if (this.began !== undefined || run.work < state.dueAt || growth === undefined) return undefined;
    state.pauseYield = this.lap();
    const most = Math.max(1, Math.floor(guide.size / this.leastSize()));
    const wanted = Math.max(this.rule.firstEffort, growth * state.effort);
    // A very large cover has several segments for each worker, so that no task is too long or too large.
    const turns = Math.ceil((guide.size * Math.max(wanted / this.rule.mostWork, 1 / this.rule.mostSize)) / run.workers);
    const segments = Math.min(most, turns * run.workers);
    const mostWork = segments > 1 ? segments * this.rule.mostWork : this.rule.mostUncutWork;
    state.effort = Math.min(wanted, Math.max(this.rule.firstEffort, mostWork / guide.size));
    this.began = run.seconds;
    const budget = (state.effort * guide.size) / segments;
    const tactic = { ...leadingTactic(guide, run.random), effort: this.rule.unlimitedEffort, budget };
    return { tactic, segments, copies: Math.max(1, Math.floor(run.workers / segments)) };
  }

  private end(): void {
    const { run, state } = this;
    const work = run.work - state.work;
    state.sweepYield = this.lap();
    const { least, most } = this.rule.pause;
    const pause =
      state.sweepYield > 0 ? Math.min(most, least * Math.max(1, state.pauseYield / state.sweepYield)) : most;
    state.dueAt = run.work + pause * work;
    this.seconds = run.seconds - (this.began ?? 0);
    this.began = undefined;
  }

  /** How many times as slow as the last the next sweep is. Before a time limit, the last one takes all that is left. */
  private growth(): number | undefined {
    const fits = this.seconds ? (this.rule.shareOfTimeLeft * this.run.secondsLeft) / this.seconds : Infinity;
    if (fits < 1) return undefined;
    return fits < this.rule.growth * this.rule.growth ? fits : this.rule.growth;
  }

  private leastSize(): number {
    return (
      SIZES.find((size, at) => size >= this.rule.leastSize && (this.interiors?.[at] ?? 0) >= this.rule.leastInterior) ??
      Infinity
    );
  }

  /** Gives the gain for the work since the last call. */
  private lap(): number {
    const { state, run } = this;
    const gain = Math.max(0, state.cost - run.best.cost) / Math.max(1, run.work - state.work);
    Object.assign(state, { cost: run.best.cost, work: run.work });
    return gain;
  }
}
