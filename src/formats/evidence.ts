/** Signs, in the first lines of an input, that its numbers or words are something else than elements. */
import { parseDecimal } from './words.js';

type Lines<T> = readonly (readonly T[])[];

/** The share of the values that repeat an earlier one. */
export function repeatShare(values: readonly unknown[]): number {
  return values.length === 0 ? 0 : 1 - new Set(values).size / values.length;
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] >= best[1] ? next : best), [0, 0])[0];
}

export function rises(numbers: readonly number[]): boolean {
  return numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
}

/** Whether numbers run 1, 2, 3 and on, or from 0. */
export function countsUp(numbers: readonly number[]): boolean {
  return (numbers[0] === 0 || numbers[0] === 1) && numbers.every((number, at) => number === numbers[0] + at);
}

/** The lines as numbers, if they hold nothing else. */
export function numbersOf(lines: Lines<string>): number[][] | undefined {
  const numbers = lines.map((words) => words.map(parseDecimal));
  return numbers.some((line) => line.some(Number.isNaN)) ? undefined : numbers;
}

/**
 * Whether lines of numbers are a matrix of distances, counts or scores. They are equally long and unsorted, and either
 * repeat values within a line, as no set does, or share next to none between lines, as no sets do.
 */
export function areMeasures(lines: Lines<number>): boolean {
  const width = lines[0]?.length ?? 0;
  if (lines.length < 2 || width < 2 || lines.some((line) => line.length !== width)) return false;
  const values = lines.flat();
  const areWhole = values.every(Number.isInteger);
  if (lines.every(rises) && (areWhole || width > 3 || repeatShare(values) > 0)) return false;
  if (width === 2) return !areWhole && repeatShare(values) < 0.1;
  if (lines.filter((line) => repeatShare(line) > 0).length > lines.length / 4) return true;
  if (lines.length === width && lines.every((line, row) => line.every((value, at) => value === lines[at][row])))
    return true;
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const areSparse = !areWhole || 2 * distinct.length < distinct[distinct.length - 1] - distinct[0];
  return areSparse && repeatShare(values) < 0.25 && (lines.length > 2 || !areWhole);
}

/** Were the first numbers costs, this many lines would hold theirs again by chance. So many do not all fail to. */
const CONCLUSIVE_REPEATS = 5;

/** What the first number of each line is: the count of the rest, a cost, an element like the rest, or not to be told. */
export function leadingNumber(all: Lines<number>): 'size' | 'cost' | 'element' | undefined {
  const lines = all.filter((line) => line.length > 0);
  const rests = lines.map((line) => line.slice(1));
  const matches = lines.every((line) => line[0] === line.length - 1);
  if (matches && lines.length > 2 && !lines.every(rises)) return 'size';
  if (lines.every(rises) && lines.every(([first]) => Number.isInteger(first))) return 'element';
  const holders = new Map<number, number>();
  for (const item of rests.flat()) holders.set(item, (holders.get(item) ?? 0) + 1);
  const hasFractions = lines.some(([first]) => !Number.isInteger(first)) && [...holders.keys()].every(Number.isInteger);
  const repeats =
    lines.some(([first], at) => rests[at].includes(first)) && rests.every((rest) => repeatShare(rest) === 0);
  const greatest = [...holders.keys()].reduce((most, item) => Math.max(most, item), 0);
  const areAbove =
    lines.every(([first]) => first > greatest) &&
    holders.size < rests.flat().length &&
    lines.some((line) => line.length !== lines[0].length);
  const disorder = lines.filter((line) => line[0] >= line[1]).length;
  const sortedRests = rests.every(rises) && rests.filter((rest) => rest.length > 2).length > 2;
  if (hasFractions || repeats || (sortedRests && disorder > 0) || areAbove) return 'cost';
  const expected = lines.reduce((sum, [first]) => sum + (holders.get(first) ?? 0), 0) / lines.length;
  return expected >= CONCLUSIVE_REPEATS ? 'element' : undefined;
}

