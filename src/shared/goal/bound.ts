import { Sum } from '../costs.js';
import type { GoalProblem, Prices } from '../goal.js';
import type { Steps } from '../steps.js';

const SETS_PER_STEP = 1 << 13;

export type { Prices };

/** What a branch has decided about a set. */
export const FREE = 0;
export const TAKEN = 1;
export const BANNED = 2;

interface Detail {
  /** A decision for each set. The bound then holds for the answers that agree with them. */
  readonly decisions?: Uint8Array;
  /** Receives each set's reduced cost in the objective's unit, rounded towards 0. */
  readonly reducedCosts?: Float64Array;
}

/**
 * A bound on the objective that no answer undercuts. With r(s) = cost(s) - the sum of u over s, any choice of sets has
 *
 *     cost + p uncovered  >=  L  =  sum of times(e) min(u(e), p weight(e))  +  sum of min(0, r(s)).
 *
 * So a share costs at least L - p limit, and a budget leaves out at least (L - limit) / p. Each sum is pushed to the
 * safe side by more than its greatest rounding error. To take a free set with r > 0, or ban one with r < 0, adds |r|.
 */
export function* goalBound(problem: GoalProblem, prices: Prices, detail: Detail = {}): Steps<number> {
  const { kind, limit, weights, times } = problem.goal;
  const { multipliers, weightPrice } = prices;
  const credit = new Sum();
  const debit = new Sum();
  for (let element = 0; element < times.length; element++) {
    const multiplier = multipliers[element] >= 0 && weightPrice >= 0 ? multipliers[element] : Number.NaN;
    credit.add(times[element] * (kind === 'times' ? multiplier : Math.min(multiplier, weightPrice * weights[element])));
  }
  debit.add(kind === 'budget' ? limit : weightPrice * limit);
  const scale = kind === 'budget' ? 1 / weightPrice : 1;
  for (let from = 0; from < problem.setCount; from += SETS_PER_STEP) {
    priceSets(problem, multipliers, { ...detail, from, scale, credit, debit });
    yield;
  }
  const bound = (credit.value * (1 - errorOf(4)) - debit.value * (1 + errorOf(4))) * scale;
  if (Number.isFinite(bound)) return bound;
  detail.reducedCosts?.fill(0);
  return 0;
}

/** Twice the relative error of a sum of so many terms of one sign, and of a few steps more. */
function errorOf(terms: number): number {
  return (terms + 4) * Number.EPSILON;
}

function priceSets(
  { setCount, costs, setStart, setElements }: GoalProblem,
  multipliers: Float64Array,
  {
    decisions,
    reducedCosts,
    from,
    scale,
    credit,
    debit,
  }: Detail & { from: number; scale: number; credit: Sum; debit: Sum },
): void {
  for (let set = from, to = Math.min(setCount, from + SETS_PER_STEP); set < to; set++) {
    const decision = decisions ? decisions[set] : FREE;
    if (decision === BANNED) continue;
    const end = setStart[set + 1];
    let load = 0;
    for (let k = setStart[set]; k < end; k++) load += multipliers[setElements[k]];
    const reduced = costs[set] - load - errorOf(end - setStart[set]) * (costs[set] + load);
    if (reduced < 0) debit.add(-reduced);
    else if (decision === TAKEN) credit.add(reduced);
    if (reducedCosts) reducedCosts[set] = reduced * scale * (1 - errorOf(4));
  }
}
