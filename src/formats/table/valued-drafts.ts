/** The ways to read a table as pairs, with a column that says which hold: distances, counts, or yes and no. */
import { type Candidate, PROOF, weigh } from '../compete.js';
import { repeatShare } from '../evidence.js';
import { isMeasured } from '../options.js';
import type { Side } from '../types.js';
import { areMarks, areValues } from './cells.js';
import { isIdentifier, isUsualHeading, mentionsCost, plain, usualSideOf } from './headings.js';
import type { Draft } from './layout.js';
import type { Sheet } from './sheet.js';
import { sideGuess } from './side-guess.js';

/** A wider table is a matrix, unless its headings name both sides. */
const MOST_COLUMNS = 8;
const MOST_VALUES = 50;
/** What route planners call the two ends of a way. */
const ENDS = [/^((from|origin|source|input)id|infid|startvid)$/, /^((to|destination|target)id|nearfid|endvid)$/];

export function valuedDrafts(sheet: Sheet, columns: readonly number[], costs: readonly Candidate<number>[]): Draft[] {
  const { distanceColumn, costColumn } = sheet.options;
  const flagged = distanceColumn === undefined ? undefined : sheet.find(distanceColumn);
  const isCost = (column: number): boolean => costs.some(({ reading }) => reading === column);
  const named = columns.filter((column) => sheet.heading(column) !== '' && column !== flagged);
  const isDistance = (column: number): number =>
    Number(isMeasured(sheet.options) && sheet.topic(column) === 'distance');
  // The first two name the pair, unless one of them is the distance.
  const names = named.filter((column) => !isCost(column)).sort((a, b) => isDistance(a) - isDistance(b));
  return pairsOf(sheet, names).flatMap(([key, item]) => {
    const others = named.filter((column) => column !== key && column !== item).slice(0, MOST_VALUES);
    const isOwnCost = (column: number): boolean =>
      isCost(column) && (costColumn !== undefined || sheet.clashes(column, key) < sheet.body.length / 4);
    const values = flagged === undefined ? others.filter((value) => mayHoldValues(sheet, value, key, item)) : [flagged];
    return values.flatMap((value) => {
      const topic = sheet.topic(value) === (sheet.options.radius === undefined ? 'count' : 'distance');
      if (isOwnCost(value) && (costColumn !== undefined || !topic)) return [];
      const evidence = weigh([3 * PROOF, true], [PROOF, topic || sheet.topic(value) === 'covered']);
      // A cost that differs from one pair of a set to the next is another measure of the way between them.
      const rest = costs.filter(({ reading }) => reading !== value);
      const isWay = (column: number): boolean =>
        isMeasured(sheet.options) && !isOwnCost(column) && !/^weight/i.test(sheet.heading(column) ?? '');
      const own = rest.filter(({ reading }) => !isWay(reading));
      return (own.length > 0 ? own : [undefined]).map((cost) => ({
        reading: { kind: 'pairs' as const, key, item, value, cost: cost?.reading, transposed: false },
        evidence: evidence + (cost?.evidence ?? 0),
        guesses: [
          sideGuess(sheet, key, item),
          cost &&
            costColumn === undefined &&
            (own.length < rest.length ||
              (mentionsCost(sheet.heading(value) ?? '') && repeatShare(sheet.cells(key)) === 0)) &&
            `${sheet.label(cost.reading)} is read as the sets' costs; if it is a part of the way, give --ignore-column, and if not --cost-column`,
        ],
      }));
    });
  });
}

/** The columns of the sets and of the elements: by flags or headings, or the first two in the order of their nouns. */
function pairsOf(sheet: Sheet, names: readonly number[]): (readonly [number, number])[] {
  const { transpose, distanceColumn } = sheet.options;
  const [sets, elements] = [sheet.holding('set', names), sheet.holding('element', names)];
  const isSingle = (column: number): boolean => !sheet.role(column)?.endsWith('s');
  if (sets.length > 0 && elements.length > 0)
    return sets.filter(isSingle).flatMap((set) => elements.filter(isSingle).map((element) => [set, element] as const));
  const [from, to] = ENDS.map((end) => names.filter((column) => end.test(plain(sheet.heading(column) ?? ''))));
  if (isMeasured(sheet.options) && sets.length + elements.length === 0 && from.length === 1 && to.length === 1) {
    const [first, second] = [from[0], to[0]].sort((a, b) => a - b);
    return [transpose ? [second, first] : [first, second]];
  }
  if (names.length < 2 || (distanceColumn === undefined && !startsWithPairs(sheet, names))) return [];
  const byNoun = (side: Side, taken: readonly number[]): number | undefined =>
    names.find((at) => !transpose && !taken.includes(at) && usualSideOf(sheet.heading(at) ?? '') === side);
  const [set, element] = [sets[0] ?? byNoun('set', elements), elements[0] ?? byNoun('element', sets)];
  const others = names.filter((column) => column !== set && column !== element);
  const needed = others.splice(0, Number(set === undefined) + Number(element === undefined));
  if (transpose) needed.reverse();
  const holdsNames = (column: number): boolean => {
    const cells = sheet.cells(column);
    // One word on every line, such as the mode of travel, names no side.
    if (isMeasured(sheet.options) && cells.length > 2 && new Set(cells).size === 1) return false;
    return !areValues(cells, isMeasured(sheet.options)) && !areMarks(cells, 1);
  };
  if (needed.length > 0 && others.some(holdsNames)) return [];
  return [[set ?? (needed.shift() as number), element ?? needed[0]]];
}

/** By the nouns above them, by words beside one column of numbers, or by the way that their names repeat. */
function startsWithPairs(sheet: Sheet, names: readonly number[]): boolean {
  const [left, right] = [sheet.cells(names[0]), sheet.cells(names[1])];
  if (names.length > MOST_COLUMNS || (areMarks(right, 1) && (areMarks(left, 1) || repeatShare(left) === 0)))
    return false;
  const isNoun = (column: number): boolean =>
    sheet.role(column) === 'set' || isUsualHeading(sheet.heading(column) ?? '');
  const areLabels = (cells: readonly string[]): boolean =>
    cells.every((cell) => /^\d*$/.test(cell)) || !areValues(cells);
  const repeat = (): boolean =>
    repeatShare(left) > 0.25 &&
    areLabels(left) &&
    areLabels(right) &&
    repeatShare(left.map((name, at) => `${name}\0${right[at]}`)) < 0.1;
  return (
    names.slice(0, 2).every(isNoun) ||
    (names.length <= 3 && isMeasured(sheet.options) && !areValues(right)) ||
    ((names.length <= 3 || sheet.header !== undefined) && repeat())
  );
}

/** Numbers to test; or else by its heading, or by holding both yes and no for one set in a table of every pair. */
function mayHoldValues(sheet: Sheet, column: number, set: number, element: number): boolean {
  const [cells, topic] = [sheet.cells(column), sheet.topic(column)];
  if (sheet.filled(column).length === 0) return false;
  if (isMeasured(sheet.options)) return areValues(cells, true) && !isIdentifier(sheet.heading(column) ?? '?');
  if (topic === 'count') return areValues(cells) && (!sheet.belongsTo(column, set) || areMarks(cells, 1));
  if (!areMarks(cells, 1)) return false;
  if (topic === 'covered') return true;
  if (sheet.belongsTo(column, set) || sheet.belongsTo(column, element) || sheet.role(column) === 'cost') return false;
  const [sets, elements] = [set, element].map((key) => new Set(sheet.cells(key)).size);
  return cells.length > (sets - 1) * elements && cells.length > (elements - 1) * sets;
}
