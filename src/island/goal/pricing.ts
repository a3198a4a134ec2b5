import { countCoverers } from '../../shared/cover.js';
import { addToSets, type GoalProblem } from '../../shared/goal.js';
import type { Meter } from '../context.js';

const scratch = new WeakMap<GoalProblem, Float64Array>();

/** Prices a problem's sets by the elements that some fixed sets leave short. It holds until the next one is made. */
export class Pricing {
  /** It is Infinity for a fixed set, which is never in a core. */
  readonly reducedCosts: Float64Array;
  private readonly coverers: Int32Array;

  constructor(
    private readonly problem: GoalProblem,
    multipliers: Float64Array,
    fixed: Int32Array,
    private readonly meter: Meter,
  ) {
    this.reducedCosts = scratch.get(problem) ?? new Float64Array(problem.setCount);
    scratch.set(problem, this.reducedCosts);
    this.reducedCosts.set(problem.costs);
    for (const set of fixed) this.reducedCosts[set] = Infinity;
    this.coverers = countCoverers(problem, fixed);
    for (let element = 0; element < problem.elementCount; element++) {
      if (this.isShort(element)) meter.work += addToSets(problem, element, this.reducedCosts, -multipliers[element]);
    }
    meter.work += problem.setCount / 4 + 8 * problem.elementCount;
  }

  isShort(element: number): boolean {
    return this.coverers[element] < this.problem.goal.times[element];
  }

  /**
   * Each short element's `width` best sets, and one more for each further coverer that it lacks, in rising order. Of
   * more than `limit` in all, the best.
   */
  core(width: number, limit = Infinity): Int32Array {
    const { problem, coverers, reducedCosts } = this;
    const found = new Set<number>();
    for (let element = 0; width > 0 && element < problem.elementCount; element++) {
      const lack = problem.goal.times[element] - coverers[element];
      if (lack > 0) for (const set of this.leastPriced(element, lack - 1 + width)) found.add(set);
    }
    const sets = new Int32Array(found);
    return (sets.length > limit ? sets.sort((a, b) => reducedCosts[a] - reducedCosts[b]).slice(0, limit) : sets).sort();
  }

  /** An insertion sort that keeps only its first `count` places. */
  private leastPriced(element: number, count: number): number[] {
    const { elementStart, elementSets } = this.problem;
    const { reducedCosts } = this;
    const best: number[] = [];
    const end = elementStart[element + 1];
    for (let k = elementStart[element], dearest = Infinity; k < end; k++) {
      const price = reducedCosts[elementSets[k]];
      if (price >= dearest) continue;
      let at = Math.min(best.length, count - 1);
      for (; at > 0 && reducedCosts[best[at - 1]] > price; at--) best[at] = best[at - 1];
      best[at] = elementSets[k];
      if (best.length === count) dearest = reducedCosts[best[count - 1]];
    }
    this.meter.work += end - elementStart[element] + 30 * best.length;
    return best;
  }
}
