import { type GoalProblem, type Prices, sumOf } from '../goal.js';
import { nonzerosOf } from '../matrix.js';
import { fitKnapsack } from './knapsack.js';

/** Longer steps are quicker, but on a regular matrix they swing for ever once their square passes 4/3. */
const STEP = 1.1;
/** A set that is not chosen at all takes part in a cycle if its reduced cost is below this share of its cost. */
const NEARLY_FREE = 0.03;
/** One that is fully chosen takes no part if its elements are worth this many times its cost. */
const SURELY_CHOSEN = 2;
/** A multiplier's step is divided by its element's sets that take part, and by this share of the others. */
const IDLE_SHARE = 0.06;
/** The steps of a cycle, and their stiffness, where only the multipliers are wanted. */
const SOLVING = { steps: 15, stiffness: 5 };
/** A share's price of weight stays above this part of its last value, from where doubling brings it back. */
const LEAST_WEIGHT_PRICE = 1e-3;
/** Its loops are plain enough to visit this many entries in the time that a local search needs for one. */
const ENTRIES_PER_WORK = 2;

/** Items that are each taken to a degree: how far each would go, how fast it moves, and how much of the limit it uses. */
type Items = Record<'wish' | 'step' | 'size', Float64Array>;

/**
 * Solves the linear relaxation by primal-dual gradient steps with diagonal step sizes (Pock and Chambolle). The limit of a
 * budget or a share is kept at every step, by a projection whose multiplier is the price of cost or of weight.
 */
export class Relaxation {
  /** A set's cost is higher by its push at a fraction of 0, and lower by it at 1. */
  readonly push: Float64Array;
  work = -0;
  /** These are in units of cost once they are divided by `costPrice`. */
  private readonly multipliers: Float64Array;
  private weightPrice: number;
  private costPrice = 1.0;
  private readonly leastPrice: number;
  /** The sets that take part in this cycle. Most are not chosen at all and are dear, and are left out. */
  private readonly active: Int32Array;
  /** What the active sets have to cover, and may cost. */
  private readonly demand: Int32Array;
  private budget = -0;
  private readonly sets: Items;
  private readonly elements: Items;
  /** How often each element will be covered if the fractions move on as they just did. */
  private readonly coverage: Float64Array;

  /** It changes `fractions`, which say how far each set is chosen. Between cycles a set's cost may become infinite. */
  constructor(
    readonly problem: GoalProblem,
    prices: Prices,
    readonly fractions: Float64Array,
  ) {
    const { elementCount, setCount, goal } = problem;
    const zeros = (count: number): Float64Array => new Float64Array(count);
    this.multipliers = prices.multipliers.slice();
    this.weightPrice = prices.weightPrice;
    this.push = zeros(setCount);
    this.active = new Int32Array(setCount);
    this.sets = { wish: zeros(setCount), step: zeros(setCount), size: zeros(setCount) };
    this.elements = { wish: zeros(elementCount), step: zeros(elementCount), size: goal.weights };
    this.demand = new Int32Array(elementCount);
    this.coverage = zeros(elementCount);
    // Where the lightest element is worth more than the dearest set, a budget that still has room covers everything.
    const lightest = goal.weights.reduce((least, weight) => Math.min(least, weight || least), Infinity);
    const dearest = problem.costs.reduce((most, cost) => (cost > most && cost < Infinity ? cost : most), 0) || 1;
    this.leastPrice = prices.weightPrice * (goal.kind === 'budget' ? lightest / 2 / dearest : LEAST_WEIGHT_PRICE);
  }

  get prices(): Prices {
    const { costPrice } = this;
    return { multipliers: this.multipliers.map((it) => it / costPrice), weightPrice: this.weightPrice / costPrice };
  }

  /** Goes on for so much work, and gives the mean prices of its second half, which make a steadier bound than the last. */
  solve(work: number): Prices {
    const total = new Float64Array(this.multipliers.length);
    let costPrice = 0;
    let weightPrice = 0;
    const tally = (): void => {
      const { multipliers } = this;
      for (let element = 0; element < total.length; element++) total[element] += multipliers[element];
      costPrice += this.costPrice;
      weightPrice += this.weightPrice;
    };
    const start = this.work;
    while (this.work < start + work / 2) this.cycle(SOLVING.steps, SOLVING.stiffness);
    do this.cycle(SOLVING.steps, SOLVING.stiffness, tally);
    while (this.work < start + work);
    return { multipliers: total.map((sum) => sum / costPrice), weightPrice: weightPrice / costPrice };
  }

  /** Takes some steps. The greater the `stiffness`, the more the multipliers move and the less the fractions. */
  cycle(steps: number, stiffness: number, afterStep?: () => void): void {
    const count = this.activate();
    const entries = this.sizeSteps(count, stiffness);
    const { wish, step, size } = this.sets;
    const sets = { wish: wish.subarray(0, count), step, size };
    for (let done = 0; done < steps; done++) {
      this.moveFractions(sets);
      this.moveMultipliers();
      afterStep?.();
    }
    this.work += (nonzerosOf(this.problem) + 15 * this.problem.setCount + (steps + 2) * entries) / ENTRIES_PER_WORK;
  }

