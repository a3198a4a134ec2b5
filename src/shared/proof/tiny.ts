import type { Cover } from '../cover.js';
import { repairerOf } from '../genetic/repairer.js';
import type { GoalProblem } from '../goal.js';
import { nonzerosOf } from '../matrix.js';
import { GradientRelaxer } from './gradient-relaxer.js';
import { BestAnswer, type Collector, freshTree, TreeSearch } from './tree.js';

export const MAX_TINY_NONZEROS = 4000;
/** Matrix entries: some twenty milliseconds' worth. */
export const TINY_WORK = 4e6;

/** A best answer to a goal that can be met, without HiGHS. It is undefined if that takes more than a moment. */
export function solveTiny(problem: GoalProblem, meter = { work: 0 }, work = TINY_WORK): Cover | undefined {
  if (nonzerosOf(problem) > MAX_TINY_NONZEROS) return undefined;
  const collector = new BestAnswer(problem, repairerOf(problem).run([]));
  return roughTree(problem, collector, meter).explore(meter, meter.work + work) ? collector.best : undefined;
}

/** A whole tree search that goes by gradient steps. */
export function roughTree(problem: GoalProblem, collector: Collector, meter: { work: number }): TreeSearch {
  return new TreeSearch(problem, new GradientRelaxer(problem, meter), collector, freshTree());
}
