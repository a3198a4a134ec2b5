import { Collector } from '../build/collector.js';
import { dropPlaceholders, extractUniverse } from '../build/universe.js';
import type { Input } from '../input/input.js';
import { CODE_FENCE, headText, LINE_BREAK, readLines } from '../input/lines.js';
import type { Reading } from '../reading.js';
import { isPlaceholder } from '../table/cells.js';
import type { ReadOptions } from '../types.js';
import { counted, parseDecimal, quote } from '../words.js';
import { doubtsOfList } from './list-evidence.js';

const COMMENT = /^\s*#(\s|#|$)/;
const QUOTED_NAME = /^\s*"([^"]*)"\s*:/;
const SPACED_COLON = /:(\s|$)/;
const OTHER_NAME_END = /^([^:,;]+?)\s(?:=|->|=>|→)(?:\s|$)/;
const COST_IN_NAME = /^(.+?)\s*[([,]\s*(?:cost|weight|price)\s*=?\s*([\d.]+)\s*[)\]]?$/i;
/** An item is quoted, or runs to the next separator. */
const WORDS = /"([^"]*)"(?![^\s,;])|[^\s,;]+/g;
const PHRASES = /"([^"]*)"(?=\s*(?:[,;\t]|$))|[^\s,;][^,;\t]*/g;
const INNER_SPACE = /[^\s,;] +[^\s,;]/;
const SAMPLE_LINES = 200;

/** Reads a line a set: an optional `name:`, then its elements. */
export async function readList(input: Input, { transpose, format, graph }: ReadOptions): Promise<Reading> {
  const sample = sampleOf(headText(input));
  const itemsHoldColons = holdColons(sample);
  const parted = sample.map((text) => splitName(text, itemsHoldColons));
  const pattern = holdSpaces(parted.map(({ rest }) => unbracketed(rest))) ? PHRASES : WORDS;
  const collector = new Collector(input.file, transpose);
  let isTitleDue = hasTitle(sample, itemsHoldColons);
  const seen = parted
    .slice(Number(isTitleDue))
    .map(({ name, rest }) => ({ name, items: [...itemsOf(unbracketed(rest), pattern)] }));
  const mustEarn = format === undefined && graph === undefined && !input.file?.endsWith('.list');
  const filled = seen.filter(({ name, items }) => name !== undefined || items.length > 0);
  for (const doubt of mustEarn ? doubtsOfList(filled, (cause) => input.error(cause)) : []) collector.warn(doubt);
  const patternFor = parted.some(({ rest }) => INNER_SPACE.test(rest)) ? () => pattern : latePatterns(collector);
  const placeholders = new Set<string>();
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
    if (name !== undefined && isPlaceholder(rest.trim())) placeholders.add(rest.trim());
    return collector.addRecord(name && takeCost(collector, name), itemsOf(unbracketed(rest), patternFor(rest)));
  });
  if (mustEarn && named === 0)
    checkCounts(
      collector,
      seen.slice(0, 2).map(({ items }) => items.join(' ')),
      unnamed,
    );
  await input.finish(dropPlaceholders(collector, placeholders));
  await input.finish(extractUniverse(collector));
  const problem = await input.finish(collector.finish());
  const holdsAll = mustEarn && named === 0 && !transpose && unnamed > 2 && problem.setStart[1] === problem.elementCount;
  const doubts = holdsAll
    ? ['the first line holds every element, and is read as a set; if it is the universe, start it with "universe:"']
    : [];
  const notes = [transpose ? 'a line an element' : 'a line a set'];
  if (named > 0) notes.push(unnamed > 0 ? `${counted(unnamed, 'line')} without a name` : 'named before the colon');
  if (pattern === PHRASES) notes.push('parted by commas and not by spaces');
  return {
    format: 'list',
    problem: { ...problem, warnings: [...collector.warnings, ...doubts] },
    notes: [...notes, ...collector.notes],
  };
}

/** Where the first lines have no space between words, a later one lies in a name if commas part the others and its words are new. */
function latePatterns(collector: Collector): (rest: string) => RegExp {
  const known = collector.catalog(collector.transposed ? 'set' : 'element');
  let hasCommas = false;
  return (rest) => {
    hasCommas ||= /[,;]/.test(rest);
    if (!hasCommas || !INNER_SPACE.test(rest)) return WORDS;
    const isNew = (word: string): boolean => /^\p{L}{2,}$/u.test(word) && known.find(word) === undefined;
    const isName = (item: string): boolean => item.includes(' ') && item.split(/ +/).some(isNew);
    return [...itemsOf(unbracketed(rest), PHRASES)].some(isName) ? PHRASES : WORDS;
  };
}

