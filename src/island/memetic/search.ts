import { nonzerosOf } from '../../shared/matrix.js';
import type { Method, Tactic } from '../../shared/memetic/tactics.js';
import type { TaskContext } from '../context.js';
import { type Attempt, improve } from '../search/improve.js';
import { type Part, toWhole } from '../search/part.js';
import { PenaltySearch } from '../search/penalty.js';
import { relax, type Support } from '../search/relax.js';
import { RoundingSearch, round } from '../search/rounding.js';
import { rowWeighting } from '../search/swap.js';
import { Volume } from '../search/volume.js';

/** A search's work, as a multiple of its core's size. A penalty search that is cut short has nothing to show. */
const EFFORT: Record<Method, { least: number; most: number }> = {
  penalty: { least: 300, most: 300 },
  weighting: { least: 50, most: 1000 },
  rounding: { least: 200, most: 3000 },
};
/** So that a penalty search stays short, its core is no wider than this many sets in all allow, down to a limit. */
const MOST_NOMINEES = 40_000;
const NARROWEST = 6;
/** The whole problem's multipliers are near those of a part, so a short and slow ascent is enough. */
const STEPS: Record<Method, number> = { penalty: 100, weighting: 0, rounding: 0 };
const PACE = 0.01;

/** A core for some elements, with multipliers of its own. Only the penalty search needs the fractional cover. */
interface PricedCore {
  readonly core: Part;
  readonly multipliers: Float64Array;
  readonly support: Support;
}

type Search = (priced: PricedCore, attempt: Attempt, tactic: Tactic, context: TaskContext) => Int32Array;

const SEARCHES: Record<Method, Search> = {
  penalty: ({ core, multipliers }, attempt, { margin }, { random, meter }) =>
    improve(new PenaltySearch(core, multipliers, margin, random), attempt, meter),
  weighting: ({ core }, attempt, { inertia, sample }, { random, meter }) =>
    improve(rowWeighting(core, new Float64Array(core.elementCount).fill(inertia), sample, random), attempt, meter),
  rounding: ({ core, multipliers }, attempt, { pressure }, { random, meter }) =>
    round(new RoundingSearch(core, multipliers, pressure, random), attempt, meter),
};

export function prepare(
  { elements, multipliers }: { elements: Int32Array; multipliers: Float64Array },
  keep: Int32Array,
  tactic: Tactic,
  context: TaskContext,
): PricedCore {
  const { method } = tactic;
  const widest = method === 'penalty' ? Math.max(NARROWEST, Math.floor(MOST_NOMINEES / elements.length)) : Infinity;
  const width = Math.min(tactic.width, widest);
  const volume = new Volume(multipliers, PACE);
  const ascent = { elements, volume, width, steps: STEPS[method], keep: Array.from(keep), support: new Map() };
  return { ...relax(context.problem, ascent, context), multipliers: volume.multipliers };
}

/** Searches from `start` for a cover that beats `incumbent`. Both are sets of the core, and the result the problem's. */
export function search(
  priced: PricedCore,
  { start, incumbent, stretch = 1 }: { start: Int32Array; incumbent: Int32Array; stretch?: number },
  tactic: Tactic,
  context: TaskContext,
): Int32Array {
  const { core } = priced;
  const size = nonzerosOf(core);
  const { least, most } = EFFORT[tactic.method];
  const budget = stretch * Math.max(least * size, Math.min(tactic.budget, most * size));
  return toWhole(core, SEARCHES[tactic.method](priced, { start, incumbent, budget }, tactic, context));
}
