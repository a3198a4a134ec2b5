import { coverOf } from '../../shared/cover.js';
import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { union } from '../../shared/sorted.js';
import type { Handler } from '../context.js';
import { improve } from '../search/improve.js';
import { toPart, toWhole } from '../search/part.js';
import { rowWeighting } from '../search/swap.js';
import { found } from './found.js';
import { prepare } from './search.js';

/** Keeps the cost of setting out again small beside the walk, as a multiple of the core's size. */
const LEAST_EFFORT = 100;

/**
 * One epoch of an island with a single member, whose row weighting goes on from where it stopped. Problems with much
 * symmetry have orderly covers that only a long, unbroken walk falls into.
 */
export const walk: Handler<'walk'> = ({ member, trail, multipliers, tactic, ambition }, context) => {
  const { problem, random, meter } = context;
  const best = member ?? found(multipliers, { ...tactic, budget: 0 }, context);
  const sets = trail?.sets ?? best.sets;
  const weights = trail?.weights ?? new Float64Array(problem.elementCount).fill(tactic.inertia);
  const whole = { elements: range(0, problem.elementCount), multipliers };
  const { core } = prepare(whole, union(best.sets, sets), tactic, context);
  const search = rowWeighting(core, weights, tactic.sample, random);
  const budget = Math.max(tactic.budget, LEAST_EFFORT * nonzerosOf(core));
  const ends = { start: toPart(core, sets), incumbent: toPart(core, best.sets) };
  const improved = improve(search, { ...ends, budget, ambition, byParts: tactic.byParts }, meter).best;
  return {
    member: coverOf(problem, toWhole(core, improved)),
    trail: { sets: toWhole(core, search.chosen.view()), weights: search.weight },
  };
};
