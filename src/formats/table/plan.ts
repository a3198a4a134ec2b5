/** Decides from a table's first rows which of the three layouts it has, and what each column holds. */
import { range } from '../../shared/indices.js';
import { areMarks, isAmount, markOf, namesIn, separatorOf } from './cells.js';
import { isTotal, plain, roleOf } from './headings.js';
import type { Sheet } from './sheet.js';

/** A line is a set, or if transposed an element, that is named in column `key`. */
interface Common {
  readonly transposed: boolean;
  readonly cost: number | undefined;
}

export interface PairsPlan extends Common {
  readonly layout: 'pairs';
  readonly key: number;
  readonly item: number;
}

export interface RecordsPlan extends Common {
  readonly layout: 'records';
  readonly key: number | undefined;
  readonly item: number;
  /** Whether each cell from `item` on holds one name, or that one cell holds them all. */
  readonly spills: boolean;
  /** The columns after `item` that hold no names even so: remarks, and what the user said to ignore. */
  readonly skipped: readonly number[];
  readonly separator: string | undefined;
}

export interface MatrixPlan extends Common {
  readonly layout: 'matrix';
  readonly key: number | undefined;
  readonly marks: readonly number[];
}

export type Plan = PairsPlan | RecordsPlan | MatrixPlan;

/** The layout, or undefined if neither the headings, the flags nor the cells show one. */
export function planOf(sheet: Sheet): Plan | undefined {
  const { setColumn, elementColumn, costColumn, transpose = false } = sheet.options;
  const flagged = [setColumn, elementColumn, costColumn].flatMap((name) =>
    name === undefined ? [] : sheet.find(name),
  );
  const twice = flagged.find((column, at) => flagged.indexOf(column) < at);
  if (twice !== undefined) throw sheet.error(`${sheet.label(twice)} is named for two purposes`);
  const free = sheet.columns.filter((column) => !flagged.includes(column));
  const cost = sheet.choose('cost', ['cost'], free);
  const columns = sheet.columns.filter((column) => column !== cost);
  const set = sheet.choose('set', ['set', 'sets'], free);
  const element = sheet.choose('element', ['element', 'elements'], free);
  if (set !== undefined && element !== undefined) {
    const isFlagged = setColumn !== undefined || elementColumn !== undefined;
    // With --transpose the first of the two columns holds the elements, unless a flag says otherwise.
    if (transpose && !isFlagged && set < element) return listPlan(sheet, set, element, cost, true);
    const byElement = element < set && (transpose || sheet.role(set) === 'sets');
    return byElement ? listPlan(sheet, element, set, cost, true) : listPlan(sheet, set, element, cost, false);
  }
  const itemFlag = transpose ? setColumn : elementColumn;
  const keyFlag = transpose ? elementColumn : setColumn;
  const named = keyFlag === undefined ? undefined : sheet.find(keyFlag);
  return (
    (itemFlag === undefined ? matrixPlan(sheet, columns, named ?? set, cost) : undefined) ??
    positionalPlan(sheet, columns, transpose ? [element, set] : [set, element], cost)
  );
}

/** A matrix if the cells beside the names are marks. `named` is the column of names, if a flag or a heading gives it. */
function matrixPlan(
  sheet: Sheet,
  columns: readonly number[],
  named: number | undefined,
  cost: number | undefined,
): Plan | undefined {
  const { header, body, options } = sheet;
  const [first] = columns;
  const isHeadedAsNames = (column: number): boolean => sheet.role(column) === 'name' || sheet.role(column) === 'set';
  const startsWithNames = sheet.heading(first) === '' || sheet.role(first) || !areMarks(sheet.cells(first), 1);
  const holdsNames = (column: number): boolean =>
    body.every(({ cells }) => markOf(cells[column] ?? '') === undefined && !isAmount(cells[column]));
  const key = named ?? (startsWithNames ? first : (columns.find(isHeadedAsNames) ?? columns.find(holdsNames)));
  const marks = columns.filter((column) => column !== key);
  if (marks.length === 0 || (marks.length === 1 && sheet.role(marks[0])?.startsWith('element'))) return undefined;
  const rows = body.filter(
    ({ cells }) => key === undefined || (roleOf(cells[key] ?? '') !== 'cost' && !isTotal(cells[key] ?? '')),
  );
  const cells = rows.flatMap((row) => marks.slice(0, row.cells.length).map((column) => row.cells[column] ?? ''));
  // Pairs of small numbers can look like a narrow matrix, but their names repeat.
  const isNarrow = marks.length <= 2;
  if (!areMarks(cells) || (isNarrow && key !== undefined && repeatShare(distinctLines(sheet, key)) > 0))
    return undefined;
  if (!header && (marks.length === 1 || !areMarks(cells, isNarrow ? 1 : 0.9))) return undefined;
  if (!header && body.filter((row) => row.cells.length < sheet.width).length > body.length / 10) return undefined;
  if (
    key !== undefined &&
    !options.transpose &&
    !options.setColumn &&
    /^elements?$/.test(plain(sheet.heading(key) ?? ''))
  ) {
    throw sheet.error(
      `${sheet.label(key)} suggests that the lines are elements; give --transpose, or --set-column if they are sets`,
    );
  }
  return { layout: 'matrix', key, marks, cost, transposed: options.transpose ?? false };
}

