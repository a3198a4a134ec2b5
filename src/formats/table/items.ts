/** Tells how a table gives a line's elements: one to a line, several in one cell, or each in a cell of its own. */
import { range } from '../../shared/indices.js';
import { type Candidate, type Choice, HINT, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { partedName, repeatShare } from '../evidence.js';
import { quote } from '../words.js';
import { namesIn, separatorOf } from './cells.js';
import { isUsualHeading, plain } from './headings.js';
import type { Layout, Pairs, Records } from './layout.js';
import type { Sheet } from './sheet.js';

type Uses = Pick<Records, 'key' | 'item' | 'cost' | 'transposed'>;

/** What the cells of one column look like, if they are lists. */
interface Lists {
  readonly separator: string | undefined;
  readonly lists: readonly string[][];
  /** The first cell that would hold several names. */
  readonly several: string | undefined;
  readonly evidence: number;
}

const CELLS_SEEN = 300;

export function layoutOfItems(sheet: Sheet, uses: Uses): Choice<Layout> {
  const { key, item } = uses;
  const found = listsIn(sheet, item);
  const skipped = skippedAfter(sheet, item);
  const keysRepeat = key !== undefined && repeatShare(sheet.cells(key)) > 0.25;
  const spills = !keysRepeat && goesOnInCells(sheet, uses, skipped, found.evidence > 0);
  const records: Records = { kind: 'records', ...uses, spills, skipped, separator: found.separator };
  if (spills) return { reading: records, ignored: [], warnings: [] };
  const candidates = [
    key !== undefined && oneALine(sheet, { kind: 'pairs', ...uses, key }, found, keysRepeat),
    listALine(sheet, records, found, keysRepeat),
  ];
  return prefer<Layout>(candidates) as Choice<Layout>;
}

export function listsIn(sheet: Sheet, item: number): Lists {
  const cells = sheet.filled(item);
  const separator = cells.some((cell) => /[\s,;|]/.test(cell)) ? separatorOf(cells) : undefined;
  const several = separator && cells.find((cell) => namesIn(cell, separator).length > 1);
  if (!several) return { separator, lists: [], several: undefined, evidence: 0 };
  const lists = [...new Set([several, ...cells])]
    .slice(0, CELLS_SEEN)
    .map((cell) => namesIn(cell, separator))
    .filter((names) => names.length > 0);
  return { separator, lists, several, evidence: evidenceOfLists(sheet.heading(item) ?? '', lists, separator) };
}

function goesOnInCells(sheet: Sheet, { key, item, cost }: Uses, skipped: number[], holdsLists: boolean): boolean {
  const later = sheet.columns.filter((column) => column > item);
  const longer = sheet.body.filter((row) => row.cells.some((cell, at) => cell && at > item && !skipped.includes(at)));
  // Where most lines have their list in one cell, a further cell on a few is a mistake.
  return (
    longer.length > (holdsLists ? sheet.body.length / 4 : 0) &&
    later.every((column) => column !== key && column !== cost && goesOnFrom(sheet, item, column)) &&
    (numberOf(sheet, item) !== 'singular' || later.some((column) => sheet.heading(column)))
  );
}

/** "element" promises one name a cell, and "elements" several. */
export function numberOf(sheet: Sheet, column: number): 'singular' | 'plural' | undefined {
  const role = sheet.role(column);
  if (role === 'set' || role === 'element') return 'singular';
  return role === 'sets' || role === 'elements' ? 'plural' : undefined;
}

function oneALine(sheet: Sheet, reading: Pairs, { several, evidence }: Lists, keysRepeat: boolean): Candidate<Layout> {
  const { key, item, transposed } = reading;
  const [side, number, name] = [transposed ? 'set' : 'element', numberOf(sheet, item), quote(several ?? '')];
  const standOnce = several === undefined || repeatShare(sheet.distinct(key)) === 0;
  const doubt = `${name} is read as one ${side}; if it lists several, head ${sheet.label(item)} "${side}s"`;
  return {
    reading,
    as: `one ${side} a line, such as ${name}`,
    advice: `head ${sheet.label(item)} "${side}"`,
    evidence: weigh(
      [HINT, true],
      [4 * PROOF, number === 'singular'],
      [2 * PROOF, several === undefined && (keysRepeat || number !== 'plural')],
      [2 * PROOF, number !== 'plural' && !standOnce],
      [PROOF + SIGN, number === 'plural' && keysRepeat],
      [SIGN, number !== 'plural' && repeatShare(sheet.cells(item)) >= 0.5],
    ),
    guesses: [number === 'singular' && standOnce && evidence > PROOF && doubt, !keysRepeat && rangeGuess(sheet, item)],
  };
}

/** Spans such as "9-12" name periods, unless they overlap. */
function rangeGuess(sheet: Sheet, item: number): string | false {
  const cells = sheet.filled(item);
  if (!cells.every((cell) => /^\d+ ?([-–]|\.\.) ?\d+$/.test(cell))) return false;
  const spans = cells.map((cell) => cell.split(/\D+/).map(Number));
  const overlap = spans.some(([from, to]) => spans.some(([start]) => from < start && start < to));
  return overlap && `${quote(cells[0])} is read as one name; if it is a range, list its numbers`;
}

function listALine(sheet: Sheet, reading: Records, found: Lists, keysRepeat: boolean): Candidate<Layout> {
  const { lists, several, separator, evidence } = found;
  const side = reading.transposed ? 'sets' : 'elements';
  const areNames = evidence < 0 || (evidence === 0 && lists.every(isProperName));
  const parted = partedName(lists) ?? (areNames ? several : undefined);
  const cell = quote(parted ?? '');
  const doubt = `${cell} is parted at each space; if names have several words, part them by ";"`;
  return {
    reading,
    as: `a list of ${side} a line`,
    advice: `head ${sheet.label(reading.item)} "${side}"`,
    evidence: numberOf(sheet, reading.item) === 'plural' ? PROOF + (keysRepeat ? evidence : PROOF) : evidence,
    guesses: [separator === ' ' && lists.length > 1 && parted !== undefined && doubt],
  };
}

/** The names in lists come in any company and any place. The words of "North Side" and "Zone 7" keep their places. */
function evidenceOfLists(heading: string, lists: readonly string[][], separator: string | undefined): number {
  const words = lists.flat();
  const long = lists.filter((names) => names.length > 1);
  const [firsts, lasts] = [0, -1].map((at) => new Set(long.map((names) => names.at(at))));
  const swaps = [...firsts].filter((word) => lasts.has(word)).length;
  const accompanied = new Set(long.flat());
  const repeats = repeatShare(words);
  const isPlural = /[^su]s$/i.test(heading);
  const isSpaced = separator === ' ';
  return weigh(
    [2 * SIGN, !isSpaced],
    [PROOF, words.every((word) => /\d/.test(word)) || long.flat().every((word) => word.length === 1)],
    [SIGN, isPlural],
    [SIGN, swaps > 0],
    [2 * SIGN, swaps > 1 && swaps > firsts.size / 3],
    [SIGN, lists.some((names) => names.length === 1 && accompanied.has(names[0]))],
    [SIGN, repeats > 0 && long.some((names) => names.length > 2)],
    [2 * SIGN, repeats > 0 && long.some((names) => names.length > 3)],
    [-SIGN, repeats === 0 && !isPlural && separator !== ';' && separator !== '|'],
    [-SIGN, isSpaced && swaps === 0 && long.length > 2],
    [-SIGN, !isPlural && isUsualHeading(heading) && repeats < 0.5],
    [-SIGN, !isPlural && heading !== '' && long.every(isProperName)],
    [-PROOF, long.every(([word, number, more]) => !more && !/\d/.test(word) && /^\d+$/.test(number))],
  );
}

function isProperName(words: readonly string[]): boolean {
  return words.length < 4 && /^\p{Lu}\p{L}/u.test(words[words.length - 1]);
}

/** Whether a column goes on from another, as "element 2" or no heading at all does from "element 1". */
export function goesOnFrom(sheet: Sheet, first: number, column: number): boolean {
  const stem = (at: number): string => plain(sheet.heading(at) ?? '').replace(/\d+$/, '');
  return stem(column) === stem(first) || (stem(column) === '' && sheet.role(first) !== undefined);
}

/** A column that is merely blank in the first rows is not one of them, since a longer line may reach it. */
function skippedAfter(sheet: Sheet, item: number): number[] {
  const kept = new Set(sheet.columns);
  const isInUse = (column: number): boolean =>
    sheet.filled(column).length > 0 || (Boolean(sheet.heading(column)) && !goesOnFrom(sheet, item, column));
  return [...range(item + 1, sheet.width)].filter((column) => !kept.has(column) && isInUse(column));
}