/** Where each line has a number among words that are none, as a cost would stand. */
export function loneNumberIn(all: Lines<string>): 'first' | 'last' | undefined {
  const isNumber = (word = ''): boolean => !Number.isNaN(parseDecimal(word.replace(/^\(|\)$|^(cost=|\p{Sc})/giu, '')));
  const lines = all.filter((words) => words.length > 0);
  const standsAt = (at: number): boolean =>
    lines.every((words) => isNumber(words.at(at)) && !words.toSpliced(at, 1).some((word) => isNumber(word)));
  if (lines.length < 2 || lines.every((words) => words.length === 1)) return undefined;
  return standsAt(0) ? 'first' : standsAt(-1) ? 'last' : undefined;
}

/** Whether each line starts with a word of its own, while the rest is shared. As an element it would force every set. */
export function startWithNames(lines: Lines<string>): boolean {
  const items = lines.flatMap((words) => words.slice(1));
  const shared = new Set(items);
  const firsts = lines.map(([first]) => first);
  return (
    lines.length > 2 &&
    repeatShare(firsts) === 0 &&
    shared.size < items.length &&
    !firsts.some((first) => shared.has(first))
  );
}

/** Whether the first line is words that no other has, as a title or a header is, while all the others share some. */
export function firstStandsApart([first, ...rest]: Lines<string>): boolean {
  if (rest.length < 3 || first.length === 0 || !first.every((word) => /^\D*\p{L}{2}\D*$/u.test(word))) return false;
  const holders = new Map<string, number>();
  for (const word of rest.flat()) holders.set(word, (holders.get(word) ?? 0) + 1);
  const shared = [...holders.values()].filter((count) => count > 1).length;
  return (
    !first.some((word) => holders.has(word)) && shared >= (rest.length < 5 ? 1 : 0.8) * holders.size && holders.size > 2
  );
}

/** Among few lines the first words may be lone elements by chance, unless they look unlike the others. */
export function namesStandApart(lines: Lines<string>): boolean {
  const shapeOf = (word: string): string =>
    /\d/.test(word) ? word.replace(/\d+/g, '0') : word.replace(/\p{Lu}+/gu, 'A').replace(/\p{Ll}+/gu, 'a');
  const shapes = new Set(lines.flatMap((words) => words.slice(1).map(shapeOf)));
  return lines.length >= 8 || !lines.some(([first]) => shapes.has(shapeOf(first)));
}

const QUALIFIER =
  /^(North|South|East|West|New|Old|Upper|Lower|Great|Little|Saint|St\.?|San|Santa|Los|Las|Fort|Port|Mount)$/;

/**
 * The words of a line that seem to be parted within a name. Many lines then hold a word twice, as in "Zone 1 Zone 2",
 * or a word such as "New" stands before another and never last.
 */
export function partedName(lines: Lines<string>): string | undefined {
  const twice = lines.filter((words) => repeatShare(words.filter((word) => /\p{L}{2}/u.test(word))) > 0);
  if (twice.length > lines.length / 4) return twice[0].join(' ');
  const lasts = new Set(lines.map((words) => words.at(-1)));
  for (const words of lines) {
    const at = words.findIndex(
      (word, place) => QUALIFIER.test(word) && !lasts.has(word) && !QUALIFIER.test(words[place + 1]),
    );
    if (at >= 0) return `${words[at]} ${words[at + 1]}`;
  }
  return undefined;
}

/** Whether pairs join things of one kind, as a graph's edges do, and nothing with itself. */
export function joinOneKind(pairs: Lines<string>): boolean {
  const [left, right] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])));
  const common = [...left].filter((name) => right.has(name)).length;
  return pairs.length > 2 && common >= Math.min(left.size, right.size) / 2 && pairs.every(([a, b]) => a !== b);
}

export const GRAPH_FLAGS = '--graph dominating-set or --graph vertex-cover';
export const MEASURE_FLAGS = '--radius for distances, or --threshold for counts and scores';
