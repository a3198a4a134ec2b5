/** The names that one entry lists: a set's elements, or an element's sets. */
import type { Name } from '../../shared/problem.js';
import type { Collector } from '../build/collector.js';
import { MEASURE_FLAGS } from '../evidence.js';
import { measureOf } from '../options.js';
import { isUsualHeading, roleOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';
import { counted, parseDecimal, quote } from '../words.js';
import { bitOf } from './lists.js';
import type { Omissions } from './omissions.js';
import { describe, entriesOf, isContainer, isList, isName, isRecord, membersOf } from './values.js';

/** The entry whose items are read. */
export interface Owner {
  readonly name: Name;
  /** A set's own radius. */
  readonly radius?: number;
}

export class ItemReader {
  /** The length of each list, if the lists are a matrix. */
  width: number | undefined;
  /** Names within a group are written "group:name", unless the first entries have only this one group. */
  soleGroup: string | undefined;
  private readonly measure: ((value: number, set?: Name) => boolean) | undefined;

  constructor(
    private readonly collector: Collector,
    private readonly omissions: Omissions,
    private readonly options: ReaderOptions,
  ) {
    this.measure = measureOf(options);
  }

  namesIn(items: unknown, owner: Owner): Iterable<Name> {
    if (this.width === undefined && !this.measure && Array.isArray(items) && areNames(items)) return items;
    // Go and YAML write an empty list as null.
    if (items === null && !this.options.isPlainData) return [];
    if (isRecord(items) && this.width === undefined) return this.inRecord(membersOf(items), owner, '');
    if (!isList(items)) throw this.collector.error(`${this.subject(owner)} must be an array, not ${describe(items)}`);
    return this.width === undefined ? this.inList(items, owner, '') : this.inLine(items, owner, this.width);
  }

  private inLine(marks: Iterable<unknown>, owner: Owner, width: number): number[] {
    const columns: number[] = [];
    let column = 0;
    for (const mark of marks) {
      column++;
      if ((mark !== 0 || this.measure) && this.holds(mark, owner, column)) columns.push(column);
    }
    if (column !== width)
      throw this.collector.error(
        `${this.subject(owner)} has ${counted(column, 'value')}, where the matrix has ${width} columns`,
      );
    return columns;
  }

  private *inList(items: Iterable<unknown>, owner: Owner, prefix: string): Generator<Name, void, void> {
    for (const item of items) {
      if (item instanceof Map && !this.options.isPlainData) yield* this.inItem(item, owner, prefix);
      else if (!isName(item)) throw this.misfit(item, owner, 'a string or a finite number');
      else if (this.measure) throw this.untested(owner);
      else yield prefix ? prefix + item : item;
    }
  }

  /** An object that stands for one name, perhaps with the number to test. */
  private *inItem(fields: Map<string, unknown>, owner: Owner, prefix: string): Generator<Name, void, void> {
    const keys = [...fields.keys()].filter((key) => isName(fields.get(key)));
    const key =
      keys.find((one) => one === 'id') ??
      keys.find((one) => roleOf(one) !== 'cost' && (roleOf(one) || isUsualHeading(one)));
    if (key === undefined) throw this.misfit(fields, owner, 'a string or a finite number, and has no "name" or "id"');
    const numbers = this.measure ? keys.filter((other) => other !== key && typeof fields.get(other) === 'number') : [];
    const tested = this.options.distanceColumn ?? (numbers.length === 1 ? numbers[0] : undefined);
    if (this.measure && (tested === undefined || !fields.has(tested)))
      throw this.untested(owner, '; give --distance-column');
    for (const [other, value] of fields) if (other !== key && other !== tested) this.omissions.leaveOut(other, value);
    const name = prefix ? prefix + fields.get(key) : (fields.get(key) as Name);
    this.declare(name);
    if (tested === undefined || this.holds(fields.get(tested), owner, name)) yield name;
  }

  /** A mark or a number for each name, or groups of names. A set that was written as an object has only nulls. */
  private *inRecord(members: Map<string, unknown>, owner: Owner, prefix: string): Generator<Name, void, void> {
    const isSet = !this.measure && entriesOf(members).every((value) => value === null);
    for (const [key, value] of members) {
      if (isContainer(value)) {
        const group = prefix === '' && key === this.soleGroup ? '' : `${prefix}${key}:`;
        yield* isList(value) ? this.inList(value, owner, group) : this.inRecord(membersOf(value), owner, group);
        continue;
      }
      this.declare(prefix + key);
      if (isSet || this.counts(value, owner, prefix + key)) yield prefix + key;
    }
  }

  /** A name that is marked as not covered is still an element, or a set. */
  private declare(name: Name): void {
    this.collector.catalog(this.collector.transposed ? 'set' : 'element').indexOf(name);
  }

  private counts(value: unknown, owner: Owner, item: Name): boolean {
    if (this.measure || typeof value !== 'number' || value === 0 || value === 1)
      return value !== null && this.holds(value, owner, item);
    this.collector.warn(`any number above 0 counts as covering; give ${MEASURE_FLAGS}`);
    return value > 0;
  }

  private holds(value: unknown, owner: Owner, item: Name): boolean {
    const { measure } = this;
    if (!measure) {
      const bit = bitOf(value);
      if (bit === 0 || bit === 1 || typeof bit === 'boolean') return Boolean(bit);
      throw this.misfit(value, owner, '0 or 1');
    }
    if (value === null) return false;
    const number = typeof value === 'string' ? parseDecimal(value) : value;
    if (typeof number !== 'number' || Number.isNaN(number)) throw this.misfit(value, owner, 'a number');
    if (owner.radius !== undefined) return number >= 0 && number <= owner.radius;
    return measure(number, this.collector.transposed ? item : owner.name);
  }

  private subject({ name }: Owner): string {
    return `${this.collector.transposed ? 'element' : 'set'} ${quote(name)}`;
  }

  private misfit(value: unknown, owner: Owner, expected: string): Error {
    return this.collector.error(`an entry of ${this.subject(owner)} is ${describe(value)}, not ${expected}`);
  }

  private untested(owner: Owner, advice = ''): Error {
    return this.collector.error(`${this.subject(owner)} holds no numbers for --radius or --threshold to test${advice}`);
  }
}

/** `every` would pass over the holes of an array. */
function areNames(items: readonly unknown[]): items is Name[] {
  for (const item of items) if (!isName(item)) return false;
  return true;
}
