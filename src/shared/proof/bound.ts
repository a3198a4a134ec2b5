import { Sum } from '../costs.js';
import type { Goal, GoalProblem, Prices } from '../goal.js';
import type { Matrix } from '../matrix.js';
import type { Steps } from '../steps.js';

const SETS_PER_STEP = 1 << 13;

/**
 * A bound on the objective that no answer undercuts. With r(s) = cost(s) - the sum of u over s, any choice of sets has
 *
 *     cost + p uncovered  >=  L  =  sum of times(e) min(u(e), p weight(e))  +  sum of min(0, r(s)).
 *
 * Where every element must be covered, p is infinite and the cost is at least L. A share costs at least L - p limit, and
 * a budget leaves out at least (L - limit) / p. Each sum is pushed to the safe side by more than its rounding error.
 *
 * If `reducedCosts` is given, it receives each r in the objective's unit, rounded down likewise. An answer lies at least
 * |r| above the bound if it holds a set with r > 0, or lacks one with r < 0.
 */
export function* lagrangianBound(problem: GoalProblem, prices: Prices, reducedCosts?: Float64Array): Steps<number> {
  const { setCount, goal } = problem;
  const { multipliers, weightPrice } = prices;
  const scale = goal.kind === 'budget' ? 1 / weightPrice : 1;
  const debit = new Sum();
  if (goal.kind !== 'times') debit.add(goal.kind === 'budget' ? goal.limit : weightPrice * goal.limit);
  for (let set = 0; set < setCount; set += SETS_PER_STEP) {
    debit.add(deficitOf(problem, multipliers, set, Math.min(setCount, set + SETS_PER_STEP), reducedCosts));
    yield;
  }
  for (let set = 0; reducedCosts && scale !== 1 && set < setCount; set++) reducedCosts[set] *= scale * (1 - errorOf(4));
  const bound = (creditOf(goal, prices) * (1 - errorOf(4)) - debit.value * (1 + errorOf(4))) * scale;
  if (Number.isFinite(bound) && multipliers.length === problem.elementCount) return bound;
  reducedCosts?.fill(0);
  return 0;
}

/** Twice the relative error of a sum of so many terms of one sign, and of a few steps more. */
function errorOf(terms: number): number {
  return (terms + 4) * Number.EPSILON;
}

/** A negative price proves nothing, and spoils the total. */
function creditOf({ kind, times, weights }: Goal, { multipliers, weightPrice }: Prices): number {
  const total = new Sum();
  for (let i = 0; i < multipliers.length; i++) {
    const price = kind === 'times' ? multipliers[i] : Math.min(multipliers[i], weightPrice * weights[i]);
    total.add(price >= 0 ? times[i] * price : Number.NaN);
  }
  return total.value;
}

function deficitOf(matrix: Matrix, multipliers: Float64Array, from: number, to: number, out?: Float64Array): number {
  const { costs, setStart, setElements } = matrix;
  const deficit = new Sum();
  for (let set = from; set < to; set++) {
    const start = setStart[set];
    const end = setStart[set + 1];
    let load = 0;
    for (let k = start; k < end; k++) load += multipliers[setElements[k]];
    const reducedCost = costs[set] * (1 - 2 * Number.EPSILON) - load * (1 + errorOf(end - start));
    if (reducedCost < 0) deficit.add(-reducedCost);
    if (out) out[set] = reducedCost;
  }
  return deficit.value;
}

/** The positions of the `count` least reduced costs, in rising order. Ties go to the first. */
export function leastPriced(reducedCosts: Float64Array, count: number): Int32Array {
  const sorted = reducedCosts.slice().sort();
  const chosen = new Int32Array(Math.min(count, sorted.length));
  const threshold = sorted[chosen.length - 1];
  let ties = chosen.length - sorted.indexOf(threshold);
  for (let set = 0, filled = 0; filled < chosen.length; set++) {
    if (reducedCosts[set] < threshold || (reducedCosts[set] === threshold && ties-- > 0)) chosen[filled++] = set;
  }
  return chosen;
}