/** Fills in by position what neither a heading nor a flag says. */
function positionalPlan(
  sheet: Sheet,
  columns: readonly number[],
  [knownKey, knownItem]: readonly (number | undefined)[],
  cost: number | undefined,
): Plan | undefined {
  const transposed = sheet.options.transpose ?? false;
  const others = columns.filter((column) => column !== knownKey && column !== knownItem);
  const names = others.filter((column) => sheet.role(column) === 'name');
  if (knownItem !== undefined && knownKey === undefined) {
    const before = others.filter((column) => column < knownItem);
    const [key, rival] = [names, before, others].find((candidates) => candidates.length > 0) ?? [];
    return rival === undefined ? listPlan(sheet, key, knownItem, cost, transposed) : undefined;
  }
  const key = knownKey ?? others[0];
  const [second, third, ...more] = others.filter((column) => column !== key);
  if (second === undefined) return undefined;
  if (third === undefined) return listPlan(sheet, key, second, cost, transposed);
  if (sheet.header) {
    const isSeries = [second, third, ...more].every((column) => isNumbered(sheet, column, second));
    return isSeries ? listPlan(sheet, key, second, cost, transposed) : undefined;
  }
  if (cost === undefined && !transposed) {
    const [secondIsCost, thirdIsCost] = [second, third].map((column) => isCostOf(sheet, key, column));
    const keysRepeat = repeatShare(sheet.cells(key)) > 0;
    if (more.length === 0 && thirdIsCost && (keysRepeat || !secondIsCost))
      return listPlan(sheet, key, second, third, false);
    const itemsDiffer = sheet.cells(third).some((cell) => cell !== '' && !/^[\d.]+$/.test(cell));
    if (secondIsCost && itemsDiffer) return listPlan(sheet, key, third, second, false);
  }
  return knownKey === undefined ? undefined : listPlan(sheet, key, second, cost, transposed);
}

/** Whether a column goes on from another, as "element 2" or no heading at all does from "element 1". */
function isNumbered(sheet: Sheet, column: number, first: number): boolean {
  const stem = (at: number): string => plain(sheet.heading(at) ?? '').replace(/\d+$/, '');
  return column === first || stem(column) === stem(first) || (stem(column) === '' && sheet.role(first) !== undefined);
}

/** Whether a column holds amounts, and just one for each name in column `key`. */
function isCostOf(sheet: Sheet, key: number, column: number): boolean {
  const costs = new Map(sheet.body.map(({ cells }) => [cells[key], cells[column]]));
  const clashes = sheet.body.filter(({ cells }) => costs.get(cells[key]) !== cells[column]).length;
  return sheet.cells(column).every(isAmount) && clashes <= 1;
}

/** A line a pair if column `item` holds one name, and a line a record if it holds several. */
function listPlan(
  sheet: Sheet,
  key: number | undefined,
  item: number,
  cost: number | undefined,
  transposed: boolean,
): Plan {
  const isSingular = sheet.role(item) === 'element' || sheet.role(item) === 'set';
  const later = sheet.columns.filter((column) => column > item);
  const isLast = later.every((column) => column !== key && column !== cost && isNumbered(sheet, column, item));
  const skipped = skippedAfter(sheet, item);
  const hasMore = sheet.body.some(({ cells }) => cells.some((cell, at) => cell && at > item && !skipped.includes(at)));
  const keysRepeat = key !== undefined && repeatShare(sheet.cells(key)) > 0.25;
  const spills = isLast && hasMore && !isSingular && !keysRepeat;
  const cells = sheet.cells(item);
  const separator = separatorOf(cells);
  const isPlural = sheet.role(item) === 'elements' || sheet.role(item) === 'sets';
  // Under any other heading, "whole milk" is one name unless each line has its own set and mostly its own cell.
  const isLineByLine = key === undefined || (repeatShare(distinctLines(sheet, key)) === 0 && repeatShare(cells) < 0.5);
  const holdsLists =
    (isPlural && !keysRepeat) || ((isPlural || (!isSingular && isLineByLine)) && areLists(cells, separator));
  const isOneEach = keysRepeat && cells.every((cell) => namesIn(cell, separator).length <= 1);
  if (key !== undefined && !spills && (!holdsLists || isOneEach))
    return { layout: 'pairs', key, item, cost, transposed };
  return { layout: 'records', key, item, cost, transposed, spills, skipped, separator };
}

/** A column that is merely blank in the first rows is not one of them, since a longer line may reach it. */
function skippedAfter(sheet: Sheet, item: number): number[] {
  const isInUse = (column: number): boolean =>
    sheet.cells(column).some(Boolean) || (Boolean(sheet.heading(column)) && !isNumbered(sheet, column, item));
  return [...range(item + 1, sheet.width)].filter((column) => !sheet.columns.includes(column) && isInUse(column));
}

/** Whether the cells are lists: split, they share names or are all numbered, as names of several words seldom are. */
function areLists(cells: readonly string[], separator: string | undefined): boolean {
  const lists = [...new Set(cells)].map((cell) => namesIn(cell, separator));
  if (lists.every((names) => names.length <= 1)) return false;
  const hasCommonWord = lists.length > 1 && lists.every((names) => names.length === 2 && names[0] === lists[0][0]);
  const areNumbered = lists.every((names) => names.every((name) => /\d/.test(name)));
  return separator !== ' ' || areNumbered || (repeatShare(lists.flat()) > 0 && !hasCommonWord);
}

/** The cells of a column, but for those of lines that are exact repeats. */
function distinctLines({ body }: Sheet, column: number): string[] {
  return [...new Map(body.map(({ cells }) => [JSON.stringify(cells), cells[column]])).values()];
}

/** The share of the names that repeat an earlier one. */
export function repeatShare(names: readonly string[]): number {
  return names.length === 0 ? 0 : 1 - new Set(names).size / names.length;
}
