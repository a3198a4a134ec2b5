import type { Prices } from '../goal.js';
import type { Fractions } from './fractions.js';
import type { Tactic } from './tactics.js';

/** A kernel keeps them in double precision. Between stages single precision is enough, and halves most of a message. */
export type Weights = Float32Array | Float64Array;

export const NO_WEIGHTS = new Float32Array(0);

/** Where a search stands. Its sets need not meet the goal. */
export interface Position {
  readonly sets: Int32Array;
  /** What its kernel has learned of each element. It is empty at first, and for a kernel that learns nothing. */
  readonly weights: Weights;
  /** What it pays for a unit of weight that it leaves out. */
  readonly weightPrice: number;
  /** Only rounding has these. */
  readonly fractions: Fractions;
}

/** Where the linear relaxation stands. */
export interface Relaxed {
  readonly prices: Prices;
  readonly fractions: Fractions;
}

/** One piece of a trajectory: from one progress to another, by so much work. */
export interface Stage {
  readonly tactic: Tactic;
  readonly from: number;
  readonly to: number;
  readonly work: number;
  /** Whether the search may merge what it finds by parts. */
  readonly byParts: boolean;
}

/** The rules by which the open genes are cut. `own` names that of the user's module. */
export const CUTS = ['structural', 'positional', 'whole', 'own'] as const;
export type CutRule = (typeof CUTS)[number];

/** What a crossover needs besides the first parent, whose genes are the start of the search. */
export interface Parents {
  /** The open genes, and the share of the members that hold each. */
  readonly genes: Int32Array;
  readonly frequency: Float64Array;
  /** Those of them that the second parent holds. */
  readonly second: Int32Array;
  readonly firstCost: number;
  readonly secondCost: number;
}

/** A part of the problem that can be searched alone. The weights of its start run in step with its elements. */
export interface Segment {
  /** Null stands for all of them. */
  readonly elements: Int32Array | null;
  /** The genes that hold some of them, and are not the segment's to change. */
  readonly held: Int32Array;
  /** Its slice of the goal's limit. */
  readonly limit: number;
  /** The only sets that may serve it, or null for any. */
  readonly allowed: Int32Array | null;
  /** One for each element, unless the search would not read them. */
  readonly multipliers: Float64Array | null;
  /** The best member's genes here. */
  readonly best: Int32Array;
  /** Without any sets, the search starts from nothing. */
  readonly start: Position;
  readonly parents: Parents | null;
}

export interface SegmentAnswer {
  /** The best sets that the search has met or merged. With the held genes they meet the segment's goal. */
  readonly best: Int32Array;
  readonly end: Position;
}
