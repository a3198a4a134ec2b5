import { type Cover, coverOf } from '../shared/cover.js';
import { Repair } from '../shared/genetic/repair.js';
import type { Problem } from '../shared/problem.js';
import type { Steps } from '../shared/steps.js';
import { type ReduceOptions, type Reduction, reduce } from './presolve/index.js';

interface Constraints {
  /** Set indices. No set is in both lists. */
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
  readonly unicost?: boolean;
  readonly ignoreUncoverable?: boolean;
}

/** The user's problem with the user's constraints, and the way between its covers and those of a reduction. */
export class Terms {
  /** What every cover costs besides its sets. Counting sets leaves out the problem's constant too. */
  readonly constant: number;

  constructor(
    readonly problem: Problem,
    readonly constraints: Constraints,
  ) {
    this.constant = constraints.unicost ? 0 : (problem.costOffset ?? 0);
  }

  reduce(simplify: ReduceOptions['simplify']): Steps<Reduction> {
    return reduce(this.problem, { ...this.constraints, simplify });
  }

  /** A cover to answer with, of distinct sets of the user's, at a cost that is added up anew. */
  coverOf(chosen: ArrayLike<number>): Cover {
    const { sets, cost } = coverOf(this.problem, chosen);
    return { sets, cost: this.constraints.unicost ? sets.length : cost + this.constant };
  }

  /** A cover of the reduced problem from any of the user's sets. From an allowed cover, it is no dearer. */
  project(reduction: Reduction, sets: ArrayLike<number>): Steps<Cover> {
    return new Repair(reduction.problem).steps(reduction.project(sets));
  }
}
