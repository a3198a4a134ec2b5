import { type Cover, cheapest, totalCost, undercuts } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import { type Method, suits } from '../../shared/memetic/choices.js';
import { dropStraggler, placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import { drawWholeTactic, type Guide, type Tactic } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';
import { type Centre, type CentreState, centreState, FOUNDER, sendForFounder } from './centre.js';
import type { Entry, OperatorStatistics } from './operator-statistics.js';
import { EARLY_FOUNDERS, OPENING } from './parameters.js';
import { firstPopulation, fullPopulation, isLarge, patience } from './scale.js';

/** A central population whose members each descend from a founder of their own, and are kept apart by crowding. */
export class Founders implements Centre {
  readonly lead = undefined;
  private readonly state: CentreState;
  private foundersAway = 0;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    this.state = centreState(saved);
  }

  get missingFounders(): number {
    const { run, state } = this;
    // The loser of the opening does not count.
    const founders = state.founded + this.foundersAway - 1;
    return run.settings.segments === 'none' ? 0 : firstPopulation(run) + state.stalls - founders;
  }

  get hasStalled(): boolean {
    return this.state.stalls > 0;
  }

  async populate(multipliers: Float64Array, statistics: OperatorStatistics, guide: () => Guide): Promise<void> {
    const { run } = this;
    if (run.members.length > 0) return;
    if (isLarge(run)) {
      // This is the control, whose one member is then the first cover.
      run.members.push(run.best);
      this.state.founded = 2;
      return;
    }
    if (run.initial) run.members.push(run.initial);
    statistics.noteContest(await this.contest(multipliers, guide));
    const others: Promise<Entry>[] = [];
    while (this.missingFounders > 0 && others.length < EARLY_FOUNDERS) {
      others.push(this.settle(multipliers, drawWholeTactic(guide(), run.random)));
    }
    await Promise.all(others);
  }

  /** The very first founders, by each method that can be afforded. */
  private async contest(multipliers: Float64Array, guide: () => Guide): Promise<Entry[]> {
    const draw = (method: Method): Tactic => drawWholeTactic(guide(), this.run.random, method);
    const enter = (tactics: Tactic[]): Promise<Entry[]> =>
      Promise.all(tactics.map((it) => this.settle(multipliers, it)));
    const opening = (method: keyof typeof OPENING): Tactic => ({ ...draw(method), ...OPENING[method] });
    const openers = await enter([opening('penalty'), opening('weighting')]);
    // Near the bound the fractional cover is a good guide, and far from it only a slow search is.
    const next = suits('rounding', guide().gap) ? [draw('rounding'), draw('rounding')] : [opening('exchange')];
    return [...openers, ...(await enter(next))];
  }

  private async settle(multipliers: Float64Array, tactic: Tactic): Promise<Entry> {
    const cover = this.run.repair((await this.found(multipliers, tactic)).sets);
    this.placeStranger(cover);
    this.run.record(cover, FOUNDER);
    return { method: tactic.method, cost: cover.cost };
  }

  async found(multipliers: Float64Array, tactic: Tactic): Promise<Cover> {
    this.foundersAway++;
    const founder = await sendForFounder(this.run, multipliers, tactic);
    this.foundersAway--;
    this.state.founded++;
    return founder;
  }

  placeChild(child: Cover, _operator: string, gap: number): void {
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

  adoptBest(): void {
    const { best, members } = this.run;
    if (best.cost < cheapest(members).cost) this.placeStranger(best);
  }

  save(): unknown {
    return { ...this.state };
  }
}
