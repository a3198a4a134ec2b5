import { sumOf } from '../../shared/goal/goal.js';
import { allocateLocal, subproblemOf } from '../../shared/goal/subproblem.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Relaxed } from '../../shared/protocol/goal.js';
import { positionOf, union } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import type { GoalContext } from './context.js';
import { Pricing } from './pricing.js';
import { Relaxation } from './relaxation.js';

const NONE = new Int32Array(0);
/** A set stays in the pool while its reduced cost is below this share of the mean multiplier. */
const NEAR = 0.3;
const POOL_WIDTH = 3;
/** The first steps after a pricing are rough, so only the second half of them count towards the prices. */
const STEPS_PER_PRICING = 50;

/** Solves the linear relaxation by sifting, until the work is done. Prices that overflow are not taken. */
export function ascend(start: Relaxed, known: Int32Array, work: number, context: GoalContext): Relaxed {
  let relaxed = start;
  do {
    const next = sift(relaxed, known, context);
    const { multipliers, weightPrice } = next.prices;
    if (weightPrice > 0 && Number.isFinite(weightPrice + sumOf(multipliers) + sumOf(next.fractions))) relaxed = next;
  } while (context.meter.work < work);
  return relaxed;
}

/** Prices every set, lets each element's best into the pool, and takes the pool's relaxation some steps further. */
function sift({ prices, pool, fractions }: Relaxed, known: Int32Array, { problem, meter }: GoalContext): Relaxed {
  const pricing = new Pricing(problem, prices.multipliers, NONE, meter);
  const near = (NEAR * sumOf(prices.multipliers)) / problem.elementCount;
  const kept = pool.filter((set, at) => fractions[at] > 0 || pricing.reducedCosts[set] < near);
  const sets = union(union(kept, known), pricing.core(POOL_WIDTH));
  const core = finish(subproblemOf(problem, NONE, sets, allocateLocal)).problem;
  const chosen = Float64Array.from(sets, (set) => fractions[positionOf(pool, set)] ?? 0);
  const relaxation = new Relaxation(core, prices, chosen);
  relaxation.advance(STEPS_PER_PRICING / 2);
  const reached = relaxation.advance(STEPS_PER_PRICING / 2);
  meter.work += relaxation.work + 10 * nonzerosOf(core);
  return { prices: reached, pool: sets, fractions: chosen };
}
