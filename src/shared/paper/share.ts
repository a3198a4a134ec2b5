import type { Rules } from '../genetic/types.js';

/** The most cells in one table of a share. */
export const MAX_CELLS = 2 ** 27;

/**
 * Some neighbouring segments of some children: all that a worker needs to cross and mutate them. Parents and children
 * travel as tables of bits with a row for each and a column for each of `genes`. A table is written as its cells
 * that are on, row * genes.length + column, in rising order.
 */
export interface Share {
  readonly rules: Rules;
  /** The number of the first segment, among all of the round's. */
  readonly firstSegment: number;
  /** The column at which each segment ends. */
  readonly segmentEnds: Int32Array;
  readonly genes: Int32Array;
  readonly frequency: Float64Array;
  readonly parentCosts: Float64Array;
  readonly parentCells: Int32Array;
  /** Each child's seed. */
  readonly seeds: Int32Array;
  /** The rows of each child's first and second parent. */
  readonly pairs: Int32Array;
}
