/** The signs that a row is a table's header. */
import { HINT, PROOF, SIGN, weigh } from '../compete.js';
import { countsUp, rises } from '../evidence.js';
import { parseDecimal } from '../words.js';
import { isAmount } from './amounts.js';
import { degreeColumnsOf } from './axes.js';
import { areMarks, markOf } from './cells.js';
import { isUsualHeading, plain, roleOf, rolesOf, topicOf } from './headings.js';
import { countFilled, type Row } from './rows.js';

const COLUMNS_SEEN = 100;

/** What the words of a row say: it has the headings that the flags name, or two known ones. */
export function evidenceOfHeadings(rows: readonly Row[], at: number, wanted: readonly string[]): number {
  const { cells } = rows[at];
  const hasWanted =
    wanted.length > 0 && countFilled(cells) > 1 && wanted.every((name) => cells.some((cell) => plain(cell) === name));
  if (hasWanted) return 4 * PROOF;
  // Headings that were merged down stand again beside those that a group's heading spans.
  const upper = rows[at - 1]?.cells ?? [];
  if (upper[0] && upper[0] === cells[0] && countFilled(cells) > countFilled(upper) && areKnown(upper)) return 3 * PROOF;
  return weigh([2 * PROOF, areKnown(cells) && !areElements(rows, at)]);
}

function areKnown(cells: readonly string[]): boolean {
  const topics = cells.slice(0, COLUMNS_SEEN).map(topicOf);
  return (
    new Set(rolesOf(cells).filter(Boolean)).size > 1 ||
    (topics.includes('lat') && topics.includes('lon')) ||
    degreeColumnsOf(cells).length > 0
  );
}

/** Words such as "id" and "name" may be elements, in a line like the lines around it. */
function areElements(rows: readonly Row[], at: number): boolean {
  const { cells } = rows[at];
  const above = rows.slice(0, at).filter((row) => countFilled(row.cells) > 1);
  if (above.length === 0) return false;
  const below = rows.slice(at + 1).filter((row) => row.cells.join() !== cells.join());
  const words = new Set(below.flatMap((row) => row.cells.filter(Boolean)));
  const known = cells.filter(roleOf);
  if (above.length > 1 && roleOf(cells[0]) && below.some((row) => row.cells[0] === cells[0])) return true;
  return (
    above.some((row) => row.cells.some((cell) => words.has(cell))) &&
    rows.some((row) => row.cells[0] !== cells[0] && known.some((cell) => row.cells.includes(cell)))
  );
}

/** How far a row is unlike those below it, as a header is. */
export function evidenceOfLook({ cells }: Row, rest: readonly Row[]): number {
  // The header may lack a cell above the names: see `padded`.
  const shift = rest.length > 0 && rest.every((row) => row.cells.length === cells.length + 1) ? 1 : 0;
  const tops = cells.slice(0, COLUMNS_SEEN).map((cell, column) => {
    const below = rest.map((row) => row.cells[column + shift] ?? '').filter(Boolean);
    return { cell, below, isNew: cell !== '' && !below.includes(cell) };
  });
  const [corner] = tops;
  // pandas heads a column of counts "0", and a planner one of costs with the year.
  const worded = tops.length > 2 && /^(0|(19|20)\d\d)$/.test(tops[tops.length - 1].cell) ? tops.slice(0, -1) : tops;
  const areWords = worded.every(({ cell, isNew }) => cell === '' || (isNew && !isAmount(cell)));
  const stemOf = (name: string): string | undefined => /^(\D+)\d+$/.exec(name)?.[1];
  const stems = new Set(corner.below.map(stemOf));
  const areNumbered = corner.below.length > 1 && stems.size === 1 && !stems.has(undefined);
  const isNamedAlike = areNumbered && shift === 0 && stems.has(stemOf(corner.cell));
  const mayBeCorner = (rest.length === 0 || (areNumbered && !isNamedAlike)) && isUsualHeading(corner.cell);
  return weigh(
    [PROOF, tops.some(({ cell, isNew }) => isNew && roleOf(cell)) && !isNamedAlike],
    [PROOF, rest.length > 0 && cells[0] === '' && rest.every((row) => row.cells[0] !== '')],
    [PROOF, headsMatrix(tops.slice(1 - shift), rest, cells.length + shift)],
    [PROOF, rest.length > 0 && headsSeries(cells, rest)],
    [PROOF, areWords && (worded === tops ? tops.some(headsColumn) : worded.some(({ cell }) => isUsualHeading(cell)))],
    [PROOF, rest.length > 1 && tops.every(({ cell, below }, at) => cell === String(at) && !below.some(isAmount))],
    [HINT, mayBeCorner || (areWords && !isNamedAlike && tops.some(headsLists))],
  );
}

