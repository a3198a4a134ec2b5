import { sumOf } from '../../shared/goal.js';
import type { Relaxed } from '../../shared/protocol/goal.js';
import { union } from '../../shared/sorted.js';
import type { GoalContext } from './context.js';
import { cutCore, fractionsIn } from './core.js';
import { Pricing } from './pricing.js';
import { Relaxation } from './relaxation.js';

const NONE = new Int32Array(0);
/** A set stays in the pool while its reduced cost is below this share of the mean multiplier. */
const NEAR = 0.3;
const POOL_WIDTH = 3;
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
function sift(relaxed: Relaxed, known: Int32Array, context: GoalContext): Relaxed {
  const { problem, meter } = context;
  const { prices, pool, fractions } = relaxed;
  const pricing = new Pricing(problem, prices.multipliers, NONE, meter);
  const near = (NEAR * sumOf(prices.multipliers)) / problem.elementCount;
  const kept = pool.filter((set, at) => fractions[at] > 0 || pricing.reducedCosts[set] < near);
  const core = cutCore(NONE, union(union(kept, known), pricing.core(POOL_WIDTH)), context);
  const relaxation = new Relaxation(core.problem, prices, fractionsIn(core, relaxed));
  const reached = relaxation.solve(STEPS_PER_PRICING);
  meter.work += relaxation.work;
  return { prices: reached, pool: core.sets, fractions: relaxation.fractions };
}
