import { Repair } from '../../shared/genetic/repair.js';
import { marked } from '../../shared/indices.js';
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { log } from '../../shared/portable-math.js';
import type { Meter } from '../context.js';
import { type Attempt, Incumbent, type Outcome } from './incumbent.js';

/** Before this part of the search, the choice is too hot to have anything to offer. */
const FIRST_OFFER = 0.4;
/** Between two offers lies this part of the search, and at least this much work for each entry. */
const OFFER_INTERVAL = 0.02;
const LEAST_EFFORT_PER_OFFER = 30;

const NOISE_BITS = 10;
const NOISE_COUNT = 1 << NOISE_BITS;
/**
 * Quantiles of the logistic distribution. A move is made if it costs less than the temperature times one of them, drawn
 * at random, which is the heat-bath rule without an exponential.
 */
export const NOISE = new Float64Array(NOISE_COUNT).map((_, i) => log((i + 0.5) / (NOISE_COUNT - i - 0.5)));
/** Shifts 32 random bits down to a position in `NOISE`. */
export const NOISE_SHIFT = 32 - NOISE_BITS;

/** A choice of sets, which need not be a cover, that moves at random while it cools. */
export interface Annealing {
  readonly matrix: Matrix;
  /** 1 for each chosen set. */
  readonly isChosen: Uint8Array;
  readonly work: number;
  add(set: number): void;
  /** Gives each set a chance to move, as befits this `progress` from 0 to 1. */
  sweep(progress: number): void;
}

/** Cools a search down over the whole budget. On the way, its choice is repaired and offered to the incumbent. */
export function anneal(search: Annealing, attempt: Attempt, meter: Meter): Outcome {
  const { matrix } = search;
  const { start, budget } = attempt;
  const incumbent = new Incumbent(matrix, attempt);
  const repair = new Repair(matrix);
  const interval = Math.max(OFFER_INTERVAL * budget, LEAST_EFFORT_PER_OFFER * nonzerosOf(matrix));
  for (const set of start) search.add(set);
  for (let nextOffer = FIRST_OFFER * budget; search.work < budget; ) {
    search.sweep(search.work / budget);
    if (search.work < nextOffer) continue;
    incumbent.offer(repair.run(marked(search.isChosen)).sets);
    nextOffer = search.work + interval;
  }
  meter.work += search.work + 3 * repair.work;
  return incumbent.conclude(marked(search.isChosen), meter);
}
