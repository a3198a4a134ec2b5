import { Sum } from '../costs.js';
import type { Matrix } from '../matrix.js';
import type { Steps } from '../steps.js';

const SETS_PER_STEP = 1 << 13;

/**
 * L(u) = sum of u(e) + sum over the sets of min(0, reduced cost), which no cover undercuts. Each sum is pushed to the
 * safe side by more than its greatest rounding error.
 *
 * If `reducedCosts` is given, it receives each set's reduced cost r, rounded down likewise. A cover costs at least the
 * bound plus |r| if it holds a set with r > 0, or lacks one with r < 0.
 */
export function* lagrangianBound(
  matrix: Matrix,
  multipliers: Float64Array,
  reducedCosts?: Float64Array,
): Steps<number> {
  const { elementCount, setCount } = matrix;
  const deficit = new Sum();
  for (let set = 0; set < setCount; set += SETS_PER_STEP) {
    deficit.add(deficitOf(matrix, multipliers, set, Math.min(setCount, set + SETS_PER_STEP), reducedCosts));
    yield;
  }
  const bound = totalOf(multipliers) * (1 - errorOf(2)) - deficit.value * (1 + errorOf(4));
  if (Number.isFinite(bound) && multipliers.length === elementCount) return bound;
  reducedCosts?.fill(0);
  return 0;
}

/** Twice the relative error of a sum of so many terms of one sign, and of a few steps more. */
function errorOf(terms: number): number {
  return (terms + 4) * Number.EPSILON;
}

/** A negative multiplier proves nothing, and spoils the total. */
function totalOf(multipliers: Float64Array): number {
  const total = new Sum();
  for (let i = 0; i < multipliers.length; i++) total.add(multipliers[i] >= 0 ? multipliers[i] : Number.NaN);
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
