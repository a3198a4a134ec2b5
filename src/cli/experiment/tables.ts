import { guarded } from '../../formats/table/cells.js';
import { printable } from '../../formats/words.js';
import { amount } from '../wording.js';
import { type Summary, totalsOf } from './summary.js';

type Value = string | number | boolean | null;

interface Column {
  /** Its heading for people, and for programs. */
  readonly heading: string;
  readonly key: string;
  value(row: Summary): Value;
  /** How a number is shown to people. A column without it holds text. */
  show?(value: number): string;
}

const fixed = (digits: number) => (value: number) => value.toFixed(digits).replace(/^-(?=[0.]+$)/, '');
/** Two decimals, or more where the costs are small. */
const meanCost = (value: number): string => (Math.abs(value) >= 1 ? value.toFixed(2) : value.toPrecision(3));

const FIGURES: readonly [key: keyof Summary, heading: string, show: Column['show']][] = [
  ['runs', 'runs', String],
  ['bestKnown', 'best known', amount],
  ['min', 'min', amount],
  ['max', 'max', amount],
  ['mean', 'mean', meanCost],
  ['deviation', 'deviation %', fixed(2)],
  ['hits', 'hits', String],
  ['seconds', 'seconds', fixed(2)],
  ['secondsToBest', 'to best', fixed(2)],
  ['offspringPerSecond', 'offspring/s', fixed(0)],
  ['serialShare', 'serial %', fixed(0)],
  ['error', 'error', undefined],
  ['matings', 'matings', (mean) => (mean > 0 && mean < 10 ? mean.toPrecision(2) : mean.toFixed(0))],
  ['warning', 'warning', undefined],
];

function columnsOf(rows: readonly Summary[]): Column[] {
  return [
    { key: 'instance', heading: 'instance', value: (row) => row.instance },
    ...Object.keys(rows[0]?.settings ?? {}).map(
      (flag): Column => ({ key: flag, heading: flag, value: (row) => row.settings[flag] }),
    ),
    ...FIGURES.map(([key, heading, show]): Column => ({ key, heading, show, value: (row) => row[key] as Value })),
  ];
}

/** The headings, the rows and their totals as padded cells, without the columns that are empty throughout. */
function layOut(
  series: readonly Summary[],
  protect: (text: string) => string,
): { lines: string[][]; right: boolean[] } {
  const rows = [...series, ...totalsOf(series)];
  const columns = columnsOf(rows).filter(({ value }) => rows.some((row) => value(row) !== null));
  const cellOf = (row: Summary, { value, show }: Column): string => {
    const cell = value(row);
    return show && typeof cell === 'number' ? show(cell) : protect(printable(String(cell ?? '')));
  };
  const cells = [columns.map(({ heading }) => heading), ...rows.map((row) => columns.map((at) => cellOf(row, at)))];
  const widths = columns.map((_, at) => cells.reduce((most, line) => Math.max(most, line[at].length), 3));
  const right = columns.map(({ show }) => show !== undefined);
  const pad = (cell: string, at: number): string => (right[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]));
  return { lines: cells.map((line) => line.map(pad)), right };
}

function text(rows: readonly Summary[]): string {
  return layOut(rows, String)
    .lines.map((line) => `${line.join('  ').trimEnd()}\n`)
    .join('');
}

function markdown(rows: readonly Summary[]): string {
  const { lines, right } = layOut(rows, (cell) => cell.replace(/[\\|`*_~[\]<>&$]/g, '\\$&'));
  const rule = lines[0].map(({ length }, at) => (right[at] ? ':' : '').padStart(length, '-'));
  return lines
    .toSpliced(1, 0, rule)
    .map((line) => `| ${line.join(' | ')} |\n`)
    .join('');
}

function csv(rows: readonly Summary[]): string {
  const columns = columnsOf(rows);
  const lines = [columns.map(({ key }) => key), ...rows.map((row) => columns.map(({ value }) => csvCell(value(row))))];
  return lines.map((line) => `${line.join(',')}\n`).join('');
}

function csvCell(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const cell = guarded(printable(value));
  return /[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

function json(rows: readonly Summary[]): string {
  return `${JSON.stringify(rows, undefined, 2)}\n`;
}

export const TABLES = { text, csv, json, markdown };
export type TableFormat = keyof typeof TABLES;

const EXTENSIONS: Record<string, TableFormat> = { csv: 'csv', json: 'json', md: 'markdown', markdown: 'markdown' };

export function formatOfFile(file: string): TableFormat | undefined {
  return EXTENSIONS[/\.(csv|json|md|markdown)$/.exec(file.toLowerCase())?.[1] ?? ''];
}
