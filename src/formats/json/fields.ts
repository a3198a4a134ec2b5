/** What the keys of one set, or of one element, mean. */
import type { Name } from '../../shared/problem.js';
import type { Collector } from '../build/collector.js';
import { ignoredColumns } from '../options.js';
import { markOf } from '../table/cells.js';
import { isIdentifier, isUsualHeading, mentionsCost, plain, roleOf, topicOf } from '../table/headings.js';
import type { ReaderOptions, Side } from '../types.js';
import { parseDecimal, quote, quoteAll } from '../words.js';
import { describe, isList, isName, isRecord } from './values.js';

export type Fields = Map<string, unknown>;

export type Meaning = 'cost' | 'required' | 'forbidden' | 'weight' | 'times' | 'lon' | 'lat' | 'x' | 'y';

/** The keys of a record by what they hold. */
export interface Keys {
  readonly name: string | undefined;
  readonly items: string | undefined;
  readonly attributes: readonly (readonly [string, Meaning])[];
}

const MEANINGS: Record<Side, readonly Meaning[]> = {
  set: ['cost', 'required', 'forbidden', 'lon', 'lat', 'x', 'y'],
  element: ['weight', 'times', 'lon', 'lat', 'x', 'y'],
};
const FLAGS = { cost: 'costColumn', weight: 'weightColumn', times: 'timesColumn' } as const;
const MOST_NOTES = 5;
const MOST_REMEMBERED = 1000;

