import type { InputError } from '../../shared/errors.js';
import type { Steps } from '../../shared/steps.js';
import { Attempt } from './attempt.js';
import { LAYOUTS, type Layout } from './layouts.js';
import type { Numbers } from './numbers.js';

export type Attempts = Record<Layout, Attempt>;

/** This many records that end with their lines do not do so by chance. */
export const CONCLUSIVE_RECORDS = 8;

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

/** The layouts that fit a file, of which there is at least one. If none does, it throws the likeliest one's fault. */
export function* fittingLayouts(numbers: Numbers): Steps<Attempt[]> {
  const first = yield* tryLayout('rail', numbers);
  if (!first.fault && isConclusive(first)) return [first];
  const attempts = yield* tryLayouts(numbers, first);
  const { rail, orlib, steiner, lines } = attempts;
  const fitting = [rail, orlib, steiner, lines].filter((attempt) => !attempt.fault);
  if (fitting.length === 0) throw faultOf(likeliest(attempts), 'if it is a list of sets, give --format list');
  const sure = fitting.find((attempt) => attempt !== lines && isConclusive(attempt));
  if (sure) return [sure];
  const damaged = [rail, orlib, steiner].find((attempt) => attempt.fault && isConclusive(attempt));
  const blamed = damaged ?? (rail.fault && !lines.fault && isSmallDamagedRail(numbers) ? rail : undefined);
  if (blamed && !fitting.some((attempt) => attempt !== lines && attempt.aligned === attempt.records)) {
    throw faultOf(blamed, `if it is meant as ${fitting[0].format}, give --format ${fitting[0].format}`);
  }
  return fitting.filter((attempt) => !isOutranked(attempt, attempts));
}

/**
 * Nearly every rail or steiner file also fits `lines`, which checks so little. Counts that match every line decide
 * for rail, unless only `lines` would leave every element with a set. Three different sets decide nothing.
 */
function isOutranked(attempt: Attempt, { rail, steiner, lines }: Attempts): boolean {
  const railByLine = !rail.fault && rail.aligned === rail.records;
  if (attempt === steiner) return !lines.fault && (hasRepeat(steiner) || (railByLine && coversAll(rail)));
  if (attempt !== lines) return false;
  if (railByLine) return coversAll(rail) || !coversAll(lines) || hasRepeat(lines);
  return !steiner.fault && !hasRepeat(steiner) && !coversAll(lines);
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
  const total = Math.min(lineCount - 1, 1000);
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
function isSmallDamagedRail(numbers: Numbers): boolean {
  const { matching, repeating, total } = countRailLines(numbers);
  return matching >= total / 2 && (repeating > 0 || (numbers.endsInMidLine && matching > 1 && matching === total - 1));
}

/** The layout that a file which fits none was most likely written in. */
function likeliest(attempts: Attempts): Attempt {
  const all = Object.values(attempts);
  return all.find(isConclusive) ?? all.reduce((best, next) => (likeness(next) > likeness(best) ? next : best));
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

function faultOf(attempt: Attempt, advice: string): InputError {
  return attempt.error(`read as ${attempt.format}${isConclusive(attempt) ? '' : `; ${advice}`}`);
}

/** Whether one of the first lists holds an item twice. */
function hasRepeat({ lists }: Attempt): boolean {
  if (!lists) return false;
  const { begin, end, items } = lists;
  return begin
    .subarray(0, 10_000)
    .some((from, list) => new Set(items.subarray(from, end[list])).size < end[list] - from);
}

function coversAll({ lists }: Attempt): boolean {
  if (!lists) return false;
  const covered = new Uint8Array(lists.itemCount);
  lists.begin.forEach((from, list) => {
    for (let k = from; k < lists.end[list]; k++) covered[lists.items[k] - lists.base] = 1;
  });
  return !covered.includes(0);
}
