import { Collector } from '../build/collector.js';
import type { Input } from '../input/input.js';
import { CODE_FENCE, headText, LINE_BREAK, readLines } from '../input/lines.js';
import type { Reading, ReadOptions } from '../types.js';
import { counted } from '../words.js';

const COMMENT = /^\s*#(\s|#|$)/;
const QUOTED_NAME = /^\s*"([^"]*)"\s*:/;
const SPACED_COLON = /:(\s|$)/;
/** An item is quoted, or runs to the next separator. */
const WORDS = /"([^"]*)"(?![^\s,;])|[^\s,;]+/g;
const PHRASES = /"([^"]*)"(?=\s*(?:[,;\t]|$))|[^\s,;][^,;\t]*/g;
const SAMPLE_LINES = 200;

/** Reads a line a set: an optional `name:`, then its elements. */
export async function readList(input: Input, { transpose }: ReadOptions): Promise<Reading> {
  const sample = sampleOf(headText(input));
  const itemsHoldColons = holdColons(sample);
  const pattern = holdSpaces(sample.map((text) => unbracketed(splitName(text, itemsHoldColons).rest)))
    ? PHRASES
    : WORDS;
  const collector = new Collector(input.file, transpose);
  let isTitleDue = hasTitle(sample, itemsHoldColons);
  let [named, unnamed] = [0, 0];
  await readLines(input, (text, line) => {
    if (isComment(text)) return undefined;
    if (isTitleDue) {
      collector.notes.add('1 title line skipped');
      isTitleDue = false;
      return undefined;
    }
    const { name, rest } = splitName(text, itemsHoldColons);
    if (name === undefined && !/[^\s,;]/.test(rest)) return undefined;
    if (name === undefined) unnamed++;
    else named++;
    collector.line = line;
    return collector.addRecord(name, itemsOf(unbracketed(rest), pattern));
  });
  const notes = [transpose ? 'a line an element' : 'a line a set'];
  if (named > 0) notes.push(unnamed > 0 ? `${counted(unnamed, 'line')} without a name` : 'named before the colon');
  if (pattern === PHRASES) notes.push('parted by commas and not by spaces');
  return { format: 'list', problem: await input.finish(collector.finish()), notes: [...notes, ...collector.notes] };
}

/** A set may be written as in mathematics, `{1, 2}`, or as a program prints it. */
function unbracketed(text: string): string {
  const match = /^(?:\{([^{}]*)\}|\[([^[\]]*)\]),?$/.exec(text.trim());
  return match ? (match[1] ?? match[2]).replace(/(?<=^|[\s,])'([^']*)'(?=[\s,]|$)/g, '"$1"') : text;
}

/** A title is a first line that alone has no name, and that shares no word with the sets. */
function hasTitle(sample: readonly string[], itemsHoldColons: boolean): boolean {
  const [first, ...sets] = sample.map((text) => splitName(text, itemsHoldColons));
  if (sets.length < 2 || first.name !== undefined || sets.some(({ name }) => name === undefined)) return false;
  const items = new Set(sets.flatMap(({ rest }) => [...itemsOf(rest, WORDS)]));
  return /\p{L}{3}/u.test(first.rest) && ![...itemsOf(first.rest, WORDS)].some((word) => items.has(word));
}

function isComment(text: string): boolean {
  return COMMENT.test(text) || CODE_FENCE.test(text);
}

function sampleOf(head: string): string[] {
  return head.split(LINE_BREAK, SAMPLE_LINES).filter((text) => text.trim() !== '' && !isComment(text));
}

/** Whether most lines start with `name:`. That is sure if a space follows, since a table's cell may hold a colon too. */
export function hasNamedLines(head: string, certainty: 'sure' | 'likely'): boolean {
  const sample = sampleOf(head);
  const pattern = certainty === 'sure' ? /^[^,;\t"]+:(\s|$)/ : /^[^,;:]+:/;
  return sample.filter((text) => pattern.test(text)).length > sample.length / 2;
}

/** A name ends at the first colon that a space follows, or failing that at the first colon. */
function splitName(text: string, itemsHoldColons: boolean): { name: string | undefined; rest: string } {
  const quoted = QUOTED_NAME.exec(text);
  if (quoted) return { name: quoted[1], rest: text.slice(quoted[0].length) };
  let colon = text.search(SPACED_COLON);
  if (colon < 0 && !itemsHoldColons) colon = text.indexOf(':');
  if (colon < 0 || /^\s*"/.test(text)) return { name: undefined, rest: text };
  return { name: text.slice(0, colon).trim() || undefined, rest: text.slice(colon + 1) };
}

/** In `main.c:12 main.c:13` the first colon ends no name, which shows in the last word having as many. */
function holdColons(sample: readonly string[]): boolean {
  const colons = (word: string): number => word.split(':').length - 1;
  const lines = sample.map((text) => text.split(/[\s,;]+/).filter(Boolean)).filter((words) => words.length > 1);
  const alike = lines.filter((words) => colons(words[0]) > 0 && colons(words[0]) <= colons(words[words.length - 1]));
  return alike.length > lines.length / 2;
}

/** Whether commas part items such as "whole milk", whose words are not items in their own right. */
function holdSpaces(sample: readonly string[]): boolean {
  const hasComma = (text: string): boolean => /[,;]/.test(text);
  const items = new Set(sample.flatMap((text) => [...itemsOf(text, hasComma(text) ? PHRASES : WORDS)]));
  const isPhrase = (item: string): boolean => {
    const words = item.split(/ +/);
    return words.length > 1 && words.some((word) => /^\p{L}{2,}$/u.test(word) && !items.has(word));
  };
  return sample.some((text) => hasComma(text) && [...itemsOf(text.replace(/"[^"]*"/g, ''), PHRASES)].some(isPhrase));
}

function* itemsOf(text: string, pattern: RegExp): Generator<string, void, void> {
  for (let at = 0; ; ) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return;
    at = pattern.lastIndex;
    yield match[1] ?? match[0].trimEnd();
  }
}
