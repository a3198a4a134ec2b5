/** Sets as a textbook or a short program writes them: `U = {1, ..., 5}`, `S1 = {1, 2}`, `costs = [3, 4]`. */
import type { Input } from '../input/input.js';
import { wholeText } from '../input/lines.js';
import { readData } from '../json/read.js';
import { LIMITS } from '../limits.js';
import type { Listing, Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { quote, scalarOf } from '../words.js';

interface Token {
  readonly text: string;
  readonly line: number;
}

const SKIPPED = /(?<![^\s])(?:[#%]|\/\/|```).*|\b(?:set|frozenset|list|np\.array)(?=\()/;
const TOKENS = new RegExp(
  `(${SKIPPED.source})|"[^"\\n]*"|'[^'\\n]*'|:?=|\\.{2,3}|[\\n{}[\\](),;:…]|(?:[^\\s{}[\\](),;:=….]|\\.(?!\\.))+`,
  'g',
);
const CLOSERS = new Map([
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]);
const DOTS = /^(\.{2,3}|…)$/;
const SIGN = /^(:?=|:)$/;
const PHRASE = /\{[^{}\n"':]{0,1000}?(?:\p{L} [\p{L}\d]+ ?,|, ?[\p{L} ]{0,40}\p{L} [\p{L}\d]+ ?\})/u;
const COST = /^(c|w|cost|weight|price)$/i;

export async function readNotation(input: Input, options: ReadOptions): Promise<Reading | Listing> {
  const text = (await wholeText(input, 'set notation')).replace(/\\([{}])/g, '$1');
  const tokens: Token[] = [];
  let line = 1;
  for (const { 0: token, 1: skipped } of text.matchAll(TOKENS)) {
    if (skipped === undefined) tokens.push({ text: token, line });
    if (token === '\n') line++;
  }
  const parser = new NotationParser(input, tokens, holdsPhrases(text));
  const reading = await readData(input, options, parser.document(), 'notation');
  return { ...reading, notes: [...reading.notes, ...parser.notes] };
}

/** Classes of letters are slow to search a long text for, so a space between two words is looked for first. */
function holdsPhrases(text: string): boolean {
  return /\{[^{}\n]*?[^\s,{] [^\s}]/.test(text) && PHRASE.test(text);
}

/** Turns statements into one of the JSON shapes. */
class NotationParser {
  readonly notes: string[] = [];
  private at = 0;
  private readonly named = new Map<string, unknown>();
  private readonly bare: unknown[] = [];
  private readonly costs = new Map<string, unknown>();

  constructor(
    private readonly input: Input,
    private readonly tokens: readonly Token[],
    /** Whether some element has several words, so that `{New York}` is one element too. */
    private readonly hasPhrases: boolean,
  ) {}

  document(): unknown {
    while (this.at < this.tokens.length) {
      if (CLOSERS.has(this.peek())) this.bare.push(this.value(0));
      else if (!this.skip(/^[\n,;]$/)) this.statement();
    }
    const { named, bare, costs } = this;
    const isNameOfSet = (entry: unknown): boolean => Array.isArray(named.get(entry as string));
    // `S = {S1, S2}` only says which are the sets.
    for (const [key, value] of named)
      if (
        Array.isArray(value) &&
        value.length > 1 &&
        value.every(isNameOfSet) &&
        !value.includes(key) &&
        value.length >= named.size - 3
      )
        named.delete(key);
    const universe = [...named.keys()].find((key) => /^[UΩ𝒰]$/iu.test(key)) ?? this.firstIfWhole();
    const members = [...named].map(
      ([key, value]) =>
        [
          key === universe
            ? 'universe'
            : /^[cw]$/.test(key) && !Array.isArray((value as unknown[])[0]) && key !== universe && named.has('U')
              ? 'costs'
              : key,
          value,
        ] as const,
    );
    const isSet = ([key, value]: readonly [string, unknown]): boolean =>
      Array.isArray(value) && !value.some(Array.isArray) && !/^(universe|costs?|weights|prices)$/i.test(key);
    const hasCollection = members.some(
      ([, value]) => value instanceof Map || (Array.isArray(value) && value.some(Array.isArray)),
    );
    const sets =
      bare.length > 0
        ? bare.length === 1 && (bare[0] instanceof Map || Array.isArray((bare[0] as unknown[])[0]))
          ? bare[0]
          : bare
        : undefined;
    const result = new Map(sets || hasCollection ? members : members.filter((member) => !isSet(member)));
    if (sets && members.some(isSet)) throw this.input.error('some sets have names and some have none; name them all');
    if (sets || !hasCollection) result.set('sets', sets ?? new Map(members.filter(isSet)));
    else if (
      members.filter(([, value]) => typeof value === 'object' && value !== null).length === 1 &&
      members.length === 1
    )
      return new Map([['sets', members[0][1]]]);
    if (costs.size > 0) result.set('costs', costs);
    return result;
  }

  /** Textbooks also call the universe X or E. It stands first, and holds every element. */
  private firstIfWhole(): string | undefined {
    const [[key, first] = [], ...others] = [...this.named].filter(([, value]) => Array.isArray(value));
    if (key === undefined || !/^(X|E|V|I|elements|items)$/.test(key) || this.costs.has(key)) return undefined;
    const whole = new Set(first as unknown[]);
    const isLikeOthers = others.filter(([other]) => other.length === 1).length > 1;
    return !isLikeOthers &&
      others.every(
        ([other, value]) =>
          /^(c|w|costs?|weights)$/.test(other) || (value as unknown[]).flat().every((item) => whole.has(item)),
      )
      ? key
      : undefined;
  }

  private statement(): void {
    const { line } = this.tokens[this.at];
    const words: string[] = [];
    while (!SIGN.test(this.peek()) && this.peek() !== '\n' && this.peek() !== '') words.push(this.next());
    if (!this.skip(SIGN) || words.length === 0 || this.peek() === '\n') {
      this.heading(words, line);
      return;
    }
    const value = this.value(0);
    if (words.length === 4 && COST.test(words[0]) && CLOSERS.has(words[1])) {
      this.costs.set(words[2], value);
      return;
    }
    const name = unquoted(
      words
        .join(' ')
        .replace(/ ?([[\]()]) ?/g, '$1')
        .replace(/^(let|const|var|set|param) (?=\S{2})/, '')
        .replace(/^universe U$/i, 'U'),
    );
    if (this.named.has(name)) throw this.input.error(`${quote(name)} is given twice`, line);
    this.named.set(name, value);
    this.trailingCost(name);
  }

  /** A line of words such as "Sets:" may stand between statements, but not one that may be a set. */
  private heading(words: readonly string[], line: number): void {
    if (
      words.length === 0 ||
      words.some((word) => CLOSERS.has(word)) ||
      !words.some((word) => /^\p{L}{3}/u.test(word)) ||
      (this.named.size > 1 && words.length > 1)
    ) {
      throw this.input.error(`expected a name, "=" and a set, not ${quote(words.join(' '))}`, line);
    }
    this.notes.push(`line ${line} skipped`);
  }

  /** `cost 5`, `, cost = 5` or `(cost: 5)` after a set. */
  private trailingCost(name: string): void {
    const start = this.at;
    this.skip(/^[,;]$/);
    const isBracketed = this.skip(/^\($/);
    this.skip(/^with$/);
    const hasWord = this.skip(COST);
    if (hasWord) this.skip(SIGN);
    const cost = scalarOf(this.peek());
    if (!hasWord || (typeof cost !== 'number' && !/^[\d.]+$/.test(this.peek()))) {
      this.at = start;
      return;
    }
    this.costs.set(name, cost);
    this.at++;
    if (isBracketed) this.skip(/^\)$/);
  }

  private value(depth: number): unknown {
    const opener = this.next();
    const closer = CLOSERS.get(opener);
    if (opener === '∅') return [];
    if (!closer) {
      if (opener === '' || /^[\n}\]),;:=]$/.test(opener)) throw this.unexpected(opener);
      if (/^["']/.test(opener)) return unquoted(opener);
      return depth === 0 && this.skip(DOTS) ? this.range([scalarOf(opener)]) : scalarOf(opener);
    }
    if (depth === LIMITS.nesting)
      throw this.input.error(`the nesting is past the limit of ${LIMITS.nesting} levels`, this.line);
    let items: unknown[] = [];
    const members = new Map<string, unknown>();
    const isPartedByCommas = this.hasPhrases || this.hasCommaBefore(closer);
    while (this.peek() !== closer) {
      if (this.skip(/^[\n,;]$/)) continue;
      if (this.skip(DOTS)) items = this.range(items);
      else if (this.skip(/^:$/)) members.set(String(items.pop()), this.value(depth + 1));
      else items.push(isPartedByCommas ? this.phrase(depth + 1) : this.value(depth + 1));
    }
    this.at++;
    if (members.size > 0 && items.length > 0)
      throw this.input.error('some entries have a key and some have none', this.line);
    // `set([1, 2])` is one list.
    return members.size > 0
      ? members
      : opener === '(' && items.length === 1 && Array.isArray(items[0])
        ? items[0]
        : items;
  }

  /** Where commas part the elements, one may have several words. */
  private phrase(depth: number): unknown {
    let value = this.value(depth);
    while (typeof value === 'string' && /^[\p{L}\d]/u.test(this.peek())) value = `${value} ${this.next()}`;
    return value;
  }

  private hasCommaBefore(closer: string): boolean {
    let at = this.at;
    while (
      at < this.tokens.length &&
      ![closer, ','].includes(this.tokens[at].text) &&
      !CLOSERS.has(this.tokens[at].text)
    )
      at++;
    return this.tokens[at]?.text === ',';
  }

  /** Goes on from the last of some whole numbers to the one after the dots. */
  private range(items: readonly unknown[]): unknown[] {
    this.skip(/^,$/);
    const [first, last] = [items.at(-1), scalarOf(this.next())] as number[];
    const isStep = items.length < 2 || items.at(-2) === first - 1 || this.tokens[this.at - 2].text === '..';
    if (
      !Number.isInteger(first) ||
      !Number.isInteger(last) ||
      !isStep ||
      last < first ||
      last - first > LIMITS.unmentioned
    ) {
      throw this.input.error('dots must stand for the whole numbers between two others, as in {1, ..., 9}', this.line);
    }
    return items.concat(Array.from({ length: last - first }, (_, at) => first + 1 + at));
  }

  private get line(): number | undefined {
    return this.tokens[Math.min(this.at, this.tokens.length) - 1]?.line;
  }

  private peek(): string {
    return this.tokens[this.at]?.text ?? '';
  }

  private next(): string {
    return this.tokens[this.at++]?.text ?? '';
  }

  private skip(pattern: RegExp): boolean {
    const matches = pattern.test(this.peek());
    if (matches) this.at++;
    return matches;
  }

  private unexpected(token: string): Error {
    return this.input.error(
      token === '' ? 'a bracket is never closed' : `expected an element or a set, not ${quote(token)}`,
      this.line,
    );
  }
}

function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/, '$2');
}
