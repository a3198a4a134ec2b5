/** Records that hold no list are the lines of a table: pairs, points, a matrix or a side table. */
import { InputError } from '../../shared/errors.js';
import type { Steps } from '../../shared/steps.js';
import type { Listing, Reading } from '../reading.js';
import { Table } from '../table/read.js';
import type { Format, ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { describe, isRecord, membersOf } from './values.js';

const SAMPLE_RECORDS = 1000;

export class RecordTable {
  private readonly table: Table;
  private readonly keys = new Set<string>();
  /** The first records wait, since each may bring a new key. */
  private sample: { fields: Map<string, unknown>; line: number }[] | undefined = [];

  constructor(
    private readonly file: string | undefined,
    options: ReaderOptions,
  ) {
    this.table = new Table(file, options, { delimiter: '', startsWithHeader: true });
  }

  *take(record: unknown, line: number): Steps<void> {
    if (!isRecord(record))
      throw new InputError(`expected an object like those before it, not ${describe(record)}`, {
        file: this.file,
        line,
      });
    const fields = membersOf(record);
    if (this.sample) {
      for (const key of fields.keys()) this.keys.add(key);
      if (this.sample.push({ fields, line }) >= SAMPLE_RECORDS) yield* this.flush();
      return;
    }
    for (const key of fields.keys()) {
      if (!this.keys.has(key))
        throw new InputError(
          `none of the first ${SAMPLE_RECORDS} records has the key ${quote(key)}; give it to the first, as null`,
          { file: this.file, line },
        );
    }
    yield* this.takeRow(fields, line);
  }

  *finish(format: Format): Steps<Reading | Listing> {
    yield* this.flush();
    return yield* this.table.finish(format);
  }

  private *flush(): Steps<void> {
    const { sample } = this;
    if (!sample) return;
    this.sample = undefined;
    yield* this.table.takeAll([{ cells: [...this.keys], line: sample[0]?.line ?? 1 }]);
    for (const { fields, line } of sample) yield* this.takeRow(fields, line);
  }

  private takeRow(fields: Map<string, unknown>, line: number): Steps<void> {
    const cells = Array.from(this.keys, (key) => cellOf(fields.get(key)));
    return this.table.takeAll(cells.some(Boolean) ? [{ cells, line }] : []);
  }
}

function cellOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
