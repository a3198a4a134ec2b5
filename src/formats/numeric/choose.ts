/** Weighs the four layouts that start with two counts, each against all the numbers of a file. */
import type { Steps } from '../../shared/steps.js';
import { type Candidate, PROOF, ranked, SIGN, weigh } from '../compete.js';
import { leadingNumber } from '../evidence.js';
import { Attempt } from './attempt.js';
import { LAYOUTS, type Layout } from './layouts.js';
import type { Numbers } from './numbers.js';

export type Attempts = Record<Layout, Attempt>;

/** This many records that end with their lines do not do so by chance. */
export const CONCLUSIVE_RECORDS = 8;

const SAMPLE_LINES = 1000;

export function* tryLayout(layout: Layout, numbers: Numbers): Steps<Attempt> {
  const attempt = new Attempt(layout, numbers);
  yield* LAYOUTS[layout](attempt);
  return attempt;
}

export function* tryLayouts(numbers: Numbers, rail?: Attempt): Steps<Attempts> {
  return {
    rail: rail ?? (yield* tryLayout('rail', numbers)),
    orlib: yield* tryLayout('orlib', numbers),
    steiner: yield* tryLayout('steiner', numbers),
    lines: yield* tryLayout('lines', numbers),
  };
}

/** The layouts that fit, and the likeliest of those that do not, best first. `hint` is the file's extension. */
export function* layoutCandidates(numbers: Numbers, hint: string | undefined): Steps<Candidate<Attempt>[]> {
  const rail = yield* tryLayout('rail', numbers);
  const candidateOf = (attempt: Attempt, evidence: number): Candidate<Attempt> => {
    const { format } = attempt;
    return {
      reading: attempt,
      as: format,
      advice: `give --format ${format}`,
      evidence,
      guesses: [costsGuess(attempt)],
    };
  };
  if (!rail.fault && isConclusive(rail)) return [candidateOf(rail, PROOF)];
  const attempts = Object.values(yield* tryLayouts(numbers, rail));
  const fitting = attempts.filter(({ fault }) => !fault);
  const sure = fitting.find(isConclusive);
  if (sure) return [candidateOf(sure, PROOF)];
  const evidenceOf = (attempt: Attempt): number =>
    fitting.length > 1 ? evidenceOfFit(attempt) + weigh([PROOF, attempt.format === hint]) : 0;
  const sound = ranked(fitting.map((attempt) => candidateOf(attempt, evidenceOf(attempt))));
  const faulty = attempts.filter(({ fault }) => fault);
  if (faulty.length === 0) return sound;
  const damaged = faulty.find(isConclusive) ?? (rail.fault && isSmallDamagedRail(numbers, sound) ? rail : undefined);
  const blamed = damaged ?? faulty.reduce((best, next) => (likeness(next) > likeness(best) ? next : best));
  const [other] = sound;
  const advice = other
    ? `if it is meant as ${other.as}, ${other.advice}`
    : 'if it is a list of sets, give --format list';
  const refusal = (): Error => blamed.error(`read as ${blamed.format}${isConclusive(blamed) ? '' : `; ${advice}`}`);
  // `lines` checks so little that it fits many a damaged file of another layout.
  const isFirm = (attempt: Attempt): boolean => attempt.format !== 'lines' && attempt.aligned === attempt.records;
  const evidence = damaged && !fitting.some(isFirm) ? 4 * PROOF : -4 * PROOF;
  return ranked([...sound, { ...candidateOf(blamed, evidence), refusal }]);
}

/** Nearly every rail or steiner file also fits `lines`. Read so, it has repeats, or elements that are in no set. */
function evidenceOfFit(attempt: Attempt): number {
  return weigh(
    [SIGN, attempt.format === 'rail' && attempt.aligned === attempt.records],
    [-2 * SIGN, hasRepeat(attempt)],
    [-SIGN, attempt.lists?.of === 'set' && !coversAll(attempt)],
  );
}

/** Whether the shape of the lines shows that the file was written in this layout, damaged or not. */
export function isConclusive(attempt: Attempt): boolean {
  const { numbers, records } = attempt;
  if (attempt.format === 'lines') return false;
  if (attempt.format === 'steiner') {
    // In a Steiner triple system every two of the n sets share just one element, so there are n(n - 1) / 6.
    const [sets, elements] = [numbers.valueAt(0), numbers.valueAt(1)];
    return (
      sets >= 7 && sets * (sets - 1) === 6 * elements && records > 0 && attempt.misfits <= Math.max(1, records / 10)
    );
  }
  if (attempt.format === 'orlib') return records >= CONCLUSIVE_RECORDS && attempt.alignedRun >= Math.min(records, 24);
  if (!attempt.fault) return records >= CONCLUSIVE_RECORDS && attempt.aligned === records;
  const { matching, total } = countRailLines(numbers);
  return matching >= CONCLUSIVE_RECORDS / 2 && matching >= 0.8 * total;
}

