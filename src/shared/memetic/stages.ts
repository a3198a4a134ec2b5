/** The two ends of a stage, which are the same for the central population and on an island. */
import { costOf, undercuts } from '../cover.js';
import type { Prices } from '../goal.js';
import { unionOf } from '../sorted.js';
import { type Cut, cut, type Layout } from './cut.js';
import type { Population } from './population.js';
import type { SegmentAnswer, Stage } from './segment.js';
import { hasOffers } from './tactics.js';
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
  { multipliers }: Prices,
): Plan {
  const { tactic, progress } = trajectory;
  const work = trajectory.work / Math.ceil(trajectory.work / most);
  // Lists of genes say nothing about where a second stage should be cut.
  const to = 'lists' in layout ? 1 : progressAfter(trajectory, work);
  return {
    trajectory,
    cut: cut(population.problem, { ...trajectory, best: population.best.sets, multipliers }, layout),
    stage: { tactic, from: progress, to, work, byParts: population.breeding.mergesOwn },
    cost: population.best.cost,
  };
}

/** What comes of a stage. The sets of a child and of an end are still to be repaired. */
export interface StageOutcome {
  /** The trajectory, unless it has ended. */
  readonly trajectory: Trajectory | null;
  readonly child?: Int32Array;
  /** Where an independent trajectory ended. */
  readonly end?: Int32Array;
}

export function takeAnswers(population: Population, plan: Plan, answers: readonly SegmentAnswer[]): StageOutcome {
  const { trajectory, stage, cut } = plan;
  const { problem } = population;
  const { method } = stage.tactic;
  const child = hasOffers(method, stage.to)
    ? population.merged(unionOf([cut.held, ...answers.map(({ best }) => best)]))
    : undefined;
  const reached = advanced(trajectory, stage, cut, answers, problem);
  const goesOn = trajectory.isOpenEnded && child && undercuts(costOf(problem, child), plan.cost);
  const next = goesOn ? prolonged(reached, stage) : reached;
  const isEnd = next.progress === 1 && !next.isCrossing;
  if (isEnd) population.noteEnd(next);
  return { trajectory: next.progress < 1 ? next : null, child, end: isEnd ? next.position.sets : undefined };
}
