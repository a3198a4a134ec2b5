import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import type { Collector } from '../build/collector.js';
import { areMeasures, MEASURE_FLAGS, repeatShare } from '../evidence.js';
import { measureOf } from '../options.js';
import { roleOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';
import { counted, quote } from '../words.js';
import type { FieldReader, Fields, Keys } from './fields.js';
import { describe, isList, isName, isRecord, membersOf } from './values.js';

interface Entry {
  readonly name: unknown;
  readonly items: unknown;
  readonly record?: { readonly fields: Fields; readonly keys: Keys };
  readonly line: number | undefined;
}

const SAMPLE_SETS = 200;
const SAMPLE_ITEMS = 100_000;
const SETS_PER_STEP = 1024;

/** Takes sets one by one. The first ones wait until they have shown whether they are lists or the lines of a matrix. */
export class SetReader {
  /** The length of each line, if the sets are a matrix. */
  width: number | undefined;
  private sample: Entry[] | undefined = [];
  private sampleItems = 0;
  private readonly measure: ((value: number) => boolean) | undefined;

  constructor(
    private readonly collector: Collector,
    private readonly fields: FieldReader,
    private readonly options: ReaderOptions,
  ) {
    this.measure = measureOf(options);
  }

  /** A list, or an object that holds one. */
  *take(key: string | undefined, set: unknown): Steps<void> {
    const entry = this.entryOf(key, set);
    if (!this.sample) return yield* this.add(entry);
    this.sampleItems += arrayOf(entry.items)?.length ?? SAMPLE_ITEMS;
    if (this.sample.push(entry) >= SAMPLE_SETS || this.sampleItems >= SAMPLE_ITEMS) yield* this.flush();
  }

  *flush(): Steps<void> {
    const { sample } = this;
    if (!sample) return;
    this.sample = undefined;
    this.collector.line = sample[0]?.line;
    const lines = sample.map(({ items }) => arrayOf(items));
    if (lines.length > 0 && lines.every((line) => line !== undefined) && this.isMatrix(lines))
      this.declareColumns(lines[0].length);
    for (const entry of sample) yield* this.add(entry);
  }

  private entryOf(key: string | undefined, set: unknown): Entry {
    const { line, transposed } = this.collector;
    if (!isRecord(set)) return { name: key, items: set, line };
    const fields = membersOf(set);
    const [only] = fields;
    const isWrapped = key === undefined && fields.size === 1 && !roleOf(only[0]) && typeof only[1] === 'object';
    if (isWrapped) return this.entryOf(only[0], only[1]);
    if (this.measure && key !== undefined && ![...fields.values()].some(isList))
      return { name: key, items: fields, line };
    const keys = this.fields.keysOf(fields, transposed ? 'element' : 'set');
    const valueAt = (found: string | undefined): unknown => (found === undefined ? undefined : fields.get(found));
    return { name: valueAt(keys.name) ?? key, items: valueAt(keys.items), record: { fields, keys }, line };
  }

  private isMatrix(lines: readonly ArrayLike<unknown>[]): boolean {
    const { collector, options } = this;
    if (this.measure || lines.some((line) => typeof line[0] === 'boolean')) return true;
    const numbers = lines.map((line) => Array.from(line, bitOf) as number[]);
    const bits = numbers.flat().filter((value) => value === 0 || value === 1).length;
    // A few other values among so many zeros and ones are mistakes.
    if (
      numbers.every((line) => line.length === numbers[0].length && line.length > 4) &&
      bits >= 0.9 * lines.length * numbers[0].length
    )
      return true;
    const values = new Set(numbers.flat());
    if (values.size === 2 && values.has(0) && values.has(1)) {
      const isEven = numbers.every((line) => line.length === numbers[0].length);
      const repeats = numbers.some((line) => repeatShare(line) > 0);
      const fallsToZero = numbers.length > 1 && numbers.some((line) => line[0] === 1 && line[1] === 0);
      if (isEven && !repeats && fallsToZero)
        collector.warn('the lists hold only 0 and 1, so they are read as a matrix');
      if (!isEven && repeats)
        collector.warn('the lists hold only 0 and 1 but differ in length, so they are not read as a matrix');
      return isEven && (repeats || fallsToZero);
    }
    if (options.format === undefined && [...values].every(Number.isFinite) && areMeasures(numbers)) {
      const doubt = `the lists look like a matrix of numbers; give ${MEASURE_FLAGS}, or --format json if they are elements`;
      if (!options.isPlainData && ![...values].every(Number.isInteger)) throw collector.error(doubt);
      collector.warn(doubt);
    }
    return false;
  }

  /** A column with no mark at all is still an element, or if transposed a set. */
  private declareColumns(width: number): void {
    const { collector } = this;
    this.width = width;
    collector.notes.add(
      `${this.measure ? 'a matrix of numbers' : 'a 0/1 matrix'}, a list ${collector.transposed ? 'an element' : 'a set'}`,
    );
    for (let column = 1; column <= width; column++)
      collector.catalog(collector.transposed ? 'set' : 'element').indexOf(column);
  }

  private *add({ name, items, record, line }: Entry): Steps<void> {
    const { collector } = this;
    collector.line = line;
    const side = collector.transposed ? 'element' : 'set';
    if (name !== undefined && !isName(name)) throw this.misnamed(name, `the name of ${side} ${collector.nextPosition}`);
    const label = name ?? collector.nextPosition;
    const subject = (): string => `${side} ${quote(label)}`;
    if (record && items === undefined) {
      const advice = [...record.fields.keys()].some((key) => roleOf(key) === 'sets')
        ? '; if it is an element, give --transpose'
        : '';
      throw collector.error(`${subject()} has no "elements"${advice}`);
    }
    if (record) this.fields.giveAll(side, label, record.fields, record.keys);
    yield* collector.addRecord(name, this.namesIn(items, subject));
    if (collector.nextPosition % SETS_PER_STEP === 0) yield;
  }

  private *namesIn(items: unknown, subject: () => string): Generator<Name, void, void> {
    const { collector, width } = this;
    if (this.measure && items instanceof Map) {
      for (const [name, value] of items) {
        collector.catalog(collector.transposed ? 'set' : 'element').indexOf(name);
        if (this.holds(value, subject)) yield name;
      }
      return;
    }
    if (!isList(items)) throw collector.error(`${subject()} must be an array, not ${describe(items)}`);
    if (this.measure && width === undefined)
      throw collector.error(`${subject()} holds no numbers for --radius or --threshold to test`);
    let column = 0;
    for (const item of items) {
      column++;
      if (width !== undefined) {
        if (this.holds(item, subject)) yield column;
      } else if (isName(item)) yield item;
      else throw this.misnamed(item, `an entry of ${subject()}`);
    }
    if (width !== undefined && column !== width)
      throw collector.error(`${subject()} has ${counted(column, 'value')}, where the matrix has ${width} columns`);
  }

  private holds(value: unknown, subject: () => string): boolean {
    if (this.measure && (value === null || typeof value === 'number')) return value !== null && this.measure(value);
    if (!this.measure && (bitOf(value) === 0 || bitOf(value) === 1 || typeof value === 'boolean'))
      return Boolean(bitOf(value));
    throw this.collector.error(
      `an entry of ${subject()} is ${describe(value)}, not ${this.measure ? 'a number' : '0 or 1'}`,
    );
  }

  private misnamed(value: unknown, what: string): Error {
    return this.collector.error(`${what} is ${describe(value)}, not a string or a finite number`);
  }
}

/** A matrix that came from a CSV file may hold its digits as text. */
function bitOf(value: unknown): unknown {
  return value === '0' || value === '1' ? Number(value) : value;
}

/** Other lists may be good for one pass only. */
function arrayOf(value: unknown): ArrayLike<unknown> | undefined {
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>) : undefined;
}