/** Of the first lines after the header, those whose second number counts the rest, and those that repeat it. */
function countRailLines({ values, lineStarts, lineCount }: Numbers): {
  matching: number;
  repeating: number;
  total: number;
} {
  const total = Math.min(lineCount - 1, SAMPLE_LINES);
  let [matching, repeating] = [0, 0];
  for (let line = 1; line <= total; line++) {
    const rest = values.subarray(lineStarts[line] + 1, lineStarts[line + 1]);
    if (rest[0] !== rest.length - 1) continue;
    matching++;
    if (rest.includes(rest[0], 1)) repeating++;
  }
  return { matching, repeating, total };
}

/** With few lines, a count shows itself by being repeated among the elements, or by a last line that is cut off. */
function isSmallDamagedRail(numbers: Numbers, sound: readonly Candidate<Attempt>[]): boolean {
  if (!sound.some(({ reading }) => reading.format === 'lines')) return false;
  const { matching, repeating, total } = countRailLines(numbers);
  return matching >= total / 2 && (repeating > 0 || (numbers.endsInMidLine && matching > 1 && matching === total - 1));
}

/** How well a layout fits, from 0 to 1. The two that check little are marked down, so that they win only by far. */
function likeness(attempt: Attempt): number {
  const { numbers, records, aligned, misfits, format } = attempt;
  const purity = 1 / (1 + misfits / Math.max(1, records));
  if (format === 'lines') return 0.6 * purity;
  if (format === 'steiner') return 0.55 * purity;
  if (format === 'rail') {
    const { matching, total } = countRailLines(numbers);
    return Math.max(matching / Math.max(1, total), (purity * aligned) / (records + 1));
  }
  const costsOnOneLine = numbers.lineStarts[2] === 2 + numbers.valueAt(1);
  const endsInCosts = numbers.length < 2 + numbers.valueAt(1) && hasEvenLines(numbers);
  return purity * (costsOnOneLine || endsInCosts ? 0.95 : aligned / (records + 1));
}

/** OR-Library files wrap their costs at a fixed number a line. */
function hasEvenLines({ lineStarts, lineCount }: Numbers): boolean {
  const width = lineStarts[2] - lineStarts[1];
  const last = lineCount - 1;
  return lineCount <= 2 || (width > 3 && lineStarts[last] - lineStarts[1] === width * (last - 1));
}

/** Whether one of the first lists holds an item twice. */
function hasRepeat({ lists }: Attempt): boolean {
  if (!lists) return false;
  const { begin, end, items } = lists;
  return begin
    .subarray(0, 10_000)
    .some((from, list) => new Set(items.subarray(from, end[list])).size < end[list] - from);
}

/** Whether every item is in some list, if each list starts `earlier`. */
function coversAll({ lists }: Attempt, earlier = 0): boolean {
  if (!lists) return false;
  const covered = new Uint8Array(lists.itemCount);
  lists.begin.forEach((from, list) => {
    for (let k = from - earlier; k < lists.end[list]; k++) covered[lists.items[k] - lists.base] = 1;
  });
  return !covered.includes(0);
}

/** In `lines` the first numbers may be elements, if each could be one and the problem is then the sounder. */
function costsGuess(attempt: Attempt): string | false {
  const { format, fault, lists, costs } = attempt;
  if (format !== 'lines' || fault || !lists || !costs) return false;
  const { begin, end, items, base, itemCount } = lists;
  const mayBeElement = (cost: number, set: number): boolean =>
    Number.isInteger(cost) &&
    cost >= base &&
    cost < base + itemCount &&
    !items.subarray(begin[set], end[set]).includes(cost);
  if (!costs.every(mayBeElement)) return false;
  const lines = Array.from(begin.subarray(0, SAMPLE_LINES), (from, set) => [...items.subarray(from - 1, end[set])]);
  const spreadAlike = new Set(costs).size > 2 && costs.length > 4 && costs.some((cost) => cost > itemCount / 2);
  const isSounder =
    coversAll(attempt, 1) &&
    (!coversAll(attempt) ||
      lines.some((line) => line.length === 1) ||
      leadingNumber(lines) === 'element' ||
      spreadAlike);
  return (
    isSounder &&
    'the first number of each line is read as its cost; if it is an element, give --format counted --element-column 1'
  );
}
