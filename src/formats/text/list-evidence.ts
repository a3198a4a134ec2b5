/** Nearly any text can be split into lines of words, so a list must show that it is nothing else. */

import { namesUniverse } from '../build/universe.js';
import {
  areMeasures,
  countsUp,
  GRAPH_FLAGS,
  joinOneKind,
  leadingNumber,
  loneNumberIn,
  MEASURE_FLAGS,
  numbersOf,
  repeatShare,
  startWithNames,
} from '../evidence.js';
import { parseDecimal, quote } from '../words.js';

export interface ListLine {
  readonly name: string | undefined;
  readonly items: readonly string[];
}

/** What speaks against reading the lines as a list: enough to refuse it, or only to warn. */
export interface Objection {
  readonly cause: string;
  readonly refuses: boolean;
}

const AS_LIST = '--format list if each word is an element';
const SYNTAX = /^(:?=|<=|>=|[{}[\]]|\\\w+.*|@\w+|<\/?[a-z]+>.*|%%.*)$|^[{[]\w*$/i;

export function objectionTo(lines: readonly ListLine[]): Objection | undefined {
  const named = lines.filter(({ name }) => name !== undefined);
  const words = lines.flatMap(({ items }) => items);
  const syntax = words.filter((word) => SYNTAX.test(word));
  if (syntax.length > 0 && (named.length < lines.length || syntax.length >= lines.length / 2)) {
    return refusal(`it is in none of the formats: ${quote(syntax[0])} looks like no element; give ${AS_LIST}`);
  }
  const isBelowUniverse = named.length === 1 && namesUniverse(named[0].name as string) === 'sure';
  if (named.length > 0 && named.length < lines.length && !isBelowUniverse) return mixedObjection(lines);
  const all = lines.map(({ items }) => items);
  if (
    named.length === 0 &&
    all.filter((items) => items.length > 3 && /\p{Ll}{2}[.?!]$/u.test(items[items.length - 1])).length >=
      all.length / 3 &&
    all.length > 0
  ) {
    return refusal(`it looks like prose, and is in none of the formats; give ${AS_LIST}`);
  }
  const areBits = (word: string): boolean => /^[01]{3,}$/.test(word) && word.length === words[0].length;
  if (words.length === lines.length && words.length > 1 && words.every(areBits)) {
    return refusal(`the lines look like a 0/1 matrix; put a space between the digits, or give ${AS_LIST}`);
  }
  const numbers = numbersOf(all);
  return (
    (numbers ? numbersObjection(numbers, named.length > 0) : wordsObjection(all, named.length > 0)) ??
    (named.length === 0 ? edgesObjection(all) : undefined)
  );
}

function refusal(cause: string): Objection {
  return { cause, refuses: true };
}

function warning(cause: string): Objection {
  return { cause, refuses: false };
}

/** A name with nothing after it, above lines that have no name, heads them. */
function mixedObjection(lines: readonly ListLine[]): Objection {
  const heading = lines.find(
    ({ name, items }, at) =>
      name !== undefined && items.length === 0 && lines[at + 1] && lines[at + 1].name === undefined,
  );
  if (heading)
    return refusal(
      `${quote(heading.name as string)} heads the lines below it, where a list has a line a set; give ${AS_LIST}`,
    );
  const { items } = lines.find(({ name }) => name === undefined) as ListLine;
  return warning(
    `only some lines have a name, and the others, such as ${quote(items.join(' '))}, are read as sets too`,
  );
}

function numbersObjection(lines: readonly number[][], areNamed: boolean): Objection | undefined {
  const marks = lines.filter((line) => line.length > 2 && line.every((value) => value === 0 || value === 1));
  if (marks.length > lines.length / 2)
    return refusal(
      `the lines look like a 0/1 matrix, with something else among them; give --format csv, or ${AS_LIST}`,
    );
  const areRestsWhole = lines.every((line) => line.slice(1).every(Number.isInteger));
  if (areMeasures(lines) && !(areRestsWhole && lines.some(([first]) => !Number.isInteger(first)))) {
    const cause = `the lines look like a matrix of numbers; give ${MEASURE_FLAGS}, or ${AS_LIST}`;
    return areNamed && lines.flat().every(Number.isInteger) ? warning(cause) : refusal(cause);
  }
  const leading = lines.length > 2 ? leadingNumber(lines) : 'element';
  if (leading === 'cost' || leading === 'size') {
    const cause = `the first number of each line looks like its ${leading}; give ${areNamed ? 'the costs in a table' : '--format counted'} if it is, or ${AS_LIST}`;
    return refusal(cause);
  }
  const repeating = lines.filter((line) => repeatShare(line) > 0);
  if (!areNamed && lines.length > 2 && repeating.length > 0 && countsUp(lines.map(([first]) => first))) {
    return refusal(`the first numbers count the lines; give --format counted if they are no elements, or ${AS_LIST}`);
  }
  if (lines.length > 2 && repeating.length > lines.length / 4) {
    return warning(
      'many lines hold a number twice, so some numbers may be no elements; if all are, give --format list',
    );
  }
  const [top, ...below] = lines;
  const sets = below.slice(1);
  if (
    !areNamed &&
    sets.length > 1 &&
    top.length === 1 &&
    below[0].length === 1 &&
    sets.flat().every((item) => item <= Math.max(top[0], below[0][0]))
  ) {
    return warning('the first two lines are read as sets; if they are counts, they do not fit the lines below them');
  }
  if (
    !areNamed &&
    below.length > 3 &&
    top.length === 1 &&
    top[0] === new Set(below.flat()).size &&
    below.every((line) => line.length > 1)
  ) {
    return warning(`the first line, ${top[0]}, is read as a set; if it counts the elements, give --format counted`);
  }
  const isNumbered =
    !areNamed && lines.length > 4 && countsUp(lines.map(([first]) => first)) && lines.some((line) => line.length > 2);
  return isNumbered
    ? warning('the first numbers count the lines, and are read as elements; if they are names, put a colon after each')
    : undefined;
}

function wordsObjection(lines: readonly (readonly string[])[], areNamed: boolean): Objection | undefined {
  const place = loneNumberIn(lines);
  if (place) {
    return refusal(
      `the ${place} word of each line is a number, and may be its cost or its name; write a table with the headings set, cost and elements, or give ${AS_LIST}`,
    );
  }
  if (!areNamed && startWithNames(lines)) {
    return warning(
      `each line starts with a word that no other has, such as ${quote(lines[0][0])}; if it is the set's name, put a colon after it`,
    );
  }
  return undefined;
}

function edgesObjection(lines: readonly (readonly string[])[]): Objection | undefined {
  const pairs = lines.map((items) => items.slice(0, 2));
  const hasValues =
    lines.every((items) => items.length === 3 && !Number.isNaN(parseDecimal(items[2]))) &&
    repeatShare(lines.map(([first]) => first)) > 0.25 &&
    lines.some((items) => items[2].includes('.') || repeatShare(items) > 0);
  if (!(hasValues || lines.every((items) => items.length === 2)) || lines.length < 3) return undefined;
  if (joinOneKind(pairs) || (!hasValues && repeatShare(pairs.flat()) > 0))
    return warning(`each line is read as a set; if the lines are a graph's edges, give ${GRAPH_FLAGS}`);
  return undefined;
}