export class FieldReader {
  /** Records mostly have the same keys. */
  private readonly known = new Map<string, Keys>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly collector: Collector,
    private readonly options: ReaderOptions,
  ) {}

  keysOf(fields: Fields, side: Side): Keys {
    let signature: string = side;
    for (const [key, value] of fields) signature += `\0${key}${isList(value) ? 'list' : typeof value}`;
    const keys = this.known.get(signature) ?? this.interpret(fields, side);
    if (this.known.size < MOST_REMEMBERED) this.known.set(signature, keys);
    return keys;
  }

  giveAll(side: Side, name: Name, fields: Fields, { attributes }: Keys): void {
    for (const [key, meaning] of attributes) this.give(side, name, meaning, fields.get(key));
  }

  give(side: Side, name: Name, meaning: Meaning, value: unknown): void {
    if (value === undefined || value === null || value === '') return;
    const catalog = this.collector.catalog(side);
    const isLock = meaning === 'required' || meaning === 'forbidden';
    if (!isName(value) && typeof value !== (isLock ? 'boolean' : 'number')) {
      throw this.collector.error(
        `the ${meaning} of ${side} ${quote(name)} is ${describe(value)}, not ${isLock ? 'true or false' : 'a number'}`,
      );
    }
    const number = isLock
      ? Number(markOf(String(value)))
      : typeof value === 'string'
        ? parseDecimal(value.trim())
        : (value as number);
    if (meaning === 'lon' || meaning === 'lat') catalog.geographic = true;
    catalog.give(name, meaning === 'lon' ? 'x' : meaning === 'lat' ? 'y' : meaning, number, value as Name);
  }

  /** Whether a flag names this key. */
  isFlagged(key: string, meaning: keyof typeof FLAGS): boolean {
    this.see(key);
    const flag = this.options[FLAGS[meaning]];
    return flag !== undefined && plain(flag) === plain(key);
  }

  isIgnored(key: string): boolean {
    this.see(key);
    return ignoredColumns(this.options).some((name) => plain(name) === plain(key));
  }

  /** Numbers, and true and false, are there for a reason, unless they only tell records apart. */
  passOver(key: string, value: unknown, advice: string): void {
    const { collector } = this;
    if (collector.notes.size < MOST_NOTES) collector.notes.add(`key ${quote(key)} ignored`);
    if (this.isIgnored(key) || isIdentifier(key) || /version|^seed$/i.test(key)) return;
    const holds =
      typeof value === 'boolean'
        ? 'true or false'
        : !Number.isNaN(parseDecimal(String(isName(value) && value))) && 'numbers';
    if (holds)
      collector.warn(
        `the key ${quote(key)} holds ${holds} and is not used; give ${holds === 'numbers' ? advice : ''}--ignore-column`,
      );
  }

  /** Refuses a flag that names a key which the input lacks. */
  checkFlags(): void {
    const { options, seen } = this;
    const flags = [options.setColumn, options.elementColumn, ...Object.values(FLAGS).map((flag) => options[flag])];
    const keys = new Set([...seen].map(plain));
    const stray = [...flags, ...ignoredColumns(options)].find((name) => name !== undefined && !keys.has(plain(name)));
    if (stray !== undefined)
      throw this.collector.error(
        `there is no key ${quote(stray)}${seen.size > 0 ? `: the keys are ${quoteAll([...seen])}` : ''}`,
      );
  }

  private see(key: string): void {
    if (this.seen.size < MOST_REMEMBERED) this.seen.add(key);
  }

  private interpret(fields: Fields, side: Side): Keys {
    const free = [...fields.keys()].filter((key) => !this.isIgnored(key) && fields.get(key) !== undefined);
    const claim = (...tests: ((key: string) => boolean)[]): string | undefined => {
      const at = tests.map((test) => free.findIndex(test)).find((found) => found >= 0);
      return at === undefined ? undefined : free.splice(at, 1)[0];
    };
    const attributes = MEANINGS[side].flatMap((meaning) => {
      const key = claim(...this.testsFor(meaning, fields));
      return key === undefined ? [] : [[key, meaning] as const];
    });
    const other = side === 'set' ? 'element' : 'set';
    const isColumn = (own: Side) => (key: string) => plain(key) === plain(this.options[`${own}Column`] ?? '\0');
    const namesOwn = (key: string): boolean =>
      isName(fields.get(key)) && (roleOf(key) === side || roleOf(key) === 'name');
    const lists = free.filter((key) => isList(fields.get(key)) && roleOf(key) !== `${side}s`);
    const items = claim(
      isColumn(other),
      (key) => key === 'elements',
      (key) => roleOf(key) === `${other}s`,
      (key) => lists.length === 1 && key === lists[0],
    );
    const name = claim(
      isColumn(side),
      (key) => key === 'name',
      namesOwn,
      (key) => typeof fields.get(key) === 'string' && isUsualHeading(key),
    );
    for (const key of free) this.passOverField(key, fields.get(key), side, attributes.length > 0);
    return { name, items, attributes };
  }

  /** The ways in which a key may show that it has a meaning, the surest first. */
  private testsFor(meaning: Meaning, fields: Fields): ((key: string) => boolean)[] {
    const flaggable = meaning === 'cost' || meaning === 'weight' || meaning === 'times';
    if (flaggable && this.options[FLAGS[meaning]] !== undefined) return [(key) => this.isFlagged(key, meaning)];
    const isFree = (key: string): boolean =>
      !isList(fields.get(key)) &&
      !isRecord(fields.get(key)) &&
      !(['cost', 'weight', 'times'] as const).some((other) => this.isFlagged(key, other));
    const tests = [(key: string) => isFree(key) && (plain(key) === meaning || topicOf(key) === meaning)];
    if (meaning !== 'cost') return [(key) => key === meaning, ...tests];
    return [(key) => key === meaning, ...tests, (key) => isFree(key) && (roleOf(key) === 'cost' || mentionsCost(key))];
  }

  private passOverField(key: string, value: unknown, side: Side, hasAttributes: boolean): void {
    if (side === 'element' && plain(key) === 'cost' && this.collector.transposed) {
      throw this.collector.error('with --transpose the entries are elements, which have no cost');
    }
    if (side === 'element' && topicOf(key) === 'demand' && !hasAttributes) {
      throw this.collector.error(
        `the key ${quote(key)} may mean weights or times; give --weight-column, --times-column or --ignore-column`,
      );
    }
    this.passOver(
      key,
      value,
      side === 'set' ? '--cost-column if they are costs, or ' : '--weight-column, --times-column or ',
    );
  }
}
