import { type Cover, cheapest, distance, undercuts } from '../cover.js';
import { type Repairer, repairerOf } from '../genetic/repairer.js';
import { isDuplicate, type Placement } from '../genetic/replacement.js';
import { positionalSegments } from '../genetic/segments.js';
import { selectParent } from '../genetic/selection.js';
import { thaw } from '../genetic/thaw.js';
import type { Operators, Rules, Schema } from '../genetic/types.js';
import type { GoalProblem, Prices } from '../goal.js';
import { exp, pow } from '../portable-math.js';
import type { Random } from '../random.js';
import { changeBetween, changed, difference, intersection, unionOf } from '../sorted.js';
import type { Steps } from '../steps.js';
import type { Layout } from './cut.js';
import { Recombiner } from './recombine.js';
import type { CutRule } from './segment.js';
import {
  cools,
  coreSize,
  crossingTactic,
  learns,
  leastWork,
  MELTING,
  type Method,
  reheats,
  type Tactic,
} from './tactics.js';
import { type Trajectory, trajectoryFrom } from './trajectory.js';

/** The first trajectories do this much work for each entry of a core, and at least so much in all. */
const FIRST = { effort: 20, work: 2e6 };
/** More generations are worth more than more trajectories in each. */
const TRAJECTORIES = 2;
/** Searches that end with less of their origin's genes have little to tell each other, and with more, little to cross. */
const AGREEMENT = { enough: 0.3, ample: 0.9 };
/**
 * How much longer a generation's trajectories are than the last one's, below, between and above those. A
 * search that neither cools nor learns gains more from many generations than from long ones.
 */
const GROWTH = { apart: 3.5, agreed: 1.25, alike: 2, plain: 1.05 };
/** Reheats are steered to this agreement at this rate, between these shares of the full heat. */
const REHEAT = { agreement: 0.6, rate: 1.5, least: 0.25, most: 0.55 };
/** A reheat that keeps less of its origin is far too hot. Trajectories beside a whole generation then try these shares of the next. */
const TOO_HOT = { kept: 0.45, shares: [0.6, 0.8] };
/** Beyond any run's length. It keeps the growth from overflowing. */
const MOST_WORK = 1e15;
/** A crossing gets the work of a trajectory, times the agreement where that counts, within this effort for each entry of its open genes. */
const MOST_CROSSING_EFFORT = 1000;

/** How a population breeds. The flags are off for the control, and for `--without`. */
export interface Breeding {
  /** The most members. */
  readonly size: number;
  readonly rules: Rules;
  readonly cut: CutRule;
  /** Whether agreement fixes and drops genes. */
  readonly fixes: boolean;
  /** Whether the population merges answers by parts, and whether a search does so with what it finds itself. */
  readonly merges: boolean;
  readonly mergesOwn: boolean;
}

/** Where a population stands in its generations. */
export interface Generation {
  /** The work of each trajectory. */
  work: number;
  /** How many of them have ended, and the share of the best member's genes that the latest ended with. */
  ended: number;
  agreement: number;
  /** The share of the full heat at which they start, if their method can be reheated in part. */
  reheat: number;
  /** Whether that share is still a guess: no reheat has ended, or the latest was far too hot. */
  isTooHot: boolean;
  /** The best cost when it began, and how many generations in a row have gained nothing before it. */
  cost: number;
  stalls: number;
}

export function firstGeneration(problem: GoalProblem): Generation {
  return {
    work: Math.max(FIRST.work, leastWork(problem), FIRST.effort * coreSize(problem)),
    ended: 0,
    agreement: 0,
    reheat: 1,
    isTooHot: true,
    cost: Number.MAX_VALUE,
    stalls: 0,
  };
}

/** After a reheat that kept this share of its origin. The longer nothing is gained, the further the next may stray. */
function nextReheat(reheat: number, kept: number, stalls: number): Pick<Generation, 'reheat' | 'isTooHot'> {
  const steered = reheat * exp(REHEAT.rate * (kept - REHEAT.agreement / (1 + stalls)));
  return {
    reheat: Math.max(REHEAT.least, Math.min(steered, REHEAT.most * (1 + stalls), 1)),
    isTooHot: kept < TOO_HOT.kept,
  };
}

