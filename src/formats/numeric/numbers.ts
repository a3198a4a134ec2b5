import { InputError } from '../../shared/errors.js';
import { Growing, release } from '../build/growing.js';
import { decode } from '../input/encoding.js';
import type { Input } from '../input/input.js';
import { checkCount, LIMITS } from '../limits.js';
import { parseDecimal, quote } from '../words.js';

const [TAB, LINE_FEED, RETURN, SPACE, HASH, ZERO, LETTER_C] = Buffer.from('\t\n\r #0c');
const MOST_DIGITS = 9;
const LONGEST_WORD = 1024;
const WORDS_KEPT = 1000;
/** A file of fewer numbers is read to its end, which gives a more exact message. */
const LONG_FILE = 2 ** 21;

/**
 * Every word of a numeric file, so that several layouts can be tried on input that comes only once. A small whole
 * number stands as itself. Anything else stands as the complement of its place among the other values.
 */
export class Numbers {
  private readonly tokens = new Growing(Int32Array);
  private readonly others = new Growing(Float64Array);
  /** The text of the first words that are not numbers, by position. */
  private readonly texts = new Map<number, string>();
  /** For each line that holds a word: the position of its first word, and its number in the file. */
  private readonly starts = new Growing(Int32Array);
  private readonly lineNumbers = new Growing(Int32Array);
  private line = 1;
  private lineStart = 0;
  private inComment = false;
  private afterReturn = false;
  /** The start of a word that the last chunk cut short. */
  private carried: Buffer = Buffer.alloc(0);
  endsInMidLine = false;
  /** Whether a line of words above the header was skipped. */
  hasTitle = false;

  /** A line that starts with "#" is a comment, and in a PACE file so is one that starts with "c". */
  constructor(
    readonly file: string | undefined,
    private readonly isPace = false,
  ) {}

  static async read(input: Input, isPace = false): Promise<Numbers> {
    const numbers = new Numbers(input.file, isPace);
    numbers.tokens.reserve(Math.min(Math.ceil((input.storedBytes ?? 0) / 3), 2 ** 28));
    for await (const chunk of input.chunks()) numbers.add(chunk).checkLength();
    return numbers.end();
  }

  get values(): Int32Array {
    return this.tokens.values;
  }

  get length(): number {
    return this.tokens.length;
  }

  /** Line i, counting only those that hold a word, is values[lineStarts[i] .. lineStarts[i + 1]). */
  get lineStarts(): Int32Array {
    return this.starts.values;
  }

  get lineCount(): number {
    return this.lineNumbers.length;
  }

  /** NaN for a word that is not a number. */
  valueAt(position: number): number {
    const token = this.tokens.values[position];
    return token >= 0 ? token : this.others.values[~token];
  }

  textAt(position: number): string {
    return this.texts.get(position) ?? String(this.valueAt(position));
  }

  /** The word at a position as a message shows it. */
  show(position: number): string {
    return quote(this.texts.get(position) ?? this.valueAt(position));
  }

  /** The line of the file that holds a position, or the last line for a position past the end. */
  lineOf(position: number): number {
    let [low, high] = [0, this.lineCount - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.lineStarts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return this.lineNumbers.values[low] || 1;
  }

  add(chunk: Buffer): this {
    const bytes = this.carried.length > 0 ? Buffer.concat([this.carried, chunk]) : chunk;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] > SPACE) end--;
    this.tokens.reserve(end);
    this.scan(bytes, end);
    this.carried = bytes.subarray(end);
    if (this.carried.length > LONGEST_WORD) this.skipLongWord();
    return this;
  }

  end(): this {
    this.endsInMidLine = this.carried.length > 0 || this.length > this.lineStart;
    this.add(Buffer.from('\n'));
    this.starts.push(this.length);
    return this;
  }

  release(): void {
    for (const { values } of [this.tokens, this.others, this.starts, this.lineNumbers]) release(values);
  }

  /** The bytes end in white space, so no word runs past them. */
  private scan(bytes: Buffer, end: number): void {
    const { values } = this.tokens;
    let count = this.tokens.length;
    let at = this.inComment ? this.skipComment(bytes, 0, end) : 0;
    while (at < end) {
      let byte = bytes[at];
      if (byte <= SPACE) {
        if (byte !== SPACE && byte !== TAB)
          this.takeControl(byte, at > 0 ? bytes[at - 1] === RETURN : this.afterReturn, count);
        at++;
        continue;
      }
      const first = at;
      let value = 0;
      for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) value = (value * 10 + byte - ZERO) | 0;
      if (byte <= SPACE && at - first <= MOST_DIGITS) values[count++] = value;
      else if (count === this.lineStart && this.startsComment(bytes[first], count))
        at = this.skipComment(bytes, at, end);
      else {
        while (bytes[at] > SPACE) at++;
        values[count] = this.tokenOf(bytes.subarray(first, at), count);
        count++;
      }
    }
    this.tokens.length = count;
    if (end > 0) this.afterReturn = bytes[end - 1] === RETURN;
  }

  private takeControl(byte: number, afterReturn: boolean, count: number): void {
    if (byte === 0) throw this.error('the file is damaged: it holds zero bytes');
    if (byte !== RETURN && (byte !== LINE_FEED || afterReturn)) return;
    if (count > this.lineStart) {
      this.starts.push(this.lineStart);
      this.lineNumbers.push(this.line);
      this.lineStart = count;
    }
    this.line++;
  }

  private startsComment(byte: number, count: number): boolean {
    if (byte === HASH || this.isPace) return byte === HASH || byte === LETTER_C;
    const isTitle = count === 0 && !this.hasTitle && /[a-z]/i.test(String.fromCharCode(byte));
    this.hasTitle ||= isTitle;
    return isTitle;
  }

  private skipComment(bytes: Buffer, from: number, end: number): number {
    let at = from;
    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    this.inComment = at === end;
    return at;
  }

  private tokenOf(word: Buffer, position: number): number {
    const value = parseDecimal(word.toString('latin1'));
    if (value >= 0 && value === (value | 0)) return value;
    if (Number.isNaN(value) && this.texts.size < WORDS_KEPT) this.texts.set(position, decode(word));
    this.others.push(value);
    return ~(this.others.length - 1);
  }

  private skipLongWord(): void {
    this.inComment ||= this.length === this.lineStart && this.startsComment(this.carried[0], this.length);
    if (!this.inComment) throw this.error(`a word is past the limit of ${LONGEST_WORD} characters for a number`);
    this.carried = Buffer.alloc(0);
  }

  /** Stops a long file as soon as it is sure that no layout will take it. */
  private checkLength(): void {
    if (this.length < LONG_FILE) return;
    const at = this.isPace ? 2 : 0;
    const [first, second] = [this.valueAt(at), this.valueAt(at + 1)];
    const most = this.isPace ? LIMITS.nonzeros / 2 : Math.max(LIMITS.sets, LIMITS.elements);
    if (!(first <= most && second <= most)) {
      const cause = `the header, ${this.show(at)} and ${this.show(at + 1)}, is not two counts within the limit of ${most}`;
      throw new InputError(cause, { file: this.file, line: this.lineOf(0) });
    }
    if (this.length > LONG_FILE + 4 * (first + 1) * (second + 1)) {
      throw this.error(`the file goes on far beyond what its header, ${first} and ${second}, promises`);
    }
    // Besides its nonzeros, a file holds at most a cost and a count for each set and each element.
    checkCount('nonzero', this.length - 2 * (first + second + 2), { file: this.file, line: this.line });
  }

  private error(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: this.line });
  }
}
