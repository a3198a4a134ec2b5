/** A core is the subproblem of the sets that are worth searching. */
import type { Prices } from '../../shared/goal/bound.js';
import { TIMES, WIDE_CORE } from '../../shared/goal/parameters.js';
import { valuesAt } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Relaxed } from '../../shared/protocol/goal.js';
import { difference, positionOf, union } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import { allocateLocal, type Subproblem, subproblemOf } from '../../shared/subproblem.js';
import type { GoalContext } from './context.js';
import { Pricing } from './pricing.js';

/** What making a core costs for each of its entries. */
const COPYING_WORK = 10;
/** A fraction this near to 0 or 1 counts as decided. */
const DECIDED = 0.01;
/** A relaxation that decides nearly everything still leaves a core of so many sets, times the width. */
const LEAST_UNDECIDED = 20;

/** How far some sets are chosen. The others are not chosen at all. */
export type Fractions = Pick<Relaxed, 'pool' | 'fractions'>;

/**
 * The sets whose reduced costs lie nearest to 0 are free: `width` times as many as the relaxation leaves undecided.
 * The `known` answer's sets are free as well, or fixed if their reduced costs lie below all those.
 */
export function chooseCore(
  { prices, fractions }: Relaxed,
  known: Int32Array,
  width: number,
  { problem, meter }: GoalContext,
): { fixed: Int32Array; free: Int32Array } {
  const pricing = new Pricing(problem, prices.multipliers, known.subarray(0, 0), meter);
  const { reducedCosts } = pricing;
  const undecided = fractions.filter((it) => it > DECIDED && it < 1 - DECIDED).length;
  const candidates = pricing.core(WIDE_CORE.perElement);
  const doubts = valuesAt(reducedCosts, candidates).map(Math.abs).sort();
  const size = Math.floor(width * (problem.goal.kind === 'times' ? TIMES.cores : 1) * (undecided + LEAST_UNDECIDED));
  const limit = doubts[size] ?? Infinity;
  const fixed = known.filter((set) => reducedCosts[set] < -limit);
  // Ties at the limit can be many, as where costs are equal.
  let ties = size - doubts.indexOf(limit);
  const hopeful = candidates.filter((set) => reducedCosts[set] < limit || (reducedCosts[set] === limit && ties-- > 0));
  return { fixed, free: difference(union(known, hopeful), fixed) };
}

export function cutCore(fixed: Int32Array, free: Int32Array, { problem, meter }: GoalContext): Subproblem {
  const core = finish(subproblemOf(problem, fixed, free, allocateLocal));
  meter.work += COPYING_WORK * (nonzerosOf(core.problem) + problem.elementCount);
  return core;
}

export function pricesIn({ elements }: Subproblem, { multipliers, weightPrice }: Prices): Prices {
  return { multipliers: valuesAt(multipliers, elements), weightPrice };
}

export function fractionsIn({ sets }: Subproblem, { pool, fractions }: Fractions): Float64Array {
  return Float64Array.from(sets, (set) => fractions[positionOf(pool, set)] ?? 0);
}

export function halfChosen({ pool, fractions }: Fractions): Int32Array {
  return pool.filter((_, at) => fractions[at] > 0.5);
}
