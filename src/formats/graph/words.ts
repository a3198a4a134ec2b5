/** Parts the lines of a graph into words. A tuple is one word, and NetworkX's dict after an edge is none. */
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { CODE_FENCE, LINE_BREAK, readLines } from '../input/lines.js';
import { readRows } from '../table/csv.js';
import { chooseDelimiter } from '../table/delimiter.js';
import type { Row } from '../table/rows.js';
import { parseDecimal } from '../words.js';
import { hasStamp } from './detect.js';

export interface Words extends Row {
  /** A dict, as Python prints it. */
  readonly data?: string;
}

const LINES_SEEN = 2000;
const DICT = /^\{(\}|['"\d])/;
const STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/y;
const QUOTED = /"((?:[^"]|"")*)"/y;
const CALL = /[\w.]*\(/y;
const ARROW = /^<?-+>?$/;
const LOPSIDED = /^[([](?=[^)\]]*$)|(?<=^[^([]*)[)\]]$/g;

/** How the words of a text are parted. */
export class Splitter {
  readonly delimiter: string;
  /** Whether each line is in brackets, as a printed edge is. */
  private readonly isWrapped: boolean;
  /** Whether it is Python's output, in which a comma need not end a word. */
  private readonly isPrinted: boolean;

  constructor(head: string) {
    const all = head.split(LINE_BREAK, LINES_SEEN).map((line) => line.trim());
    const lines = all.filter((line) => !/^([#%]|```|$)/.test(line));
    this.isWrapped = !hasStamp(head) && lines.length > 0 && lines.every((line) => innerOf(line) !== undefined);
    const inner = this.isWrapped ? lines.map((line) => innerOf(line) as string) : lines;
    const masked = inner.map(mask);
    this.isPrinted = this.isWrapped || masked.some((line, at) => line !== inner[at]);
    this.delimiter = delimiterIn(masked);
  }

  /** Hands over each line that is not blank. */
  async read(input: Input, take: (words: Words) => void): Promise<void> {
    function* takeRows(rows: readonly Row[]): Steps<void> {
      for (const row of rows) take(withData(row));
      yield;
    }
    if (this.delimiter !== ' ' && !this.isPrinted) return readRows(input, this.delimiter, takeRows);
    await readLines(input, (text, line) => {
      if (CODE_FENCE.test(text)) return undefined;
      const words = this.split(text.trim(), line);
      // Python prints all of a graph's edges as one list of tuples.
      const isList = this.isWrapped && text[0] === '[' && words.cells.every((cell) => cell[0] === '(');
      if (isList) for (const edge of words.cells) take(this.split(edge, line));
      else take(words);
      return undefined;
    });
  }

  private split(whole: string, line: number): Words {
    const { delimiter } = this;
    const text = (this.isWrapped && innerOf(whole)) || whole;
    if (delimiter === ' ' && !/["({]/.test(text)) return { cells: text.split(/[ \t]+/), line };
    const parts = (mark: string): boolean => mark === delimiter || (delimiter === ' ' && mark === '\t');
    const cells: string[] = [];
    for (let at = 0; at < text.length; at++) {
      if (text[at] === ' ' || (text[at] === '\t' && delimiter !== '\t')) continue;
      if (text[at] === '{' && (cells.length > 1 || (cells.length > 0 && DICT.test(text.slice(at, at + 2)))))
        return { cells, line, data: text.slice(at) };
      QUOTED.lastIndex = at;
      const quoted = text[at] === '"' ? QUOTED.exec(text) : null;
      let end = quoted ? QUOTED.lastIndex : (tupleEnd(text, at) ?? at);
      while (end < text.length && !parts(text[end])) end++;
      const word = text.slice(at, end).trimEnd();
      cells.push(word === quoted?.[0] ? quoted[1].replaceAll('""', '"') : word);
      at = end;
    }
    return { cells, line };
  }
}

/** Many lines of an adjacency list have one name, which may hold spaces. Its delimiter makes each neighbour head a line. */
function delimiterIn(lines: readonly string[]): string {
  const parted = lines.filter((line) => /[\s,;|]/.test(line));
  if (parted.every((line) => /^[\d\s]*$/.test(line)) && parted.some((line) => line.includes(' '))) return ' ';
  const listing = [...'\t,;|'].find((mark) => {
    if (!parted.some((line) => line.includes(mark))) return false;
    const rows = lines.map((line) => line.split(mark));
    const vertices = new Set(rows.map(([first]) => first));
    return rows.every((cells) => cells.every((cell) => vertices.has(cell)));
  });
  return listing ?? (parted.length === 0 ? ' ' : chooseDelimiter(parted.join('\n')).reading);
}

/** A table may have the dict in quotes, as its last cell. */
function withData(row: Row): Words {
  const { cells, line } = row;
  const last = cells[cells.length - 1];
  return cells.length > 2 && last[0] === '{' ? { cells: cells.slice(0, -1), line, data: last } : row;
}

/** People put arrows between the ends of an edge, brackets around a list, and a remark after it. */
export function withoutMarks(cells: string[]): string[] {
  if (!cells.some((cell) => /^[-<#([]|[)\]]$/.test(cell))) return cells;
  const remark = cells.indexOf('#', 1);
  return (remark < 0 ? cells : cells.slice(0, remark))
    .filter((cell) => !ARROW.test(cell))
    .map((cell) => cell.replace(LOPSIDED, ''));
}

/** The numbers in a dict, by their keys. NumPy prints its own as `np.float64(2.5)`. */
export function numbersIn(data: string): Map<string, number> {
  const entries = data.matchAll(/['"]([^'"]*)['"]: *(?:np\.\w+\()?([-+.\de]+)\)? *[,}]/g);
  return new Map(Array.from(entries, ([, key, value]) => [key, parseDecimal(value)]));
}

/** Where the bracket at `start` has closed. */
function closingOf(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    STRING.lastIndex = at;
    if (/[([{ ]/.test(text[at - 1] ?? '') && STRING.test(text)) at = STRING.lastIndex - 1;
    else if ('([{'.includes(text[at])) depth++;
    else if (')]}'.includes(text[at]) && --depth === 0) return at + 1;
  }
  return undefined;
}

/** The end of a word such as `(0, 1)` or `frozenset({1, 2})` that starts here. */
function tupleEnd(text: string, start: number): number | undefined {
  CALL.lastIndex = start;
  const end = CALL.test(text) ? closingOf(text, CALL.lastIndex - 1) : undefined;
  return end !== undefined && text.slice(start, end).includes(',') ? end : undefined;
}

/** What stands within the brackets around a whole line. */
function innerOf(line: string): string | undefined {
  const end = /^[([{]/.test(line) ? closingOf(line, 0) : undefined;
  return end !== undefined && /^,?$/.test(line.slice(end)) ? line.slice(1, end - 1).trim() : undefined;
}

/** A line with a plain word for each tuple and dict that is not in quotes. */
function mask(line: string): string {
  if (!/[({]/.test(line)) return line;
  let masked = '';
  for (let at = 0; at < line.length; ) {
    const startsWord = at === 0 || /[\s,;|]/.test(line[at - 1]);
    if (startsWord && at > 0 && DICT.test(line.slice(at, at + 2))) return `${masked}_`;
    QUOTED.lastIndex = at;
    const end = startsWord ? tupleEnd(line, at) : undefined;
    const next = end ?? (startsWord && QUOTED.test(line) ? QUOTED.lastIndex : at + 1);
    masked += end === undefined ? line.slice(at, next) : '_';
    at = next;
  }
  return masked;
}
