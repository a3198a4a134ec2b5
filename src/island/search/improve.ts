import { costOf, undercuts } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { Recombiner } from '../../shared/memetic/recombine.js';
import type { Meter } from '../context.js';
import type { LocalSearch } from './local-search.js';

/** The search does this many times the work of a recombination before the next. */
const SEARCH_PER_MERGE = 10;

/** The sets to start from, which need not be a cover, the cover to beat, and the work to spend. */
export interface Attempt {
  readonly start: Int32Array;
  readonly incumbent: Int32Array;
  readonly budget: number;
  /** Covers count only if they are cheaper than the incumbent by this share of its cost. */
  readonly ambition?: number;
}

/**
 * Runs a local search from `start` for some work, and gives a cover that is no dearer than `incumbent`. A search gains
 * in one place while it loses in another, so now and then the incumbent takes those parts of its choice that are no worse.
 */
export function improve(search: LocalSearch, attempt: Attempt, meter: Meter): Int32Array {
  const { start, incumbent, budget, ambition = 0 } = attempt;
  const { matrix } = search;
  const recombiner = new Recombiner(matrix);
  search.moveTo(start);
  search.record = (1 - ambition) * costOf(matrix, incumbent);
  const limit = search.work + budget;
  let best = incumbent;
  for (let stride = nonzerosOf(matrix); search.work < limit; ) {
    search.advance(Math.min(limit, search.work + stride));
    // Adding and taking away fractions drifts, by far more than the rounding of one sum.
    search.cost = costOf(matrix, search.chosen.view());
    const before = recombiner.work;
    const found = search.takeFound();
    if (found) best = recombiner.merge(best, found);
    best = recombiner.merge(best, search.chosen.view());
    stride = 1000 + SEARCH_PER_MERGE * (recombiner.work - before);
    const cost = costOf(matrix, best);
    if (undercuts(cost, search.record)) search.follow(best, cost);
  }
  meter.work += search.work + recombiner.work;
  return new Repair(matrix).run(best).sets;
}
