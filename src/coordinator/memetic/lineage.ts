import { type Cover, undercuts } from '../../shared/cover.js';
import { isDuplicate, type Placement } from '../../shared/genetic/replacement.js';
import { Recombiner } from '../../shared/memetic/recombine.js';
import type { Tactic } from '../../shared/memetic/tactics.js';
import type { Run } from '../run.js';
import { type Centre, type CentreState, centreState, sendForFounder, VARIANT } from './centre.js';
import { LINEAGE_MEMBERS } from './parameters.js';
import { patience } from './scale.js';

/**
 * A central population of one descent, for a problem too large to improve several covers. The first member, the lead,
 * takes every gain. The others are variants: the lead, with the ends of some searches in place of its own genes. So the
 * members agree wherever a search came back to the lead, and leave open the places where it found another way.
 */
export class Lineage implements Centre {
  readonly missingFounders = 0;
  private readonly state: CentreState;
  private readonly recombiner: Recombiner;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    this.state = centreState(saved);
    this.recombiner = new Recombiner(run.problem);
  }

  get lead(): Cover {
    return this.run.members[0];
  }

  /** It lasts only until the next child that gains. */
  get hasStalled(): boolean {
    return this.state.idle > patience(this.run, 1) + 2 * this.run.workers;
  }

  /** The first cover is the first member, so segments go out at once. */
  async populate(): Promise<void> {
    const { members, best } = this.run;
    if (members.length === 0) members.push(best);
    // A checkpoint's first member may not be its best. A deterministic run goes on just as it was.
    if (!this.run.settings.deterministic) this.adoptBest();
  }

  found(multipliers: Float64Array, tactic: Tactic): Promise<Cover> {
    return sendForFounder(this.run, multipliers, tactic);
  }

  /** Accepting a tie lets the lead cross a plateau. */
  placeChild(child: Cover, operator: string): void {
    const { lead, run } = this;
    const hasGained = undercuts(child.cost, lead.cost);
    if (operator !== VARIANT || hasGained) this.noteChild(hasGained);
    if (operator === VARIANT ? hasGained : !undercuts(lead.cost, child.cost)) run.members[0] = child;
    else this.keepVariant(child);
  }

  noteChild(hasGained: boolean): void {
    this.state.idle = hasGained ? 0 : this.state.idle + 1;
  }

  /** The lead takes the parts in which the stranger is cheaper, and the stranger stays as a variant. */
  placeStranger(stranger: Cover): Placement {
    const { lead, run } = this;
    if (isDuplicate(run.members, stranger)) return 'duplicate';
    const merged = run.repair(this.recombiner.merge(lead.sets, stranger.sets, new Int32Array(0)));
    const best = undercuts(stranger.cost, merged.cost) ? stranger : merged;
    if (undercuts(best.cost, lead.cost)) this.succeed(best);
    run.record(this.lead, 'merge');
    if (!isDuplicate(run.members, stranger)) this.keepVariant(stranger);
    return 'entered';
  }

  adoptBest(): void {
    if (this.run.best.cost < this.lead.cost) this.succeed(this.run.best);
  }

  save(): unknown {
    return { ...this.state };
  }

  /** The new lead may have been a variant, and the members must stay distinct. */
  private succeed(lead: Cover): void {
    const { members } = this.run;
    members.splice(0, members.length, lead, ...members.slice(1).filter((it) => !isDuplicate([it], lead)));
  }

  private keepVariant(variant: Cover): void {
    const { members } = this.run;
    members.splice(1, 0, variant);
    members.length = Math.min(members.length, LINEAGE_MEMBERS);
  }
}
