import { type Prices, sumOf } from '../../shared/goal.js';
import { gather, scatter } from '../../shared/memetic/fractions.js';
import { ascend } from '../../shared/proof/dual-ascent.js';
import { Relaxation } from '../../shared/proof/relaxation.js';
import type { Handler } from '../context.js';

/** Takes the linear relaxation up where the last task left it. Prices that overflow are not taken. */
export const raiseBound: Handler<'relax'> = ({ relaxed, work }, { problem, meter }) => {
  const fractions = scatter(relaxed.fractions, new Float64Array(problem.setCount));
  const relaxation = new Relaxation(problem, relaxed.prices, fractions);
  const prices = ascend(problem, relaxation.solve(work), meter);
  const reached = { prices: relaxation.prices, fractions: gather(fractions) };
  meter.work += relaxation.work;
  return isSound(prices) && isSound(reached.prices)
    ? { relaxed: reached, prices }
    : { relaxed, prices: relaxed.prices };
};

function isSound({ multipliers, weightPrice }: Prices): boolean {
  return weightPrice > 0 && Number.isFinite(weightPrice + sumOf(multipliers));
}
