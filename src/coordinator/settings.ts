import type { Operators, Rules, SEGMENT_RULES } from '../shared/genetic/types.js';

export const ALGORITHMS = ['memetic', 'paper'] as const;
export const SCHEMA_MODES = ['on', 'off'] as const;
export const PARTS = ['fixing', 'cutting', 'merging', 'islands'] as const;
export const TOPOLOGIES = ['ring', 'full', 'random', 'none'] as const;

/** How to search. What is undefined is left to the algorithm, which goes by the problem and `Run.workers`. */
export interface Settings {
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly seed: number;
  readonly deterministic: boolean;
  /** Whether the run is to end at a gap, so that the bound matters as much as the cover. */
  readonly needsBound: boolean;
  readonly islands: number | undefined;
  readonly topology: (typeof TOPOLOGIES)[number];
  readonly population: number | undefined;
  readonly batch: number | undefined;
  /** False for the control, in which workers search whole covers and share the best. */
  readonly schema: boolean;
  /** The parts of the default algorithm that an experiment leaves out. */
  readonly without: readonly (typeof PARTS)[number][];
  readonly segments: (typeof SEGMENT_RULES)[number] | undefined;
  readonly rules: Rules;
  /** The user's module as the coordinator loaded it, or an empty object. */
  readonly operators: Operators;
}