export function standsOut(row: Row, rest: readonly Row[]): boolean {
  return evidenceOfLook(row, rest) > SIGN;
}

function headsColumn({ cell, below }: Top): boolean {
  if (cell === '' || below.length === 0) return false;
  const lacksDigits = below.length > 1 && !/\d/.test(cell) && below.every((other) => /\d/.test(other));
  return lacksDigits || below.every(isAmount) || isUsualHeading(cell);
}

/** Whether a cell is no list, and in none of those below it, as every one of those cells is or does. */
function headsLists({ cell, below }: Top): boolean {
  const lists = below.filter((other) => /[;|,]/.test(other));
  const isPlain = /^\p{L}{3}[\p{L} ]*$/u.test(cell) && !below.some((other) => other.includes(cell));
  return isPlain && lists.length > 1 && lists.length > below.length / 2;
}

/** Whether a row ends in "item 1", "item 2" and so on, above cells that are nothing like them. */
function headsSeries(cells: readonly string[], rest: readonly Row[]): boolean {
  const start = cells.findIndex((cell) => /\D1$/.test(cell));
  const stem = cells[start]?.slice(0, -1);
  return (
    start > 0 &&
    start < cells.length - 1 &&
    cells.slice(start).every((cell, at) => cell === `${stem}${at + 1}`) &&
    rest.every(
      (row) => row.cells.length <= cells.length && !row.cells.some((cell) => cell.replace(/\d+$/, '') === stem),
    )
  );
}

/** The signs that a row numbers the columns of a matrix of distances, where it is as much a row of numbers as the rest. */
export function evidenceOfNumbers({ cells }: Row, rest: readonly Row[]): number {
  const numbers = cells.map(parseDecimal);
  if (cells.length > 2 && cells.every((cell) => /^\d+$/.test(cell)) && countsUp(numbers)) return PROOF;
  const labels = numbers.slice(1);
  if (isAmount(cells[0]) || labels.length < 2) return 0;
  const isCorner = isUsualHeading(cells[0]) || /[/\\]/.test(cells[0]) || rest.every((row) => isAmount(row.cells[0]));
  if (isCorner) return weigh([PROOF, rises(labels) || cells[0] !== '']);
  if (labels.length < 3 || !labels.every(Number.isInteger) || !rises(labels)) return 0;
  const lines = rest.map((row) => row.cells.slice(1).map(parseDecimal));
  const areIds = labels.every((label) => String(label).length === String(labels[0]).length) && !lines.some(rises);
  return weigh(
    [PROOF, countsUp(labels) || (areIds && labels.every((label, at) => label === labels[0] + at))],
    [HINT, areIds && labels[0] >= 100],
  );
}

/** A cell of a row that may be the header, the filled cells below it, and whether it is unlike them all. */
interface Top {
  readonly cell: string;
  readonly below: readonly string[];
  readonly isNew: boolean;
}

/** Whether there are marks below, and mostly other things above them. */
function headsMatrix(tops: readonly Top[], rest: readonly Row[], width: number): boolean {
  const marks = tops.flatMap(({ below }) => below);
  const hasDigits = marks.some((mark) => /\d/.test(mark));
  if (marks.length === 0 || !areMarks(marks) || (tops.length < 2 && !hasDigits)) return false;
  if (!hasDigits && rest.some(({ cells }) => cells.length > 1 && cells.length < width)) return false;
  const used = new Set(marks);
  const odd = tops.filter(
    ({ cell, isNew }) => isNew && (markOf(cell) === undefined || (/^[a-z]$/i.test(cell) && !used.has(cell))),
  );
  return odd.length >= tops.length / 2 && (tops.length > 1 || !isAmount(tops[0].cell));
}

/** R writes no heading at all above the names of the rows. */
export function padded(header: Row, body: readonly Row[]): Row {
  const isShort =
    body.length > 0 && body.every(({ cells }) => cells.length === header.cells.length + 1 && cells.at(-1));
  const namesNothing = header.cells.every((cell) => (roleOf(cell) ?? 'cost') === 'cost');
  return isShort && namesNothing ? { ...header, cells: ['', ...header.cells] } : header;
}

export function isWordy({ cells }: Row): boolean {
  return cells.every((cell) => (cell.length < 2 ? !isAmount(cell) : !isAmount(cell) && markOf(cell) === undefined));
}
