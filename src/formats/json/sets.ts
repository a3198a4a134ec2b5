import type { Steps } from '../../shared/steps.js';
import type { Collector } from '../build/collector.js';
import { compete } from '../compete.js';
import { MEASURE_FLAGS } from '../evidence.js';
import { isMeasured } from '../options.js';
import { roleOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { listsSets, type Path, unwrapped } from './coverage.js';
import type { FieldReader } from './fields.js';
import type { Layout } from './holders.js';
import { ItemReader } from './items.js';
import { isPositionKey, isUniverseKey } from './keys.js';
import { isMatrix, type Setting } from './lists.js';
import { flattened } from './omissions.js';
import {
  arrayOf,
  describe,
  isContainer,
  isName,
  isRecord,
  memberAt,
  membersOf,
  type Part,
  sampleOf,
} from './values.js';

const SAMPLE_ITEMS = 100_000;
const SETS_PER_STEP = 1024;

/** Takes the entries one by one: sets or, if the collector is transposed, elements. */
export class SetReader {
  readonly items: ItemReader;
  private readonly path: Path | undefined;
  private readonly coverageKey: string | undefined;
  private readonly known: { readonly items: string };

  /** The sample of the layout shows where a record has its coverage, and what form that has. */
  constructor(
    private readonly collector: Collector,
    private readonly fields: FieldReader,
    { holder, sample, coverage = [] }: Layout,
    private readonly options: ReaderOptions,
  ) {
    collector.line = sample[0]?.line ?? collector.line;
    this.items = new ItemReader(collector, fields.omissions, options);
    const choice = compete(coverage, (cause) => collector.error(cause));
    for (const warning of choice?.warnings ?? []) collector.warn(warning);
    const path = choice?.reading;
    this.path = path;
    this.coverageKey = path?.join('.');
    this.known = { items: this.coverageKey ?? 'elements' };
    if (path?.length && roleOf(path[0]) !== 'elements') collector.notes.add(`coverage in key ${quote(path.join('.'))}`);
    const lists = sample.map(({ value }) => (isRecord(value) ? path?.reduce(memberAt, value) : value));
    const universe = holder.siblings.find(({ key }) => isUniverseKey(key))?.value;
    const names =
      Array.isArray(universe) && path?.at(-1) === 'elements'
        ? universe.map((entry) => memberAt(entry, 'name') ?? entry)
        : [];
    this.settleForm(lists, { key: path?.at(-1) ?? holder.key, universe: new Set(names.slice(0, SAMPLE_ITEMS)) });
  }

  *take(part: Part): Steps<void> {
    const { collector } = this;
    const { key, value, line } = unwrapped(part);
    collector.line = line;
    if (isRecord(value) && this.path?.length !== 0) yield* this.takeRecord(key, membersOf(value));
    else yield* collector.addRecord(key, this.items.namesIn(value, { name: key ?? collector.nextPosition }));
    if (collector.nextPosition % SETS_PER_STEP === 0) yield;
  }

  private takeRecord(key: string | undefined, record: Map<string, unknown>): Steps<void> {
    const { collector, coverageKey, options } = this;
    const side = collector.transposed ? 'element' : 'set';
    const fields = flattened(record, coverageKey);
    const keys = this.fields.keysOf(fields, side, this.known);
    const name = (keys.name === undefined ? undefined : fields.get(keys.name)) ?? key;
    if (name !== undefined && !isName(name)) {
      const subject = `the name of ${side} ${collector.nextPosition}`;
      throw collector.error(`${subject} is ${describe(name)}, not a string or a finite number`);
    }
    const label = name ?? collector.nextPosition;
    const items = keys.items === undefined ? this.nestedIn(record) : fields.get(keys.items);
    if (items === undefined)
      throw collector.error(
        `${side} ${quote(label)} has no ${quote(coverageKey ?? 'elements')}${this.adviceOn(fields)}`,
      );
    this.fields.giveAll(side, label, fields, keys);
    const radius = options.radius === undefined ? undefined : this.fields.radiusOf(fields, keys);
    return collector.addRecord(name, this.items.namesIn(this.boxed(items), { name: label, radius }));
  }

  /** R writes a list of one name as that name. Text with a space or a mark in it may be several. */
  private boxed(items: unknown): unknown {
    const isLone = isName(items) && !/[\s,;|]|^$/.test(String(items));
    return isLone && this.path !== undefined && !this.options.isPlainData && this.items.width === undefined
      ? [items]
      : items;
  }

  private adviceOn(fields: Map<string, unknown>): string {
    const { collector, options } = this;
    const keys = [...fields.keys()];
    if (options.isPlainData || keys.length === 0) return '';
    if (keys.some(listsSets) && !collector.transposed) return '; if it is an element, give --transpose';
    if (keys.some(isPositionKey)) return '; if it is a point, give it the keys "lat" and "lon", or "x" and "y"';
    const areNumbers = !isMeasured(options) && [...fields.values()].every((value) => typeof value === 'number');
    const flags = areNumbers ? MEASURE_FLAGS : `--${collector.transposed ? 'set' : 'element'}-column`;
    return `: its keys are ${quoteAll(keys)}; give ${flags}`;
  }

  /** What lies within an object that was not opened. An empty object on the way is an empty coverage. */
  private nestedIn(record: Map<string, unknown>): unknown {
    let value: unknown = record;
    for (const key of this.path ?? ['elements']) {
      if (value !== record && value instanceof Map && value.size === 0) return [];
      value = memberAt(value, key);
    }
    return value;
  }

  private settleForm(lists: readonly unknown[], setting: Setting): void {
    const { collector, items, options } = this;
    const members = lists.flatMap((list) => (isRecord(list) ? sampleOf(list) : []));
    const groups = new Set(members.filter(({ value }) => isContainer(value)).map((member) => member.key));
    if (groups.size === 1) [items.soleGroup] = groups;
    if (groups.size === 0 && this.path?.length === 0) this.doubtOrientation(lists, members);
    const lines: ArrayLike<unknown>[] = [];
    let count = 0;
    for (const list of lists) {
      const line = arrayOf(list);
      if (!line || isContainer(line[0])) return;
      count += line.length;
      if (lines.push(line) > 1 && count >= SAMPLE_ITEMS) break;
    }
    if (lines.length > 0 && isMatrix(lines, setting, collector, options)) this.declareColumns(lines[0].length);
  }

  /** pandas writes a matrix with an object for each column. */
  private doubtOrientation(lists: readonly unknown[], members: readonly Part[]): void {
    const { collector, options } = this;
    const names = new Set(members.map(({ key }) => key));
    const isFull = lists.length > 1 && members.length === names.size * lists.length;
    if (isFull && !collector.transposed && options.format === undefined && !isMeasured(options))
      collector.warn(
        'each outer key is read as a set; if they are elements, give --transpose, and if not, --format json',
      );
  }

  /** A column with no mark at all is still an element, or if transposed a set. */
  private declareColumns(width: number): void {
    const { collector, options } = this;
    this.items.width = width;
    const kind = !isMeasured(options) ? 'a 0/1 matrix' : 'a matrix of numbers';
    collector.notes.add(`${kind}, a list ${collector.transposed ? 'an element' : 'a set'}`);
    for (let column = 1; column <= width; column++)
      collector.catalog(collector.transposed ? 'set' : 'element').indexOf(column);
  }
}
