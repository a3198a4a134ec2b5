import type { Name, Problem } from '../../shared/problem.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import type { ProblemData } from '../types.js';
import { parseDecimal, quote } from '../words.js';

/** Keys that surely matter to the problem, so that to pass over one would be to solve another problem. */
const MISTAKEN_KEY = /^(costs?|weights?|prices?|universe|elements)$/i;
const RECORD_KEYS = ['name', 'cost', 'elements'];
const SHAPES = 'expected {"a": [1, 2]}, [[1, 2], [3]] or {"sets": [{"name", "cost", "elements"}]}';
/** An object with more members than this is a set a member, whatever they are called. */
const MOST_TOP_KEYS = 32;
const MOST_NOTES = 5;
const SETS_PER_STEP = 1024;

/** Makes a problem of plain objects in any of the three JSON shapes. */
export function problemFromData(data: ProblemData): Promise<Problem> {
  return finishInSlices(new DataReader(new Collector(undefined)).readAll(data));
}

/** Takes a problem in one of the JSON shapes a part at a time, so that a large file is never in memory as objects. */
export class DataReader {
  /** Whether the sets are under "sets", or are the members of the top object. Unknown at first. */
  private shape: 'nested' | 'flat' | undefined;
  /** Members of the top object whose meaning depends on the shape. */
  private readonly waiting: { key: string; value: unknown; line: number | undefined }[] = [];

  constructor(private readonly collector: Collector) {}

  *readAll(data: unknown): Steps<Problem> {
    if (isList(data)) for (const set of data) yield* this.takeSet(undefined, set);
    else if (isRecord(data)) for (const [key, value] of membersOf(data)) yield* this.takeMember(key, value);
    else throw this.collector.error(`${SHAPES}, not ${describe(data)}`);
    return yield* this.finish();
  }

  /** A member of the top object. */
  *takeMember(key: string, value: unknown): Steps<void> {
    if (this.shape === 'flat') yield* this.takeSet(key, value);
    else if (key === 'sets' && (this.shape === 'nested' || holdsSets(value))) {
      this.shape = 'nested';
      if (isList(value)) for (const set of value) yield* this.takeNested(undefined, set);
      else for (const [name, set] of membersOf(value as object)) yield* this.takeNested(name, set);
    } else {
      this.waiting.push({ key, value, line: this.collector.line });
      if (!this.shape && this.waiting.length > MOST_TOP_KEYS) yield* this.takeWaitingAsSets();
    }
  }

  /** An entry of "sets". */
  takeNested(name: string | undefined, set: unknown): Steps<void> {
    if (this.shape === 'flat') throw this.collector.error(SHAPES);
    this.shape = 'nested';
    return this.takeSet(name, set);
  }

  /** A list of elements, or an object that holds one. */
  *takeSet(key: string | undefined, set: unknown): Steps<void> {
    const { collector } = this;
    const fields = isRecord(set) ? new Map(membersOf(set)) : undefined;
    const written = fields?.get('name') ?? key;
    const name = written === undefined ? undefined : this.nameOf(written, `the name of set ${collector.nextPosition}`);
    const label = name ?? collector.nextPosition;
    const subject = (): string => `${collector.transposed ? 'element' : 'set'} ${quote(label)}`;
    const items = fields ? fields.get('elements') : set;
    if (fields && items === undefined) throw collector.error(`${subject()} has no "elements"`);
    if (!isList(items)) throw collector.error(`${subject()} must be an array, not ${describe(items)}`);
    if (fields) this.takeFields(label, fields);
    yield* collector.addRecord(name, this.namesOf(items, subject));
    if (collector.nextPosition % SETS_PER_STEP === 0) yield;
  }

  *finish(): Steps<Problem> {
    const { collector, waiting } = this;
    if (this.shape !== 'nested') yield* this.takeWaitingAsSets();
    for (const { key, value, line } of waiting) {
      collector.line = line;
      if (key !== 'elements') this.passOver(key, '"sets" and "elements"');
      else if (isList(value)) yield* collector.restrictTo(this.namesOf(value, () => '"elements"'));
      else if (value !== undefined) throw collector.error(`"elements" must be an array, not ${describe(value)}`);
    }
    return yield* collector.finish();
  }

  private *takeWaitingAsSets(): Steps<void> {
    this.shape = 'flat';
    for (const { key, value, line } of this.waiting.splice(0)) {
      this.collector.line = line;
      yield* this.takeSet(key, value);
    }
  }

  private takeFields(name: Name, fields: Map<string, unknown>): void {
    const { collector } = this;
    const cost = fields.get('cost');
    for (const key of fields.keys()) {
      if (!RECORD_KEYS.includes(key)) this.passOver(key, '"name", "cost" and "elements"', cost !== undefined);
    }
    if (cost === undefined) return;
    if (collector.transposed) throw collector.error('with --transpose the entries are elements, which have no cost');
    if (typeof cost === 'number') collector.setCost(name, cost);
    else if (typeof cost === 'string') collector.setCost(name, parseDecimal(cost.trim()), cost);
    else throw collector.error(`the cost of set ${quote(name)} is ${describe(cost)}, not a number`);
  }

  private passOver(key: string, known: string, isHarmless = false): void {
    const { collector } = this;
    if (!isHarmless && MISTAKEN_KEY.test(key))
      throw collector.error(`unknown key ${quote(key)}: the keys here are ${known}`);
    if (collector.notes.size < MOST_NOTES) collector.notes.add(`key ${quote(key)} ignored`);
  }

  private *namesOf(items: Iterable<unknown>, subject: () => string): Generator<Name, void, void> {
    for (const item of items) yield isName(item) ? item : this.nameOf(item, `an entry of ${subject()}`);
  }

  private nameOf(value: unknown, what: string): Name {
    if (isName(value)) return value;
    throw this.collector.error(`${what} is ${describe(value)}, not a string or a finite number`);
  }
}

export function isName(value: unknown): value is Name {
  return typeof value === 'string' || Number.isFinite(value);
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Map);
}

/** A promise that was not awaited has no members, and would pass for a problem with no sets. */
function isRecord(value: unknown): value is object {
  return value instanceof Map || (Object.prototype.toString.call(value) === '[object Object]' && !isList(value));
}

function membersOf(record: object): Iterable<[string, unknown]> {
  return record instanceof Map ? record : Object.entries(record);
}

/** `{"sets": [1, 2]}` is one set that is called "sets". */
function holdsSets(value: unknown): boolean {
  return Array.isArray(value) ? !isName(value[0]) : isRecord(value) || isList(value);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return isList(value) ? 'an array' : 'an object';
}
