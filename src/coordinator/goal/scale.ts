import { POPULATION_GENES } from '../../shared/goal/parameters.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Run } from '../run.js';

/** Each member divides the effort, so the larger the covers, the fewer. Two are the least that have a schema. */
export function populationOf({ settings, best }: Run, most: number): number {
  return settings.population ?? Math.max(2, Math.min(most, Math.floor(POPULATION_GENES / best.sets.length)));
}

/** After this many children without a gain, the central population has stalled. */
export function patience({ best, members, workers }: Run): number {
  return members.length * (3 + best.sets.length / 100) + 2 * workers;
}

/** A run with no stop rule ends after this many seconds without a better answer, or after a third of its time. */
export function stallSeconds({ problem, best }: Run, seconds: number): number {
  return Math.max(seconds / 3, Math.min(60, 2 + best.sets.length / 100 + nonzerosOf(problem) / 1e5));
}
