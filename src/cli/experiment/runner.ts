import { setImmediate } from 'node:timers/promises';
import type { RunEvent } from '../../coordinator/events.js';
import type { SolveResult } from '../../result.js';
import { messageOf } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import { solve } from '../../solve.js';
import { describeVariant, type Variant } from './grid.js';

export interface Instance {
  readonly name: string;
  readonly file: string;
  readonly bestKnown: number | undefined;
}

export interface Plan {
  readonly instances: readonly Instance[];
  readonly variants: readonly Variant[];
  /** Every variant is run once with each. */
  readonly seeds: readonly number[];
  readonly stopAtBestKnown: boolean;
  readonly signal: AbortSignal;
  read(file: string): Promise<Problem>;
  /** Opens a run's trace, if traces are wanted. */
  trace?(series: Series, seed: number): { file: string; recorder: { onEvent(event: RunEvent): void; close(): void } };
}

/** One finished run, without its cover, and with the path of its trace. */
export type Trial = Omit<SolveResult, 'sets' | 'indices' | 'uncovered'> & { readonly trace?: string };

/** The runs of one variant on one instance. An error ends the series. */
export interface Series {
  readonly instance: Instance;
  readonly variant: Variant;
  readonly trials: Trial[];
  error?: string;
}

interface Observer {
  begin(series: Series, seed: number): void;
  /** A run has ended, or a file or a run has failed. It gets every series so far. */
  update(results: readonly Series[]): void;
  notice(message: string): void;
  fail(what: string, error: unknown): void;
}

/**
 * Makes the runs one after another, so that none disturbs another's clock. The variants take turns, so that a change
 * in the machine's load touches them alike. A run that the signal cuts short is left out.
 */
export async function runExperiment(plan: Plan, observer: Observer): Promise<Series[]> {
  const results: Series[] = [];

  async function attempt<T>(what: string, affected: Series[], action: () => Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      if (plan.signal.aborted) return undefined;
      for (const series of affected) series.error = messageOf(error);
      observer.fail(what, error);
    } finally {
      observer.update(results);
    }
  }

  for (const instance of plan.instances) {
    if (plan.signal.aborted) break;
    const group = plan.variants.map((variant): Series => ({ instance, variant, trials: [] }));
    results.push(...group);
    const problem = await attempt(instance.file, group, () => plan.read(instance.file));
    if (!problem) continue;
    for (const seed of plan.seeds) {
      for (const series of group) {
        // A run that needs no worker never yields to the event loop, where signals are heard.
        await setImmediate();
        if (plan.signal.aborted || series.error !== undefined) continue;
        observer.begin(series, seed);
        const what = describeVariant(instance.file, series.variant);
        await attempt(what, [series], () => runOnce(plan, problem, series, seed, observer));
      }
    }
  }
  return results;
}

/** The best known cost is not given as a target, since a run with a target does not end when it stalls. */
async function runOnce(plan: Plan, problem: Problem, series: Series, seed: number, observer: Observer): Promise<void> {
  const { instance, variant } = series;
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const trace = plan.trace?.(series, seed);
  const onEvent = (event: RunEvent): void => {
    trace?.recorder.onEvent(event);
    if (event.type === 'notice') observer.notice(event.message);
    if (
      event.type === 'improvement' &&
      plan.stopAtBestKnown &&
      reaches(event.covered ?? event.cost, event.covered !== undefined, instance)
    )
      end();
  };
  plan.signal.addEventListener('abort', end);
  try {
    const options = { ...variant.options, seed, signal: ending.signal, onEvent };
    const { sets, indices, uncovered, ...result } = await solve(problem, options);
    const trial = { ...result, trace: trace?.file };
    if (trial.stop !== 'interrupted') series.trials.push(trial);
    else if (!plan.signal.aborted) series.trials.push({ ...trial, stop: 'target' });
  } finally {
    plan.signal.removeEventListener('abort', end);
    trace?.recorder.close();
  }
}

/** Whether a cost or a weight is as good as the best known, but for the rounding in a sum of fractions. */
export function reaches(value: number, maximises: boolean, { bestKnown }: Instance): boolean {
  return bestKnown !== undefined && (maximises ? bestKnown - value : value - bestKnown) <= 1e-13 * Math.abs(bestKnown);
}
