import type { Cover } from '../shared/cover.js';
import type { Placement } from '../shared/genetic/replacement.js';
import type { Schema } from '../shared/genetic/types.js';
import type { Steps } from '../shared/steps.js';
import type { Run } from './run.js';

/** The number by which migration knows the central population. Islands count from 0. */
export const CENTRAL = -1;

/** The genes of each of a round's segments. */
export type SegmentGenes = readonly ArrayLike<number>[];

/** A child as merged from its segments. It may miss elements and hold redundant sets until it is repaired. */
export interface Child {
  /** Distinct sets, in any order. */
  readonly sets: ArrayLike<number>;
  /** What gets the credit if it is an improvement. */
  readonly operator: string;
}

/**
 * The operators that a round (loop/round.ts) is run with, in the order of its steps. A `Batch` is segment work whose
 * `Answers` are merged together. The loop only passes both on.
 */
export interface Algorithm<Batch = unknown, Answers = unknown> {
  /** How many islands there are. It may grow during a run. */
  readonly islandCount: number;
  /** Whether several rounds may be under way at once, in a run that is not deterministic. */
  readonly overlaps: boolean;
  /** Whether it wants no further round until a task is back, though a worker's queue has room. */
  readonly isBusy?: boolean;

  /** What must precede the first round, such as a first population. A resumed run calls it too. */
  start(): Promise<void>;

  /** Cuts what the schema leaves open into segments, and groups the work on them into batches. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] };

  dispatchSegments(batch: Batch): Promise<Answers>;
  /** Sends an idle island out for an epoch and gives its new members, or leaves it at home for this round. */
  dispatchIsland(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined;
  /** Sends out the work on bounds and proofs that is due. It takes in its own answers. */
  dispatchBounds(): Promise<void>[];

  /** Each child is repaired and placed before the next is asked for, with no other child or migrant in between. */
  merge(answers: Answers): Iterable<Child>;
  /** Makes a child feasible, perhaps with a member's help, and says what it costs. The loop compares children by that alone. */
  repair(child: Child): Steps<Cover>;
  /** Hears that a child was dropped because it equals a member. */
  noteDuplicate(operator: string): void;

  /** Offers a child that equals no member to the central population. */
  replace(child: Cover, operator: string): void;
  /** Offers a migrant to the members of population `to`, which it changes in place. */
  admitMigrant(members: Cover[], migrant: Cover, from: number, to: number): Steps<Placement>;

  /** Whether a run with no stop rule should end, given its age and that of its best cover in seconds. */
  stalled(seconds: number, secondsSinceBest: number): boolean;
  /** Its part of a checkpoint: plain values and typed arrays that are not changed afterwards. */
  save(): unknown;
}

/** Makes an algorithm, from what `save` gave if the run is resumed. It throws if it cannot use that. */
export type AlgorithmFactory = (run: Run, saved?: unknown) => Algorithm;
