import type { Prices } from '../../shared/goal/bound.js';
import { type GoalProblem, sumOf } from '../../shared/goal.js';
import { greatestCost, nonzerosOf } from '../../shared/matrix.js';
import { fitKnapsack } from './knapsack.js';

/** Longer steps are quicker, but on a regular matrix they swing for ever once their square passes 4/3. */
const STEP = 1.1;
/** A share's price of weight stays above this part of its last value, from where doubling brings it back. */
const LEAST_WEIGHT_PRICE = 1e-3;

/**
 * Solves a goal's linear relaxation by primal-dual gradient steps with diagonal step sizes (Pock and Chambolle). The
 * limit of a budget or a share is kept at every step, by a projection whose multiplier is the price of cost or weight.
 */
export class Relaxation {
  /** A set's price is higher by its push at a fraction of 0, and lower by it at 1. It is in units of cost. */
  readonly push: Float64Array;
  work = -0;
  private readonly multipliers: Float64Array;
  private costPrice = 1.0;
  private weightPrice: number;
  private readonly leastPrice: number;
  private readonly sets: { wish: Float64Array; step: Float64Array; size: Float64Array };
  private readonly elements: { wish: Float64Array; step: Float64Array; size: Float64Array };
  private readonly coverage: Float64Array;

  /** It changes `fractions`, which say how far each set is chosen. */
  constructor(
    readonly problem: GoalProblem,
    prices: Prices,
    readonly fractions: Float64Array,
  ) {
    const { elementCount, setCount, goal, costs } = problem;
    this.multipliers = prices.multipliers.slice();
    this.weightPrice = prices.weightPrice;
    this.push = new Float64Array(setCount);
    this.sets = { wish: new Float64Array(setCount), step: new Float64Array(setCount), size: costs };
    this.elements = { wish: new Float64Array(elementCount), step: new Float64Array(elementCount), size: goal.weights };
    this.coverage = new Float64Array(elementCount);
    // Where the lightest element is worth more than the dearest set, a budget that still has room covers everything.
    const lightest = goal.weights.reduce((least, weight) => Math.min(least, weight), Infinity);
    this.leastPrice =
      prices.weightPrice * (goal.kind === 'budget' ? lightest / 2 / greatestCost(problem) : LEAST_WEIGHT_PRICE);
  }

  get stepWork(): number {
    const { problem } = this;
    return nonzerosOf(problem) + 6 * problem.setCount + 8 * problem.elementCount;
  }

  /** The first steps from a new start are rough, so only the second half of them count towards the prices. */
  solve(steps: number): Prices {
    this.advance(steps / 2);
    return this.advance(steps / 2);
  }

  /** Takes so many steps, and gives their mean prices, which make a steadier bound than the last. */
  advance(steps: number): Prices {
    const { multipliers } = this;
    const total = new Float64Array(multipliers.length);
    let costPrice = 0;
    let weightPrice = 0;
    this.sizeSteps();
    for (let step = 0; step < steps; step++) {
      this.moveFractions();
      this.moveMultipliers();
      for (let element = 0; element < total.length; element++) total[element] += multipliers[element];
      costPrice += this.costPrice;
      weightPrice += this.weightPrice;
    }
    this.work += steps * this.stepWork;
    return { multipliers: total.map((sum) => sum / costPrice), weightPrice: weightPrice / costPrice };
  }

  /** An element's multiplier moves in proportion to its worth, and a set's fraction in inverse proportion to theirs. */
  private sizeSteps(): void {
    const { setStart, setElements, elementStart, costs } = this.problem;
    const { multipliers, sets, elements } = this;
    const mean = sumOf(multipliers) / multipliers.length || this.costPrice * costs[0];
    const stiffness = multipliers.map((value) => (value + mean) / 2);
    for (let element = 0; element < stiffness.length; element++) {
      elements.step[element] = (elementStart[element + 1] - elementStart[element]) / stiffness[element] / STEP;
    }
    for (let set = 0; set < costs.length; set++) {
      let total = 0;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) total += stiffness[setElements[k]];
      sets.step[set] = STEP / (total || mean);
    }
  }

  /** Leaves in `coverage` how often each element is covered, looking one step ahead. */
  private moveFractions(): void {
    const { setStart, setElements, costs, goal } = this.problem;
    const { fractions, push, multipliers, coverage, costPrice } = this;
    const { wish, step } = this.sets;
    for (let set = 0, k = 0; set < fractions.length; set++) {
      let worth = costPrice * push[set] * (2 * fractions[set] - 1);
      for (const end = setStart[set + 1]; k < end; k++) worth += multipliers[setElements[k]];
      wish[set] = fractions[set] + step[set] * worth;
    }
    if (goal.kind === 'budget') this.costPrice = fitKnapsack(this.sets, goal.limit, costPrice, this.leastPrice);
    else
      for (let set = 0; set < wish.length; set++)
        wish[set] = Math.min(1, Math.max(0, wish[set] - step[set] * costs[set]));
    coverage.fill(0);
    for (let set = 0; set < fractions.length; set++) {
      const ahead = 2 * wish[set] - fractions[set];
      fractions[set] = wish[set];
      if (ahead !== 0)
        for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) coverage[setElements[k]] += ahead;
    }
  }

  /** A multiplier rises while its element is short. What it would rise beyond the weight's worth is left out instead. */
  private moveMultipliers(): void {
    const { multipliers, coverage } = this;
    const { kind, limit, times, weights } = this.problem.goal;
    const { wish, step } = this.elements;
    for (let element = 0; element < wish.length; element++) {
      wish[element] = multipliers[element] * step[element] + times[element] - coverage[element];
      multipliers[element] = Math.max(0, wish[element] / step[element]);
    }
    if (kind === 'times') return;
    if (kind === 'share') this.weightPrice = fitKnapsack(this.elements, limit, this.weightPrice, this.leastPrice);
    for (let element = 0; element < wish.length; element++) {
      multipliers[element] = Math.min(multipliers[element], this.weightPrice * weights[element]);
    }
  }
}
