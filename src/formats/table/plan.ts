/** Decides from a table's first rows which of the three layouts it has, and what each column holds. */
import { range } from '../../shared/indices.js';
import { leadingNumber, namesStandApart, numbersOf, repeatShare, startWithNames } from '../evidence.js';
import { isMeasured, namedColumns } from '../options.js';
import { isAmount, isQuantity } from './amounts.js';
import { namesIn, separatorOf } from './cells.js';
import { type AttributeColumn, attributeColumns, costColumnOf } from './columns.js';
import { plain, usualSideOf } from './headings.js';
import { belongsTo, costsBeforeMarks, distinctLines, matrixColumns, valueColumnOf } from './shapes.js';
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
  /** The column that says whether a pair holds. Without one, every pair does. */
  readonly value?: number;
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

type Layout = PairsPlan | RecordsPlan | MatrixPlan;

export type Plan = Layout & { readonly attributes: readonly AttributeColumn[] };

/** The layout, or undefined if neither the headings, the flags nor the cells show one. */
export function planOf(sheet: Sheet): Plan | undefined {
  const flagged = namedColumns(sheet.options).map((name) => sheet.find(name));
  const twice = flagged.find((column, at) => flagged.indexOf(column) < at);
  if (twice !== undefined) throw sheet.error(`${sheet.label(twice)} is named for two purposes`);
  const { attributes, idle } = attributeColumns(sheet);
  const aside = new Set([...attributes.map(({ column }) => column), ...idle]);
  const rest = sheet.columns.filter((column) => !aside.has(column));
  const value = valueColumnOf(sheet, rest);
  const free = rest.filter((column) => !flagged.includes(column) && column !== value);
  const cost = costColumnOf(sheet, free) ?? costsBeforeMarks(sheet, free);
  const columns = rest.filter((column) => column !== cost && column !== value);
  const layout = value === undefined ? layoutOf(sheet, columns, free, cost) : valuedPairs(sheet, columns, value, cost);
  if (layout?.layout === 'pairs' && cost !== undefined && weighsElements(sheet, layout, cost)) {
    return { ...layout, cost: undefined, attributes: [...attributes, { column: cost, meaning: 'weight' }] };
  }
  return layout && { ...layout, attributes };
}

/** A column headed "weight" holds costs, unless it differs within a set and never for one element. */
function weighsElements(sheet: Sheet, { key, item, transposed }: PairsPlan, column: number): boolean {
  const [set, element] = transposed ? [item, key] : [key, item];
  const isWeight = sheet.options.costColumn === undefined && /^weight/i.test(sheet.heading(column) ?? '');
  return (
    isWeight &&
    !belongsTo(sheet, column, set) &&
    belongsTo(sheet, column, element) &&
    repeatShare(sheet.cells(element)) > 0
  );
}

/** Pairs with a number or a yes and no each. Their two columns may come in either order, as their nouns suggest. */
function valuedPairs(
  sheet: Sheet,
  columns: readonly number[],
  value: number,
  cost: number | undefined,
): PairsPlan | undefined {
  const named = columns.filter((column) => sheet.heading(column) !== '');
  const sideOf = (side: 'set' | 'element'): number | undefined =>
    sheet.choose(side, [side], named) ??
    (sheet.options.transpose ? undefined : named.find((column) => usualSideOf(sheet.heading(column) ?? '') === side));
  let [set, element] = [sideOf('set'), sideOf('element')];
  if (set === element) [set, element] = sheet.options.setColumn === undefined ? [undefined, element] : [set, undefined];
  const others = named.filter((column) => column !== set && column !== element);
  if (sheet.options.transpose) others.reverse();
  const key = set ?? others.shift();
  const item = element ?? others.shift();
  if (key === undefined || item === undefined || (others.length > 0 && (set === undefined || element === undefined)))
    return undefined;
  return { layout: 'pairs', key, item, value, cost, transposed: false };
}

function layoutOf(
  sheet: Sheet,
  columns: readonly number[],
  free: readonly number[],
  cost: number | undefined,
): Layout | undefined {
  const { setColumn, elementColumn, transpose = false } = sheet.options;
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
  const matrix = itemFlag === undefined ? matrixColumns(sheet, columns, named ?? set) : undefined;
  if (matrix) return { layout: 'matrix', ...matrix, cost, transposed: transpose };
  if (isMeasured(sheet.options)) return undefined;
  return positionalPlan(sheet, columns, transpose ? [element, set] : [set, element], cost);
}

