/** Nearly any text can be split into lines of words, so a list competes with all else that its lines may be. */
import { namesUniverse } from '../build/universe.js';
import { compete, type Entry, HINT, SIGN } from '../compete.js';
import {
  areMeasures,
  countsUp,
  firstStandsApart,
  GRAPH_FLAGS,
  joinOneKind,
  leadingNumber,
  loneNumberIn,
  MEASURE_FLAGS,
  numbersOf,
  partedName,
  repeatShare,
  startWithNames,
} from '../evidence.js';
import { parseDecimal, quote } from '../words.js';

interface ListLine {
  readonly name: string | undefined;
  readonly items: readonly string[];
}

/** Against a list, a rival that is possible leaves a warning, and one that is likely a tie. */
const [POSSIBLE, LIKELY] = [HINT, SIGN];

const SYNTAX = /^(\[1,?\]|:?=|<=|>=|[{}[\]]|\\\w+.*|@\w+|<\/?[a-z]+>.*|%%.*)$|^[{[]\w*$/i;
const AS_TABLE = 'write a table with the headings set, cost and elements';
const NO_FORMAT = 'write it in one of the formats';

type Lines = readonly (readonly string[])[];

/** The warnings on reading the lines as a list. It throws if they are as likely to be something else. */
export function doubtsOfList(lines: readonly ListLine[], refuse: (cause: string) => Error): readonly string[] {
  const named = lines.filter(({ name }) => name !== undefined);
  const all = lines.map(({ items }) => items);
  const isBelowUniverse = named.length === 1 && namesUniverse(named[0].name as string) === 'sure';
  const isMixed = named.length > 0 && named.length < lines.length && !isBelowUniverse;
  const areNamed = named.length > 0;
  const numbers = numbersOf(all);
  const rivals = [
    ...textRivals(all, named.length),
    ...(isMixed ? mixedRivals(lines) : numbers ? numberRivals(numbers, areNamed) : wordRivals(all, areNamed)),
    !areNamed && edgesRival(all),
  ];
  const list = rival(LIKELY, 'a list of sets', 'give --format list');
  return compete([list, ...rivals], refuse)?.warnings ?? [];
}

function rival(evidence: number, as: string, advice: string): Entry<string> {
  return { reading: as, as, advice, evidence };
}

function textRivals(lines: Lines, named: number): Entry<string>[] {
  const words = lines.flat();
  const syntax = words.filter((word) => SYNTAX.test(word));
  const sentences = lines.filter((items) => items.length > 3 && /\p{Ll}{2}[.?!]$/u.test(items[items.length - 1]));
  const areBits = (word: string): boolean => /^[01]{3,}$/.test(word) && word.length === words[0].length;
  return [
    syntax.length > 0 &&
      (named < lines.length || syntax.length >= lines.length / 2) &&
      rival(LIKELY, `a program, since ${quote(syntax[0])} looks like no element`, NO_FORMAT),
    named === 0 && sentences.length >= Math.max(1, lines.length / 3) && rival(LIKELY, 'prose', NO_FORMAT),
    words.length === lines.length &&
      words.length > 1 &&
      words.every(areBits) &&
      rival(LIKELY, 'a 0/1 matrix', 'put a space between the digits'),
  ];
}

/** A name with nothing after it, above lines that have no name, heads them. */
function mixedRivals(lines: readonly ListLine[]): Entry<string>[] {
  const heading = lines.find(
    ({ name, items }, at) => name !== undefined && items.length === 0 && lines[at + 1] && !lines[at + 1].name,
  );
  const unnamed = quote(lines.find(({ name }) => name === undefined)?.items.join(' ') ?? '');
  return [
    heading &&
      rival(LIKELY, `blocks, where ${quote(heading.name ?? '')} heads the lines below it`, 'put each set on one line'),
    rival(POSSIBLE, `one whose lines without a name, such as ${unnamed}, are no sets`, 'start those with "# "'),
  ];
}

function numberRivals(lines: readonly number[][], areNamed: boolean): Entry<string>[] {
  const marks = lines.filter((line) => line.length > 2 && line.every((value) => value === 0 || value === 1));
  if (marks.length > lines.length / 2)
    return [rival(LIKELY, 'a 0/1 matrix with something else in it', 'give --format csv')];
  const [firsts, values] = [lines.map(([first]) => first), lines.flat()];
  const startWithCosts =
    !firsts.every(Number.isInteger) && lines.every((line) => line.slice(1).every(Number.isInteger));
  const areMatrix = areMeasures(lines) && !startWithCosts;
  const mayBeElements = areNamed && values.every(Number.isInteger);
  const leading = lines.length > 2 && !(areMatrix && mayBeElements) ? leadingNumber(lines) : undefined;
  const repeating = lines.filter((line) => repeatShare(line) > 0).length;
  const isNumbered = !areNamed && lines.length > 2 && countsUp(firsts);
  const counted = areNamed ? AS_TABLE : 'give --format counted';
  return [
    areMatrix && rival(mayBeElements ? POSSIBLE : LIKELY, 'a matrix of numbers', `give ${MEASURE_FLAGS}`),
    (leading === 'cost' || leading === 'size') && rival(LIKELY, `lines that each start with their ${leading}`, counted),
    isNumbered && repeating > 0 && rival(LIKELY, 'lines that each start with their number', counted),
    isNumbered &&
      lines.length > 4 &&
      lines.some((line) => line.length > 2) &&
      rival(POSSIBLE, 'one whose first numbers name the lines', 'put a colon after each'),
    !areMatrix &&
      lines.length > 2 &&
      repeating > lines.length / 4 &&
      rival(POSSIBLE, 'lines with other numbers too, as many hold one twice', counted),
    !areNamed && startsWithCounts(lines) && rival(POSSIBLE, 'sets below counts, though they may not fit', counted),
  ];
}

/** Two lone numbers that no element exceeds, or one that counts the elements. */
function startsWithCounts([top, ...below]: readonly number[][]): boolean {
  if (below.length < 3 || top.length !== 1) return false;
  if (below[0].length === 1) return below.flat().every((item) => item <= Math.max(top[0], below[0][0]));
  return below.length > 3 && top[0] === new Set(below.flat()).size && below.every((line) => line.length > 1);
}

function wordRivals(lines: Lines, areNamed: boolean): Entry<string>[] {
  const place = loneNumberIn(lines);
  const firsts = lines.map(([first = '']) => first);
  const areNumbered =
    !areNamed && !place && lines.length > 3 && countsUp(firsts.map((first) => Number(first) - Number(firsts[0])));
  const shareStart =
    !areNamed && lines.length > 3 && new Set(firsts).size === 1 && lines.every(([, second]) => /^\d+$/.test(second));
  const parted = partedName(lines) ?? (shareStart && /\p{L}{2}/u.test(firsts[0]) && lines[0].join(' '));
  const cells = lines.flatMap((words) => words.find((word) => /[,;|].*[,;|]/.test(word)) ?? []);
  return [
    !areNamed &&
      (firstStandsApart(lines) || startsWithPhrase(lines)) &&
      rival(
        POSSIBLE,
        `one whose first line, ${quote(lines[0].join(' '))}, is a title or a header`,
        'start that with "# "',
      ),
    !areNamed &&
      lines.every(([first = '', ...rest]) => /.=./.test(first) && !rest.join('').includes('=')) &&
      rival(POSSIBLE, `one with a name before each "=", as in ${quote(firsts[0])}`, 'put a colon there'),
    areNumbered && rival(LIKELY, 'lines that each start with their number', AS_TABLE),
    parted
      ? rival(POSSIBLE, `one with names of several words, as ${quote(parted)} suggests`, 'part those by commas')
      : false,
    cells.length > lines.length / 4 &&
      rival(POSSIBLE, `a table with a list in each cell such as ${quote(cells[0])}`, 'give --format csv'),
    place && rival(LIKELY, `sets with a cost or a name, since the ${place} word of each line is a number`, AS_TABLE),
    !areNamed &&
      startWithNames(lines) &&
      rival(POSSIBLE, `one whose lines start with a name, such as ${quote(lines[0][0])}`, 'put a colon after each'),
  ];
}

/** Whether the first line is one item of many words, and none of the others has as many. */
function startsWithPhrase([first, ...rest]: Lines): boolean {
  const isLong = (item: string): boolean => /^(\p{L}+ ){3}/u.test(item);
  return rest.length > 1 && first.length === 1 && isLong(first[0]) && !rest.flat().some(isLong);
}

function edgesRival(lines: Lines): Entry<string> {
  const pairs = lines.map((items) => items.slice(0, 2));
  const hasValues =
    lines.every((items) => items.length === 3 && !Number.isNaN(parseDecimal(items[2]))) &&
    repeatShare(lines.map(([first]) => first)) > 0.25 &&
    lines.some((items) => items[2].includes('.') || repeatShare(items) > 0);
  return (
    lines.length > 2 &&
    (hasValues || lines.every((items) => items.length === 2)) &&
    (joinOneKind(pairs) || (!hasValues && repeatShare(pairs.flat()) > 0)) &&
    rival(POSSIBLE, "a graph's edges", `give ${GRAPH_FLAGS}`)
  );
}
