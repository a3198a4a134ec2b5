/** The members of a top object that stand beside its sets: the universe, and lists of costs, weights and locks. */
import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { Catalog } from '../build/catalog.js';
import type { Collector } from '../build/collector.js';
import { namesUniverse, restrictTo } from '../build/universe.js';
import { checkCount, LIMITS } from '../limits.js';
import { mentionsCost, plain, roleOf, topicOf } from '../table/headings.js';
import type { Side } from '../types.js';
import { counted, quote } from '../words.js';
import type { FieldReader } from './fields.js';
import { describe, entriesOf, isList, isName, isRecord, membersOf } from './values.js';

export interface Member {
  readonly key: string;
  readonly value: unknown;
  readonly line: number | undefined;
}

const COUNT_KEY = /^(m|n.*|.*(count|size)|sets|rows|col(umn)?s)$/i;
const ENTRIES_PER_STEP = 4096;

export function isUniverseKey(key: string): boolean {
  return namesUniverse(key) !== undefined || /^(universesize|(n|num|numberof)elements|elementcount)$/.test(plain(key));
}

export function isCostKey(key: string): boolean {
  return roleOf(key) === 'cost' || mentionsCost(key);
}

export function isSetNamesKey(key: string): boolean {
  return /^((sub)?sets|(set)?(names|labels))$/.test(plain(key));
}

/** Applies members once the sets have been read. In a matrix, a list of names stands for its columns or its lines. */
export class MemberReader {
  constructor(
    private readonly collector: Collector,
    private readonly fields: FieldReader,
    private readonly isMatrix: boolean,
  ) {}

  *takeAll(members: readonly Member[]): Steps<void> {
    const given = members.filter(({ key, value }) => value !== undefined && !this.fields.isIgnored(key));
    const universes = given.filter(({ key }) => isUniverseKey(key));
    const universe =
      universes.find(({ key }) => key === 'elements') ?? universes.find(({ value }) => !isName(value)) ?? universes[0];
    const naming = given.find(({ key, value }) => isSetNamesKey(key) && isList(value));
    for (const member of new Set([universe, naming, ...given])) {
      if (!member) continue;
      this.collector.line = member.line;
      if (member === universe) yield* this.takeUniverse(member);
      else if (member !== naming || !this.rename('set', yield* this.catalogOf('set', member)))
        this.takeOther(member, universe !== undefined);
    }
  }

  private *takeUniverse(member: Member): Steps<void> {
    const { collector } = this;
    const { key, value } = member;
    if (typeof value === 'number') return yield* this.takeCount(key, value);
    if (!isList(value) && !isRecord(value))
      throw collector.error(`${quote(key)} must be an array, not ${describe(value)}`);
    const universe = yield* this.catalogOf('element', member);
    if (!this.isMatrix || typeof collector.elements.names[0] === 'string') return yield* this.restrict(universe, key);
    if (!this.rename('element', universe)) {
      throw collector.error(
        `${quote(key)} has ${counted(universe.size, 'name')}, where the matrix has ${counted(collector.elements.size, 'element')}`,
      );
    }
  }

  private *restrict(universe: Catalog, key: string): Steps<void> {
    const { collector } = this;
    const known = collector.elements.size;
    const dropped = yield* restrictTo(collector, universe, quote(key));
    if (known > 0 && dropped.length === known)
      collector.warn(`the sets hold none of ${quote(key)}; they must list names, not positions`);
  }

  /** A number of elements, which count from 0 if any set holds 0. */
  private *takeCount(key: string, count: number): Steps<void> {
    const { collector } = this;
    const { elements } = collector;
    if (count === elements.size) return;
    const base = elements.find(0) === undefined ? 1 : 0;
    const isWithin = (name: Name): boolean =>
      Number.isInteger(Number(name)) && Number(name) >= base && Number(name) < base + count;
    if (!Number.isInteger(count) || count > elements.size + LIMITS.unmentioned || !elements.names.every(isWithin)) {
      throw collector.error(
        `${quote(key)} is ${count}, but the sets hold ${counted(elements.size, 'element')} that are not numbered up to that`,
      );
    }
    checkCount('element', count, collector);
    yield* collector.keep(
      'element',
      Array.from({ length: count }, (_, at) => base + at),
    );
  }

