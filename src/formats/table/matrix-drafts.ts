/** The ways to read a table as a matrix of marks or of numbers to test, each with the signs for it. */
import { type Candidate, HINT, PROOF, SIGN, weigh } from '../compete.js';
import { countsUp, GRAPH_FLAGS, MEASURE_FLAGS, repeatShare, rises } from '../evidence.js';
import { isMeasured } from '../options.js';
import { type Aggregate, aggregatesOf, areAggregates, numberIn } from './aggregates.js';
import { isAmount, isQuantity } from './amounts.js';
import { coordinateOf } from './attributes.js';
import { areMarks, areValues, isPlaceholder, markOf } from './cells.js';
import { rowAttributeOf } from './columns.js';
import { isIdentifier, isUsualHeading, plain } from './headings.js';
import type { Draft, Matrix } from './layout.js';
import { labelColumnOf } from './listing.js';
import type { Sheet } from './sheet.js';
import { sideGuess } from './side-guess.js';

/** Points have two coordinates, and perhaps a cost, a weight and the like. */
const MOST_POINT_COLUMNS = 6;
const MOST_AGGREGATES = 5;
const COLUMNS_SEEN = 100;

export function matrixDrafts(sheet: Sheet, all: readonly number[], costs: readonly Candidate<number>[]): Draft[] {
  const { transpose: transposed = false, setColumn, elementColumn, distanceColumn } = sheet.options;
  const columns = all.filter((column) => !costs.some(({ reading }) => reading === column));
  // Beside a column of names, one of marks that is headed "set" or "item" is an element of that name.
  const isNamed = columns.length > 3 && !sheet.role(columns[0]) && holdsWords(sheet, columns[0]);
  const headed = columns.filter((column) => sheet.role(column) && !(isNamed && areMarks(sheet.cells(column), 1)));
  const [sets, elements] = [sheet.holding('set', headed), sheet.holding('element', headed)];
  const [keyFlag, itemFlag] = transposed ? [elementColumn, setColumn] : [setColumn, elementColumn];
  if ((itemFlag ?? distanceColumn) !== undefined || (sets.length > 0 && elements.length > 0)) return [];
  const named = countsLines(sheet, columns) ? columns.slice(1) : columns;
  const key = keyFlag === undefined ? (sets[0] ?? keyOf(sheet, named)) : sheet.find(keyFlag);
  const label = key === undefined ? undefined : labelColumnOf(sheet, key);
  const marks = named.filter((column) => column !== key && !(column === label && holdsWords(sheet, column)));
  const draftOf = (cost: number | undefined, evidence: number): Draft[] => {
    const reading: Matrix = { kind: 'matrix', key, marks: marks.filter((at) => at !== cost), cost, transposed };
    if (!isMatrix(sheet, reading)) return [];
    const isOfElements = key !== undefined && /^elements?$/.test(plain(sheet.heading(key) ?? ''));
    const refusal = isOfElements && !transposed && !setColumn && (() => elementsError(sheet, reading));
    const guesses = [sideGuess(sheet, key), ...guessesOf(sheet, reading)];
    const draft = { reading, evidence: 2 * PROOF + evidence, guesses, ...(refusal && { refusal }) };
    const points = pointsDraft(sheet, draft);
    return points ? [{ ...draft, as: 'a matrix of distances', advice: matrixAdvice(key) }, points] : [draft];
  };
  if (costs.length > 0) return costs.flatMap(({ reading, evidence }) => draftOf(reading, evidence));
  return key !== undefined && startsWithCosts(sheet, marks) ? draftOf(marks[0], 0) : draftOf(undefined, 0);
}

function elementsError(sheet: Sheet, { key, marks }: Matrix): Error {
  const areCounts = !isMeasured(sheet.options) && !marks.every((column) => areMarks(sheet.cells(column), 1));
  return sheet.error(
    `${sheet.label(key as number)} suggests that the lines are elements; give --transpose, or --set-column if they are sets${areCounts ? `; for its numbers give ${MEASURE_FLAGS}` : ''}`,
  );
}

function holdsWords(sheet: Sheet, column: number): boolean {
  return sheet.cells(column).every((cell) => markOf(cell) === undefined && !isAmount(cell));
}

/** Whether the first column only numbers the lines, which the second names. A label stands beside an id, which is the name. */
function countsLines(sheet: Sheet, [first, second, ...marks]: readonly number[]): boolean {
  const heading = sheet.heading(first);
  if (heading === undefined || !isIdentifier(heading) || marks.length < 2 || labelColumnOf(sheet, first) === second)
    return false;
  const names = sheet.cells(second);
  return countsUp(sheet.cells(first).map(Number)) && repeatShare(names) === 0 && holdsWords(sheet, second);
}

