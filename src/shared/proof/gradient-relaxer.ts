import { type GoalProblem, type Prices, sumOf } from '../goal.js';
import { nonzerosOf } from '../matrix.js';
import type { Choices } from './choices.js';
import { ascend } from './dual-ascent.js';
import { Relaxation } from './relaxation.js';
import type { Relaxer, Status } from './tree.js';

/** The rounds at the root and at any other node. Each is the least that the relaxation can be solved for. */
const ROUNDS = { root: 12, node: 1 };

/** Gradient steps from where the last node left off. They are rougher than the simplex method, and need no loading. */
export class GradientRelaxer implements Relaxer {
  private relaxation: Relaxation | undefined;
  private prices: Prices;

  constructor(
    problem: GoalProblem,
    private readonly meter: { work: number },
  ) {
    this.prices = { multipliers: new Float64Array(problem.elementCount), weightPrice: priceGuess(problem) };
  }

  solve(choices: Choices, _workLimit: number, cutoff: number): Status {
    const { residual } = choices;
    const { meter } = this;
    const rounds = this.relaxation ? ROUNDS.node : ROUNDS.root;
    // Coordinate ascent alone closes most nodes of a small problem.
    this.prices = ascend(residual, this.prices, meter);
    let bound = choices.bound(this.prices);
    for (let round = 0; round < rounds && !(bound > cutoff); round++) {
      this.relaxation ??= new Relaxation(residual, this.prices, new Float64Array(residual.setCount));
      const { relaxation } = this;
      const before = relaxation.work;
      const prices = ascend(residual, relaxation.solve(0), meter);
      const reached = choices.bound(prices);
      meter.work += 2 * (relaxation.work - before) + 2 * nonzerosOf(residual);
      if (reached > bound) [this.prices, bound] = [prices, reached];
      if (!Number.isFinite(prices.weightPrice + sumOf(prices.multipliers))) this.relaxation = undefined;
    }
    return 'solved';
  }

  solution(): { fractions: Float64Array; prices: Prices } {
    return { fractions: this.relaxation?.fractions ?? new Float64Array(0), prices: this.prices };
  }
}

/** What the sets cost for the weight that they hold. */
function priceGuess({ costs, setStart, setElements, goal }: GoalProblem): number {
  let cost = 0;
  let weight = 0;
  for (let set = 0; set < costs.length; set++) {
    if (costs[set] === Infinity) continue;
    cost += costs[set];
    for (let k = setStart[set]; k < setStart[set + 1]; k++) weight += goal.weights[setElements[k]];
  }
  return cost / weight > 0 && cost / weight < Infinity ? cost / weight : 1;
}
