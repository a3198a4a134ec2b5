import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Payload } from '../../shared/protocol/index.js';
import { union } from '../../shared/sorted.js';
import type { Run } from '../run.js';
import { LEAST_PRICED, POOL_WIDTH, SPREAD_DEGREE, SPREAD_NONZEROS } from './parameters.js';

/** On a problem with very many sets, those worth a look at these multipliers. The workers share the pricing. */
export async function pricePool(
  run: Run,
  { multipliers, sets }: Payload<'relax'>['ascent'],
): Promise<Int32Array | null> {
  const nonzeros = nonzerosOf(run.problem);
  if (nonzeros < Math.max(SPREAD_NONZEROS, SPREAD_DEGREE * run.problem.elementCount)) return null;
  const check = (result: { sets: Int32Array }): boolean => result.sets.length > 0;
  const priced = evenRanges(run.problem, Math.min(run.workers, Math.ceil(nonzeros / LEAST_PRICED))).map((range) =>
    run.submit('price', { multipliers, ...range, width: POOL_WIDTH }, { check }),
  );
  // The best cover's sets make sure that the pool covers every element, whatever the workers sent.
  const known = union(sets, run.best.sets);
  return (await Promise.all(priced)).reduce((pool, { result }) => union(pool, result.sets), known);
}

/** Cuts the elements into at most `count` ranges with about as many entries each. */
export function evenRanges(matrix: Matrix, count: number): { from: number; to: number }[] {
  const ranges: { from: number; to: number }[] = [];
  for (let from = 0, to = 1; to <= matrix.elementCount; to++) {
    if (count * matrix.elementStart[to] < (ranges.length + 1) * nonzerosOf(matrix)) continue;
    ranges.push({ from, to });
    from = to;
  }
  return ranges;
}
