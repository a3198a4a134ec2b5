import { MEASURE_FLAGS, namesStandApart, repeatShare, startWithNames } from '../evidence.js';
import type { Input } from '../input/input.js';
import { hasNamedLines } from '../text/list.js';
import type { ReadOptions } from '../types.js';
import { isAmount } from './amounts.js';
import { markOf } from './cells.js';
import { holdsPoints } from './listing.js';
import { isMarkdown } from './markdown.js';
import { type Plan, planOf } from './plan.js';
import { delimiterOf, sampleRows } from './rows.js';
import { Sheet } from './sheet.js';

/** A first line such as `{1, 2}` or `[1, 2]`. */
const BRACKETED_SET = /^\s*(\{[^{}]*\}|\[[^[\]]*\]),? *([\r\n]|$)/;

/** Whether a text is a table and not a list, surest signs first. `isHinted` says that the extension is a table's. */
export function isTable(input: Input, head: string, isHinted: boolean, options: ReadOptions): boolean {
  if (BRACKETED_SET.test(head)) return false;
  if (isMarkdown(head)) return true;
  const delimiter = delimiterOf(head);
  const sheet = new Sheet(sampleRows(head, delimiter), input.file, options);
  const { header, columns } = sheet;
  if (holdsPoints(sheet)) return true;
  const knownHeadings = columns.filter((column) => sheet.role(column)).length;
  if (knownHeadings > 1 && (delimiter !== ' ' || knownHeadings === columns.length)) return true;
  const hasHeading = header?.cells.every((cell) => !cell.includes(':')) && delimiter !== ' ';
  if (columns.length < 2 || (!hasHeading && hasNamedLines(head, 'sure'))) return false;
  const plan = planOf(sheet);
  if (plan?.layout === 'matrix' && (isHinted || hasHeading || hasZeros(sheet))) return true;
  if (!hasHeading && hasNamedLines(head, 'likely')) return false;
  if (delimiter === ' ') return isSpacedTable(sheet, plan);
  if (
    !header &&
    !isHinted &&
    sheet.titles.length > 0 &&
    !isSetApart(sheet) &&
    plan?.cost === undefined &&
    repeatShare(sheet.cells(columns[0])) === 0
  )
    return false;
  if (header && (isEven(sheet) || knownHeadings > 0)) return true;
  return firstColumnNamesSets(sheet, plan, isHinted);
}

/** Whether a graph comes as a matrix, as points or as a drawn table, and not as lines of edges. */
export function isGraphTable(input: Input, head: string, options: ReadOptions): boolean {
  if (isMarkdown(head)) return true;
  const sheet = new Sheet(sampleRows(head, delimiterOf(head)), input.file, options);
  const { columns, body } = sheet;
  if (holdsPoints(sheet)) return true;
  const isSquare = columns.length > 4 || Math.abs(columns.length - body.length) <= 1;
  return (
    columns.length > 2 &&
    isSquare &&
    body.every(({ cells }) => cells.length === body[0].cells.length) &&
    planOf(sheet)?.layout === 'matrix'
  );
}

/** Words that spaces part are a list, unless the first of each line is no element: it names a set, or a pair's set. */
function isSpacedTable(sheet: Sheet, plan: Plan | undefined): boolean {
  const lines = sheet.body.map(({ cells }) => cells);
  const [keys, items] = [lines.map(([key]) => key), lines.flatMap((cells) => cells.slice(1))];
  if (keys.some(isAmount) || lines.some((cells) => cells.some((cell) => /[,;=]/.test(cell)))) return false;
  if (startWithNames(lines) && (namesStandApart(lines) || plan?.cost !== undefined || sheet.header)) {
    if (!plan && !sheet.header) throw eitherWay(sheet);
    return plan !== undefined || isEven(sheet);
  }
  const shared = new Set(items);
  const arePairs = plan?.layout === 'pairs' && isEven(sheet) && repeatShare(keys) > 0.25;
  return arePairs && repeatShare(sheet.cells(plan.item)) > 0 && !keys.some((key) => shared.has(key));
}

/** In a list the first cell of a line is an element like the others. It throws if the cells allow both readings. */
function firstColumnNamesSets(sheet: Sheet, plan: Plan | undefined, isHinted: boolean): boolean {
  const { body, columns } = sheet;
  const keys = sheet.cells(columns[0]);
  const items = new Set(body.flatMap(({ cells }) => cells.slice(columns[0] + 1)));
  const keysAreApart = !keys.some((key) => items.has(key));
  const areNames = keysAreApart && !keys.every(isAmount);
  const isPlain =
    areNames &&
    (repeatShare(keys) > 0 ||
      plan?.cost !== undefined ||
      startWithNames(body.map(({ cells }) => cells.filter(Boolean))));
  if (plan && (isHinted || isPlain)) return isEven(sheet) || keysAreApart;
  if (isEven(sheet) && (isHinted || (repeatShare(keys) > 0 && (plan || areNames)))) throw eitherWay(sheet);
  if (areNames && repeatShare(keys) === 0 && body.length > 1 && (isHinted || plan)) throw eitherWay(sheet);
  return false;
}

/** Whether the title is a few words above a blank line, where a list would have a set. */
function isSetApart({ titles, body }: Sheet): boolean {
  const { cells, line } = titles[titles.length - 1];
  return (
    /\p{L} \p{L}/u.test(cells[0]) && body.length > 1 && body[0].line > line + 1 && body[1].line === body[0].line + 1
  );
}

/** A list does not say what a set lacks, by a zero or by a gap. */
function hasZeros({ body }: Sheet): boolean {
  return body.some(({ cells }) =>
    cells.some(
      (cell, at) =>
        (/^(0|false$)/i.test(cell) && markOf(cell) === false) || (cell === '' && markOf(cells[at + 1] ?? '')),
    ),
  );
}

/** Whether nearly all lines reach the last column, and none goes beyond it. */
function isEven({ body, columns }: Sheet): boolean {
  const full = body.filter(({ cells }) => cells[columns[columns.length - 1]]);
  return full.length >= 0.9 * body.length && body.every(({ cells }) => !cells[columns[columns.length - 1] + 1]);
}

function eitherWay(sheet: Sheet): Error {
  const numbers = sheet.filled(sheet.width - 1).every(isAmount)
    ? `; if numbers say what covers what, give ${MEASURE_FLAGS}`
    : '';
  return sheet.error(
    'it can be read as list, where every cell is an element, or as csv, where a column names the sets, and the ' +
      `problems differ; give --format list, or --format csv with --set-column and, for pairs, --element-column, and --cost-column if there are costs (${sheet.listing()})${numbers}`,
  );
}
