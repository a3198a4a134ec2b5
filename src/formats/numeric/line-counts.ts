/** The signs, in the whole of a file, that its two counts stand above a line a set in none of the fixed layouts. */
import { HINT, PROOF, SIGN } from '../compete.js';
import type { Numbers } from './numbers.js';

/** So many lines do not all count their rest, or all rise, by chance. */
const FEWEST = { sized: 5, rising: 20 };

/**
 * The evidence for `counted`, or undefined if there is none. `best` is that of the best fixed layout that fits, and
 * `isLines` says that its first numbers are costs, which may well equal the sizes.
 */
export function evidenceOfCounted(numbers: Numbers, best: number | undefined, isLines: boolean): number | undefined {
  const { values, lineStarts, lineCount } = numbers;
  if (lineStarts[1] !== 2) return undefined;
  const counts = [values[0], values[1]];
  const isCounted = counts.includes(lineCount - 1);
  const every = (holds: (from: number, to: number) => boolean): boolean => {
    for (let line = 1; line < lineCount; line++) if (!holds(lineStarts[line], lineStarts[line + 1])) return false;
    return true;
  };
  const firsts = new Set<number>();
  const rises = (from: number, to: number): boolean => {
    if (firsts.size < FEWEST.rising) firsts.add(values[from]);
    for (let at = from + 1; at < to; at++) if (!(values[at] > values[at - 1])) return false;
    return values[from] >= 0;
  };
  const sure = (best ?? 0) + 2 * PROOF;
  const hasItems = lineStarts[lineCount] > lineCount + 1;
  if (isCounted && hasItems && lineCount > FEWEST.sized && every((from, to) => values[from] === to - from - 1))
    return isLines ? (best as number) - HINT : sure;
  if (lineCount > FEWEST.rising && (best === undefined || isLines) && every(rises) && firsts.size > 2)
    return isCounted || lineStarts[lineCount] > 2 * lineCount ? sure : undefined;
  const costs = lineStarts[2] - 2;
  return best === undefined && counts.includes(costs) && lineCount - 2 === costs && costs > 2 ? SIGN : undefined;
}
