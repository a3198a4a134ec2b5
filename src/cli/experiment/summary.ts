import type { Variant } from './grid.js';
import { idleSettingsOf } from './idle-settings.js';
import { reaches, type Series, type Trial } from './runner.js';

/** A row of the paper's table. What cannot be known is null. With a budget it is about covered weights, not costs. */
export interface Summary {
  readonly instance: string;
  readonly file: string;
  readonly settings: Variant['settings'];
  readonly runs: number;
  readonly bestKnown: number | null;
  readonly min: number | null;
  readonly max: number | null;
  readonly mean: number | null;
  /** How much worse the mean is than the best known, in percent of that. */
  readonly deviation: number | null;
  /** How many runs reached the best known cost. */
  readonly hits: number | null;
  /** Means over the runs. */
  readonly seconds: number | null;
  readonly secondsToBest: number | null;
  readonly offspringPerSecond: number | null;
  /** The coordinator's part, in percent, of the time for which it and the workers were busy. */
  readonly serialShare: number | null;
  readonly error: string | null;
  /** The mean calls of the crossover and of the mutation in a run. */
  readonly matings: number | null;
  /** Which of its settings had no chance to act. */
  readonly warning: string | null;
  readonly trials: readonly Trial[];
}

/** Leaves out the series that an interruption left without a run. */
export function summarize(results: readonly Series[]): Summary[] {
  return results.filter(({ trials, error }) => trials.length > 0 || error !== undefined).map(summaryOf);
}

function summaryOf({ instance, variant, trials, error }: Series): Summary {
  const ratio = (part: (trial: Trial) => number, whole: (trial: Trial) => number): number | null =>
    sum(trials.map(whole)) > 0 ? sum(trials.map(part)) / sum(trials.map(whole)) : null;
  const meanOf = (value: (trial: Trial) => number): number | null => ratio(value, () => 1);
  const maximises = trials.some(({ upperBound }) => upperBound !== undefined);
  const scoreOf = ({ cost, covered }: Trial): number => (maximises ? covered : cost);
  const scores = trials.map(scoreOf).sort((a, b) => a - b);
  const bestKnown = instance.bestKnown ?? null;
  return {
    instance: instance.name,
    file: instance.file,
    settings: variant.settings,
    runs: trials.length,
    bestKnown,
    min: scores.at(0) ?? null,
    max: scores.at(-1) ?? null,
    mean: meanOf(scoreOf),
    deviation: bestKnown
      ? meanOf((trial) => ((maximises ? -100 : 100) * (scoreOf(trial) - bestKnown)) / Math.abs(bestKnown))
      : null,
    hits:
      trials.length > 0 && bestKnown !== null
        ? scores.filter((score) => reaches(score, maximises, instance)).length
        : null,
    seconds: meanOf(({ seconds }) => seconds),
    secondsToBest: meanOf(({ secondsToBest }) => secondsToBest),
    offspringPerSecond: ratio(
      ({ stats }) => stats.offspring,
      ({ seconds }) => seconds,
    ),
    serialShare: ratio(
      ({ stats }) => 100 * stats.coordinatorSeconds,
      ({ stats }) => stats.coordinatorSeconds + stats.workerSeconds,
    ),
    error: error ?? null,
    matings: meanOf(({ stats }) => stats.matings),
    warning: idleSettingsOf({ instance, variant, trials }),
    trials,
  };
}

/** For several files, one more row for each variant, with the figures that can be compared across files. */
export function totalsOf(rows: readonly Summary[]): Summary[] {
  const groups = new Map<Summary['settings'], Summary[]>();
  for (const row of rows) if (row.runs > 0) groups.set(row.settings, [...(groups.get(row.settings) ?? []), row]);
  return [...groups].filter(([, group]) => group.length > 1).map(([settings, group]) => totalOf(settings, group));
}

function totalOf(settings: Summary['settings'], group: readonly Summary[]): Summary {
  const instance = { name: `all ${group.length}`, file: '', bestKnown: undefined };
  const pooled = summaryOf({
    instance,
    variant: { settings, options: {} },
    trials: group.flatMap((row) => row.trials),
  });
  const deviations = group.flatMap(({ deviation }) => deviation ?? []);
  const hits = group.flatMap((row) => row.hits ?? []);
  return {
    ...pooled,
    min: null,
    max: null,
    mean: null,
    deviation: deviations.length > 0 ? sum(deviations) / deviations.length : null,
    hits: hits.length > 0 ? sum(hits) : null,
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
