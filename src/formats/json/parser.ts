import type { Input } from '../input/input.js';
import { CODE_FENCE, LINE_BREAK, texts } from '../input/lines.js';
import { LIMITS, longName } from '../limits.js';
import { quote } from '../words.js';

/** An object is a Map, which keeps "10" before "2" and takes "__proto__" as a key like any other. */
export type Json = string | number | boolean | null | Json[] | Map<string, Json>;

/** An array or an object that is still open. */
export interface Frame {
  readonly container: Json[] | Map<string, Json>;
  /** The key of the member being read. */
  key: string | undefined;
  readonly line: number;
}

/**
 * Is offered each complete value with what is open around it. A value that it takes is not kept in its container.
 * An array of nothing but names and numbers may come only as a whole.
 */
type Offer = (value: Json, around: readonly Frame[], line: number) => boolean;

type Expected =
  'a value' | 'a value or "]"' | 'a key' | 'a key or "}"' | '":"' | '"," or a closing bracket' | 'the end';

const [LINE_FEED, RETURN, SPACE, QUOTE, COMMA, ZERO, MINUS, POINT, BACKSLASH, OPENING, BRACKET, BRACE] =
  Buffer.from('\n\r ",0-.\\[]}');
/** A double holds whole numbers of this many digits exactly, so that one division rounds as `Number` does. */
const EXACT_DIGITS = 15;
const STRING = /"[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*"/y;
/** Without Python's NaN and Infinity. */
const FLAT_ARRAY = /\[[^[\]{}NI]*(?:[NI](?!aN|nfinity)[^[\]{}NI]*)*\]/y;
const WORD = /[^\s"[\]{}:,]+/y;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const LITERALS = new Map<string, Json>([
  ['true', true],
  ['false', false],
  ['null', null],
  // Python writes these, as for a distance where there is no way.
  ['NaN', null],
  ['Infinity', Infinity],
]);
/** A character of a name takes up to six when it is escaped. */
const LONGEST_TOKEN = 6 * LIMITS.nameLength + 2;
/** A Map holds far fewer entries than an array, so each of its members counts as this many. */
const MEMBER_WEIGHT = 8;

/**
 * Parses JSON as it arrives. `JSON.parse` needs the whole text as one string, names no line, reorders keys that
 * look like numbers, keeps only the last of two equal keys, and rounds long numeric names.
 */
export class JsonParser {
  root: Json = null;
  /** A format whose strings are no names may allow longer ones. */
  longestToken = LONGEST_TOKEN;
  private readonly open: Frame[] = [];
  private expected: Expected = 'a value';
  private line = 1;

  /** A sequence, as JSON Lines is, is read as if its values stood in one array. */
  constructor(
    private readonly input: Input,
    private readonly offer: Offer = () => false,
    private readonly isSequence = false,
  ) {
    if (isSequence) this.openContainer('[');
  }

  /** `afterPiece` is awaited each time that a piece of the input has been parsed. */
  async parse(afterPiece?: () => Promise<void>): Promise<Json> {
    let carried = '';
    for await (const piece of texts(this.input)) {
      const text = carried + piece;
      carried = text.slice(this.scan(text));
      if (carried.length > this.longestToken) throw this.input.error(longName(), this.line);
      await afterPiece?.();
    }
    this.scan(`${carried} `);
    if (this.isSequence && this.open.length === 1) this.complete((this.open.pop() as Frame).container, 1);
    if (this.expected !== 'the end') throw this.input.error('the JSON ends too early: it is truncated', this.line);
    if (carried.startsWith('"')) throw this.unexpected(carried);
    return this.root;
  }

