import type { Problem } from '../shared/problem.js';
import type { Collector } from './build/collector.js';
import type { Format } from './types.js';

/** What a reader returns: the problem, and every choice that it made on the way. */
export interface Reading {
  readonly format: Format;
  readonly problem: Problem;
  readonly notes: readonly string[];
  readonly isMatrix?: boolean;
  /** A program wrote the names, so two that look alike are no slip. */
  readonly hasExactNames?: boolean;
}

/** What a reader makes of points or of a side table: sets or elements with their attributes, and no pairs. */
export interface Listing {
  readonly format: Format;
  readonly entries: Collector;
  readonly notes: readonly string[];
  /** The headings or keys that the input has, in their plain form. */
  readonly headings: readonly string[];
}

export function withWarnings(reading: Reading | Listing, warnings: readonly string[]): Reading | Listing {
  if ('problem' in reading)
    return {
      ...reading,
      problem: { ...reading.problem, warnings: [...(reading.problem.warnings ?? []), ...warnings] },
    };
  for (const warning of warnings) reading.entries.warn(warning);
  return reading;
}
