/** The two ends of a stage, which are the same for the central population and on an island. */
import { costOf, undercuts } from '../cover.js';
import type { Prices } from '../goal.js';
import { unionOf } from '../sorted.js';
import { type Cut, cut, type Layout } from './cut.js';
import type { Population } from './population.js';
import type { SegmentAnswer, Stage } from './segment.js';
import { hasOffers, learns, usesMultipliers } from './tactics.js';
import { advanced, progressAfter, prolonged, type Trajectory } from './trajectory.js';

/** A stage that is ready to be searched. Its work is that of all its segments. */
export interface Plan {
  readonly trajectory: Trajectory;
  readonly cut: Cut;
  readonly stage: Stage;
  /** The best member's cost when it was cut. */
  readonly cost: number;
}

/** Cuts a trajectory's next stage, which takes at most about this work. */
export function planStage(
  population: Population,
  trajectory: Trajectory,
  layout: Layout,
  most: number,
  prices: Prices,
): Plan {
  const { tactic, progress } = trajectory;
  const work = trajectory.work / Math.ceil(trajectory.work / most);
  // Lists of genes say nothing about where a second stage should be cut.
  const to = layout && 'lists' in layout ? 1 : progressAfter(trajectory, work);
  const multipliers = usesMultipliers(tactic, population.problem) ? prices.multipliers : null;
  const best = population.best.sets;
  // A search that only descends would spend each stage on making up for borders that are not those of the best member.
  const restarts = layout !== null && learns(tactic.method) && !trajectory.isCrossing;
  const position = restarts ? { ...trajectory.position, sets: best } : trajectory.position;
  return {
    trajectory,
    cut: cut(population.problem, { ...trajectory, position, best, multipliers }, layout),
    stage: { tactic, from: progress, to, work, byParts: population.breeding.mergesOwn },
    cost: population.best.cost,
  };
}

/** The best sets of a stage's segments as one whole, unless it is too early for any to be worth merging. */
export function trialOf({ stage, cut }: Plan, answers: readonly SegmentAnswer[]): Int32Array | undefined {
  return hasOffers(stage.tactic.method, stage.to) ? unionOf([cut.held, ...answers.map(({ best }) => best)]) : undefined;
}

/** Where a stage leaves its trajectory. */
interface StageOutcome {
  /** The trajectory, unless it has ended. */
  readonly trajectory: Trajectory | null;
  /** Where an independent trajectory ended. The sets are still to be repaired. */
  readonly end?: Int32Array;
}

/** Concludes a stage whose `trial` has been offered to the population. */
export function conclude(
  population: Population,
  { trajectory, stage, cut, cost }: Plan,
  answers: readonly SegmentAnswer[],
  trial: Int32Array | undefined,
): StageOutcome {
  const { problem, breeding, best } = population;
  const reached = advanced(trajectory, stage, cut, answers, problem);
  const goesOn =
    trajectory.isOpenEnded && trial && undercuts(breeding.merges ? best.cost : costOf(problem, trial), cost);
  const next = goesOn ? prolonged(reached, stage) : reached;
  const isEnd = next.progress === 1 && !next.isCrossing;
  if (isEnd) population.noteEnd(next);
  return { trajectory: next.progress < 1 ? next : null, end: isEnd ? next.position.sets : undefined };
}
