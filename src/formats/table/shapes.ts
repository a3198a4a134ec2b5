/** Tells a matrix, and pairs that have a value each, from the other tables. */
import { countsUp, repeatShare } from '../evidence.js';
import { isMeasured } from '../options.js';
import { isAmount, isQuantity } from './amounts.js';
import { areMarks, isPlaceholder, markOf } from './cells.js';
import { rowAttributeOf } from './columns.js';
import { isIdentifier, isTotal, isUsualHeading, mentionsCost, plain } from './headings.js';
import type { Sheet } from './sheet.js';

/** The column of names and those of the marks, if the table is a matrix. A flag or a heading may give `named`. */
export function matrixColumns(
  sheet: Sheet,
  columns: readonly number[],
  named: number | undefined,
): { key: number | undefined; marks: number[] } | undefined {
  const { header, body, options } = sheet;
  const key = named ?? (isMeasured(options) ? keyOfNumbers(sheet, columns[0]) : keyOfMarks(sheet, columns));
  const marks = columns.filter((column) => column !== key);
  if (marks.length === 0 || (marks.length === 1 && sheet.role(marks[0])?.startsWith('element'))) return undefined;
  const rows = body.filter(
    ({ cells }) => key === undefined || !(rowAttributeOf(cells[key] ?? '') || isTotal(cells[key] ?? '')),
  );
  const cells = rows.flatMap((row) => marks.slice(0, row.cells.length).map((column) => row.cells[column] ?? ''));
  if (isMeasured(options)) return areValues(cells) ? checked(sheet, key, marks) : undefined;
  // Pairs of small numbers can look like a narrow matrix, but their names repeat.
  const isNarrow = marks.length <= 2;
  const stated = header ? cells.filter((cell) => !isPlaceholder(cell) || markOf(cell) === false) : cells;
  if (!areMarks(stated) || (isNarrow && key !== undefined && repeatShare(distinctLines(sheet, key)) > 0))
    return undefined;
  if (!header && (marks.length === 1 || !areMarks(cells, isNarrow ? 1 : 0.9))) return undefined;
  if (!header && body.filter((row) => row.cells.length < sheet.width).length > body.length / 10) return undefined;
  return checked(sheet, key, marks);
}

/** In a matrix with no header, the one column of other numbers than 0 and 1, between the names and the marks. */
export function costsBeforeMarks(sheet: Sheet, [first, column, ...marks]: readonly number[]): number | undefined {
  const { header, options, body, width } = sheet;
  if (
    header ||
    isMeasured(options) ||
    options.transpose ||
    marks.length < 2 ||
    body.some(({ cells }) => cells.length < width)
  )
    return undefined;
  const [costs, cells] = [sheet.cells(column), marks.flatMap((mark) => sheet.cells(mark))];
  const saysNo = cells.some((cell) => markOf(cell) === false);
  return saysNo &&
    areMarks(cells, 1) &&
    !areMarks(sheet.cells(first), 1) &&
    costs.every(isAmount) &&
    !areMarks(costs, 0.7)
    ? column
    : undefined;
}

function checked(sheet: Sheet, key: number | undefined, marks: number[]): { key: number | undefined; marks: number[] } {
  const { transpose, setColumn } = sheet.options;
  if (key === undefined || transpose || setColumn || !/^elements?$/.test(plain(sheet.heading(key) ?? '')))
    return { key, marks };
  throw sheet.error(
    `${sheet.label(key)} suggests that the lines are elements; give --transpose, or --set-column if they are sets`,
  );
}

function keyOfMarks(sheet: Sheet, columns: readonly number[]): number | undefined {
  const [first] = columns;
  if (sheet.heading(first) === '' || sheet.role(first) || !areMarks(sheet.cells(first), 1)) return first;
  const holdsNames = (column: number): boolean =>
    sheet.cells(column).every((cell) => markOf(cell) === undefined && !isAmount(cell));
  return (
    columns.find((column) => sheet.role(column) === 'name' || sheet.role(column) === 'set') ?? columns.find(holdsNames)
  );
}

function keyOfNumbers(sheet: Sheet, first: number): number | undefined {
  const [heading, cells] = [sheet.heading(first), sheet.cells(first)];
  const isCorner = heading !== undefined && (isIdentifier(heading) || isUsualHeading(heading) || /[/\\]/.test(heading));
  const isNumbering = cells.length > 2 && cells.every((cell) => /^\d+$/.test(cell)) && countsUp(cells.map(Number));
  const standsOverNumbers = heading !== undefined && !isAmount(heading) && isAmount(sheet.heading(first + 1) ?? '');
  return isCorner || isNumbering || standsOverNumbers || sheet.role(first) || !areValues(cells) ? first : undefined;
}

/** Whether a cell says that there is no way between two places. */
export function isUnreachable(cell: string): boolean {
  return isPlaceholder(cell) || /^\+?(inf(inity)?|∞)$/i.test(cell);
}

