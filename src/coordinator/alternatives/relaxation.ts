/**
 * A Lagrangian bound on the price of finishing a subproblem, for every goal. With x for the sets and y for the elements
 * that end up covered, it is the least p·x such that each element has Σx ≥ missing·y and at most `slack` weight has
 * y = 0. Multipliers u on the first constraints part this into Σ min(0, p − Σu) over the sets, and a knapsack that
 * leaves out the elements of the greatest u·missing for their weight.
 */
import type { Steps } from '../../shared/steps.js';
import type { Effort } from './effort.js';
import type { Subproblem } from './subproblem.js';

/** The step is halved after this many steps without a better bound. */
const PATIENCE = 4;
const LEAST_STEP = 1e-3;
/** Steps aim this far beyond the room, as a share of it, so that the bound can pass it. */
const OVERSHOOT = 0.05;
const SORT_WORK = 20;

export interface Relaxation {
  readonly bound: number;
  /** Taking a set raises the bound by its reduced price, and leaving one out by the negative of that. */
  readonly reduced: readonly number[];
}

interface Request {
  readonly prices: readonly number[];
  readonly slack: number;
  /** A bound above this closes the subproblem. */
  readonly room: number;
  readonly steps: number;
}

/** Raises the bound by subgradient steps, and leaves the best multipliers in the subproblem for its children. */
export function* relax(
  problem: Subproblem,
  { prices, slack, room, steps }: Request,
  effort: Effort,
): Steps<Relaxation> {
  const droppable = [...problem.weights.keys()].filter((element) => problem.weights[element] <= slack);
  let multipliers = problem.multipliers.some((value) => value > 0)
    ? problem.multipliers
    : cheapestShares(problem, prices);
  let best: Relaxation = { bound: -Infinity, reduced: prices };
  let length = 1;
  for (let step = 0, stale = 0; step < steps && length > LEAST_STEP; step++) {
    const shortfall = [...problem.missing];
    const value = chooseElements(problem, multipliers, droppable, slack, shortfall);
    const { bound, reduced } = chooseSets(problem, multipliers, prices, shortfall, value);
    effort.work += problem.entries.length + 4 * (prices.length + shortfall.length) + SORT_WORK * droppable.length;
    if (bound > best.bound) {
      best = { bound, reduced };
      problem.multipliers = multipliers;
      stale = 0;
    } else if (++stale % PATIENCE === 0) {
      length /= 2;
    }
    const last = multipliers;
    const norm = shortfall.reduce((sum, short, e) => (short > 0 || last[e] > 0 ? sum + short * short : sum), 0);
    if (bound > room || norm === 0 || effort.isSpent) break;
    const stride = (length * (room * (1 + OVERSHOOT) - bound)) / norm;
    multipliers = last.map((multiplier, element) => Math.max(0, multiplier + stride * shortfall[element]));
    yield;
  }
  return best;
}

/** For each element, the least that a set which holds it costs an element. */
function cheapestShares({ start, entries, missing }: Subproblem, prices: readonly number[]): number[] {
  const shares = missing.map(() => Infinity);
  for (let at = 0; at < prices.length; at++) {
    const share = prices[at] / (start[at + 1] - start[at]);
    for (let k = start[at]; k < start[at + 1]; k++) shares[entries[k]] = Math.min(shares[entries[k]], share);
  }
  return shares;
}

/** Solves the knapsack in fractions, scales each element's shortfall by its y, and returns Σ u·missing·y. */
function chooseElements(
  { missing, weights }: Subproblem,
  multipliers: readonly number[],
  droppable: number[],
  slack: number,
  shortfall: number[],
): number {
  const saving = (element: number): number => (multipliers[element] * missing[element]) / weights[element];
  let left = slack;
  for (const element of droppable.sort((a, b) => saving(b) - saving(a))) {
    if (left <= 0) break;
    shortfall[element] *= Math.max(0, 1 - left / weights[element]);
    left -= weights[element];
  }
  return shortfall.reduce((sum, short, element) => sum + short * multipliers[element], 0);
}

/** Takes the sets of negative reduced price, which lowers the bound and their elements' shortfall. */
function chooseSets(
  { start, entries }: Subproblem,
  multipliers: readonly number[],
  prices: readonly number[],
  shortfall: number[],
  value: number,
): Relaxation {
  const reduced = [...prices];
  let bound = value;
  for (let at = 0; at < prices.length; at++) {
    let price = prices[at];
    for (let k = start[at]; k < start[at + 1]; k++) price -= multipliers[entries[k]];
    reduced[at] = price;
    if (price >= 0) continue;
    bound += price;
    for (let k = start[at]; k < start[at + 1]; k++) shortfall[entries[k]]--;
  }
  return { bound, reduced };
}
