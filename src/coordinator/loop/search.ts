import type { Cover } from '../../shared/cover.js';
import type { Schema } from '../../shared/genetic/types.js';
import type { Algorithm, SegmentGenes } from '../algorithm.js';
import type { Monitor } from '../monitor.js';
import type { Run } from '../run.js';

/** Follows the loop without steering it. Statistics, the trace, checkpoints and the stop rules are observers. */
export interface Observer {
  /** The first population stands. As at the end of a round, a deterministic run has no task out. */
  onStart?(): void;
  /** A child was repaired, and then dropped or offered to the central population. */
  onChild?(child: Cover, isDuplicate: boolean): void;
  /** An island is back with this best member, if it has any. */
  onEpoch?(island: number, best: Cover | undefined): void;
  /** A migrant entered a population. */
  onMigrant?(migrant: Cover, from: number, to: number): void;
  /** A round that began with this schema has ended. */
  onRound?(schema: Schema, segments: SegmentGenes): void;
}

/** What the loop is handed. */
export interface Search {
  readonly run: Run;
  readonly algorithm: Algorithm;
  readonly monitor: Pick<Monitor, 'fork' | 'throwIfEnded'>;
  readonly observers: readonly Observer[];
}
