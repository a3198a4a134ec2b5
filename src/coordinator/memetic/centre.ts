import { z } from 'zod';
import { type Cover, cheapest, isTrueCover, totalCost, undercuts } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import { dropStraggler, placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import { drawTactic, type Guide, type Method, suits, type Tactic } from '../../shared/memetic/tactics.js';
import { count } from '../../shared/protocol/fields.js';
import type { Run } from '../run.js';
import type { Entry, OperatorStatistics } from './operator-statistics.js';
import { firstPopulation, fullPopulation, isGraphLike, patience } from './scale.js';

/** The operator that a new member is credited to. */
export const FOUNDER = 'founder';
/** A middling tactic for the first founders, when the gap says nothing yet. Rounding needs the gap, and comes next. */
const OPENING = { width: 8, margin: 0.25, pressure: 1, inertia: 100, sample: 0 };
/** A larger population gets the rest in the rounds, where stop rules and checkpoints apply. */
const EARLY_FOUNDERS = 32;

const savedSchema = z.object({
  /** How many founders have come back, and how often the population has stalled and so wanted one more. */
  founded: count,
  stalls: count,
  /** The children since any member last became cheaper. */
  idle: count,
});

/** The central population: who founds it, who enters it, and whether it has stalled. */
export class Centre {
  private readonly state: z.infer<typeof savedSchema>;
  private foundersAway = 0;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    this.state = savedSchema.parse(saved ?? { founded: 0, stalls: 0, idle: 0 });
  }

  /** How many more founders it wants, beyond those that are on their way. */
  get missingFounders(): number {
    const { run, state } = this;
    // The loser of the opening does not count.
    const founders = state.founded + this.foundersAway - 1;
    return run.settings.segments === 'none' ? 0 : firstPopulation(run) + state.stalls - founders;
  }

  get hasStalled(): boolean {
    return this.state.stalls > 0;
  }

  /** Founds the first population unless one was saved. */
  async populate(multipliers: Float64Array, statistics: OperatorStatistics, guide: () => Guide): Promise<void> {
    const { run } = this;
    if (run.members.length > 0) return;
    if (run.initial) run.members.push(run.initial);
    statistics.noteContest(await this.contest(multipliers, guide));
    const others: Promise<Entry>[] = [];
    while (this.missingFounders > 0 && others.length < EARLY_FOUNDERS) {
      others.push(this.settle(multipliers, drawTactic(guide(), run.random)));
    }
    await Promise.all(others);
  }

  /** The very first founders, by each method that can be afforded. */
  private async contest(multipliers: Float64Array, guide: () => Guide): Promise<Entry[]> {
    const { problem, random } = this.run;
    const enter = (tactics: Tactic[]): Promise<Entry[]> =>
      Promise.all(tactics.map((it) => this.settle(multipliers, it)));
    const opening = (method: Method): Tactic => ({ ...OPENING, method, budget: guide().budget });
    if (isGraphLike(problem)) return enter([opening('weighting'), drawTactic(guide(), random, 'weighting')]);
    const openers = await enter([opening('penalty'), opening('weighting')]);
    if (!suits('rounding', guide().gap)) return openers;
    const rounders = await enter([drawTactic(guide(), random, 'rounding'), drawTactic(guide(), random, 'rounding')]);
    return [...openers, ...rounders];
  }

  private async settle(multipliers: Float64Array, tactic: Tactic): Promise<Entry> {
    const cover = this.run.repair((await this.found(multipliers, tactic)).sets);
    this.placeStranger(cover);
    this.run.record(cover, FOUNDER);
    return { method: tactic.method, cost: cover.cost };
  }

  /** Sends for a new member. */
  async found(multipliers: Float64Array, tactic: Tactic): Promise<Cover> {
    const { run } = this;
    const check = ({ cover }: { cover: Cover }): boolean => isTrueCover(run.problem, cover);
    this.foundersAway++;
    const { result } = await run.submit('found', { multipliers, tactic }, { check });
    this.foundersAway--;
    this.state.founded++;
    return result.cover;
  }

  placeChild(child: Cover, gap: number): void {
    const { members } = this.run;
    const before = totalCost(members);
    placeChild(members, child);
    this.noteChild(undercuts(totalCost(members), before), gap);
  }

  /** Each time that the population stalls, it wants one more founder. */
  noteChild(hasGained: boolean, gap: number): void {
    const { run, state } = this;
    state.idle = hasGained ? 0 : state.idle + 1;
    dropStraggler(run.members, gap);
    if (state.idle > patience(run, run.members.length) + 2 * run.workers) {
      state.idle = 0;
      state.stalls++;
    }
  }

  placeStranger(stranger: Cover): Placement {
    const { run } = this;
    return placeStranger(run.members, stranger, this.hasStalled ? fullPopulation(run) : firstPopulation(run));
  }

  /** A proof may have found a cover that is better than any member. */
  adoptBest(): void {
    const { best, members } = this.run;
    if (best.cost < cheapest(members).cost) this.placeStranger(best);
  }

  save(): unknown {
    return { ...this.state };
  }
}