/** The first column names the lines if it is unlike a matrix, or has a corner above it. */
function keyOf(sheet: Sheet, columns: readonly number[]): number | undefined {
  const [first] = columns;
  const [heading, cells] = [sheet.heading(first), sheet.cells(first)];
  if (heading === '' || sheet.role(first)) return first;
  if (!isMeasured(sheet.options)) {
    if (!areMarks(cells, 1)) return first;
    return columns.find((column) => sheet.role(column) === 'name') ?? columns.find((at) => holdsWords(sheet, at));
  }
  const isCorner =
    heading !== undefined &&
    (isIdentifier(heading) ||
      isUsualHeading(heading) ||
      /[/\\]/.test(heading) ||
      (!isAmount(heading) && isAmount(sheet.heading(first + 1) ?? '')));
  if (isCorner || isNumbering(cells) || !areValues(cells)) return first;
  return columns
    .slice(-1)
    .find(
      (last) => sheet.header && columns.length > 2 && !areValues(sheet.cells(last), true) && holdsWords(sheet, last),
    );
}

/** Whether whole numbers go up by one. From any other start than 0 or 1 it takes more of them to show. */
function isNumbering(cells: readonly string[]): boolean {
  const first = Number(cells[0]);
  return (
    cells.length > (first > 1 ? 3 : 2) && cells.every((cell, at) => /^\d+$/.test(cell) && Number(cell) === first + at)
  );
}

function isMatrix(sheet: Sheet, { key, marks }: Matrix): boolean {
  const { header, body, options, width } = sheet;
  if (marks.length === 0 || (marks.length === 1 && sheet.role(marks[0])?.startsWith('element'))) return false;
  const rows = body.filter(
    ({ cells }) => key === undefined || !(rowAttributeOf(cells[key] ?? '') || sheet.namesTotals(cells[key] ?? '')),
  );
  const cells = rows.flatMap((row) => marks.slice(0, row.cells.length).map((column) => row.cells[column] ?? ''));
  if (isMeasured(options))
    return (
      areValues(cells, header !== undefined && marks.length > 1) &&
      marks.filter((at) => /([\s_]id|I[Dd])$/.test(sheet.heading(at) ?? '')).length < 2
    );
  // Pairs of small numbers can look like a narrow matrix, but their names repeat.
  const isNarrow = marks.length <= 2;
  if (isNarrow && key !== undefined && repeatShare(sheet.distinct(key)) > 0) return false;
  if (header) return areMarks(cells.filter((cell) => !isPlaceholder(cell) || markOf(cell) === false));
  const short = body.filter((row) => row.cells.length < width);
  return marks.length > 1 && short.length <= body.length / 10 && areMarks(cells, isNarrow ? 1 : 0.9);
}

/** In a matrix with no header, one column of other numbers than 0 and 1 may stand between the names and the marks. */
function startsWithCosts(sheet: Sheet, [column, ...marks]: readonly number[]): boolean {
  const { header, options } = sheet;
  if (header || isMeasured(options) || options.transpose || marks.length < 2) return false;
  const costs = sheet.cells(column);
  if (!costs.every(isAmount) || areMarks(costs) || sheet.body.some(({ cells }) => cells.length < sheet.width))
    return false;
  const cells = marks.flatMap((mark) => sheet.cells(mark));
  return cells.some((cell) => markOf(cell) === false) && areMarks(cells, 1);
}

function matrixAdvice(key: number | undefined): string {
  return key === undefined ? "head its columns with the elements' names" : `give --set-column ${key + 1}`;
}

/** The distances in a matrix are all of one kind. The columns of a table of points are not. */
function pointsDraft(sheet: Sheet, { reading, evidence }: Draft & { reading: Matrix }): Draft | undefined {
  const { body, header, options, titles } = sheet;
  const { key, marks } = reading;
  const isCounted = titles.some(({ cells }) => cells[0] === String(body.length)) && body.length !== marks.length;
  const isAsked = options.radius !== undefined && !options.transpose && !options.setColumn && !options.graph;
  if (!isAsked || marks.length < 2 || marks.length > MOST_POINT_COLUMNS || (body.length <= marks.length && !isCounted))
    return undefined;
  const columns = marks.map((column) => sheet.cells(column).map(coordinateOf));
  if (columns.flat().some(Number.isNaN)) return undefined;
  const isLong = body.length > 4;
  const wholeShares = columns.map((values) => values.filter(Number.isInteger).length / values.length);
  const signs = weigh(
    [-SIGN, true],
    [-HINT, header],
    [2 * SIGN, isCounted],
    [SIGN, columns.some((values) => values.some((value) => value < 0 && value !== -1))],
    [HINT, isLong && !header && marks.length <= (key === undefined || isNumbering(sheet.cells(key)) ? 3 : 2)],
    [HINT, !header && key !== undefined && isNumbering(sheet.cells(key))],
    [HINT, isLong && columns.some((values) => values.every((value) => value === values[0]))],
    [HINT, isLong && wholeShares.includes(1) && wholeShares.filter((share) => share < 0.3).length > 1],
    [SIGN, isLong && marks.length <= 4 && lieApart(columns[0], columns[1])],
  );
  const advice = header ? 'head the coordinates lat and lon, or x and y' : 'give --coordinates plane or degrees';
  // The numbers may speak for points, but do not say what their coordinates are.
  return { reading, as: 'points', advice, evidence: evidence + Math.min(0, signs) };
}

