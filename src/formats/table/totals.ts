/** Tells a line of totals from a set, an element or a place that is called "Total". */
import { type Choice, HINT, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { isMeasured } from '../options.js';
import { quote } from '../words.js';
import { aggregatesOf, areAggregates } from './aggregates.js';
import { Amounts, isAmount } from './amounts.js';
import { isPlaceholder, markOf } from './cells.js';
import { rowAttributeOf } from './columns.js';
import type { Layout } from './layout.js';
import { type Row, SAMPLE_ROWS } from './rows.js';
import type { Sheet } from './sheet.js';

interface Line {
  readonly row: Row;
  /** The column in which it says "Total". */
  readonly label: number;
  /** The columns in which another line has its elements or marks. */
  readonly items: readonly number[];
  /** Whether its cost is the sum of the others, if it has one. */
  readonly sumsCosts: boolean | undefined;
}

export function judgeTotals(sheet: Sheet, layout: Layout, delimiter: string, line: Line): Choice<boolean> {
  const { row, label, items, sumsCosts } = line;
  const isMatrix = layout.kind === 'matrix';
  const measures = isMeasured(sheet.options);
  const nameOf = ({ cells }: Row): string => cells[label] ?? '';
  const others = sheet.body.filter((it) => it !== row && !sheet.namesTotals(nameOf(it)) && !rowAttributeOf(nameOf(it)));
  const isPlain = sheet.namesTotals(nameOf(row));
  const mayBeSubtotal = (it: Row): boolean => aggregatesOf(nameOf(it), measures).length > 0;
  const data = others.filter((it) => !mayBeSubtotal(it));
  const own = items.map((column) => row.cells[column] ?? '');
  const below = items.map((column) => data.map(({ cells }) => cells[column] ?? ''));
  const amounts = new Amounts([...own, ...below.slice(0, 10).flat()], delimiter);
  const numberIn = (cell: string): number =>
    isAmount(cell) ? amounts.valueOf(cell, (cause) => sheet.error(`${quote(cell)} ${cause}`)) : Number(markOf(cell));
  const numbersIn = (rows: readonly Row[]): number[][] =>
    isMatrix
      ? items.map((column) => rows.map(({ cells }) => (cells[column] ? numberIn(cells[column]) : Number.NaN)))
      : [];
  const numbers = isMatrix ? own.map(numberIn) : [];
  const isCount = !isMatrix && /^\d+( \p{L}+)?$/u.test(own[0]) && !own.slice(1).some(Boolean);
  // It sums all other lines, those that are no subtotals, or those since the last such line.
  const above = sheet.body.slice(0, sheet.body.indexOf(row));
  const groups = [others, data, above.slice(above.findLastIndex(mayBeSubtotal) + 1)];
  const addsUp = groups.some(
    (rows, at) =>
      (rows.length > 1 || (at === 0 && isPlain)) &&
      areAggregates(numbers, numbersIn(rows), aggregatesOf(nameOf(row), measures)),
  );
  const exceeds =
    isPlain && numbersIn(others).every((values, at) => values.every((value) => (value || 0) <= numbers[at]));
  const areDigits = own.every((cell) => !cell || isPlaceholder(cell) || isAmount(cell));
  const isSample = sheet.body.length >= SAMPLE_ROWS - 100 || !sheet.body.includes(row);
  const totals = weigh(
    [
      2 * PROOF,
      isPlain && others.length > 0 && own.every((cell) => !cell || (layout.kind === 'records' && isPlaceholder(cell))),
    ],
    [2 * PROOF, isCount && data.length > 0 && !below[0].some((cell) => /(^|[\s,;|])\d+($|[,;|]| \d)/.test(cell))],
    [2 * PROOF, (isPlain || addsUp) && !measures && numbers.some((number) => number > 1)],
    [PROOF, sumsCosts && (isCount || (isMatrix && areDigits))],
    [SIGN, isMatrix && addsUp],
    [SIGN, isMatrix && addsUp && areDigits],
    [SIGN, isMatrix && addsUp && others.length > 1 && numbers.some((number) => number > 1)],
    [SIGN, isMatrix && !addsUp && exceeds && measures],
    [SIGN, isMatrix && !addsUp && exceeds && measures && isSample],
    [SIGN, isPlain && isCount],
    [2 * SIGN, isPlain && isCount && sumsCosts === false && (isSample || row === sheet.body.at(-1))],
  );
  // A set of pairs has its lines together, and totals stand alone.
  const place = layout.kind === 'pairs' ? sheet.body.indexOf(row) : -2;
  const goesOn = [place - 1, place + 1].some((at) => sheet.body[at]?.cells[label] === row.cells[label]);
  const choice = prefer([
    { reading: true, as: `a table with totals on line ${row.line}`, advice: 'take that line out', evidence: totals },
    {
      reading: false,
      as: `a table with the name ${quote(row.cells[label])} on line ${row.line}`,
      advice: 'change that name',
      evidence: weigh([SIGN + HINT, true], [2 * SIGN, sumsCosts === false], [3 * PROOF, goesOn && own[0]]),
    },
  ]);
  return choice as Choice<boolean>;
}
