import { costOf } from '../../shared/cover.js';
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Method } from '../../shared/memetic/choices.js';
import type { Tactic } from '../../shared/memetic/tactics.js';
import type { TaskContext } from '../context.js';
import { anneal } from '../search/anneal.js';
import { ExchangeAnnealing, type Scale } from '../search/exchange.js';
import { FlipAnnealing } from '../search/flip.js';
import { improve } from '../search/improve.js';
import type { Attempt, Outcome } from '../search/incumbent.js';
import { type Part, toWhole } from '../search/part.js';
import { PenaltySearch } from '../search/penalty.js';
import { relax, type Support } from '../search/relax.js';
import { RoundingSearch, round } from '../search/rounding.js';
import { rowWeighting } from '../search/swap.js';
import { Volume } from '../search/volume.js';

/** However small its budget, a search gets this much work for each entry of its core. Less would show nothing. */
const LEAST_EFFORT: Record<Method, number> = { penalty: 300, weighting: 30, rounding: 200, flip: 30, exchange: 30 };
/** So that a penalty search stays short, its core is no wider than this many sets in all allow, down to a limit. */
const MOST_NOMINEES = 40_000;
const NARROWEST = 6;
/** Where an element lies in more sets than this on average, no core holds them all. */
const DENSE = { degree: 150, width: 32 };
/** Good multipliers of the whole problem are near those of a part, so a short and slow ascent is enough. */
const WARM_ASCENT = { cycles: 1, steps: 100, pace: 0.01 };
const COLD_ASCENT = { cycles: 4, steps: 50, pace: 0.2 };
const NO_ASCENT = { cycles: 1, steps: 0, pace: 0 };

/** A core for some elements, with multipliers of its own. Only the penalty search needs the fractional cover. */
interface PricedCore {
  readonly core: Part;
  readonly multipliers: Float64Array;
  readonly support: Support;
}

type Search = (priced: PricedCore, attempt: Attempt, tactic: Tactic, context: TaskContext) => Outcome;

const SEARCHES: Record<Method, Search> = {
  penalty: ({ core, multipliers }, attempt, { margin, heat }, { random, meter }) =>
    improve(new PenaltySearch(core, multipliers, heat * margin, random), attempt, meter),
  weighting: ({ core }, attempt, { inertia, sample }, { random, meter }) =>
    improve(rowWeighting(core, new Float64Array(core.elementCount).fill(inertia), sample, random), attempt, meter),
  rounding: ({ core, multipliers }, attempt, { pressure }, { random, meter }) =>
    round(new RoundingSearch(core, multipliers, pressure, random), attempt, meter),
  flip: ({ core }, attempt, { heat }, { random, meter }) =>
    anneal(new FlipAnnealing(core, heat * scaleOf(core, attempt).gene, random), attempt, meter),
  exchange: ({ core }, attempt, tactic, { random, meter }) =>
    anneal(new ExchangeAnnealing(core, scaleOf(core, attempt), tactic, random), attempt, meter),
};

/** Makes the core on which some elements are searched. The sets to `keep` belong to it whatever their price. */
export function prepare(
  { elements, multipliers }: { elements: Int32Array; multipliers: Float64Array },
  keep: Int32Array,
  tactic: Tactic,
  context: TaskContext,
): PricedCore {
  const width = Math.min(tactic.width, widestFor(context.problem, tactic.method, elements.length));
  const { cycles, steps, pace } = ascentOf(context.problem, tactic);
  const volume = new Volume(multipliers, pace);
  const ascent = { elements, volume, width, steps, keep: Array.from(keep) };
  let priced = relax(context.problem, { ...ascent, support: new Map() }, context);
  for (let cycle = 1; cycle < cycles; cycle++) priced = relax(context.problem, { ...ascent, ...priced }, context);
  return { ...priced, multipliers: volume.multipliers };
}

/** Searches from `start` for a cover that beats `incumbent`. Both are sets of the core, and the result the problem's. */
export function search(
  priced: PricedCore,
  { start, incumbent, stretch = 1 }: { start: Int32Array; incumbent: Int32Array; stretch?: number },
  tactic: Tactic,
  context: TaskContext,
): Outcome {
  const { core } = priced;
  const { method, effort, byParts } = tactic;
  const size = nonzerosOf(core);
  const budget = stretch * Math.max(LEAST_EFFORT[method] * size, Math.min(tactic.budget, effort * size));
  const { best, last } = SEARCHES[method](priced, { start, incumbent, budget, byParts }, tactic, context);
  return { best: toWhole(core, best), last: toWhole(core, last) };
}

function widestFor(problem: Matrix, method: Method, elementCount: number): number {
  if (method === 'penalty') return Math.max(NARROWEST, Math.floor(MOST_NOMINEES / elementCount));
  return nonzerosOf(problem) > DENSE.degree * problem.elementCount ? DENSE.width : Infinity;
}

/** Rounding refines its multipliers as it goes, and needs good ones beforehand only to choose among many sets. */
function ascentOf(problem: Matrix, { method, width, isCold }: Tactic): typeof NO_ASCENT {
  if (method === 'penalty') return isCold ? COLD_ASCENT : WARM_ASCENT;
  const isChoosy = nonzerosOf(problem) > width * problem.elementCount;
  return method === 'rounding' && isCold && isChoosy ? COLD_ASCENT : NO_ASCENT;
}

function scaleOf(core: Part, { incumbent }: Attempt): Scale {
  const cost = costOf(core, incumbent) || 1;
  return { gene: cost / incumbent.length, element: cost / core.elementCount };
}
