import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import type { Random } from '../../shared/random.js';
import type { Meter } from '../context.js';
import { type Attempt, Incumbent, type Outcome } from './incumbent.js';
import { priceUnit } from './volume.js';

// Prices are in units of the mean multiplier. These four are multiplied by the tactic's pressure.
/** The push on a set that has long been half chosen, and on every set at the end. */
const OWN_PUSH = 0.6;
const FINAL_PUSH = 0.15;
/** A set without a share takes part in a cycle if its price is below this. */
const NEARLY_FREE = 0.03;
/** Costs are shaken by this much, or equal sets would keep equal shares for ever. */
const NOISE = 0.001;

/** A set's own push follows its share over about this part of the search. */
const MEMORY = 0.3;
/** By the end, the multipliers' steps have grown by this factor and the shares' have shrunk by it, which calms both. */
const COOLING = 1.5;
/** A share's step is divided by its set's size, and a multiplier's by its element's active sets and a few more. */
const SHARE_STEP = 1.4;
const MULTIPLIER_STEP = 1.7;
const UNSEEN_SETS = 20;
const STEPS_PER_CYCLE = 20;
const CYCLES_PER_OFFER = 2;
/** Its loops are plain enough to visit this many entries in the time that a local search needs for one. */
const ENTRIES_PER_WORK = 3;

/** Turns a fractional cover into a whole one by degrees. On the way, the rounded shares are offered to the incumbent. */
export function round(search: RoundingSearch, attempt: Attempt, meter: Meter): Outcome {
  const { start, budget } = attempt;
  const incumbent = new Incumbent(search.matrix, attempt);
  for (const set of start) search.share[set] = 1;
  for (let cycle = 1; search.work < budget; cycle++) {
    search.cycle(search.work / budget);
    if (cycle % CYCLES_PER_OFFER === 0) incumbent.offerParts(search.rounded());
  }
  meter.work += Math.ceil(search.work);
  return incumbent.conclude(search.rounded(), meter);
}

/**
 * Solves the linear relaxation by primal-dual hybrid gradient steps (Chambolle and Pock), while a growing push makes
 * each set look cheaper the larger its share is. Unlike a dive, it fixes nothing: a share that the push has driven to
 * 0 or 1 comes back as soon as the multipliers outweigh the push, so an early mistake can be undone.
 */
export class RoundingSearch {
  /** How far each set is chosen, from 0 to 1. */
  readonly share: Float64Array;
  work = -0;
  private readonly costs: Float64Array;
  private readonly multipliers: Float64Array;
  /** A set's price is higher by its push at a share of 0, and lower by it at 1. The push has a part of its own. */
  private readonly push: Float64Array;
  private readonly ownPush: Float64Array;
  private readonly shareStep: Float64Array;
  private readonly multiplierStep: Float64Array;
  /** How far each element will be covered if the shares move on as they just did. */
  private readonly coverage: Float64Array;
  /** The sets that take part in this cycle. Most have no share and a high price, and are left out. */
  private readonly active: Int32Array;
  private activeCount = 0;
  private progress = -0;

  /** The `pressure` should grow with the gap: too little never settles, and too much settles on the first cover. */
  constructor(
    readonly matrix: Matrix,
    multipliers: Float64Array,
    private readonly pressure: number,
    random: Random,
  ) {
    const { elementCount, setCount, costs } = matrix;
    const unit = priceUnit(matrix, multipliers);
    this.costs = costs.map((cost) => cost / unit + NOISE * pressure * (random.fraction() - 0.5));
    this.multipliers = multipliers.map((multiplier) => multiplier / unit);
    this.share = new Float64Array(setCount);
    this.push = new Float64Array(setCount);
    this.ownPush = new Float64Array(setCount);
    this.shareStep = new Float64Array(setCount);
    this.multiplierStep = new Float64Array(elementCount);
    this.coverage = new Float64Array(elementCount);
    this.active = new Int32Array(setCount);
  }

