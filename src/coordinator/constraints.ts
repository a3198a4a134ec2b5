import { totalCost } from '../shared/costs.js';
import { type Cover, coverOf } from '../shared/cover.js';
import type { Problem } from '../shared/problem.js';

/** What the user asks of a cover, beyond covering. */
interface Demands {
  /** Set indices. No set is in both lists. */
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
  readonly unicost?: boolean;
  readonly ignoreUncoverable?: boolean;
}

/** The user's problem under the user's demands. */
export class Constraints {
  /** What every cover costs besides its sets. Counting sets leaves out the problem's constant too. */
  readonly constant: number;

  constructor(
    readonly problem: Problem,
    readonly demands: Demands,
  ) {
    this.constant = demands.unicost ? 0 : (problem.costOffset ?? 0);
  }

  /** A cover to answer with, of distinct sets of the user's, at a cost that is added up anew. */
  coverOf(chosen: ArrayLike<number>): Cover {
    const { sets } = coverOf(this.problem, chosen);
    return { sets, cost: this.demands.unicost ? sets.length : totalCost(this.problem.costs, sets, this.constant) };
  }
}