  /** Returns where a token starts that may go on in the next piece, or else the length of the text. */
  private scan(text: string): number {
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) {
        if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) this.line++;
        at++;
      } else if (code === OPENING) at = this.takeArray(text, at);
      else if (code !== QUOTE && !isDigit(code) && this.takeMark(text[at])) at++;
      else {
        const end = code === QUOTE ? this.takePlainString(text, at) : this.takeShortNumber(text, at);
        if (end > at) {
          at = end;
          continue;
        }
        const pattern = code === QUOTE ? STRING : WORD;
        pattern.lastIndex = at;
        if (!pattern.test(text)) return this.unfinished(text, at);
        if (pattern === WORD && pattern.lastIndex === text.length) return at;
        const token = text.slice(at, pattern.lastIndex);
        at = pattern.lastIndex;
        this.takeToken(token);
      }
    }
    return at;
  }

  /** Most values stand in flat arrays, which `JSON.parse` is far quicker with. It returns how far it has come. */
  private takeArray(text: string, start: number): number {
    this.openContainer('[');
    FLAT_ARRAY.lastIndex = start;
    const written = FLAT_ARRAY.test(text) ? text.slice(start, FLAT_ARRAY.lastIndex) : undefined;
    const array = written === undefined ? undefined : parsed(written);
    if (written === undefined || !array) return start + 1;
    this.open.pop();
    this.complete(array, this.line);
    this.line += countLineBreaks(written);
    return start + written.length;
  }

  /** Most strings have no escape. It returns where the string ends, or `start` if it is not such. */
  private takePlainString(text: string, start: number): number {
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH || code < SPACE) break;
      if (code === QUOTE) return this.takeString(text.slice(start + 1, at)) ? at + 1 : start;
    }
    return start;
  }

  /** The same for a number of few digits and no exponent. */
  private takeShortNumber(text: string, start: number): number {
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let digits = 0;
    let scale = 0;
    let at = first;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code)) {
        digits = 10 * digits + (code - ZERO);
        scale *= 10;
      } else if (code === POINT && scale === 0 && at > first) scale = 1;
      else if (code === COMMA || code === BRACKET || code === BRACE || code <= SPACE) break;
      else return start;
    }
    const isPadded = at > first + 1 && text.charCodeAt(first) === ZERO && isDigit(text.charCodeAt(first + 1));
    if (at === first || at === text.length || at - first > EXACT_DIGITS || scale === 1 || isPadded || !this.awaitsValue)
      return start;
    const value = scale === 0 ? digits : digits / scale;
    this.complete(first > start ? -value : value, this.line);
    return at;
  }

  private unfinished(text: string, at: number): number {
    if (text[at] !== '"') throw this.unexpected(text[at]);
    if (/[\n\r]/.test(text.slice(at)))
      throw this.input.error('bad JSON: a string is not closed on its line', this.line);
    return at;
  }

  private takeMark(mark: string): boolean {
    const { expected, open } = this;
    const inArray = Array.isArray(open[open.length - 1]?.container);
    const afterValue = expected === '"," or a closing bracket';
    switch (mark) {
      case ',':
        if (!afterValue && !this.isBetweenValues) throw this.unexpected(mark);
        this.expected = inArray ? 'a value' : 'a key';
        return true;
      case ':':
        if (expected !== '":"') throw this.unexpected(mark);
        this.expected = 'a value';
        return true;
      case '{':
        this.openContainer(mark);
        return true;
      case ']':
      case '}': {
        const mayClose = afterValue || expected === 'a value or "]"' || expected === 'a key or "}"';
        if (!mayClose || this.isBetweenValues || inArray !== (mark === ']')) throw this.unexpected(mark);
        const { container, line } = open.pop() as Frame;
        this.complete(container, line);
        return true;
      }
      default:
        return false;
    }
  }

  private openContainer(mark: '[' | '{'): void {
    if (!this.awaitsValue) throw this.unexpected(mark);
    if (this.open.length === LIMITS.nesting) {
      throw this.input.error(`the JSON's nesting is past the limit of ${LIMITS.nesting} levels`, this.line);
    }
    this.open.push({ container: mark === '[' ? [] : new Map(), key: undefined, line: this.line });
    this.expected = mark === '[' ? 'a value or "]"' : 'a key or "}"';
  }

  private get isBetweenValues(): boolean {
    return this.isSequence && this.open.length === 1;
  }

  private get awaitsValue(): boolean {
    return this.expected === 'a value' || this.expected === 'a value or "]"';
  }

  private takeToken(token: string): void {
    if (this.open.length === Number(this.isSequence) && CODE_FENCE.test(token)) return;
    if (token[0] !== '"' && this.awaitsValue) this.complete(this.wordOf(token), this.line);
    else if (token[0] !== '"' || !this.takeString(this.stringOf(token))) throw this.unexpected(token);
  }

  /** Whether a string may stand here. */
  private takeString(string: string): boolean {
    if (this.awaitsValue) this.complete(string, this.line);
    else if (this.expected === 'a key' || this.expected === 'a key or "}"') {
      this.open[this.open.length - 1].key = string;
      this.expected = '":"';
    } else return false;
    return true;
  }

  private stringOf(token: string): string {
    if (!token.includes('\\')) return token.slice(1, -1);
    try {
      return JSON.parse(token);
    } catch {
      throw this.input.error(`bad JSON: the string ${quote(token.slice(1, -1))} has a bad escape`, this.line);
    }
  }

  /** A whole number too long for a double stays text, so that two long ids do not become one. */
  private wordOf(token: string): Json {
    if (NUMBER.test(token)) {
      const value = Number(token);
      return Math.abs(value) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(token) ? token : value;
    }
    const literal = LITERALS.get(token);
    if (literal === undefined) throw this.unexpected(token);
    return literal;
  }

  private complete(value: Json, line: number): void {
    const frame = this.open[this.open.length - 1];
    this.expected = this.isBetweenValues ? 'a value' : frame ? '"," or a closing bracket' : 'the end';
    if (!frame) this.root = value;
    else if (this.offer(value, this.open, line)) return;
    else if (Array.isArray(frame.container)) this.checkLength(frame.container.push(value));
    else if (frame.container.has(frame.key as string)) {
      throw this.input.error(`the key ${quote(frame.key as string)} is given twice`, line);
    } else this.checkLength(MEMBER_WEIGHT * frame.container.set(frame.key as string, value).size);
  }

  /** V8 ends the process when an array or a Map outgrows what it can hold. */
  private checkLength(length: number): void {
    if (length > LIMITS.elements)
      throw this.input.error('an array or an object is past the limit on elements', this.line);
  }

  private unexpected(token: string): Error {
    return this.input.error(`bad JSON: expected ${this.expected}, not ${quote(token)}`, this.line);
  }
}

/** Nothing if the array has a fault, or a number that may have lost digits. It is then scanned. */
function parsed(written: string): Json[] | undefined {
  try {
    const array: Json[] = JSON.parse(written);
    return array.some(isLong) ? undefined : array;
  } catch {
    return undefined;
  }
}

function isLong(value: Json): boolean {
  return typeof value === 'number' && Math.abs(value) >= 10 ** EXACT_DIGITS;
}

function countLineBreaks(text: string): number {
  if (text.includes('\r')) return text.split(LINE_BREAK).length - 1;
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}
