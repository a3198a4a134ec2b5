import type { Instance } from '../instances/catalogue.js';
import type { Store } from '../instances/store.js';
import type { Figures, Job } from '../job.js';

/** What a solver is given for one job. */
export interface Assignment {
  readonly job: Job;
  readonly instance: Instance;
  readonly store: Store;
  /** An empty folder that is removed afterwards. */
  readonly scratch: string;
  /** The built command to measure. */
  readonly command: string;
  /** The one core that it may use. */
  readonly core?: number;
}

/** A solver's word, which nobody has checked yet. */
export interface Claim extends Figures {
  /** Positions counted from 0. */
  readonly sets?: readonly number[];
  readonly statedCost?: number;
}

export type Solver = (assignment: Assignment) => Promise<Claim>;
