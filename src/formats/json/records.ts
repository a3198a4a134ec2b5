/** Entries that are the lines of a table: pairs, points or a matrix. */
import { InputError } from '../../shared/errors.js';
import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import { COLUMN_OPTIONS, ignoredColumns } from '../options.js';
import type { Listing, Reading } from '../reading.js';
import { Table } from '../table/read.js';
import type { Row } from '../table/rows.js';
import type { Format, ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { FieldReader } from './fields.js';
import type { Layout } from './holders.js';
import { isNamedBy } from './keys.js';
import { MemberReader } from './members.js';
import { flattened } from './omissions.js';
import { describe, isRecord, type Member, membersOf, type Part } from './values.js';

const SAMPLE_RECORDS = 1000;
const ROWS_PER_STEP = 256;

/** Makes a table of records. The members of an object within a record are columns too. */
export class RecordTable {
  /** The columns, in the order in which they come. */
  private readonly keys = new Set<string>();
  private table: Table | undefined;
  /** The first records wait, since each may bring a new key. */
  private readonly sample: { fields: Map<string, unknown>; line: number }[] = [];
  private readonly rows: Row[] = [];

  /** `optionsFor` gives those options that are meant for a table with these headings. */
  constructor(
    private readonly file: string | undefined,
    options: ReaderOptions,
    private readonly optionsFor = (_headings: readonly string[]): ReaderOptions => options,
  ) {}

  /** Takes a record, and returns steps once enough of them wait. */
  take(record: unknown, line: number): Steps<unknown> | undefined {
    const { file, table, keys } = this;
    if (!isRecord(record))
      throw new InputError(`expected an object like those before it, not ${describe(record)}`, { file, line });
    const fields = flattened(membersOf(record));
    if (!table) {
      for (const key of fields.keys()) keys.add(key);
      return this.sample.push({ fields, line }) >= SAMPLE_RECORDS ? this.start() : undefined;
    }
    for (const key of fields.keys()) {
      if (keys.has(key) || fields.get(key) === null) continue;
      const cause = `none of the first ${SAMPLE_RECORDS} records has the key ${quote(key)}; give it to the first, as null`;
      throw new InputError(cause, { file, line });
    }
    this.addRow(fields, line);
    return this.rows.length >= ROWS_PER_STEP ? this.flush(table) : undefined;
  }

  *finish(format: Format): Steps<Reading | Listing> {
    const table = this.table ?? (yield* this.start());
    yield* this.flush(table);
    return yield* table.finish(format);
  }

  private *start(): Steps<Table> {
    const headings = headingsOf([...this.keys]);
    const table = new Table(this.file, this.optionsFor(headings), { delimiter: '', startsWithHeader: true });
    this.table = table;
    yield* table.takeAll([{ cells: headings, line: this.sample[0]?.line ?? 1 }]);
    for (const { fields, line } of this.sample.splice(0)) this.addRow(fields, line);
    yield* this.flush(table);
    return table;
  }

  private addRow(fields: Map<string, unknown>, line: number): void {
    const cells: string[] = [];
    for (const key of this.keys) cells.push(cellOf(fields.get(key)));
    if (cells.some(Boolean)) this.rows.push({ cells, line });
  }

  private *flush(table: Table): Steps<void> {
    yield* table.takeAll(this.rows.splice(0));
    yield;
  }
}

/** "location.lat" is the column "lat", if no other key ends so. */
function headingsOf(keys: readonly string[]): string[] {
  const ends = keys.map((key) => /\.(lat|latitude|lon|lng|longitude|x|y|cost|price)$/i.exec(key)?.[1] ?? key);
  return ends.map((end, at) => (end === keys[at] || ends.indexOf(end) !== ends.lastIndexOf(end) ? keys[at] : end));
}

function cellOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Takes the entries of a layout as records or as rows, and then the members that stand beside them. */
export class LineReader {
  private readonly lines: RecordTable | Table;
  /** The options for the members: those that name no column of the table. */
  private foreign: ReaderOptions;
  private count = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly layout: Layout,
    private readonly options: ReaderOptions,
  ) {
    const first = layout.sample[0]?.value;
    this.foreign = options;
    this.lines = Array.isArray(first)
      ? new Table(file, this.split(first.map(cellOf)), { delimiter: '', startsWithHeader: layout.entries === 'line' })
      : new RecordTable(file, options, (headings) => this.split(headings));
  }

  *takeAll(parts: Iterable<Part>): Steps<void> {
    const { lines, file } = this;
    for (const { key, value, line = this.count + 1 } of parts) {
      this.count++;
      if (lines instanceof RecordTable) {
        const steps = lines.take(key !== undefined && isRecord(value) ? named(key, membersOf(value)) : value, line);
        if (steps) yield* steps;
      } else if (Array.isArray(value)) yield* lines.takeAll([{ cells: value.map(cellOf), line }]);
      else throw new InputError(`expected an array like those before it, not ${describe(value)}`, { file, line });
    }
  }

  *finish(format: Format, siblings: readonly Member[], warnings: readonly string[]): Steps<Reading | Listing> {
    const found = yield* this.lines.finish(format);
    const { path } = this.layout.holder;
    if (siblings.length + warnings.length + path.length === 0) return found;
    const arePoints = 'entries' in found;
    const collector = arePoints ? found.entries : yield* Collector.from(found.problem, this.file);
    const fields = new FieldReader(collector, this.foreign);
    for (const warning of warnings) collector.warn(warning);
    yield* new MemberReader(collector, fields, arePoints ? 'points' : 'pairs', this.foreign).takeAll(siblings);
    collector.line = undefined;
    fields.omissions.close();
    const notes = [...(path.length > 0 ? [`a table in key ${quote(path.join('.'))}`] : []), ...found.notes];
    if (arePoints) return { ...found, notes };
    return { ...found, problem: yield* collector.finish(), notes: [...notes, ...collector.notes] };
  }

  /** The table's own options. At the top there is nothing else that an option could name. */
  private split(headings: readonly string[]): ReaderOptions {
    const { options } = this;
    const isOwn = (name: string): boolean =>
      this.layout.holder.path.length === 0 ||
      /^\d+$/.test(name) ||
      headings.some((heading) => isNamedBy(name, heading));
    const only = (own: boolean): ReaderOptions => ({
      ...options,
      ...Object.fromEntries(
        COLUMN_OPTIONS.filter((flag) => isOwn(options[flag] ?? '') !== own).map((flag) => [flag, undefined]),
      ),
      ignoreColumn: ignoredColumns(options).filter((name) => isOwn(name) === own),
    });
    this.foreign = only(false);
    return only(true);
  }
}

function named(key: string, fields: Map<string, unknown>): Map<string, unknown> {
  return new Map([[fields.has('name') || /^\d+$/.test(key) ? 'id' : 'name', key], ...fields]);
}