function lieApart(left: readonly number[], right: readonly number[]): boolean {
  return Math.max(...left) < Math.min(...right) || Math.max(...right) < Math.min(...left);
}

function guessesOf(sheet: Sheet, { key, marks, cost }: Matrix): (string | false)[] {
  const { body, header, options } = sheet;
  const names =
    header || key === undefined || (options.setColumn ?? options.elementColumn) !== undefined ? [] : sheet.cells(key);
  const [column, position] = [sheet.label(key ?? 0), (key ?? 0) + 1];
  const firsts = key === undefined && body.length > 7 && marks.length > 1 ? sheet.cells(marks[0]).map(Number) : [0, 0];
  if (isMeasured(options))
    return [
      firsts.every(Number.isInteger) &&
        firsts[0] > 0 &&
        rises(firsts) &&
        `the rising numbers in ${sheet.label(marks[0])} are tested like the rest; if they name the lines, give --${options.transpose ? 'element' : 'set'}-column ${marks[0] + 1}`,
      isNumbering(names) &&
        `${column} counts the lines, so it is read as their names; --${options.transpose ? 'element' : 'set'}-column ${position} says so`,
      aggregateGuess(sheet, marks),
    ];
  const markAt = (row: number, at: number): boolean | undefined => markOf(body[row].cells[marks[at]] ?? '');
  const isGraph =
    options.graph === undefined &&
    body.length === marks.length &&
    marks.length > 3 &&
    marks.every((_, row) => !markAt(row, row) && marks.every((_, at) => markAt(row, at) === markAt(at, row)));
  // A column of TRUE and FALSE among columns of 0 and 1 came from somewhere else.
  const [wordy, digits] = [/^(true|false|yes|no)$/i, /^[01]$/].map((pattern) =>
    marks.slice(0, COLUMNS_SEEN).filter((at) => body.every(({ cells }) => pattern.test(cells[at]))),
  );
  const times = marks.find((at) => sheet.topic(at) === 'times');
  return [
    cost !== undefined &&
      options.costColumn === undefined &&
      areMarks(sheet.cells(cost), 1) &&
      sheet.cells(cost).some((cell) => markOf(cell) === false) &&
      sheet.cells(cost).some(markOf) &&
      `${sheet.label(cost)} holds only 0 and 1, and is read as costs; give --cost-column if so, and rename it if it is a part of the matrix`,
    times !== undefined &&
      `${sheet.label(times)} is read as ${options.transpose ? 'a set' : 'an element'}; if it says how often each line must be covered, give ${options.transpose ? '' : '--transpose and '}--times-column ${sheet.argument(times)}`,
    names.length > 0 &&
      names.every(isQuantity) &&
      !rises(names.map(Number)) &&
      `the numbers in ${column} are read as names; if they are costs, give --cost-column ${position}`,
    isGraph && `the matrix is symmetric and its diagonal is empty; if it is a graph, give ${GRAPH_FLAGS}`,
    ...(body.length < 3 || digits.length < 3 * wordy.length ? [] : wordy).map(
      (at) =>
        `${sheet.label(at)} holds words where the others hold 0 and 1; if it is no part of the matrix, give --ignore-column`,
    ),
  ];
}

/** "Max" may head the greatest number of each line, or be a name. */
function aggregateGuess(sheet: Sheet, marks: readonly number[]): string | false {
  const aggregatesAt = (column: number): Aggregate[] => aggregatesOf(sheet.heading(column) ?? '', true);
  const labelled = marks.slice(-MOST_AGGREGATES).filter((column) => aggregatesAt(column).length > 0);
  if (labelled.length === 0 || sheet.body.length < 2) return false;
  const others = marks.filter((column) => !labelled.includes(column));
  const lists = sheet.body.map(({ cells }) => others.map((column) => numberIn(cells[column])));
  const found = labelled.filter((at) => areAggregates(sheet.cells(at).map(numberIn), lists, aggregatesAt(at)));
  const labels = found.map((column) => sheet.label(column)).join(' and ');
  return (
    others.length > 1 &&
    found.length > 0 &&
    `${labels} may sum up the others, and ${found.length > 1 ? 'are' : 'is'} tested like them; if so, give --ignore-column`
  );
}
