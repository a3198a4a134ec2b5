/** How large and how long things are, from the problem's size and the run's age. Work is in matrix entries visited. */
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Run } from '../run.js';

/** The coordinator passes over the cover for each child, so even a first task does this much work for each element. */
const LEAST_WORK_PER_ELEMENT = 100;

/** Tasks start short, for a quick first answer, and grow until the coordinator's part in each is negligible. */
export function taskWork({ work, workers, problem }: Run): number {
  const full = Math.min(2e8, Math.max(8e7, 2 * LEAST_WORK_PER_ELEMENT * problem.elementCount, 1e6 * workers));
  return Math.min(full, 2e6 + LEAST_WORK_PER_ELEMENT * problem.elementCount + work / 10 / workers);
}

/** What one search outside a sweep is meant to take at most. */
export function searchWork(run: Run): number {
  return Math.min(6e8, 2 * taskWork(run) + run.work / 20 / run.workers);
}

/** A core seldom has more entries than this for each element, however many sets there are. */
const USUAL_DEGREE = 60;

/** About the entries in a core of the whole problem. */
export function wholeSize({ problem }: Run): number {
  return Math.min(nonzerosOf(problem), USUAL_DEGREE * problem.elementCount);
}

/** The founders' elements add up to at most this many. Fewer than three founders have no schema worth the name. */
const AFFORDABLE_ELEMENTS = 25_000;
const LEAST_FOUNDERS = 3;

/** Whether members of independent descent would divide the effort by more than their differences are worth. */
export function isLarge({ problem, settings }: Pick<Run, 'problem' | 'settings'>): boolean {
  return settings.population === undefined && affordable(problem, LEAST_FOUNDERS) < LEAST_FOUNDERS;
}

/** Whether the central population is one lead and its variants. */
export function hasLead(run: Run): boolean {
  return run.settings.schema && isLarge(run);
}

/** The user's own rule for segments leaves no room for sweeps, which cut by theirs. */
export function hasSweeps(run: Pick<Run, 'problem' | 'settings'>): boolean {
  const { segments = 'structural', operators } = run.settings;
  return isLarge(run) && segments === 'structural' && !operators.segments;
}

/** Each member divides the effort, so the larger the problem, the fewer it starts with. */
function affordable({ elementCount }: Matrix, most: number): number {
  return Math.max(1, Math.min(most, Math.floor(AFFORDABLE_ELEMENTS / elementCount)));
}

/** Many workers on a few members would repeat each other's work. A population grows once it has stalled. */
export function firstPopulation({ settings, problem, workers }: Run): number {
  if (!settings.schema) return 1;
  return settings.population ?? Math.floor(affordable(problem, 6) * Math.max(1, Math.min(3, workers / 12)));
}

export function fullPopulation(run: Run): number {
  return run.settings.schema ? (run.settings.population ?? firstPopulation(run) + 4) : 1;
}

/** Each generation of an island is a little larger than the last, and searches more broadly. */
export function islandPopulation(run: Run, generation: number): number {
  if (!run.settings.schema) return 1;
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
