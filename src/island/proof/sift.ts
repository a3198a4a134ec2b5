import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { cutoutOf, cutPart } from '../../shared/part.js';
import { lagrangianBound, leastPriced } from '../../shared/proof/bound.js';
import { union } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import type { Handler } from '../context.js';
import { withSimplex } from './simplex.js';

/** The relaxation counts as solved when the sets outside it lower its bound by less than this share of a cover. */
const TOLERANCE = 1e-9;

/** Solves the linear relaxation on a few sets, lets in those that its multipliers price lowest, and so on. */
export const sift: Handler<'exactBound'> = async ({ sifting, cost, work }, { problem, meter }) => {
  const elements = range(0, problem.elementCount);
  const reducedCosts = new Float64Array(problem.setCount);
  let { sets, basis } = sifting;
  do {
    const part = cutPart(problem, cutoutOf(problem, elements), sets, meter);
    const prices = await withSimplex({ part, objective: cost, basis }, meter, (simplex) => {
      const status = simplex.solve(undefined, work, Infinity);
      basis = simplex.basis;
      return status === 'unfinished' ? undefined : simplex.solution().prices;
    });
    if (!prices) break;
    finish(lagrangianBound(problem, prices, reducedCosts));
    meter.work += nonzerosOf(problem) + 30 * problem.setCount;
    for (const set of sets) reducedCosts[set] = Infinity;
    const deficit = reducedCosts.reduce((total, price) => total - Math.min(0, price), 0);
    if (deficit <= TOLERANCE * cost) return { sifting: { sets, basis }, prices };
    sets = union(sets, leastPriced(reducedCosts, problem.elementCount));
  } while (meter.work < work);
  return { sifting: { sets, basis }, prices: null };
};
