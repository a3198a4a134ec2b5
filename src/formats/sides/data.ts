/** Side tables in JSON or YAML: records, a value for each name, or a list for each column, as pandas writes them. */
import type { Steps } from '../../shared/steps.js';
import { statusOf } from '../build/status.js';
import { compete, HINT, SIGN } from '../compete.js';
import type { Input } from '../input/input.js';
import { JsonParser } from '../json/parser.js';
import { RecordTable } from '../json/records.js';
import { describe, entriesOf, isName, isRecord, membersOf } from '../json/values.js';
import type { Listing, Reading } from '../reading.js';
import { roleOf, topicOf, usualSideOf } from '../table/headings.js';
import { Table } from '../table/read.js';
import type { Format, ReaderOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { namesAttribute } from './across.js';

type Fields = Map<string, unknown>;

const KEYS_SEEN = 100;

export async function readSideJson(input: Input, options: ReaderOptions, format: Format): Promise<Reading | Listing> {
  const lines = new Map<unknown, number>();
  function noteLine(value: unknown, _: unknown, line: number): boolean {
    if (value instanceof Map) lines.set(value, line);
    return false;
  }
  const root = await new JsonParser(input, noteLine, format === 'jsonl').parse();
  return readSideData(input, options, root, format, lines);
}

/** `lines` tells on which line a record starts. */
export function readSideData(
  input: Input,
  options: ReaderOptions,
  root: unknown,
  format: Format,
  lines: Map<unknown, number> = new Map(),
): Promise<Reading | Listing> {
  return input.finish(new SideData(input, options, lines).read(root, format));
}

class SideData {
  private readonly notes: string[] = [];
  private readonly warnings: string[] = [];

  constructor(
    private readonly input: Input,
    private readonly options: ReaderOptions,
    private readonly lines: Map<unknown, number>,
  ) {}

  *read(root: unknown, format: Format): Steps<Reading | Listing> {
    const entries = this.entriesIn(root);
    const areRows = entries.length > 0 && entries.every(Array.isArray);
    const listing = yield* areRows ? this.readRows(entries, format) : this.readRecords(entries, format);
    if ('entries' in listing) for (const warning of this.warnings) listing.entries.warn(warning);
    return { ...listing, notes: [...this.notes, ...listing.notes] };
  }

  private *readRows(rows: readonly unknown[][], format: Format): Steps<Reading | Listing> {
    const table = new Table(this.input.file, this.options, { delimiter: '' });
    yield* table.takeAll(rows.map((cells) => ({ cells: cells.map((cell) => String(cell ?? '')), line: 1 })));
    return yield* table.finish(format);
  }

  private *readRecords(entries: readonly unknown[], format: Format): Steps<Reading | Listing> {
    const table = new RecordTable(this.input.file, this.options);
    // The first record brings every key, since one such as "existing" may come only with the last.
    const keys = new Set(entries.flatMap((entry) => (isRecord(entry) ? [...membersOf(entry).keys()] : [])));
    for (const [at, entry] of entries.entries()) {
      const record = isName(entry) ? new Map([['name', entry]]) : entry;
      const blanks = at === 0 && isRecord(record) && [...keys].map((key) => [key, null] as const);
      const whole = blanks ? new Map([...blanks, ...membersOf(record)]) : record;
      yield* table.take(whole, this.lines.get(entry) ?? 1) ?? [];
    }
    return yield* table.finish(format);
  }

  /** Names, records or rows. */
  private entriesIn(value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    if (!isRecord(value)) throw this.input.error(`expected an array or an object, not ${describe(value)}`);
    const members = membersOf(value);
    const [columns, data, index] = ['columns', 'data', 'index'].map((key) => members.get(key));
    if (Array.isArray(columns) && Array.isArray(data)) return splitRecords(columns, data, index);
    const wrapper = this.wrapperOf(members);
    if (wrapper === undefined) return this.areColumns(members) ? this.byColumn(members) : this.byName(members);
    const others = [...members.keys()].filter((key) => key !== wrapper);
    this.notes.push(`under key ${quote(wrapper)}`, ...(others.length > 0 ? [`${quoteAll(others)} ignored`] : []));
    for (const key of others.filter((other) => namesAttribute(other, this.options)))
      this.warnings.push(`the key ${quote(key)} is not used; put what it says into each entry of ${quote(wrapper)}`);
    return this.entriesIn(members.get(wrapper));
  }

  /** The key under which the whole table stands, if there is one. */
  private wrapperOf(members: Fields): string | undefined {
    const { lists } = this.options;
    const isOwn = (key: string): boolean =>
      roleOf(key) === `${lists}s` || (usualSideOf(key) === lists && /s$/i.test(key));
    const collections = [...members].filter(([, value]) => entriesOf(value).length > 0);
    const tables = collections.filter(([, value]) => Array.isArray(value) && entriesOf(value[0]).length > 0);
    const own = (tables.length > 0 || collections.length > 1 ? tables : collections).find(([key]) => isOwn(key));
    if (own || tables.length < 2) return (own ?? tables.at(0))?.[0];
    throw this.input.error(`any of ${quoteAll(tables.map(([key]) => key))} may hold the table; call it "${lists}s"`);
  }

  /** The keys of an object of objects may be the names, and the keys within the columns; or the other way round. */
  private areColumns(members: Fields): boolean {
    const values = [...members.values()];
    if (values.length === 0 || !values.every((value) => isRecord(value) || Array.isArray(value))) return false;
    const evidenceOf = (keys: Iterable<string>): number => {
      const seen = [...keys].slice(0, KEYS_SEEN);
      const headings = seen.filter((key) => namesAttribute(key, this.options) || roleOf(key));
      // A set or an element may well be called x.
      return (headings.some((key) => key.length > 1) ? 2 * SIGN : 0) + (HINT * headings.length) / (seen.length || 1);
    };
    if (values.every(Array.isArray)) return evidenceOf(members.keys()) > HINT;
    const inner = values.slice(0, KEYS_SEEN).flatMap((value) => (isRecord(value) ? [...membersOf(value).keys()] : []));
    const advice = 'write it as a list of records, such as [{"name": "a", "cost": 5}]';
    const choice = compete(
      [
        { reading: false, as: 'a record for each name', advice, evidence: HINT + evidenceOf(new Set(inner)) },
        evidenceOf(members.keys()) > HINT && {
          reading: true,
          as: 'an object for each column',
          advice,
          evidence: evidenceOf(members.keys()),
        },
      ],
      (cause) => this.input.error(cause),
    );
    this.warnings.push(...(choice?.warnings ?? []));
    return choice?.reading ?? false;
  }

  private byName(members: Fields): Fields[] {
    const amount = this.options.lists === 'set' ? 'cost' : 'weight';
    const areStatuses =
      amount === 'cost' &&
      [...members.values()].some((value) => typeof value === 'string' && /^\p{L}/u.test(value) && statusOf(value));
    const key = areStatuses && ![...members.values()].some((value) => typeof value === 'number') ? 'status' : amount;
    return Array.from(members, ([name, value]) => {
      const record = new Map([
        ['name', name],
        ...(isRecord(value) ? membersOf(value) : [[key, blankIfEmpty(value)] as const]),
      ]);
      this.lines.set(record, this.lines.get(value) ?? 1);
      return record;
    });
  }

  /** A column is a list or an object. One of locks may also list the names that have the lock. */
  private byColumn(members: Fields): Fields[] {
    const { setColumn, elementColumn } = this.options;
    const namesLines = (key: string): boolean =>
      key === (setColumn ?? elementColumn) ||
      (!namesAttribute(key, this.options) && (roleOf(key) ?? usualSideOf(key)) !== undefined);
    const hasNames = [...members.keys()].some((key) => namesLines(key) || /^names$/i.test(key));
    const records = new Map<string, Fields>();
    const put = (index: string, key: string, value: unknown): void => {
      if (!records.has(index)) records.set(index, new Map(hasNames ? [] : [['name', index]]));
      records.get(index)?.set(key, blankIfEmpty(value));
    };
    const lengths = new Set<number>();
    for (const [key, column] of members) {
      const cells = entriesOf(column);
      const isLock = ['required', 'forbidden', 'existing'].includes(topicOf(key) ?? '');
      if (!Array.isArray(column)) for (const [index, value] of membersOf(column as object)) put(index, key, value);
      else if (isLock && !hasNames && cells.every(isName) && new Set(cells).size === cells.length)
        for (const name of cells) put(String(name), key, true);
      else if (cells.length > 0) {
        lengths.add(cells.length);
        cells.forEach((value, at) => void put(String(at + 1), key, value));
      }
    }
    if (lengths.size > 1) throw this.input.error(`the lists ${quoteAll([...members.keys()])} differ in length`);
    return [...records.values()];
  }
}

/** YAML has an empty list where a value is left out. */
function blankIfEmpty(value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? null : value;
}

/** The form that pandas calls "split". Its index names the lines unless a column does. */
function splitRecords(columns: readonly unknown[], data: readonly unknown[], index: unknown): Fields[] {
  const isNamed = columns.some(
    (key) => /^(name|set|element)$/.test(roleOf(String(key)) ?? '') || usualSideOf(String(key)),
  );
  const names = isNamed ? [] : entriesOf(index);
  return data.map((row, at) => {
    const cells = entriesOf(row);
    const record: Fields = new Map(at < names.length ? [['name', names[at]]] : []);
    columns.forEach((key, column) => void record.set(String(key), cells[column]));
    return record;
  });
}
