import type { Input } from '../input/input.js';
import { hasNamedLines } from '../text/list.js';
import type { ReadOptions } from '../types.js';
import { isAmount } from './cells.js';
import { type Plan, planOf, repeatShare } from './plan.js';
import { delimiterOf, sampleRows } from './rows.js';
import { Sheet } from './sheet.js';

/** A first line such as `{1, 2}` or `[1, 2]`. */
const BRACKETED_SET = /^\s*(\{[^{}]*\}|\[[^[\]]*\]),? *([\r\n]|$)/;

/** Whether a text is a table and not a list, surest signs first. `isHinted` says that the extension is a table's. */
export function isTable(input: Input, head: string, isHinted: boolean, options: ReadOptions): boolean {
  if (BRACKETED_SET.test(head)) return false;
  const delimiter = delimiterOf(head);
  const sheet = new Sheet(sampleRows(head, delimiter), input.file, options);
  const { header, columns } = sheet;
  const knownHeadings = columns.filter((column) => sheet.role(column)).length;
  if (knownHeadings > 1 && (delimiter !== ' ' || knownHeadings === columns.length)) return true;
  const hasHeading = header?.cells.every((cell) => !cell.includes(':')) && delimiter !== ' ';
  if (columns.length < 2 || (!hasHeading && hasNamedLines(head, 'sure'))) return false;
  const plan = planOf(sheet);
  if (plan?.layout === 'matrix' && (isHinted || hasHeading || hasZeros(sheet))) return true;
  if (delimiter === ' ' || (!hasHeading && hasNamedLines(head, 'likely'))) return false;
  if (!header && !isHinted && sheet.titleRows > 0 && repeatShare(sheet.cells(columns[0])) === 0) return false;
  if (header && (isEven(sheet) || knownHeadings > 0)) return true;
  return firstColumnNamesSets(sheet, plan, isHinted);
}

/** In a list the first cell of a line is an element like the others. It throws if the cells allow both readings. */
function firstColumnNamesSets(sheet: Sheet, plan: Plan | undefined, isHinted: boolean): boolean {
  const { body, columns } = sheet;
  const keys = sheet.cells(columns[0]);
  const items = new Set(body.flatMap(({ cells }) => cells.slice(columns[0] + 1)));
  const keysAreApart = !keys.some((key) => items.has(key));
  const areNames = keysAreApart && !keys.every(isAmount);
  const isPlain = areNames && (repeatShare(keys) > 0 || plan?.cost !== undefined);
  if (plan && (isHinted || isPlain)) return isEven(sheet) || keysAreApart;
  if (isEven(sheet) && (isHinted || (repeatShare(keys) > 0 && (plan || areNames)))) throw eitherWay(sheet);
  if (areNames && repeatShare(keys) === 0 && body.length > 1 && (isHinted || plan)) throw eitherWay(sheet);
  return false;
}

/** A list does not say what a set lacks. */
function hasZeros({ body }: Sheet): boolean {
  return body.some(({ cells }) => cells.some((cell) => /^(0(\.0+)?|false)$/i.test(cell)));
}

/** Whether nearly all lines reach the last column, and none goes beyond it. */
function isEven({ body, columns }: Sheet): boolean {
  const full = body.filter(({ cells }) => cells[columns[columns.length - 1]]);
  return full.length >= 0.9 * body.length && body.every(({ cells }) => !cells[columns[columns.length - 1] + 1]);
}

function eitherWay(sheet: Sheet): Error {
  return sheet.error(
    'it can be read as list, where every cell is an element, or as csv, where a column names the sets, and the ' +
      `problems differ; give --format list, or --format csv with --set-column and, for pairs, --element-column (${sheet.listing()})`,
  );
}
