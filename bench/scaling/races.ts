import { costOf, type Run, secondsTo } from '../job.js';
import { groupBy, median } from '../statistics.js';

/** Runs on one instance that chase the final cost of a reference run with their seed. */
export interface Race {
  readonly instance: string;
  readonly references: Run[];
  readonly chasers: Run[];
}

/** Leaves out the chasers of a reference that has since been run again, and those that have been run again themselves. */
export function racesOf(runs: readonly Run[]): Race[] {
  return [...groupBy(runs, ({ job }) => job.instance)].flatMap(([instance, own]) => {
    const references = own.filter(({ job, error }) => job.target === undefined && !error);
    const current = own.filter(({ job }) =>
      references.some((it) => it.job.seed === job.seed && it.cost === job.target),
    );
    return references.length > 0 ? [{ instance, references, chasers: latest(current) }] : [];
  });
}

/** Of the runs that differ only in their target or their budget, the last. */
function latest(runs: readonly Run[]): Run[] {
  const keyOf = ({ job }: Run): string => [job.instance, job.seed, job.flags, job.simulated?.workers].join();
  return [...new Map(runs.map((run) => [keyOf(run), run])).values()];
}

/** The median time to the target, or without one to the final cost. It is infinite if half the runs fell short. */
export function timeOf(runs: readonly Run[]): number {
  return median(runs.map((run) => secondsTo(run, run.job.target ?? costOf(run))));
}

export function on(runs: readonly Run[], workers: number, flags?: string): Run[] {
  return runs.filter(({ job }) => job.simulated?.workers === workers && job.flags === flags);
}

export function workerCounts(runs: readonly Run[]): number[] {
  return [...new Set(runs.flatMap(({ job }) => job.simulated?.workers ?? []))].sort((a, b) => a - b);
}
