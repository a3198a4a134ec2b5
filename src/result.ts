import type { Conclusion } from './coordinator/monitor.js';
import type { Stats } from './coordinator/stats.js';
import { gapOf, type StopReason } from './coordinator/stop.js';
import { elementName, type Name, type Problem, setName } from './shared/problem.js';

/** What `solve` found. It is plain JSON. */
export interface SolveResult {
  /** `optimal` only with a proof. */
  readonly status: 'optimal' | 'feasible';
  readonly stop: StopReason;
  readonly cost: number;
  /** No cover costs less. */
  readonly lowerBound: number;
  /** In percent of the cost. */
  readonly gap: number;
  /** The chosen sets by name, or where the problem has no names, by position counted from 1. */
  readonly sets: Name[];
  /** Their positions counted from 0. */
  readonly indices: number[];
  /** The elements that `ignoreUncoverable` left out. */
  readonly uncovered: Name[];
  readonly seconds: number;
  readonly secondsToBest: number;
  readonly seed: number;
  readonly stats: Stats;
}

export function resultOf(problem: Problem, end: Conclusion, uncovered: readonly number[], seed: number): SolveResult {
  const { cover, optimal, stop, lowerBound, seconds, secondsToBest, stats } = end;
  const indices = Array.from(cover.sets);
  return {
    status: optimal ? 'optimal' : 'feasible',
    stop,
    cost: cover.cost,
    lowerBound,
    gap: gapOf(cover.cost, lowerBound),
    sets: indices.map((set) => setName(problem, set)),
    indices,
    uncovered: uncovered.map((element) => elementName(problem, element)),
    seconds,
    secondsToBest,
    seed,
    stats,
  };
}
