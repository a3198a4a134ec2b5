/** Where a table's data starts. Its first rows compete for the header, and each row above must pass for a title. */
import { type Choice, type Entry, HINT, type Omission, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { commonest } from '../evidence.js';
import { ignoredColumns, isMeasured, namedColumns } from '../options.js';
import type { ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { isAmount } from './amounts.js';
import { markOf } from './cells.js';
import { evidenceOfHeadings, evidenceOfLook, evidenceOfNumbers, isWordy, padded, standsOut } from './header.js';
import { isTotal, isUsualHeading, plain, roleOf } from './headings.js';
import { isIndexLine, isUnitsLine } from './margins.js';
import { countFilled, type Row } from './rows.js';

export interface Frame {
  readonly titles: readonly Row[];
  readonly header: Row | undefined;
  /** Whether a line of units, or one that names the index, stands below the header. */
  readonly hasUnits: boolean;
  readonly body: readonly Row[];
}

const MOST_TITLE_ROWS = 20;

export function chooseFrame(rows: readonly Row[], options: ReaderOptions, startsWithHeader: boolean): Choice<Frame> {
  const top = rows.slice(0, startsWithHeader ? 1 : MOST_TITLE_ROWS);
  const start = startsWithHeader ? 0 : countTitles(rows);
  const flags = [...namedColumns(options), ...(options.lists ? [] : ignoredColumns(options))];
  const wanted = flags.filter((name) => !/^\d+$/.test(name)).map(plain);
  const said = top.map((_, at) => (startsWithHeader ? 4 * PROOF : evidenceOfHeadings(rows, at, wanted)));
  const headers = top.map((row, at): Entry<Frame> => {
    const mayHead = said[at] > 0 || at === start || (at > start && isSetApart(rows, at));
    if (!mayHead || top.slice(0, at).some((above) => isRepeat(row, above))) return undefined;
    const reading = frameBelow(rows, at);
    const look = said[at] > 0 ? 0 : lookOf(row, reading, options);
    const isOutdone = said[at] > 0 && said.slice(0, at).some((other) => other >= said[at]);
    return (
      (said[at] > 0 || at === start || look === PROOF) && {
        reading,
        as: `a table whose header is line ${row.line}`,
        advice: 'name its columns by their headings, with --set-column and --element-column',
        evidence: said[at] + look - weigh([PROOF, isOutdone]),
        leftOut: omissionsOf(reading),
      }
    );
  });
  const reading = { titles: rows.slice(0, start), header: undefined, hasUnits: false, body: rows.slice(start) };
  const bare: Entry<Frame> = {
    reading,
    as: 'a table with no header',
    advice: 'put one above it',
    // Columns that go by their positions say that there is none, unless one shows plainly.
    evidence: weigh([SIGN, true], [HINT, flags.length > wanted.length]),
    leftOut: omissionsOf(reading),
  };
  return prefer([bare, ...headers]) as Choice<Frame>;
}

/** The table with this row for its header. */
function frameBelow(rows: readonly Row[], at: number): Frame {
  const [row, below] = [rows[at], rows.slice(at + 1)];
  const namesIndex = isIndexLine(row, below);
  const hasUnits = namesIndex || (isWordy(row) && isUnitsLine(row, below));
  const body = below.slice(Number(hasUnits));
  const header = namesIndex ? { ...row, cells: row.cells.with(0, below[0].cells[0]) } : padded(row, body);
  return { titles: rows.slice(0, at), header, hasUnits, body };
}

function lookOf(row: Row, { hasUnits, body }: Frame, options: ReaderOptions): number {
  const numbers = isMeasured(options) ? evidenceOfNumbers(row, body) : 0;
  return hasUnits ? PROOF : Math.min(PROOF, Math.max(numbers, evidenceOfLook(row, body)));
}

/** Whether a blank line or its own usual headings part a row from those above it, which have nothing in common with the rest. */
function isSetApart(rows: readonly Row[], at: number): boolean {
  const { cells, line } = rows[at];
  const body = rows.slice(at + 1);
  if (countFilled(cells) < 2 || body.length < 2 || !(line > rows[at - 1].line + 1 || cells.every(isUsualHeading)))
    return false;
  const isData = (above: Row): boolean => above.cells.some(roleOf) || sharesCells(wordsAmong(above.cells), body);
  return (
    !rows.slice(0, at).some(isData) &&
    !rows
      .slice(0, at)
      .some((above, place) => countFilled(above.cells) >= countFilled(cells) && standsOut(above, rows.slice(place + 1)))
  );
}

function wordsAmong(cells: readonly string[]): string[] {
  return cells.filter((cell) => !isAmount(cell) && markOf(cell) === undefined);
}

function isRepeat(row: Row, above: Row): boolean {
  return row.cells.length === above.cells.length && row.cells.every((cell, column) => cell === above.cells[column]);
}

/**
 * A title that is like the data could be a part of it, unless it counts the rows. Above a header it must also be as
 * wide, and share a word.
 */
function omissionsOf({ titles, header, body }: Frame): Omission[] {
  const isLikeData = ({ cells }: Row): boolean => {
    const telling = header ? wordsAmong(cells) : cells;
    if (countFilled(cells) === 1 && cells[0] === String(body.length)) return false;
    return countFilled(cells) >= (header ? Math.max(2, countFilled(header.cells)) : 1) && sharesCells(telling, body);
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

/** A title fills one cell or gives a label its value, holds groups or totals above a header, or has nothing in common with an even table. */
function countTitles(rows: readonly Row[]): number {
  const width = commonest(rows.map(({ cells }) => cells.length));
  const hasFewLabels = rows.filter(({ cells }) => cells[0].endsWith(':')).length < rows.length / 2;
  const isTitle = (row: Row, at: number): boolean => {
    const [rest, filled] = [rows.slice(at + 1), countFilled(row.cells)];
    const isLabelled = filled === 2 && row.cells[0].endsWith(':') && hasFewLabels;
    return (
      (filled === 1 && row.cells[0] !== '') || isLabelled || groupsHeadings(row, rest) || misfits(row, rest, width)
    );
  };
  return Math.max(
    0,
    rows.slice(0, MOST_TITLE_ROWS).findIndex((row, at) => !isTitle(row, at)),
  );
}

/** A line that groups the headings below it has gaps where its cells were merged, or repeats them. */
function groupsHeadings({ cells }: Row, [next, ...body]: readonly Row[]): boolean {
  if (body.length === 0 || countFilled(next.cells) < 2) return false;
  if (cells[0] === '' && isIndexLine(next, body)) return true;
  if (!isWordy(next)) return false;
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
