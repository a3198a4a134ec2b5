import type { Profile } from './simulation/wire.js';

export const SOLVERS = ['islecover', 'islecover-1', 'cft', 'highs', 'setcoveringsolver', 'node'] as const;

/** `islecover-1` is islecover on one thread, and `node` is a Node process that does nothing. */
export type SolverName = (typeof SOLVERS)[number];

/** Names that stand for several solvers. */
export const TEAMS: Readonly<Record<string, readonly SolverName[]>> = {
  ours: ['islecover', 'islecover-1', 'node'],
  peers: ['cft', 'highs', 'setcoveringsolver'],
};

/** One run to be made. Equal jobs are the same run, which is how a benchmark is resumed. */
export interface Job {
  readonly suite: string;
  readonly instance: string;
  readonly solver: SolverName;
  readonly seed: number;
  /** The time limit in seconds. */
  readonly limit: number;
  /** The run ends at this cost, if the solver can be told to. */
  readonly target?: number;
  /** The run is sent SIGINT after this many seconds. */
  readonly interruptAt?: number;
  /** islecover's real threads, if not one for each core or simulated worker. */
  readonly threads?: number;
  /** islecover runs in simulated time on so many workers, which are threads or lie on nodes. */
  readonly simulated?: { readonly workers: number; readonly profile: Profile };
  /** A simulated run is given up once its answered tasks have taken so many seconds in all. */
  readonly budget?: number;
  /** Further flags for islecover. */
  readonly flags?: string;
  /** It departs from the plan, so no bar counts it. */
  readonly trial?: boolean;
}

/** A cheaper cover than any before it. */
export type Improvement = readonly [seconds: number, cost: number];

/** What was seen of a solver's process and what it said of its search. */
export interface Figures {
  readonly seconds?: number;
  readonly cpuSeconds?: number;
  /** Peak resident memory, in millions of bytes. */
  readonly megabytes?: number;
  readonly secondsToProgress?: number;
  /** The main thread's processor time over that of the others, in the second half of the run. */
  readonly coordinatorShare?: number;
  readonly improvements?: readonly Improvement[];
  /** From the first cover until every worker has begun a task, and the share of the time since that they had one. */
  readonly secondsToAllAtWork?: number;
  readonly busyShare?: number;
  /** The share of a simulated search, from the end of presolve, in which the coordinator was at work. */
  readonly coordinatorBusy?: number;
  readonly lowerBound?: number;
  readonly optimal?: boolean;
  readonly stop?: string;
  readonly work?: number;
}

/** A job that has ended: one line of a results file. */
export interface Run extends Figures {
  readonly job: Job;
  /** The cost of its cover, as the benchmark verified it. */
  readonly cost?: number;
  readonly error?: string;
  /** The machine, the commit and the day. */
  readonly setting: string;
}

export function keyOf(job: Job): string {
  return JSON.stringify(job, Object.keys({ ...job, ...job.simulated }).sort());
}

/** Infinite if it found no cover. */
export function costOf(run: Run): number {
  return run.cost ?? Number.POSITIVE_INFINITY;
}

/** When the run first held a cover this cheap. Infinite if it never did. */
export function secondsTo(run: Run, cost: number): number {
  if (run.cost === undefined || run.cost > cost) return Number.POSITIVE_INFINITY;
  return run.improvements?.find(([, reached]) => reached <= cost)?.[0] ?? secondsOf(run);
}

/** The cost that the run held after some seconds. Infinite if it had no cover yet. */
export function costAfter(run: Run, seconds: number): number {
  if (run.cost === undefined || secondsTo(run, run.cost) <= seconds) return costOf(run);
  return run.improvements?.findLast(([at]) => at <= seconds)?.[1] ?? Number.POSITIVE_INFINITY;
}

export function secondsOf(run: Run): number {
  return run.seconds ?? Number.POSITIVE_INFINITY;
}

export function secondsToProof(run: Run): number {
  return run.optimal ? secondsOf(run) : Number.POSITIVE_INFINITY;
}

export function secondsToFirstCover(run: Run): number {
  return secondsTo(run, Number.MAX_VALUE);
}

/** How long it outlived its Ctrl-C or its time limit. */
export function secondsLate(run: Run): number {
  return Math.max(0, secondsOf(run) - (run.job.interruptAt ?? run.job.limit));
}

export function workRate(run: Run): number {
  return (run.work ?? Number.NaN) / secondsOf(run);
}
