import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { type Fractions, gather, scatter } from '../../shared/memetic/fractions.js';
import { pow } from '../../shared/portable-math.js';
import { Relaxation } from '../../shared/proof/relaxation.js';
import type { Choice, Kernel, Setup } from './kernel.js';

/** The push on a set that has long been half chosen, and on every set at the end, in units of the heat times its cost. */
const PUSH = { own: 0.6, final: 0.15 };
/** Pushes are shaken over this range, or equal sets would keep equal fractions, and two runs would end alike. */
const NOISE = 0.66;
/** A set's own push follows its fraction over about this part of the run. */
const MEMORY = 0.3;
/** By the end, the multipliers' steps have grown by this factor and the fractions' have shrunk by it, which calms both. */
const CALMING = 1.5;
/** The more sets an element has, the more the fractions should move and the less the multipliers. It falls with the root of that number. */
const STIFFNESS = { most: 3, least: 1.5, upToDegree: 6 };
const STEPS_PER_CYCLE = 10;

/**
 * Solves the linear relaxation while a growing push makes each set look cheaper the larger its fraction is. Unlike a
 * dive, it fixes nothing: a fraction that the push has driven to 0 or 1 comes back as soon as the multipliers outweigh the
 * push, so an early mistake can be undone.
 */
export class Rounding implements Kernel {
  private readonly relaxation: Relaxation;
  private readonly pressure: Float64Array;
  private readonly ownPush: Float64Array;
  private readonly stiffness: number;
  private progress: number;

  constructor({ problem, start, multipliers, tactic, progress, random }: Setup) {
    const fractions = new Float64Array(problem.setCount);
    for (const set of start.sets) fractions[set] = 1;
    scatter(start.fractions, fractions);
    const prices = { ...start, multipliers: multipliers.map((value, element) => start.weights[element] || value) };
    this.relaxation = new Relaxation(problem, prices, fractions);
    this.pressure = problem.costs.map((cost) => tactic.heat * cost * (1 + NOISE * (random.fraction() - 0.5)));
    this.ownPush = new Float64Array(problem.setCount);
    const density = Math.max(1, nonzerosOf(problem) / problem.elementCount / STIFFNESS.upToDegree);
    this.stiffness = Math.max(STIFFNESS.least, STIFFNESS.most / Math.sqrt(density));
    this.progress = progress;
  }

  get work(): number {
    return this.relaxation.work;
  }

  /** The sets that are more than half chosen. */
  position(): Choice {
    const { fractions, prices } = this.relaxation;
    const sets = range(0, fractions.length).filter((set) => fractions[set] > 0.5);
    return { sets, weights: prices.multipliers, weightPrice: prices.weightPrice };
  }

  fractions(): Fractions {
    return gather(this.relaxation.fractions);
  }

  /** The push gathers where fractions stay undecided, and leaves the rest of the cover free to give way. */
  advance(progress: number): void {
    const { ownPush, pressure } = this;
    const { fractions, push } = this.relaxation;
    const lateness = pow(progress, 3);
    const rate = Math.min(1, (progress - this.progress) / MEMORY);
    for (let set = 0; set < fractions.length; set++) {
      ownPush[set] += rate * (PUSH.own * 4 * fractions[set] * (1 - fractions[set]) - ownPush[set]);
      push[set] = pressure[set] * (PUSH.final * lateness + ownPush[set]);
    }
    this.progress = progress;
    this.relaxation.cycle(STEPS_PER_CYCLE, this.stiffness * pow(CALMING, lateness));
  }
}
