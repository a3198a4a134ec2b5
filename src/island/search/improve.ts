import { costOf, undercuts } from '../../shared/cover.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Meter } from '../context.js';
import { type Attempt, Incumbent, type Outcome } from './incumbent.js';
import type { LocalSearch } from './local-search.js';

/** The search does this many times the work of an offer to the incumbent before the next. */
const SEARCH_PER_OFFER = 10;

/** Runs a local search from `start` for some work. Now and then its choice is offered to the incumbent. */
export function improve(search: LocalSearch, attempt: Attempt, meter: Meter): Outcome {
  const { start, budget, ambition = 0 } = attempt;
  const { matrix } = search;
  const incumbent = new Incumbent(matrix, attempt);
  search.moveTo(start);
  search.record = (1 - ambition) * costOf(matrix, incumbent.sets);
  const limit = search.work + budget;
  for (let stride = nonzerosOf(matrix); search.work < limit; ) {
    search.advance(Math.min(limit, search.work + stride));
    // Adding and taking away fractions drifts, by far more than the rounding of one sum.
    search.cost = costOf(matrix, search.chosen.view());
    const before = incumbent.work;
    const found = search.takeFound();
    if (found) incumbent.offer(found);
    incumbent.offerParts(search.chosen.view());
    stride = 1000 + SEARCH_PER_OFFER * (incumbent.work - before || matrix.elementCount);
    const cost = costOf(matrix, incumbent.sets);
    if (undercuts(cost, search.record)) search.follow(incumbent.sets, cost);
  }
  meter.work += search.work;
  return incumbent.conclude(search.chosen.view(), meter);
}
