import type { Tactic } from './tactics.js';

/** The rules by which segments are chosen. `own` names that of the user's module. */
export const CUTS = ['structural', 'positional', 'whole', 'own'] as const;
export type Cut = (typeof CUTS)[number];

/** A small problem that the first parent already solves: the elements that its freed genes leave uncovered. */
export interface Segment {
  readonly elements: Int32Array;
  /** One for each element. */
  readonly multipliers: Float64Array;
  /** Every gene that is free here and that some member holds, and the share of the members that hold each. */
  readonly genes: Int32Array;
  readonly frequency: Float64Array;
  /** The parents' genes among those. The first parent's cover the elements. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly firstCost: number;
  readonly secondCost: number;
  readonly tactic: Tactic;
}

/** Two ways to cover a segment's elements, and the work that they took. */
export interface SegmentAnswer {
  /** They are no dearer than the first parent's genes. */
  readonly sets: Int32Array;
  /** Where the search ended. It differs from `sets` where the segment is not yet settled. */
  readonly variant: Int32Array;
  readonly work: number;
}