/** Takes the cost out of a name such as "north (cost 5)". */
function takeCost(collector: Collector, written: string): string {
  const [, name, cost] = (!collector.transposed && written.length < 200 && COST_IN_NAME.exec(written)) || [];
  if (name) collector.sets.give(name, 'cost', parseDecimal(cost), cost);
  else if (collector.nextPosition === 1 && /\(\p{Sc}?[\d.]+\)$|,\s*[\d.]+$/u.test(written))
    collector.warn(`${quote(written)} is read as a name; a cost is written "name (cost 5):"`);
  return name ?? written;
}

/** A lone number at the top that counts the lines below it may be no set, which shows only at the end of a long file. */
function checkCounts(collector: Collector, top: readonly string[], lines: number): void {
  const counts = top.slice(0, top.findLastIndex((text) => /^\d+$/.test(text)) + 1).map(Number);
  if (lines < 5 || counts.some(Number.isNaN) || !counts.includes(lines - counts.length)) return;
  collector.line = 1;
  throw collector.error(
    `${lines - counts.length} may be a set, or count the lines below it; give --format list, or take the counts out, or for numbers give --format counted`,
  );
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

export function sampleOf(head: string): string[] {
  return head.split(LINE_BREAK, SAMPLE_LINES).filter((text) => text.trim() !== '' && !isComment(text));
}

/** Whether most lines start with `name:`. That is sure if a space follows, since a table's cell may hold a colon too. */
export function hasNamedLines(head: string, certainty: 'sure' | 'likely'): boolean {
  const sample = sampleOf(head);
  const pattern = certainty === 'sure' ? /^[^,;\t"]+:(\s|$)/ : /^[^,;:]+:/;
  return (
    sample.filter((text) => pattern.test(text) || OTHER_NAME_END.test(text.slice(0, 200))).length > sample.length / 2
  );
}

/** A name ends at the first colon that a space follows, or failing that at the first colon. */
function splitName(text: string, itemsHoldColons: boolean): { name: string | undefined; rest: string } {
  const quoted = QUOTED_NAME.exec(text);
  if (quoted) return { name: quoted[1], rest: text.slice(quoted[0].length) };
  const other = OTHER_NAME_END.exec(text.slice(0, 200));
  if (other) return { name: other[1].trim(), rest: text.slice(other[0].length) };
  let colon = text.search(SPACED_COLON);
  if (colon < 0 && !itemsHoldColons) colon = text.indexOf(':');
  if (colon < 0 || /^\s*"/.test(text)) return { name: undefined, rest: text };
  return { name: text.slice(0, colon).trim() || undefined, rest: text.slice(colon + 1) };
}

/** In `main.c:12 main.c:13` the first colon ends no name: the last word has as many, or few lines have any. */
function holdColons(sample: readonly string[]): boolean {
  const colons = (word: string): number => word.split(':').length - 1;
  const lines = sample.map((text) => text.split(/[\s,;]+/).filter(Boolean)).filter((words) => words.length > 1);
  const alike = lines.filter((words) => colons(words[0]) > 0 && colons(words[0]) <= colons(words[words.length - 1]));
  return alike.length > lines.length / 2 || sample.filter((text) => text.includes(':')).length <= sample.length / 2;
}

/** Whether commas part items such as "whole milk", whose words are not items in their own right. */
function holdSpaces(sample: readonly string[]): boolean {
  const hasComma = (text: string): boolean => /[,;]/.test(text);
  const parted = sample.filter(hasComma).flatMap((text) => [...itemsOf(text.replace(/"[^"]*"/g, ''), PHRASES)]);
  const phrases = new Set(parted.filter((item) => item.includes(' ')));
  // A line without a comma may be one such item, and then its words are no items.
  const isMostly = 2 * parted.filter((item) => phrases.has(item)).length > parted.length;
  const isWhole = (text: string): boolean => hasComma(text) || isMostly || phrases.has(text.trim());
  const items = new Set(sample.flatMap((text) => [...itemsOf(text, isWhole(text) ? PHRASES : WORDS)]));
  return [...phrases].some((item) => item.split(/ +/).some((word) => /^\p{L}{2,}$/u.test(word) && !items.has(word)));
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
