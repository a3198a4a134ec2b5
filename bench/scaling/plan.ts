import { type Job, keyOf, type Run } from '../job.js';
import type { Profile } from '../simulation/wire.js';
import { type Context, STUDIES } from './studies.js';

/** Enough for 64 workers to show that they are 5 times as soon as two. */
const BUDGET_PER_SECOND = 12;

/** Two real runs and their two simulations, which can go side by side. */
const CHECKS_PER_TURN = 4;

/** Which studies to run, and how to depart from them. */
export interface Selection {
  readonly suite: string[];
  readonly instance?: string[];
  readonly seeds?: number;
  readonly seconds?: number;
  readonly workers: number[];
  readonly profile: Profile;
  readonly budget?: number;
  readonly threads?: number;
}

/** The jobs that are known, given the runs that `find` has. */
export function planStudies(selection: Selection, find: (job: Job) => Run | undefined): Job[] {
  const { workers, profile, threads } = selection;
  const simulated: Context['simulated'] = (job, count) => ({
    ...job,
    threads: threads && Math.min(threads, count),
    simulated: { workers: count, profile },
    budget: job.target === undefined ? undefined : (selection.budget ?? BUDGET_PER_SECOND * job.limit),
  });
  const jobs = selection.suite.flatMap((suite) => {
    const study = STUDIES[suite];
    return (selection.instance ?? study.instances).flatMap((instance) => {
      const base = { suite, instance, solver: 'islecover', limit: selection.seconds ?? study.seconds } as const;
      const jobs = Array.from({ length: selection.seeds ?? study.seeds }, (_, i) => ({
        ...base,
        seed: i + 1,
        threads: 2,
      }));
      return study.plan({ jobs, workers, simulated, find });
    });
  });
  return [...new Map(jobs.map((job) => [keyOf(job), job])).values()];
}

/** The machine's speed drifts within minutes, so the simulations that check the simulator keep close to their real runs. */
export function turnsOf(jobs: readonly Job[]): Job[][] {
  const checks = jobs.filter(({ suite }) => suite === 'check');
  const turns = Array.from({ length: Math.ceil(checks.length / CHECKS_PER_TURN) }, (_, turn) =>
    checks.slice(turn * CHECKS_PER_TURN, (turn + 1) * CHECKS_PER_TURN),
  );
  return [...turns, jobs.filter(({ suite }) => suite !== 'check')];
}
