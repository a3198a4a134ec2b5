/** How large and how long things are, from the problem's size and the run's age. Work is in matrix entries visited. */
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Run } from '../run.js';

/** Tasks start short, for a quick first answer, and grow until the coordinator's part in each is negligible. */
export function taskWork({ work, workers, problem }: Run): number {
  const full = Math.min(2e8, Math.max(8e7, 12_000 * problem.elementCount, 1e6 * workers));
  return Math.min(full, 2e6 + work / 10 / workers);
}

/** What one row weighting search is meant to take at most. */
export function searchWork({ work, workers }: Run): number {
  return Math.min(1e8, 4e6 + work / 5 / workers);
}

/**
 * Whether the elements are many, and the sets not many more. A core is then most of the matrix, so multipliers choose
 * little, and a search that needs them would take many seconds to give its first cover.
 */
export function isGraphLike({ elementCount, setCount }: Matrix): boolean {
  return elementCount > 10_000 && setCount < 2 * elementCount;
}

/** Each member divides the effort, so the larger the problem, the fewer it starts with. */
function affordable({ elementCount }: Matrix, most: number): number {
  return Math.max(1, Math.min(most, Math.floor(25_000 / elementCount)));
}

/** Many workers on a few members would repeat each other's work. A population grows once it has stalled. */
export function firstPopulation({ settings, problem, workers }: Run): number {
  return settings.population ?? Math.floor(affordable(problem, 6) * Math.max(1, Math.min(3, workers / 12)));
}

export function fullPopulation(run: Run): number {
  return run.settings.population ?? firstPopulation(run) + 4;
}

/** Each generation of an island is a little larger than the last, and searches more broadly. */
export function islandPopulation(run: Run, generation: number): number {
  return run.settings.population ?? affordable(run.problem, 4) + Math.min(4, generation >> 1);
}

/** After this many children without a gain, a population has stalled: each member has been gone over a few times. */
export function patience({ best }: Run, members: number): number {
  return members * (3 + best.sets.length / 100);
}

/** After this much work without a gain, a walk has stalled. */
export function walkPatience({ problem }: Run): number {
  return Math.min(1e9, 2e4 * nonzerosOf(problem));
}

/** A run with no stop rule ends after this many seconds without a better cover, or after a third of its time. */
export function stallSeconds({ problem, best }: Run, seconds: number): number {
  return Math.max(seconds / 3, Math.min(120, 1.3 + best.sets.length / 200 + nonzerosOf(problem) / 1e5));
}