/** The share of the full heat for a trajectory that starts `beside` so many others. */
function reheatBeside({ reheat, isTooHot }: Generation, beside: number): number {
  const share = isTooHot && beside >= TRAJECTORIES ? TOO_HOT.shares[beside % TOO_HOT.shares.length] : 1;
  return Math.max(REHEAT.least, share * reheat);
}

/**
 * The generations of one population, central or on an island. The first member is the best, and takes every gain. Each
 * of the others is where a trajectory from the best ended. So the members agree wherever independent searches came back
 * to the same genes, and a crossing searches only the rest.
 */
export class Population {
  /** One keeps to the best member. The other goes to each trial, and on to the end of its trajectory, which lies near it. */
  private readonly bestRepairer: Repairer;
  private readonly trialRepairer: Repairer;
  private readonly recombiner: Recombiner;

  /** It changes `members`, of which there must be one, and `generation`. */
  constructor(
    private readonly context: { problem: GoalProblem; operators: Operators; random: Random },
    readonly breeding: Breeding,
    readonly members: Cover[],
    readonly generation: Generation,
  ) {
    this.bestRepairer = repairerOf(context.problem);
    this.trialRepairer = repairerOf(context.problem);
    this.recombiner = new Recombiner(context.problem);
  }

  get problem(): GoalProblem {
    return this.context.problem;
  }

  get best(): Cover {
    return this.members[0];
  }

  get work(): number {
    return 2 * (this.bestRepairer.work + this.trialRepairer.work) + this.recombiner.work;
  }

  /** While the members agree on little, one longer trajectory is worth more than several. */
  get isAgreed(): boolean {
    return this.generation.agreement >= AGREEMENT.enough;
  }

  get trajectoriesPerGeneration(): number {
    return this.isAgreed ? Math.max(1, Math.min(TRAJECTORIES, this.breeding.size - 1)) : 1;
  }

  /** Whether a generation's trajectories have ended, and the next is a crossing. */
  get isCrossingDue(): boolean {
    return this.hasEnded && this.members.length > 1;
  }

  private get hasEnded(): boolean {
    return this.generation.ended >= this.trajectoriesPerGeneration;
  }

  /** The work of the next generation's trajectories. With many workers, so many generations each add a part of the growth. */
  nextWork(method: Method, parts = 1): number {
    const { work, agreement } = this.generation;
    if (!cools(method) && !learns(method)) return work * pow(GROWTH.plain, 1 / parts);
    // Searches that agree on little gain by length alone, so those side by side try several lengths at once.
    if (!this.isAgreed) return work * pow(GROWTH.apart, 1 / Math.sqrt(parts));
    return work * pow(agreement > AGREEMENT.ample ? GROWTH.alike : GROWTH.agreed, 1 / parts);
  }

  /** The next trajectory: a crossing if a generation has ended, and otherwise an independent search from the best, `beside` so many others. */
  begin(schema: () => Schema, drawn: Tactic, prices: Prices, parts = 1, beside = 0): Trajectory {
    const { generation, best } = this;
    const { work } = generation;
    const tactic = reheats(drawn.method) ? { ...drawn, heat: drawn.heat * reheatBeside(generation, beside) } : drawn;
    if (this.hasEnded) {
      const stalls = undercuts(best.cost, generation.cost) ? 0 : generation.stalls + 1;
      Object.assign(generation, {
        work: Math.min(this.nextWork(tactic.method, parts), MOST_WORK),
        ended: 0,
        cost: best.cost,
        stalls,
      });
      if (this.members.length > 1)
        return this.crossing(
          schema(),
          this.breeding.fixes ? crossingTactic(tactic, this.problem) : tactic,
          work,
          prices,
        );
    }
    return trajectoryFrom(best.sets, tactic, generation.work, prices);
  }

  /** The segments that the paper's rule or the user's names. Without any, the open genes are cut by structure. */
  listsOf(schema: () => Schema, { parents }: Trajectory): Layout {
    const { problem, operators, random } = this.context;
    const { cut } = this.breeding;
    const segmenter = cut === 'own' ? operators.segments : cut === 'positional' ? positionalSegments : undefined;
    const lists = parents && segmenter?.(schema(), problem, random);
    return lists?.length ? { lists } : null;
  }

