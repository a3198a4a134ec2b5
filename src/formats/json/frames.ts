/** The ways in which data frames and spreadsheets write a table in JSON. */
import { HINT, PROOF, SIGN, weigh } from '../compete.js';
import { repeatShare } from '../evidence.js';
import { namedColumns } from '../options.js';
import { isUsualHeading, roleOf, topicOf, usualSideOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';
import { MOST_KEYS } from './coverage.js';
import { isNamedBy } from './keys.js';
import { bitOf } from './lists.js';
import { entriesOf, isContainer, isName, isRecord, membersOf, type Part, SAMPLE_SIZE, sizeOf } from './values.js';

/** An object that stands for a list of records. */
export interface Frame {
  readonly records: () => Iterable<Part>;
  readonly evidence: number;
}

const NUMERAL = /^[-+\p{Sc}]?\s?\d[\d.,\s]*%?$/u;

export function hasCoordinates(keys: readonly string[], axes: 'any' | 'degrees' = 'any'): boolean {
  const topics = new Set(keys.map(topicOf));
  return (topics.has('lon') && topics.has('lat')) || (axes === 'any' && topics.has('x') && topics.has('y'));
}

/** Whether words are surely the headings of a table that says what covers what. */
export function areHeadings(keys: readonly string[], options: ReaderOptions): boolean {
  const roles = new Set(keys.map((key) => roleOf(key) ?? usualSideOf(key.replace(/s$/i, '\0'))));
  const flagged = [options.setColumn, options.elementColumn].filter((flag) => keys.some((key) => isNamedBy(flag, key)));
  return (
    flagged.length === 2 ||
    (roles.has('set') && roles.has('element')) ||
    hasCoordinates(keys, options.radius !== undefined && roles.has('name') ? 'any' : 'degrees')
  );
}

export function frameOf(holder: unknown, options: ReaderOptions): Frame | undefined {
  if (!isRecord(holder)) return undefined;
  const members = membersOf(holder);
  return members.size < 2 || members.size > MOST_KEYS
    ? undefined
    : (splitFrame(members) ?? columnFrame(members, options));
}

/** pandas' `orient="split"`. An index of words holds the names of the lines. */
function splitFrame(members: ReadonlyMap<string, unknown>): Frame | undefined {
  const [columns, index = [], data] = ['columns', 'index', 'data'].map((key) => members.get(key));
  if (!Array.isArray(columns) || !Array.isArray(index) || !Array.isArray(data)) return undefined;
  if (members.size > (members.has('index') ? 3 : 2) || !columns.every(isName)) return undefined;
  if (!data.every((row) => Array.isArray(row) && row.length === columns.length)) return undefined;
  const isNamed = typeof index[0] === 'string' && !columns.includes('name');
  const keys = [...(isNamed ? ['name'] : []), ...columns.map(String)];
  if (repeatShare(keys) > 0) return undefined;
  return {
    records: () => recordsOf(keys, data.length, (row) => (isNamed ? [index[row], ...data[row]] : data[row])),
    evidence: PROOF,
  };
}

/** A list for each column, or as pandas writes by default, an object whose keys are the lines' numbers. */
function columnFrame(members: ReadonlyMap<string, unknown>, options: ReaderOptions): Frame | undefined {
  const [keys, values] = [[...members.keys()], [...members.values()]];
  const length = sizeOf(values[0]);
  if (!length || values.some((value) => sizeOf(value) !== length || isRecord(value) !== isRecord(values[0])))
    return undefined;
  const index = isRecord(values[0]) ? [...membersOf(values[0]).keys()] : undefined;
  if (index && !values.every((value) => index.every((key) => membersOf(value as object).has(key)))) return undefined;
  const columns = values.map((value) =>
    index ? index.map((key) => membersOf(value as object).get(key)) : entriesOf(value),
  );
  const samples = columns.map((column) => column.slice(0, SAMPLE_SIZE));
  const listsItems =
    keys.some((key, at) => roleOf(key) === 'elements' && Array.isArray(samples[at][0])) &&
    keys.some((key, at) => /^(name|set)$/.test(roleOf(key) ?? '') && isName(samples[at][0]));
  const repeatsWords = samples.some(
    (sample) =>
      sample.every((cell) => typeof cell === 'string' && !NUMERAL.test(cell) && bitOf(cell) === cell) &&
      repeatShare(sample) > 0,
  );
  const evidence = weigh(
    [3 * SIGN, areHeadings(keys, options)],
    [2 * PROOF, listsItems],
    [HINT, repeatsWords && keys.length < 4],
    [SIGN, keys.every(isUsualHeading) && samples.some((sample) => repeatShare(sample) > 0)],
  );
  if (evidence === 0 || (!listsItems && samples.some(([cell]) => isContainer(cell)))) return undefined;
  const isNamed = index?.some((key) => !/^\d+$/.test(key)) && !keys.some((key) => roleOf(key) === 'name');
  const cellsOf = (row: number): unknown[] => [
    ...(isNamed ? [index?.[row]] : []),
    ...columns.map((column) => column[row]),
  ];
  return { records: () => recordsOf(isNamed ? ['name', ...keys] : keys, length, cellsOf), evidence };
}

function* recordsOf(keys: readonly string[], count: number, cellsOf: (row: number) => unknown[]): Generator<Part> {
  for (let row = 0; row < count; row++) {
    const cells = cellsOf(row);
    yield { key: undefined, value: new Map(keys.map((key, at) => [key, cells[at]])) };
  }
}

/** The signs that equally long lists are the rows of a table, with a header or without, and not sets. */
export function rowsOf(
  lists: readonly unknown[],
  options: ReaderOptions,
): { hasHeader: boolean; evidence: number } | undefined {
  const rows = lists.filter((list): list is unknown[] => Array.isArray(list) && !list.some(isContainer));
  const [first = [], ...body] = rows;
  if (rows.length < lists.length || body.length === 0 || first.length < 2) return undefined;
  if (body.some((row) => row.length !== first.length)) return undefined;
  if (isHeader(first, body, options)) return { hasHeader: true, evidence: 3 * SIGN };
  if (namedColumns(options).some((flag) => /^\d+$/.test(flag))) return { hasHeader: false, evidence: PROOF };
  const hasText = rows.some((row) => row.some((cell) => typeof cell === 'string'));
  if (options.format !== undefined || !hasText) return undefined;
  const columns = first.map((_, at) => rows.map((row) => row[at]).filter((cell) => cell !== null && cell !== ''));
  const kinds = columns.map((cells) => new Set(cells.map(isNumeral)));
  if (!kinds.some((kind) => kind.has(false))) return undefined;
  // The elements of sets move about, and those of a table keep to their columns.
  const keepApart = new Set(columns.flat()).size === columns.reduce((sum, cells) => sum + new Set(cells).size, 0);
  const differInKind = kinds.every((kind) => kind.size < 2) && kinds.some((kind) => kind.has(true));
  const evidence = weigh(
    [HINT, differInKind],
    [3 * HINT, differInKind && rows.length > 2],
    [HINT, !differInKind && keepApart && rows.length > 2 && columns.some((cells) => repeatShare(cells) > 0)],
  );
  return evidence > 0 ? { hasHeader: false, evidence } : undefined;
}

function isHeader(first: readonly unknown[], body: readonly unknown[][], options: ReaderOptions): boolean {
  const words = first.map((cell) => cell ?? '');
  if (!words.every((cell) => typeof cell === 'string')) return false;
  const roles = words.map(roleOf);
  if (areHeadings(words, options) || (roles.includes('elements') && roles.some((role) => role && role !== 'elements')))
    return true;
  if (body.some((row) => row.some((cell, at) => cell === first[at]))) return false;
  const headsNumbers = (word: string, at: number): boolean =>
    at === 0 || (!isNumeral(word) && body.every((row) => typeof row[at] !== 'string'));
  return words.every(isUsualHeading) || (body.length > 1 && words.length > 2 && words.every(headsNumbers));
}

function isNumeral(cell: unknown): boolean {
  return typeof cell === 'string' ? NUMERAL.test(cell) : true;
}