/** Fills in by position what neither a heading nor a flag says. */
function positionalPlan(
  sheet: Sheet,
  columns: readonly number[],
  [knownKey, knownItem]: readonly (number | undefined)[],
  cost: number | undefined,
): Layout | undefined {
  const transposed = sheet.options.transpose ?? false;
  const others = columns.filter((column) => column !== knownKey && column !== knownItem);
  const names = others.filter((column) => sheet.role(column) === 'name');
  if (knownItem !== undefined && knownKey === undefined) {
    const before = others.filter((column) => column < knownItem);
    const [key, rival] =
      [
        names,
        before.filter((column) => before.length === 1 || !sheet.header || !sheet.filled(column).every(isQuantity)),
        before,
        others,
      ].find((candidates) => candidates.length > 0) ?? [];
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
    if (secondIsCost && (itemsDiffer || startsWithCosts(sheet, key, second)))
      return listPlan(sheet, key, third, second, false);
  }
  const isNamed = knownKey !== undefined || cost !== undefined || namesRecords(sheet, key);
  return !isNamed ? undefined : listPlan(sheet, key, second, cost, transposed);
}

/** Whether, in lines of a name and then numbers, the first number is unlike the others. */
function startsWithCosts({ body }: Sheet, key: number, column: number): boolean {
  const numbers = numbersOf(body.map(({ cells }) => cells.slice(column).filter(Boolean)));
  return numbers !== undefined && !body.some(({ cells }) => isAmount(cells[key])) && leadingNumber(numbers) === 'cost';
}

/** Whether each line has a name of its own, and then nothing but elements that the lines share. */
function namesRecords({ body }: Sheet, key: number): boolean {
  const lines = body.map(({ cells }) => cells.slice(key).filter(Boolean));
  if (!startWithNames(lines) || !namesStandApart(lines) || lines.some(([name]) => isAmount(name))) return false;
  const numbers = numbersOf(lines.map((cells) => cells.slice(1)));
  if (numbers) return leadingNumber(numbers) === 'element';
  return lines.filter(([, second = '']) => isQuantity(second)).length <= lines.length / 2;
}

/** Whether a column goes on from another, as "element 2" or no heading at all does from "element 1". */
function isNumbered(sheet: Sheet, column: number, first: number): boolean {
  const stem = (at: number): string => plain(sheet.heading(at) ?? '').replace(/\d+$/, '');
  return column === first || stem(column) === stem(first) || (stem(column) === '' && sheet.role(first) !== undefined);
}

/** Whether a column holds amounts, and just one for each name in column `key`. */
function isCostOf(sheet: Sheet, key: number, column: number): boolean {
  const rows = sheet.body.filter(({ cells }) => cells[column]);
  const costs = new Map(rows.map(({ cells }) => [cells[key], cells[column]]));
  const clashes = rows.filter(({ cells }) => costs.get(cells[key]) !== cells[column]).length;
  return rows.length > 0.75 * sheet.body.length && sheet.filled(column).every(isAmount) && clashes <= 1;
}

/** A line a pair if column `item` holds one name, and a line a record if it holds several. */
function listPlan(
  sheet: Sheet,
  key: number | undefined,
  item: number,
  cost: number | undefined,
  transposed: boolean,
): Layout {
  const isSingular = sheet.role(item) === 'element' || sheet.role(item) === 'set';
  const later = sheet.columns.filter((column) => column > item);
  const isLast = later.every((column) => column !== key && column !== cost && isNumbered(sheet, column, item));
  const skipped = skippedAfter(sheet, item);
  const longer = sheet.body.filter(({ cells }) =>
    cells.some((cell, at) => cell && at > item && !skipped.includes(at)),
  ).length;
  const keysRepeat = key !== undefined && repeatShare(sheet.cells(key)) > 0.25;
  const cells = sheet.cells(item);
  const separator = separatorOf(cells);
  // Where most lines have their list in one cell, a further cell on a few is a mistake.
  const isStray = longer <= sheet.body.length / 4 && areLists(cells, separator);
  const spills = isLast && longer > 0 && !isStray && !isSingular && !keysRepeat;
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
