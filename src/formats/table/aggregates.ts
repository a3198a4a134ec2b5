/** The lines and columns that sum others up: what they are called, and whether the numbers bear that out. */
import { parseDecimal } from '../words.js';
import { isTotal } from './headings.js';

/** Sums are often rounded, and means to one decimal. */
const TOLERANCE = { share: 0.005, mean: 0.051 };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const AGGREGATES = {
  sum,
  count: (values: readonly number[]) => values.filter(Boolean).length,
  min: (values: readonly number[]) => values.reduce((least, value) => Math.min(least, value)),
  max: (values: readonly number[]) => values.reduce((most, value) => Math.max(most, value)),
  mean: (values: readonly number[]) => sum(values) / values.length,
};

export type Aggregate = keyof typeof AGGREGATES;

/** A pivot table says "Total" or "All" whatever it has computed. */
const LABELS: readonly (readonly [RegExp, readonly Aggregate[]])[] = [
  [/(^|\s)((sub)?totals?|sum|summe|ergebnis|итог)(\s|:|$)|^all$/i, ['sum', 'count', 'min', 'max', 'mean']],
  [/^(count|anzahl)\b/i, ['sum', 'count']],
  [/^(min|minimum|nearest)\b/i, ['min']],
  [/^(max|maximum)\b/i, ['max']],
  [/^(mean|average|avg)\b/i, ['mean']],
];

/** What a label such as "North Total" or "Min" may stand for. It may as well be a name. Marks can only be added up. */
export function aggregatesOf(label: string, areMeasures: boolean): Aggregate[] {
  const [, all = []] = (isTotal(label) ? LABELS[0] : LABELS.find(([pattern]) => pattern.test(label))) ?? [];
  return all.filter((aggregate) => areMeasures || aggregate === 'sum');
}

/** A cell's number, with either decimal mark, or NaN. */
export function numberIn(cell = ''): number {
  return parseDecimal(cell.replace(',', '.'));
}

/** Whether one of the aggregates gives each number from its list. NaN stands for a blank. */
export function areAggregates(
  numbers: readonly number[],
  lists: readonly (readonly number[])[],
  aggregates: readonly Aggregate[],
): boolean {
  const filled = lists.map((values) => values.filter((value) => !Number.isNaN(value)));
  return aggregates.some((aggregate) =>
    filled.every((values, at) => {
      const expected = values.length > 0 ? AGGREGATES[aggregate](values) : 0;
      const slack = Math.max(TOLERANCE.share * Math.abs(expected), aggregate === 'mean' ? TOLERANCE.mean : 0);
      return Math.abs((numbers[at] || 0) - expected) <= slack;
    }),
  );
}