  /** Lists the sets that may move in this cycle, and takes what the fully chosen others give off the demands and a budget. */
  private activate(): number {
    const { setCount, costs, setStart, setElements, goal } = this.problem;
    const { fractions, push, multipliers, active, costPrice, demand } = this;
    let count = 0;
    demand.set(goal.times);
    this.budget = goal.limit;
    for (let set = 0; set < setCount; set++) {
      const end = setStart[set + 1];
      let worth = costPrice * push[set] * (2 * fractions[set] - 1);
      for (let k = setStart[set]; k < end; k++) worth += multipliers[setElements[k]];
      const cost = costPrice * costs[set];
      if (cost === Infinity) fractions[set] = 0;
      if (fractions[set] === 1 && worth > SURELY_CHOSEN * cost) {
        for (let k = setStart[set]; k < end; k++) demand[setElements[k]]--;
        this.budget -= costs[set];
      } else if (fractions[set] > 0 || worth > (1 - NEARLY_FREE) * cost) active[count++] = set;
    }
    return count;
  }

  /**
   * An element's multiplier moves in proportion to its worth, and a set's fraction in inverse proportion to its
   * elements'. Gives the entries that a step visits.
   */
  private sizeSteps(count: number, stiffness: number): number {
    const { setStart, setElements, elementStart, costs } = this.problem;
    const { multipliers, active, sets, fractions } = this;
    const mean = sumOf(multipliers) / multipliers.length || this.costPrice * (count > 0 ? costs[active[0]] : 0) || 1;
    const degree = this.elements.step.fill(0);
    let entries = 5 * degree.length;
    for (let i = 0; i < count; i++) {
      const set = active[i];
      let worth = 0;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        worth += multipliers[setElements[k]] + mean;
        degree[setElements[k]]++;
      }
      sets.step[i] = (2 * STEP) / stiffness / (worth || mean);
      sets.size[i] = costs[set];
      entries += (fractions[set] > 0 ? 2 : 1) * (setStart[set + 1] - setStart[set]) + 20;
    }
    for (let element = 0; element < degree.length; element++) {
      const idle = elementStart[element + 1] - elementStart[element] - degree[element];
      const reach = Math.max(1, degree[element] + IDLE_SHARE * idle);
      degree[element] = (2 * reach) / (STEP * stiffness * (multipliers[element] + mean));
    }
    return entries;
  }

  /** A fraction rises while its set's reduced cost is below 0, and falls while it is above. */
  private moveFractions(sets: Items): void {
    const { setStart, setElements, goal } = this.problem;
    const { fractions, push, multipliers, coverage, active, costPrice } = this;
    const { wish, step, size } = sets;
    const isBudget = goal.kind === 'budget';
    for (let i = 0; i < wish.length; i++) {
      const set = active[i];
      let worth = costPrice * push[set] * (2 * fractions[set] - 1);
      for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) worth += multipliers[setElements[k]];
      wish[i] = fractions[set] + step[i] * (isBudget ? worth : worth - size[i]);
    }
    if (isBudget) this.costPrice = fitKnapsack(sets, Math.max(0, this.budget), costPrice, this.leastPrice);
    for (let i = 0; i < wish.length; i++) {
      const set = active[i];
      const before = fractions[set];
      if (before === 0 && wish[i] <= 0) continue;
      fractions[set] = Math.min(1, Math.max(0, wish[i]));
      const ahead = 2 * fractions[set] - before;
      for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) coverage[setElements[k]] += ahead;
    }
  }

  /** A multiplier rises while its element is short. What it would rise beyond the element's price is left out instead. */
  private moveMultipliers(): void {
    const { multipliers, coverage, demand } = this;
    const { kind, limit, weights } = this.problem.goal;
    const { wish, step } = this.elements;
    for (let element = 0; element < wish.length; element++) {
      const moved = multipliers[element] + (demand[element] - coverage[element]) / step[element];
      // The greater of that and 0, without a branch that the processor would often guess wrong.
      multipliers[element] = (moved + Math.abs(moved)) / 2;
      coverage[element] = 0;
    }
    if (kind === 'times') return;
    if (kind === 'share') {
      for (let element = 0; element < wish.length; element++) wish[element] = multipliers[element] * step[element];
      this.weightPrice = fitKnapsack(this.elements, limit, this.weightPrice, this.leastPrice);
    }
    for (let element = 0; element < wish.length; element++) {
      multipliers[element] = Math.min(multipliers[element], this.weightPrice * weights[element]);
    }
    this.work += 4 * wish.length;
  }
}
