/** The runs that show whether the schema and further cores pay. */
import { costOf, type Job, type Run } from '../job.js';

export const CONTROL = '--schema off';

/** The default without each of its parts. */
export const ABLATIONS = ['fixing', 'cutting', 'merging', 'islands'].map((part) => `--without ${part}`);

const LARGE = ['towns100000', 'sites100000', 'masts100000', 'vertices200000', 'network200000'];

/** What a study needs to plan its runs on one instance. */
export interface Context {
  /** A job on two real threads, for each seed. */
  readonly jobs: Job[];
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

/** A reference run, and then the jobs that chase its final cost. */
function chase({ find, simulated }: Context, reference: Job, chaser: Job, workers: readonly number[]): Job[] {
  const target = find(reference)?.cost;
  return [reference, ...(target === undefined ? [] : workers.map((count) => simulated({ ...chaser, target }, count)))];
}

/** A cost on the steep part of a run: three quarters of the way from its first cover to its last. */
export function steepCost(run: Run): number {
  const [, first = costOf(run)] = run.improvements?.[0] ?? [];
  return costOf(run) + (first - costOf(run)) / 4;
}

/** The settings take turns, so that a change in the machine's speed touches them alike. */
function beside(variants: readonly string[]): Study['plan'] {
  return ({ jobs }) =>
    jobs
      .flatMap((job) => [job, ...variants.map((flags) => ({ ...job, flags }))])
      .map((job) => ({ ...job, suite: 'large' }));
}

export const STUDIES: Readonly<Record<string, Study>> = {
  large: { instances: LARGE, seconds: 30, seeds: 3, plan: beside([CONTROL, ABLATIONS[0]]) },
  parts: { instances: LARGE, seconds: 30, seeds: 3, plan: beside(ABLATIONS) },
  cores: {
    instances: LARGE,
    seconds: 60,
    seeds: 1,
    plan: (context) => context.jobs.flatMap((job) => chase(context, context.simulated(job, 2), job, context.workers)),
  },
  schema: {
    instances: LARGE,
    seconds: 20,
    seeds: 1,
    plan: (context) => context.jobs.flatMap((job) => chase(context, context.simulated(control(job), 16), job, [16])),
  },
  check: {
    instances: LARGE.slice(1),
    seconds: 10,
    seeds: 4,
    plan: ({ jobs, simulated }) => jobs.flatMap((job) => [job, simulated(job, 2)]),
  },
};
