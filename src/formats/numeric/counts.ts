/** The counts that stand above the sets of a home-made file: `14`, `ROWS 14`, `n = 14, m = 10`. */
import { rises } from '../evidence.js';
import { parseDecimal } from '../words.js';

export interface Count {
  /** What its label says that it counts, if that is clear. */
  readonly of: 'set' | 'element' | undefined;
  readonly value: number;
}

const LONGEST_LINE = 10_000;
const SET_WORD = /columns?|cols?|sets|variables/i;
const ELEMENT_WORD = /rows?|elements|items|univers|points|constraints/i;
const LABELLED = /([\p{L}|#][\p{L}|#_. ]{0,40}?)\s*(?:[:=]\s*|\s)(\d+)\s*[,;]?\s*/uy;

export function isCountsComment(text: string): boolean {
  return /^(#|%|\/\/|c\s|```)/.test(text) && !labelledCounts(text)?.every(({ of }) => of);
}

/** The counts on a line, if it holds nothing else. */
export function labelledCounts(line: string): Count[] | undefined {
  // The label may follow its count, as in "14 elements".
  const text = line.replace(/^(\d+)\s+(?:(?:#|%|\/\/)\s*)?(\p{L}[\p{L} ]{0,40})$/u, '$2 $1');
  const problemLine = /^p\s+(?:set|sc|scp|setcover)\s+(\d+)\s+(\d+)$/i.exec(text);
  if (problemLine) return [1, 2].map((at) => ({ of: undefined, value: Number(problemLine[at]) }));
  const counts: Count[] = [];
  for (LABELLED.lastIndex = 0; LABELLED.lastIndex < text.length; ) {
    const [, label, value] = LABELLED.exec(text) ?? [];
    const of = SET_WORD.test(label ?? '') ? 'set' : ELEMENT_WORD.test(label ?? '') ? 'element' : undefined;
    if (!label || (!of && !/^\|?[mnus]\|?$/i.test(label))) return undefined;
    counts.push({ of, value: Number(value) });
  }
  return counts;
}

/** The numbers of a line, or undefined if it holds a word. */
export function numbersIn(text: string): number[] | undefined {
  const numbers = text
    .split(/[\s,;:]+/)
    .filter(Boolean)
    .map(parseDecimal);
  return numbers.some(Number.isNaN) ? undefined : numbers;
}

/** A long line is cut at a space. */
function firstNumbersIn(text: string): number[] | undefined {
  const space = text.length > LONGEST_LINE ? text.lastIndexOf(' ', LONGEST_LINE) : -1;
  return numbersIn(text.slice(0, space > 0 ? space : LONGEST_LINE));
}

/** Whether the lines start with counts that have labels, and go on in numbers. */
export function hasLabelledCounts(all: readonly string[]): boolean {
  const lines = all.slice(0, 200).filter((text) => text !== '' && !isCountsComment(text));
  const start = lines.slice(0, 8).findIndex((text) => numbersIn(text));
  const counts = lines.slice(0, Math.max(0, start)).flatMap((text) => labelledCounts(text) ?? []);
  return (
    counts.length > 0 &&
    counts.length <= 2 &&
    (counts.length === 2 || counts[0].of !== undefined) &&
    lines.slice(start, start + 50).filter((text) => !numbersIn(text)).length <= 2
  );
}

/** A glance at the first lines, which spares the common layouts a longer look. */
function mayLackCosts(all: readonly string[]): boolean {
  const lines = all
    .slice(0, 40)
    .filter((text) => /^\d/.test(text) && text.length < LONGEST_LINE)
    .slice(3, -1);
  return lines.every((text) => /^[01.e+\s,;]*$/.test(text) || rises(numbersIn(text) ?? []));
}

/** Whether bare counts stand above lines that none of the fixed layouts has: a 0/1 matrix, or sets with no costs. */
export function hasBareCounts(all: readonly string[], isWhole: boolean, when: 'sure' | 'likely'): boolean {
  const filled = all.filter((text) => text !== '' && !isCountsComment(text));
  if ((firstNumbersIn(filled[0] ?? '')?.length ?? 3) > 2 || (when === 'sure' && !mayLackCosts(all))) return false;
  const lines = filled.slice(0, 500).map(firstNumbersIn);
  if (lines.length < 3 || !lines.every((line) => line !== undefined)) return false;
  const headerLines = lines[0].length === 1 && lines[1].length === 1 ? 2 : 1;
  const counts = lines.slice(0, headerLines).flat();
  const body = lines.slice(headerLines);
  if (counts.length > 2 || /\d,\d/.test(filled[0]) || !counts.every((count) => Number.isInteger(count) && count > 1))
    return false;
  const left = filled.length - headerLines;
  const seesEnd = isWhole && all.length < 2000;
  const fits = (extra: number): boolean =>
    counts.some((count) => (seesEnd ? count + extra === left : count + extra >= left));
  const rows = body.slice(1, -1);
  const isMatrix =
    counts.length === 2 &&
    rows.length > 0 &&
    rows.every(
      (row) =>
        row.length > 2 &&
        counts.includes(row.length) &&
        row.length === rows[0].length &&
        row.every((value) => value === 0 || value === 1),
    );
  if (isMatrix && (fits(0) || fits(1))) return true;
  if (when === 'likely') {
    const isWithin = body.every((line) => line.slice(2).every((value) => value <= Math.max(...counts)));
    if (counts.length === 1)
      return (
        lines[0].length === 1 &&
        left > 3 &&
        seesEnd &&
        fits(0) &&
        body.filter((line) => line.length === 1).length < left / 2
      );
    return (
      headerLines === 2 &&
      left > 1 &&
      (fits(0) || (fits(1) && body.some((line) => counts.includes(line.length)))) &&
      (isWithin || fits(1))
    );
  }
  // Were the first numbers costs, the first element would be in no set.
  const firsts = new Set(body.map(([first]) => first));
  const holdAll = body.length < left ? firsts.size > 20 : counts.includes(new Set(body.flat()).size);
  const areSets = body.every(rises) && (firsts.has(0) || firsts.has(1)) && firsts.size > 2 && holdAll;
  return (
    counts.length === 2 &&
    fits(0) &&
    areSets &&
    // The lines of a fixed layout may look the same, and then only the end of the file tells them apart.
    (seesEnd ||
      filled.some((text) => /[,;:]/.test(text)) ||
      (headerLines === 2 && body.some(({ length }) => length > 1))) &&
    body.some((line) => line.length !== 3) &&
    body.some((line) => line[1] !== line.length - 2)
  );
}
