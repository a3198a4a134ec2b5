/** Tells a line of totals from a set, an element or a place that is called "Total". */
import { type Choice, HINT, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { isMeasured } from '../options.js';
import { quote } from '../words.js';
import { Amounts, isAmount } from './amounts.js';
import { isPlaceholder, markOf } from './cells.js';
import { rowAttributeOf } from './columns.js';
import type { Layout } from './layout.js';
import { type Row, SAMPLE_ROWS } from './rows.js';
import type { Sheet } from './sheet.js';

/** Sums are often rounded. */
const TOLERANCE = 0.005;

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
  const others = sheet.body.filter(
    ({ cells: { [label]: name = '' } }) => !sheet.namesTotals(name) && !rowAttributeOf(name),
  );
  const own = items.map((column) => row.cells[column] ?? '');
  const below = items.map((column) => others.map(({ cells }) => cells[column] ?? ''));
  const amounts = new Amounts([...own, ...below.slice(0, 10).flat()], delimiter);
  const numberIn = (cell: string): number =>
    isAmount(cell) ? amounts.valueOf(cell, (cause) => sheet.error(`${quote(cell)} ${cause}`)) : Number(markOf(cell));
  const columns = isMatrix ? below.map((cells) => cells.map((cell) => numberIn(cell) || 0)) : [];
  const numbers = isMatrix ? own.map(numberIn) : [];
  const isCount = !isMatrix && /^\d+( \p{L}+)?$/u.test(own[0]) && !own.slice(1).some(Boolean);
  const addsUp = columns.every((values, at) => {
    const sum = values.reduce((total, value) => total + value, 0);
    return Math.abs(numbers[at] - sum) <= TOLERANCE * sum;
  });
  const exceeds = columns.every((values, at) => values.every((value) => value <= numbers[at]));
  const areDigits = own.every((cell) => !cell || isPlaceholder(cell) || isAmount(cell));
  const isSample = sheet.body.length >= SAMPLE_ROWS - 100 || !sheet.body.includes(row);
  const totals = weigh(
    [2 * PROOF, others.length > 0 && own.every((cell) => !cell || (layout.kind === 'records' && isPlaceholder(cell)))],
    [2 * PROOF, isCount && others.length > 0 && !below[0].some((cell) => /(^|[\s,;|])\d+($|[,;|]| \d)/.test(cell))],
    [2 * PROOF, !isMeasured(sheet.options) && numbers.some((number) => number > 1)],
    [PROOF, sumsCosts && (isCount || (isMatrix && areDigits))],
    [SIGN, isMatrix && addsUp],
    [SIGN, isMatrix && addsUp && areDigits],
    [SIGN, isMatrix && addsUp && others.length > 1 && numbers.some((number) => number > 1)],
    [SIGN, isMatrix && !addsUp && exceeds && isMeasured(sheet.options)],
    [SIGN, isMatrix && !addsUp && exceeds && isMeasured(sheet.options) && isSample],
    [SIGN, isCount],
    [2 * SIGN, isCount && sumsCosts === false && (isSample || row === sheet.body.at(-1))],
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
