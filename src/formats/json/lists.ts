/** Whether lists name elements, or are the lines of a matrix. */
import type { Collector } from '../build/collector.js';
import { compete, HINT, PROOF, SIGN, weigh } from '../compete.js';
import { areMeasures, MEASURE_FLAGS, repeatShare } from '../evidence.js';
import { isMeasured } from '../options.js';
import type { ReaderOptions } from '../types.js';
import { isMatrixKey } from './keys.js';

/** A few other values among so many zeros and ones are mistakes. */
const BIT_SHARE = 0.9;

/** A matrix that came from a CSV file or from YAML may hold its marks as text. */
export function bitOf(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  return value === '0' || value === 'no' ? 0 : value === '1' || value === 'yes' ? 1 : value;
}

/** Where the lists stand. */
export interface Setting {
  readonly key: string;
  /** The names of a universe that has come before them, if they are called "elements". */
  readonly universe: ReadonlySet<unknown>;
}

export function isMatrix(
  lists: readonly ArrayLike<unknown>[],
  { key, universe }: Setting,
  collector: Collector,
  options: ReaderOptions,
): boolean {
  const lines = lists.map((list) => Array.from(list, bitOf) as number[]);
  const width = lines[0].length;
  if (isMeasured(options)) {
    if (options.radius !== undefined && width === 2 && lines.length > 2 && !isMatrixKey(key))
      collector.warn(
        'each list is read as the distances to two elements; if it is a point, write it with "lat" and "lon", or "x" and "y"',
      );
    return true;
  }
  const cells = ([] as number[]).concat(...lines);
  const values = new Set(cells);
  const isEven = lines.every((line) => line.length === width);
  const areBits = values.size === 2 && values.has(0) && values.has(1);
  const repeats = areBits && lines.some((line) => repeatShare(line) > 0);
  const areListed = lists.every((list) => {
    const names = Array.from(list);
    return names.every((name) => universe.has(name)) && repeatShare(names) === 0;
  });
  const areNumbers = options.format === undefined && [...values].every(Number.isFinite);
  const areCalledSo = areNumbers && isEven && !areBits && !options.isPlainData && /distance|duration|matrix/i.test(key);
  const measures = `the lists look like a matrix of numbers; give ${MEASURE_FLAGS}, or --format json if they are elements`;
  const choice = compete(
    [
      {
        reading: 'sets',
        as: 'lists of elements',
        advice: 'call the elements other than 0 and 1',
        evidence: areListed && !isMatrixKey(key) ? 2 * PROOF : SIGN,
      },
      {
        reading: 'marks',
        as: isEven ? 'a matrix of 0 and 1' : 'a matrix whose lines differ in length',
        advice: 'make them equally long',
        evidence: weigh(
          [PROOF, lines.some((line) => typeof line[0] === 'boolean')],
          [
            PROOF,
            isEven && width > 4 && cells.filter((cell) => cell === 0 || cell === 1).length >= BIT_SHARE * cells.length,
          ],
          [HINT, repeats],
          [
            2 * SIGN,
            isEven && (repeats || (isMatrixKey(key) && width > 0 && cells.every((cell) => cell === 0 || cell === 1))),
          ],
          [SIGN + HINT, areBits && isEven && lines.length > 1 && lines.some((line) => line[0] === 1 && line[1] === 0)],
        ),
      },
      (areCalledSo || (areNumbers && !areBits && areMeasures(lines))) && {
        reading: 'measures',
        as: 'a matrix of numbers',
        advice: options.isPlainData ? 'write true and false in place of the numbers' : `give ${MEASURE_FLAGS}`,
        evidence: areCalledSo || (!options.isPlainData && !cells.every(Number.isInteger)) ? 2 * SIGN : HINT,
        refusal: () => collector.error(measures),
      },
    ],
    (cause) => collector.error(cause),
  );
  for (const warning of choice?.warnings ?? []) collector.warn(warning);
  return choice?.reading === 'marks';
}
