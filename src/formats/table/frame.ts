/** Where a table's data starts. Its first rows compete for the header, and each row above must pass for a title. */
import { type Choice, type Entry, HINT, type Omission, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { commonest } from '../evidence.js';
import { ignoredColumns, isMeasured, namedColumns } from '../options.js';
import type { ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { isAmount } from './amounts.js';
import { markOf } from './cells.js';
import { evidenceOfHeadings, evidenceOfLook, headsNumbers, isWordy, standsOut } from './header.js';
import { isTotal, isUsualHeading, plain } from './headings.js';
import { isUnitsLine } from './margins.js';
import { countFilled, type Row } from './rows.js';

export interface Frame {
  /** How many rows stand above the header, or above the data if there is none. */
  readonly titles: number;
  readonly isHeaded: boolean;
  readonly hasUnits: boolean;
}

const MOST_TITLE_ROWS = 20;

export function chooseFrame(rows: readonly Row[], options: ReaderOptions, startsWithHeader: boolean): Choice<Frame> {
  const top = rows.slice(0, startsWithHeader ? 1 : MOST_TITLE_ROWS);
  const titles = startsWithHeader ? 0 : countTitles(rows);
  const flags = [...namedColumns(options), ...(options.lists ? [] : ignoredColumns(options))];
  const wanted = flags.filter((name) => !/^\d+$/.test(name)).map(plain);
  const headers = top.map((row, at): Entry<Frame> => {
    const said = startsWithHeader ? 4 * PROOF : evidenceOfHeadings(rows, at, wanted);
    if ((said <= 0 && at !== titles) || top.slice(0, at).some((above) => isRepeat(row, above))) return undefined;
    const hasUnits = isWordy(row) && isUnitsLine(row, rows.slice(at + 1));
    const body = rows.slice(at + 1 + Number(hasUnits));
    const numbers = isMeasured(options) && headsNumbers(row, body);
    const rivalsAbove = top
      .slice(0, at)
      .some((_, above) => said > 0 && evidenceOfHeadings(rows, above, wanted) >= said);
    return {
      reading: { titles: at, isHeaded: true, hasUnits },
      as: `a table whose header is line ${row.line}`,
      advice: 'name its columns by their headings, with --set-column and --element-column',
      evidence: said > 0 ? said - weigh([PROOF, rivalsAbove]) : hasUnits || numbers ? PROOF : evidenceOfLook(row, body),
      leftOut: omissionsOf(rows.slice(0, at), body, row),
    };
  });
  const bare: Entry<Frame> = {
    reading: { titles, isHeaded: false, hasUnits: false },
    as: 'a table with no header',
    advice: 'put one above it',
    // Columns that go by their positions say that there is none, unless one shows plainly.
    evidence: weigh([SIGN, true], [HINT, flags.length > wanted.length]),
    leftOut: omissionsOf(rows.slice(0, titles), rows.slice(titles)),
  };
  return prefer([bare, ...headers]) as Choice<Frame>;
}

function isRepeat(row: Row, above: Row): boolean {
  return row.cells.length === above.cells.length && row.cells.every((cell, column) => cell === above.cells[column]);
}

/** A title that is like the data could be a part of it. Above a header it must also be as wide, and share a word. */
function omissionsOf(titles: readonly Row[], body: readonly Row[], header?: Row): Omission[] {
  const isLikeData = ({ cells }: Row): boolean => {
    const telling = header ? cells.filter((cell) => !isAmount(cell) && markOf(cell) === undefined) : cells;
    return countFilled(cells) >= Math.max(2, countFilled(header?.cells ?? [])) && sharesCells(telling, body);
  };
  const first = titles.find(isLikeData);
  return titles.map((row) => ({
    name: `line ${row.line}`,
    warning:
      row === first ? `line ${row.line}, which starts with ${quote(row.cells[0])}, is skipped as a title` : undefined,
  }));
}

/** Whether cells hold a word that some rows hold too, as data does and a title does not. */
function sharesCells(cells: readonly string[], others: readonly Row[]): boolean {
  const words = new Set(cells.filter(Boolean));
  return others.some((row) => row.cells.some((cell) => words.has(cell)));
}

/** A title fills one cell, holds groups or totals above a header, or has nothing in common with an even table. */
function countTitles(rows: readonly Row[]): number {
  const width = commonest(rows.map(({ cells }) => cells.length));
  const isTitle = (row: Row, at: number): boolean => {
    const rest = rows.slice(at + 1);
    return (
      (countFilled(row.cells) === 1 && row.cells[0] !== '') || groupsHeadings(row, rest) || misfits(row, rest, width)
    );
  };
  return Math.max(
    0,
    rows.slice(0, MOST_TITLE_ROWS).findIndex((row, at) => !isTitle(row, at)),
  );
}

/** A line that groups the headings below it has gaps where its cells were merged, or repeats them. */
function groupsHeadings({ cells }: Row, [next, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || !isWordy(next)) return false;
  const filled = countFilled(next.cells);
  const repeats = filled > 2 && new Set(next.cells).size === next.cells.length && new Set(cells).size < filled;
  const groups = cells.some(isAmount)
    ? isTotal(cells[0])
    : countFilled(cells) < filled || repeats || next.cells.every(isUsualHeading);
  return groups && standsOut(next, body) && (filled > 2 || !next.cells.some(markOf));
}

function misfits(row: Row, rest: readonly Row[], width: number): boolean {
  const { cells } = row;
  if (cells.length === width || rest.length < 3 || rest.some((other) => other.cells.length < width - 1)) return false;
  if (standsOut(rest[0], rest.slice(1))) return true;
  const isLikeData = sharesCells(cells, rest) || cells.slice(1).some(isAmount) || standsOut(row, rest);
  return cells.length < width - 1 && !isLikeData && rest.every((other) => other.cells.length === width);
}