  /** Repairs the sets that a search has come to. */
  repaired(sets: ArrayLike<number>): Steps<Cover> {
    return this.trialRepairer.steps(sets);
  }

  /** Repairs some sets, and gives the best member with every part of them that is no worse. */
  *merged(sets: ArrayLike<number>): Steps<Cover> {
    const trial = yield* this.repaired(sets);
    if (!this.breeding.merges) return trial;
    const merged = yield* this.bestRepairer.steps(this.recombiner.merge(this.best.sets, trial.sets));
    // Under a limit the parts are chosen greedily, which can miss that the whole trial is better.
    return cheapest([merged, trial]);
  }

  /**
   * Gives the trials of several searches of one `base`, each once the one before it has been merged. All but the first
   * bring only their own changes to the best member, since the rest of them would undo those of the earlier ones.
   */
  *inTurn(base: Int32Array, [first, ...others]: readonly Int32Array[]): Iterable<Int32Array> {
    if (first) yield first;
    if (this.breeding.merges) for (const trial of others) yield changed(this.best.sets, changeBetween(base, trial));
  }

  /** A child takes the best member's place if it is no worse. Accepting a tie lets the best cross a plateau. */
  placeChild(child: Cover): Placement {
    const { members } = this;
    if (undercuts(this.best.cost, child.cost)) return 'rejected';
    members.splice(0, members.length, child, ...members.slice(1).filter((member) => !isDuplicate([member], child)));
    return 'entered';
  }

  /** Where a search ended is worth a place however dear it is, and takes that of the oldest. */
  placeEnd(end: Cover): Placement {
    const { members } = this;
    if (isDuplicate(members, end)) return 'duplicate';
    members.splice(undercuts(end.cost, this.best.cost) ? 0 : 1, 0, end);
    members.length = Math.min(members.length, this.breeding.size);
    return 'entered';
  }

  /**
   * Counts a trajectory that has ended, and measures how far it came back to its origin. Only a cooling that cannot start
   * cooler would come nearer by being longer, so any other search counts as having agreed.
   */
  noteEnd({ position: { sets }, origin, tactic: { method, heat } }: Trajectory): void {
    const { generation } = this;
    const kept = 1 - distance({ sets, cost: 0 }, { sets: origin, cost: 0 }) / (sets.length + origin.length || 1);
    if (reheats(method)) Object.assign(generation, nextReheat(heat / MELTING, kept, generation.stalls));
    // A lone member has nobody to agree with.
    const agreement = this.breeding.size > 1 ? kept : 0;
    generation.agreement = Math.max(agreement, cools(method) && !reheats(method) ? 0 : AGREEMENT.enough);
    generation.ended++;
  }

  private crossing({ ones, open, frequency }: Schema, tactic: Tactic, work: number, prices: Prices): Trajectory {
    const { members, breeding } = this;
    const { problem, random } = this.context;
    const place = selectParent(members, breeding.rules.selection, random);
    const others = members.toSpliced(place, 1);
    const [first, second] = [members[place], others[selectParent(others, breeding.rules.selection, random)]];
    const thawed = Array.from(first.sets);
    thaw(problem, thawed, breeding.rules.thaw, random);
    const start = new Int32Array(thawed).sort();
    const fixed = intersection(ones, start);
    const allowed = difference(unionOf([ones, open, start]), fixed);
    const entries = allowed.reduce((sum, gene) => sum + problem.setStart[gene + 1] - problem.setStart[gene], 1);
    const worth = cools(tactic.method) || learns(tactic.method) ? Math.max(0.1, this.generation.agreement) : 1;
    const share = Math.min(work * worth, MOST_CROSSING_EFFORT * entries);
    return {
      ...trajectoryFrom(start, tactic, share, prices),
      ...(breeding.fixes && { fixed, allowed }),
      isOpenEnded: false,
      isCrossing: true,
      parents: {
        genes: open,
        frequency,
        second: intersection(open, second.sets),
        firstCost: first.cost,
        secondCost: second.cost,
      },
    };
  }
}