  /** Takes some steps, as befits this `progress` from 0 to 1. */
  cycle(progress: number): void {
    const lateness = pow(progress, 3);
    this.adjustPushes(Math.min(1, (progress - this.progress) / MEMORY), FINAL_PUSH * lateness);
    this.progress = progress;
    this.activate();
    let entries = nonzerosOf(this.matrix) + 6 * this.matrix.setCount;
    entries += STEPS_PER_CYCLE * this.sizeSteps(this.pressure * pow(COOLING, lateness));
    for (let step = 0; step < STEPS_PER_CYCLE; step++) {
      this.moveShares();
      this.moveMultipliers();
    }
    this.work += entries / ENTRIES_PER_WORK;
  }

  /** The sets that are more than half chosen. */
  rounded(): Int32Array {
    const { active, share } = this;
    const sets = new Int32Array(this.activeCount);
    let count = 0;
    for (let i = 0; i < sets.length; i++) if (share[active[i]] > 0.5) sets[count++] = active[i];
    return sets.subarray(0, count);
  }

  /** The push gathers where shares stay undecided, and leaves the rest of the cover free to give way. */
  private adjustPushes(rate: number, common: number): void {
    const { share, push, ownPush, pressure } = this;
    for (let set = 0; set < share.length; set++) {
      ownPush[set] += rate * (OWN_PUSH * 4 * share[set] * (1 - share[set]) - ownPush[set]);
      push[set] = pressure * (common + ownPush[set]);
    }
  }

  private activate(): void {
    const { setCount, setStart, setElements } = this.matrix;
    const { share, costs, push, multipliers, active } = this;
    const limit = NEARLY_FREE * this.pressure;
    let count = 0;
    for (let set = 0, k = 0; set < setCount; set++) {
      let price = costs[set] + push[set];
      for (const end = setStart[set + 1]; k < end; k++) price -= multipliers[setElements[k]];
      if (price < limit || share[set] > 0) active[count++] = set;
    }
    this.activeCount = count;
  }

  /** The greater the `stiffness`, the more the multipliers move and the less the shares. Returns a step's entries. */
  private sizeSteps(stiffness: number): number {
    const { setStart, setElements } = this.matrix;
    const { active, share, shareStep } = this;
    const degree = this.multiplierStep.fill(UNSEEN_SETS);
    let entries = 2 * degree.length;
    for (let i = 0; i < this.activeCount; i++) {
      const set = active[i];
      const size = setStart[set + 1] - setStart[set];
      for (let k = setStart[set]; k < setStart[set + 1]; k++) degree[setElements[k]]++;
      shareStep[set] = SHARE_STEP / stiffness / size;
      entries += (share[set] > 0 ? 2 * size : size) + 4;
    }
    for (let element = 0; element < degree.length; element++) {
      this.multiplierStep[element] = (MULTIPLIER_STEP * stiffness) / degree[element];
    }
    return entries;
  }

  /** A share rises while its set's price is below 0, and falls while it is above. */
  private moveShares(): void {
    const { setStart, setElements } = this.matrix;
    const { active, activeCount, share, costs, push, multipliers, shareStep, coverage } = this;
    for (let i = 0; i < activeCount; i++) {
      const set = active[i];
      const from = setStart[set];
      const end = setStart[set + 1];
      const before = share[set];
      let price = costs[set] + push[set] * (1 - 2 * before);
      for (let k = from; k < end; k++) price -= multipliers[setElements[k]];
      if (before === 0 && price >= 0) continue;
      const moved = before - shareStep[set] * price;
      const after = Math.min(1, Math.max(0, moved));
      share[set] = after;
      for (let k = from; k < end; k++) coverage[setElements[k]] += 2 * after - before;
    }
  }

  /** A multiplier rises while its element is covered less than once, and falls while it is covered more. */
  private moveMultipliers(): void {
    const { multipliers, multiplierStep, coverage } = this;
    for (let element = 0; element < multipliers.length; element++) {
      const moved = multipliers[element] + multiplierStep[element] * (1 - coverage[element]);
      // The greater of that and 0, without a branch that the processor would often guess wrong.
      multipliers[element] = (moved + Math.abs(moved)) / 2;
      coverage[element] = 0;
    }
  }
}