  /** Names, records with a name, or an object with a weight or a record for each name. */
  private *catalogOf(side: Side, { key, value }: Member): Steps<Catalog> {
    const { collector, fields } = this;
    const own = collector.catalog(side);
    const catalog = new Catalog(side, collector);
    const keys = isRecord(value) ? [...membersOf(value).keys()] : undefined;
    collector.use(catalog);
    for (const [at, entry] of entriesOf(value).entries()) {
      const record = isRecord(entry) ? membersOf(entry) : undefined;
      const found = record && fields.keysOf(record, side);
      const name = keys?.[at] ?? (record ? record.get(found?.name ?? 'name') : entry);
      if (!isName(name))
        throw collector.error(
          `an entry of ${quote(key)} ${record ? 'has no "name"' : `is ${describe(name)}, not a string or a finite number`}`,
        );
      catalog.indexOf(name);
      if (record && found) fields.giveAll(side, name, record, found);
      else if (keys) fields.give(side, name, 'weight', entry);
      if (at % ENTRIES_PER_STEP === 0) yield;
    }
    collector.use(own);
    return catalog;
  }

  /** Gives names to those that have only positions, if they are as many. */
  private rename(side: Side, named: Catalog): boolean {
    const { collector } = this;
    const old = collector.catalog(side);
    if (named.size !== old.size || old.names.some((name, at) => name !== at + 1)) return false;
    named.adopt(old, Int32Array.from(old.names.keys()));
    collector.use(named);
    if (side === 'set') collector.byPosition = false;
    return true;
  }

  private takeOther({ key, value }: Member, hasUniverse: boolean): void {
    const { collector, fields } = this;
    const topic = topicOf(key);
    const meaning = this.meaningOf(key, value);
    if (meaning && typeof value === 'object' && value !== null) this.takeValues(key, value, meaning, hasUniverse);
    else if (meaning === 'times')
      for (const name of collector.elements.names) fields.give('element', name, meaning, value);
    else if ((topic === 'required' || topic === 'forbidden') && isList(value)) {
      for (const name of value) fields.give('set', this.known('set', name, key), topic, true);
    } else if (meaning && /^(cost|weight|price)s?$/i.test(key))
      throw collector.error(`${quote(key)} must be an array or an object, not ${describe(value)}`);
    else if (!COUNT_KEY.test(key) || (value !== collector.sets.size && value !== collector.elements.size)) {
      const entries = entriesOf(value);
      const isOneEach = [collector.sets.size, collector.elements.size].includes(entries.length);
      fields.passOver(
        key,
        isOneEach || isList(value) ? entries[0] : value,
        '--cost-column, --weight-column, --times-column or ',
      );
    }
  }

  /** "weights" may be the sets' costs too, which their number or their names must tell. */
  private meaningOf(key: string, value: unknown): 'cost' | 'weight' | 'times' | undefined {
    const { collector, fields } = this;
    const flagged = (['cost', 'weight', 'times'] as const).find((meaning) => fields.isFlagged(key, meaning));
    const topic = topicOf(key.replace(/(?<=weight|population)s$/i, ''));
    if (flagged || topic === 'weight' || topic === 'times') return flagged ?? (topic as 'weight' | 'times');
    if (!/^weights?$/i.test(key))
      return isCostKey(key) && !(collector.sets.has('cost') && isName(value)) ? 'cost' : undefined;
    const fits = ({ size, names }: Catalog): boolean =>
      isRecord(value) ? names.some((name) => membersOf(value).has(String(name))) : entriesOf(value).length === size;
    const areCosts = !collector.sets.has('cost') && fits(collector.sets);
    if (areCosts !== fits(collector.elements)) return areCosts ? 'cost' : 'weight';
    throw collector.error(
      `${quote(key)} may be the costs of the sets or the weights of the elements; give --cost-column or --weight-column`,
    );
  }

  /** A value for each by name, or in order. Elements have an order only if they are listed or numbered. */
  private takeValues(key: string, values: object, meaning: 'cost' | 'weight' | 'times', hasUniverse: boolean): void {
    const { collector, fields } = this;
    const side = meaning === 'cost' ? 'set' : 'element';
    collector.notes.add(`${meaning} in key ${quote(key)}`);
    if (isRecord(values)) {
      for (const [name, value] of membersOf(values)) fields.give(side, this.known(side, name, key), meaning, value);
      return;
    }
    let { names } = collector.catalog(side);
    const entries = entriesOf(values);
    if (entries.length !== names.length)
      throw collector.error(`${quote(key)} has ${counted(entries.length, 'value')} for ${counted(names.length, side)}`);
    if (side === 'element' && !hasUniverse && !collector.transposed) {
      if (names.some((name) => typeof name !== 'number'))
        throw collector.error(`${quote(key)} needs "elements", which gives their order`);
      names = names.toSorted((a, b) => Number(a) - Number(b));
    }
    for (const [at, name] of names.entries()) fields.give(side, name, meaning, entries[at]);
  }

  private known(side: Side, name: unknown, key: string): Name {
    if (isName(name) && this.collector.catalog(side).find(name) !== undefined) return name;
    throw this.collector.error(`${quote(key)} names ${describe(name)}, which is no ${side}`);
  }
}
