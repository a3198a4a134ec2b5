import type { SolveResult } from '../../dist/result.js';
import { type Case, courseOf } from './cases.js';
import { type Fault, type Schedule, scheduleOf } from './schedule.js';

/** Runs a case under a schedule, and tells the faults that happened before it ended. */
export type Trial = (schedule: Schedule, subject: Case) => Promise<{ result: SolveResult; faults: Fault[] }>;

export interface Verdict {
  readonly seed: number;
  readonly faults: readonly Fault[];
  /** How the run differs from the one without faults, if it does. */
  readonly failure?: string;
}

export async function runTrial(trial: Trial, cases: readonly Case[], seed: number): Promise<Verdict> {
  const subject = cases[seed % cases.length];
  try {
    const { result, faults } = await trial(scheduleOf(seed), subject);
    const [found, wanted] = [courseOf(result), courseOf(subject.faultFree)];
    return { seed, faults, failure: found === wanted ? undefined : `it ended with ${found} and not ${wanted}` };
  } catch (error) {
    return { seed, faults: [], failure: String(error) };
  }
}
