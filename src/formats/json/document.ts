/** A document as it arrives. It is held until one array or object is plainly its entries, and those are then streamed. */
import { isDeepStrictEqual } from 'node:util';
import { ranked, SIGN, scoreOf } from '../compete.js';
import type { Input } from '../input/input.js';
import type { Listing, Reading } from '../reading.js';
import type { Format, ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { MOST_KEYS } from './coverage.js';
import { DataReader } from './data.js';
import { DEEPEST_HOLDER, type Layout } from './holders.js';
import { isSetsKey, isUniverseKey } from './keys.js';
import { chooseLayout, layoutsOf } from './layouts.js';
import type { Frame, Json } from './parser.js';
import type { LineReader } from './records.js';
import { isContainer, type Part, partsOf, SAMPLE_SIZE } from './values.js';

/** Entries that are this long in all are a sample, however few they are. */
const SAMPLE_VALUES = 100_000;
const MOST_LINES = 2 ** 16;
/** What the rest of a document could hardly outweigh. */
const PLAIN_EVIDENCE = 3 * SIGN;

export class Document {
  /** The layout whose entries are streamed, and those of them that wait to be taken. */
  private streamed: Layout | undefined;
  private waiting: Part[] = [];
  private reader: DataReader | LineReader | undefined;
  private readonly declined = new Set<unknown>();
  private values = 0;

  constructor(
    private readonly input: Input,
    private readonly options: ReaderOptions,
    private readonly lines = new Map<unknown, number>(),
  ) {}

  /** Whether the parser need not keep a value. */
  offer(value: Json, around: readonly Frame[], line: number): boolean {
    const { container, key } = around[around.length - 1];
    if (container === this.streamed?.holder.value) return this.waiting.push({ key, value, line }) > 0;
    if (this.streamed && around[this.streamed.holder.path.length]?.container === this.streamed.holder.value)
      return false;
    this.values += Array.isArray(value) ? value.length : Number(key !== undefined);
    if (around.length > DEEPEST_HOLDER + 1) return false;
    const isEntry = isContainer(value);
    if (container instanceof Map && around.length <= 2 && container.has(key as string))
      return isDeepStrictEqual(container.get(key as string), value);
    if ((isEntry || around.length === 1) && this.lines.size < MOST_LINES) this.lines.set(isEntry ? value : key, line);
    if (!isEntry || this.streamed || !this.isSample(container) || !this.startStream(around)) return false;
    return this.offer(value, around, line);
  }

  async takeWaiting(): Promise<void> {
    if (!this.streamed) return;
    this.reader ??= await this.readerOf(this.streamed);
    await this.input.finish(this.reader.takeAll(this.waiting.splice(0)));
  }

  /** The readings compete once more, now that all keys are known. */
  async finish(root: unknown, format: Format): Promise<Reading | Listing> {
    const { input, streamed, lines } = this;
    const { reading: layout, warnings } = chooseLayout(root, this.options, input.file);
    const { value, path, siblings, ignored } = layout.holder;
    if (streamed && (value !== streamed.holder.value || layout.entries !== streamed.entries)) {
      const [first, second] = [streamed.holder.path, path].map((keys) => quote(keys.join('.')));
      throw input.error(
        `${first} was read as the ${streamed.entries}s, but ${second} may be the ${layout.entries}s; give --ignore-column or --transpose`,
      );
    }
    await this.takeWaiting();
    const reader = this.reader ?? (await this.readerOf(layout));
    if (!streamed) await input.finish(reader.takeAll(layout.records?.() ?? partsOf(value, lines)));
    const members = [...siblings, ...ignored].map((member) => ({
      ...member,
      line: lines.get(isContainer(member.value) ? member.value : member.key),
    }));
    return input.finish<Reading | Listing>(reader.finish(format, members, warnings));
  }

  private isSample(container: Frame['container']): boolean {
    const [size, least] = container instanceof Map ? [container.size, MOST_KEYS + 1] : [container.length, 2];
    return (size >= SAMPLE_SIZE || (size >= least && this.values >= SAMPLE_VALUES)) && !this.declined.has(container);
  }

  /** Lets the readings of what has come so far compete. */
  private startStream(around: readonly Frame[]): boolean {
    const { container } = around[around.length - 1];
    const above = around.slice(0, -1);
    if (!above.every((frame) => frame.container instanceof Map && frame.container.size <= MOST_KEYS)) return false;
    this.declined.add(container);
    const root = above.reduceRight<unknown>(
      (child, frame) => new Map<string, unknown>(frame.container as Map<string, Json>).set(frame.key as string, child),
      container,
    );
    const [best, ...others] = ranked(layoutsOf(root, this.options, (cause) => this.input.error(cause)));
    if (best?.reading.holder.value !== container || best.reading.records || best.refusal) return false;
    const { path, key } = best.reading.holder;
    // What comes later may show that the entries are elements: the costs of a matrix, or a list of the sets.
    const mayTurn =
      Array.isArray(best.reading.sample[0].value) ||
      others.some((other) => other.reading.holder.value === container && scoreOf(best) - scoreOf(other) < 2 * SIGN);
    const isSure = scoreOf(best) >= PLAIN_EVIDENCE && (isSetsKey(key) || !(mayTurn || isUniverseKey(key)));
    if (path.length > 0 && !isSure) return false;
    this.streamed = best.reading;
    this.waiting = [...partsOf(container, this.lines)];
    return true;
  }

  private async readerOf(layout: Layout): Promise<DataReader | LineReader> {
    const { entries } = layout;
    const Reader = entries === 'set' || entries === 'element' ? DataReader : (await import('./records.js')).LineReader;
    return new Reader(this.input.file, layout, this.options);
  }
}
