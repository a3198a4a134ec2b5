import type { Prices } from '../goal.js';
import type { Size } from '../matrix.js';
import { unionOf } from '../sorted.js';
import type { Cut, Restriction } from './cut.js';
import { joined, NO_FRACTIONS } from './fractions.js';
import {
  NO_WEIGHTS,
  type Parents,
  type Position,
  type Segment,
  type SegmentAnswer,
  type Stage,
  type Weights,
} from './segment.js';
import { learns, type Tactic } from './tactics.js';

/** One local search from its start to its end. It goes by stages, each cut anew, and is a plain value between them. */
export interface Trajectory extends Restriction {
  readonly tactic: Tactic;
  /** How far it has come, from 0 to 1, and the work that it has left. */
  readonly progress: number;
  readonly work: number;
  /** The sets that it started from, and where it is now. */
  readonly origin: Int32Array;
  readonly position: Position;
  /** Whether a gain earns it more work. */
  readonly isOpenEnded: boolean;
  /** Whether it searches what the schema leaves open. Its first stage then crosses the `parents`. */
  readonly isCrossing: boolean;
  readonly parents: Parents | null;
}

/** A search of the whole problem, from some sets. */
export function trajectoryFrom(sets: Int32Array, tactic: Tactic, work: number, { weightPrice }: Prices): Trajectory {
  const position = { sets, weights: NO_WEIGHTS, weightPrice, fractions: NO_FRACTIONS };
  return {
    tactic,
    progress: 0,
    work,
    origin: sets,
    position,
    fixed: new Int32Array(0),
    allowed: null,
    isOpenEnded: learns(tactic.method),
    isCrossing: false,
    parents: null,
  };
}

/** The progress that so much work leads to. */
export function progressAfter({ progress, work }: Trajectory, spent: number): number {
  return spent >= work ? 1 : progress + ((1 - progress) * spent) / work;
}

/** A trajectory that has at least as much work before it as behind it. */
export function prolonged(trajectory: Trajectory, { from, to, work }: Stage): Trajectory {
  const spent = (work * to) / (to - from);
  return to > 0.5 && to > from ? { ...trajectory, progress: 0.5, work: spent } : trajectory;
}

/** Where the answers to a stage's segments leave a trajectory. */
export function advanced(
  trajectory: Trajectory,
  stage: Stage,
  { held, segments }: Cut,
  answers: readonly SegmentAnswer[],
  { elementCount, setCount }: Size,
): Trajectory {
  const { position } = trajectory;
  const ends = answers.map(({ end }) => end);
  const prices = ends.map((end) => end.weightPrice).sort((a, b) => a - b);
  return {
    ...trajectory,
    progress: segments.length > 0 ? stage.to : 1,
    work: Math.max(1, trajectory.work - stage.work),
    parents: null,
    position: {
      sets: unionOf([held, ...ends.map(({ sets }) => sets)]),
      weights: weightsAfter(position.weights, segments, ends, elementCount),
      fractions:
        ends.length === 1
          ? ends[0].fractions
          : joined(
              ends.map(({ fractions }) => fractions),
              setCount,
            ),
      weightPrice: prices[prices.length >> 1] ?? position.weightPrice,
    },
  };
}

function weightsAfter(
  before: Weights,
  segments: readonly Segment[],
  ends: readonly Position[],
  count: number,
): Weights {
  if (ends.every(({ weights }) => weights.length === 0)) return before;
  if (!segments[0].elements) return ends[0].weights;
  const weights = new Float32Array(count);
  weights.set(before);
  for (const [at, { elements }] of segments.entries()) {
    const own = ends[at].weights;
    for (let i = 0; elements && i < own.length; i++) weights[elements[i]] = own[i];
  }
  return weights;
}