function areValues(cells: readonly string[]): boolean {
  const stated = cells.filter((cell) => cell !== '' && !isUnreachable(cell));
  return stated.filter((cell) => isQuantity(cell) || /^(true|false|yes|no)$/i.test(cell)).length >= 0.9 * stated.length;
}

/** In a table of pairs, the column that says which pairs hold: distances, counts, or yes and no. */
export function valueColumnOf(sheet: Sheet, columns: readonly number[]): number | undefined {
  const { options } = sheet;
  if (options.distanceColumn !== undefined) return sheet.find(options.distanceColumn);
  const flagged = [options.setColumn, options.elementColumn, options.costColumn].flatMap((name) =>
    name === undefined ? [] : sheet.find(name),
  );
  const keys = pairKeysOf(sheet, columns);
  if (!keys) return undefined;
  const others = columns.filter(
    (column) => !keys.includes(column) && !flagged.includes(column) && sheet.heading(column) !== '',
  );
  if (!isMeasured(options)) return others.find((column) => saysWhichHold(sheet, column, keys));
  const numeric = others.filter((column) => sheet.filled(column).length > 0 && areValues(sheet.cells(column)));
  const topic = options.radius === undefined ? 'count' : 'distance';
  const isCost = (column: number): boolean =>
    sheet.role(column) === 'cost' || mentionsCost(sheet.heading(column) ?? '');
  const choices = [
    numeric.filter((column) => sheet.topic(column) === topic),
    numeric.filter(
      (column) => !isIdentifier(sheet.heading(column) ?? '?') && !(isCost(column) && belongsTo(sheet, column, keys[0])),
    ),
  ];
  const [value, rival] = choices.find((found) => found.length > 0) ?? [];
  if (rival === undefined) return value;
  throw sheet.error(
    `both ${sheet.label(value)} and ${sheet.label(rival)} hold numbers to test; give --distance-column`,
  );
}

/** The two columns that name a pair, if the lines are pairs: by flags, by headings, or by the way that names repeat. */
function pairKeysOf(sheet: Sheet, columns: readonly number[]): [number, number] | undefined {
  const byRole = (side: 'set' | 'element'): number | undefined => {
    const name = sheet.options[`${side}Column`];
    return name === undefined ? columns.find((column) => sheet.role(column) === side) : sheet.find(name);
  };
  const [set, element] = [byRole('set'), byRole('element')];
  if (set !== undefined && element !== undefined) return [set, element];
  const named = columns.filter((column) => sheet.heading(column) !== '' && sheet.role(column) !== 'cost');
  const [first, second] = named;
  if (second === undefined || columns.length > 8) return undefined;
  const [left, right] = [sheet.cells(first), sheet.cells(second)];
  if (areMarks(right, 1) && (areMarks(left, 1) || repeatShare(left) === 0)) return undefined;
  const areHeaded = [first, second].every(
    (column) => sheet.role(column) === 'set' || isUsualHeading(sheet.heading(column) ?? ''),
  );
  const areLabels = (cells: string[]): boolean => cells.every((cell) => /^\d*$/.test(cell)) || !areValues(cells);
  const repeat =
    repeatShare(left) > 0.25 &&
    areLabels(left) &&
    areLabels(right) &&
    repeatShare(left.map((name, at) => `${name}\0${right[at]}`)) < 0.1;
  const isThird = named.length === 3 && isMeasured(sheet.options) && !areValues(right);
  return areHeaded || isThird || (repeat && (named.length <= 3 || sheet.header !== undefined))
    ? [first, second]
    : undefined;
}

/** By its heading, or by holding both yes and no for one set in a table that lists every pair. */
function saysWhichHold(sheet: Sheet, column: number, [set, element]: readonly number[]): boolean {
  const cells = sheet.cells(column);
  const topic = sheet.topic(column);
  if (sheet.filled(column).length === 0) return false;
  if (topic === 'count') return areValues(cells) && (!belongsTo(sheet, column, set) || areMarks(cells, 1));
  if (!areMarks(cells, 1)) return false;
  if (topic === 'covered') return true;
  if (belongsTo(sheet, column, set) || belongsTo(sheet, column, element) || sheet.role(column) === 'cost') return false;
  const [sets, elements] = [set, element].map((key) => new Set(sheet.cells(key)).size);
  return cells.length > (sets - 1) * elements && cells.length > (elements - 1) * sets;
}

/** Whether a column has just one value for each name in column `key`. */
export function belongsTo({ body }: Sheet, column: number, key: number): boolean {
  const rows = body.filter(({ cells }) => cells[column] && cells[key]);
  const values = new Map(rows.map(({ cells }) => [cells[key], cells[column]]));
  return rows.every(({ cells }) => values.get(cells[key]) === cells[column]);
}

/** The cells of a column, but for those of lines that are exact repeats. */
export function distinctLines({ body }: Sheet, column: number): string[] {
  return [...new Map(body.map(({ cells }) => [JSON.stringify(cells), cells[column]])).values()];
}
