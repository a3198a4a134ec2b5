/** The runs that show whether the schema and further cores pay. */
import { costAfter, type Job, type Run } from '../job.js';
import { median } from '../statistics.js';

export const CONTROL = '--schema off';

/** The large suite, with the cost that two threads are to reach within 20 s where there is one. */
export const LARGE: Readonly<Record<string, number | undefined>> = {
  towns100000: 3492,
  sites100000: 257785,
  masts100000: 1608286,
  vertices200000: 13684526,
  network200000: 1266973,
  masts5000: 79221,
  pds029: undefined,
  phs027: undefined,
};

/** The costs of Root, a winner of PACE 2025, after 30 s on one core of an AMD EPYC. */
export const ROOT_COSTS: Readonly<Record<string, number>> = {
  hs040: 4058,
  phs012: 1140,
  phs027: 26342,
  phs085: 25162,
  pds029: 86694,
  pds061: 1000,
  pds086: 63254,
  towns100000: 3523,
};

const PACE = 'hs001 hs003 hs040 phs012 phs027 phs085 ds081 ds087 pds029 pds061 pds086'.split(' ');

/** What a study needs to plan its runs on one instance. */
export interface Context {
  /** A job on two real threads, for each seed. */
  readonly jobs: Job[];
  readonly bestKnown: number;
  readonly workers: readonly number[];
  /** The job on so many simulated workers. With a target it also has a budget. */
  simulated(job: Job, workers: number): Job;
  find(job: Job): Run | undefined;
}

export interface Study {
  readonly instances: readonly string[];
  readonly seconds: number;
  readonly seeds: number;
  /** The jobs that are known by now: one whose target is another's result comes once that is there. */
  plan(context: Context): Job[];
}

const control = (job: Job): Job => ({ ...job, flags: CONTROL });
const toBestKnown = ({ jobs, bestKnown }: Context): Job[] => jobs.map((job) => ({ ...job, target: bestKnown }));

/** A reference run, and then the jobs that chase its final cost. */
function chase({ find, simulated }: Context, reference: Job, chaser: Job, workers: readonly number[]): Job[] {
  const target = find(reference)?.cost;
  return [reference, ...(target === undefined ? [] : workers.map((count) => simulated({ ...chaser, target }, count)))];
}

/** The cost to which real and simulated threads are timed: one from the middle of a run, where it still falls. */
function halfwayCost(runs: readonly Run[]): number {
  return median(runs.map((run) => costAfter(run, run.job.limit / 2)));
}

const large = Object.keys(LARGE);

export const STUDIES: Readonly<Record<string, Study>> = {
  large: { instances: large, seconds: 20, seeds: 3, plan: ({ jobs }) => jobs.flatMap((job) => [job, control(job)]) },
  waiting: { instances: ['tiled582'], seconds: 10, seeds: 3, plan: ({ jobs }) => jobs },
  root: {
    instances: Object.keys(ROOT_COSTS),
    seconds: 30,
    seeds: 3,
    plan: ({ jobs }) => jobs.map((job) => ({ ...job, threads: 1, target: ROOT_COSTS[job.instance] })),
  },
  winners: { instances: PACE, seconds: 60, seeds: 3, plan: toBestKnown },
  open: { instances: ['scpcyc10', 'scpcyc11', 'stn405', 'ramos3'], seconds: 120, seeds: 3, plan: toBestKnown },
  cores: {
    instances: large,
    seconds: 100,
    seeds: 1,
    plan: (context) => context.jobs.flatMap((job) => chase(context, context.simulated(job, 1), job, context.workers)),
  },
  control: {
    instances: large,
    seconds: 100,
    seeds: 1,
    plan: (context) =>
      context.jobs
        .map((job) => ({ ...job, suite: 'cores' }))
        .flatMap((job) => chase(context, context.simulated(job, 1), control(job), [1, ...context.workers])),
  },
  schema: {
    instances: large,
    seconds: 20,
    seeds: 1,
    plan: (context) => context.jobs.flatMap((job) => chase(context, context.simulated(control(job), 16), job, [16])),
  },
  millions: {
    instances: ['tiled582x180'],
    seconds: 300,
    seeds: 1,
    plan: ({ jobs, bestKnown, simulated }) =>
      jobs.flatMap((job) =>
        [2, 64].map((count) => simulated({ ...job, target: Math.floor(1.005 * bestKnown) }, count)),
      ),
  },
  check: {
    instances: ['sites100000', 'vertices200000', 'network200000'],
    seconds: 20,
    seeds: 3,
    plan({ jobs, find, simulated }) {
      const real = jobs.map((job) => ({ ...job, suite: 'large' }));
      const runs = real.flatMap((job) => find(job) ?? []).filter(({ error }) => !error);
      const target = runs.length === real.length ? halfwayCost(runs) : Infinity;
      return [...real, ...(target < Infinity ? jobs.map((job) => simulated({ ...job, target }, 2)) : [])];
    },
  },
};
