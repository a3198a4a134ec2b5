import type { Input } from '../input/input.js';
import type { Detected } from '../start.js';
import { parseDecimal } from '../words.js';
import type { Attempt } from './attempt.js';
import { type Attempts, CONCLUSIVE_RECORDS, isConclusive, tryLayouts } from './choose.js';
import { Numbers } from './numbers.js';

const WORDS_SEEN = 200;
/** So few numbers can fit a layout by chance. */
const CHANCE_NUMBERS = 12;

interface Fit {
  readonly format: Detected;
  /** Whether it fits only by breaking records across lines that look like sets. */
  readonly isLoose: boolean;
}

const NUMBERS: Fit = { format: 'numbers', isLoose: false };

/** The formats that a file may have if it starts with two counts. A few numbers may as well be a list of sets. */
export async function formatsBelowCounts(input: Input, lines: readonly string[], mustBeSure: boolean): Promise<Fit[]> {
  const filled = lines.filter((line) => line !== '' && !line.startsWith('#')).slice(0, WORDS_SEEN);
  const hasTitle = /^[a-z]/i.test(filled[0] ?? '');
  if (hasTitle) filled.shift();
  const words = filled.flatMap((line) => line.split(/\s+/, WORDS_SEEN)).slice(0, WORDS_SEEN);
  const strays = words.filter((word) => Number.isNaN(parseDecimal(word))).length;
  const countsAlone = /^-?\d+\s+-?\d+$/.test(filled[0] ?? '');
  if (!countsAlone && (hasTitle || strays > 0 || !/^\d+ \d+$/.test(words.slice(0, 2).join(' ')))) return [];
  const numbers = new Numbers(input.file).add(input.head).end();
  const attempts = await input.finish(tryLayouts(numbers));
  if (mustBeSure) return [attempts.orlib, attempts.rail].some((it) => it.misfits === 0 && isPlain(it)) ? [NUMBERS] : [];
  if (!countsAlone) return formatsWithFreeBreaks(attempts, input);
  const arePairs = numbers.lineCount > 2 && lines.every((line) => /^(\d+\s+\d+|#.*|)$/.test(line));
  const all = Object.values(attempts);
  const isList =
    (arePairs && all.every((attempt) => attempt.fault && attempt.misfits > 0)) ||
    (!all.some((attempt) => !attempt.fault || isConclusive(attempt)) &&
      ((hasTitle && input.isWhole) || outgrowsHeader(attempts, input.isWhole)));
  return isList ? [] : [NUMBERS];
}

/** Whether it has many records that end with their lines, or that run on through lines of one width. */
function isPlain(attempt: Attempt): boolean {
  const { lineStarts, lineCount } = attempt.numbers;
  const isWrapped = lineCount > 2 && lineStarts[lineCount - 1] === lineStarts[1] * (lineCount - 1);
  return isConclusive(attempt) || (isWrapped && attempt.records >= CONCLUSIVE_RECORDS);
}

/** A list whose first set has two elements has more lines than those two allow, and little in it fits them. */
function outgrowsHeader(attempts: Attempts, isWhole: boolean): boolean {
  const { rail, orlib, lines } = attempts;
  const { numbers } = lines;
  const [first, second] = [numbers.valueAt(0), numbers.valueAt(1)];
  const isMisfit = ({ misfits, records }: Attempt): boolean => misfits >= Math.max(2, records);
  const orlibFails = isMisfit(orlib) || (orlib.records === 0 && numbers.lineCount > first + second + 2 && isWhole);
  const hasNoRepeat = !repeatsWithinLines(numbers);
  return (
    numbers.lineCount > Math.max(first, second) + 2 &&
    isMisfit(lines) &&
    (orlibFails || (hasNoRepeat && orlib.misfits > 0)) &&
    (isWhole || rail.misfits > 0)
  );
}

/** In orlib and rail the counts need not have a line to themselves. */
function formatsWithFreeBreaks({ orlib, rail }: Attempts, input: Input): Fit[] {
  const { numbers } = orlib;
  const isListLike = !repeatsWithinLines(numbers) && numbers.lineCount < numbers.length;
  const fitting = input.isWhole ? [orlib, rail].find((attempt) => !attempt.fault) : undefined;
  if (fitting && isListLike && numbers.length < CHANCE_NUMBERS)
    return [fitting.format, 'list' as const].map((format) => ({ format, isLoose: false }));
  if (fitting)
    return [isListLike && fitting.aligned < fitting.records ? { format: fitting.format, isLoose: true } : NUMBERS];
  if (!input.isWhole && [orlib, rail].some((attempt) => attempt.misfits <= 1 && isPlain(attempt))) return [NUMBERS];
  if (isListLike || numbers.valueAt(0) < 2 || numbers.valueAt(1) < 2) return [];
  // The file is long, or it is damaged.
  const isOneRun = numbers.lineCount === 1 || !input.isWhole;
  const fits = ({ misfits, records }: Attempt): boolean => misfits <= 1 && (records >= CONCLUSIVE_RECORDS || isOneRun);
  return [orlib, rail].some(fits) ? [NUMBERS] : [];
}

/** Costs and counts repeat within a line, where the elements of a set seldom do. */
function repeatsWithinLines({ values, lineStarts, lineCount }: Numbers): boolean {
  const seen = Math.min(lineCount, WORDS_SEEN);
  let repeating = 0;
  for (let line = 0; line < seen; line++) {
    const words = values.subarray(lineStarts[line], lineStarts[line + 1]).subarray(0, WORDS_SEEN);
    if (new Set(words).size < words.length) repeating++;
  }
  return repeating > seen / 4;
}
