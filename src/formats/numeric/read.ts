import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';
import { assemble } from '../build/assemble.js';
import type { Input } from '../input/input.js';
import type { Reading } from '../reading.js';
import { counted } from '../words.js';
import type { Attempt } from './attempt.js';
import { fittingLayouts, tryLayout } from './choose.js';
import type { Layout } from './layouts.js';
import { Numbers } from './numbers.js';

/** Reads a file of numbers in the given layout, or in the one that fits. The hint settles a tie. */
export async function readNumeric(input: Input, layout: Layout | undefined, hint?: string): Promise<Reading> {
  const numbers = await Numbers.read(input);
  const attempts = layout
    ? [await input.finish(tryLayout(layout, numbers))]
    : await input.finish(fittingLayouts(numbers));
  const hinted = attempts.filter(({ format }) => format === hint);
  const readings: Reading[] = [];
  for (const attempt of hinted.length > 0 ? hinted : attempts) readings.push(await build(input, attempt));
  numbers.release();
  if (readings.every(({ problem }) => isSame(problem, readings[0].problem))) return readings[0];
  const ways = readings.map(
    ({ format, problem }) =>
      `${format} (${counted(problem.elementCount, 'element')}, ${counted(problem.setCount, 'set')})`,
  );
  const flags = readings.map(({ format }) => `--format ${format}`);
  throw input.error(`it can be read as ${ways.join(' or as ')}, and the problems differ; give ${flags.join(' or ')}`);
}

async function build(input: Input, attempt: Attempt): Promise<Reading> {
  const { format, lists, costs } = attempt;
  if (attempt.fault || !lists) throw attempt.error();
  const matrix = await input.finish(assemble(lists, costs, input));
  const notes = format === 'lines' ? [`elements counted from ${lists.base}`] : [];
  if (attempt.numbers.hasTitle) notes.push('1 title line skipped');
  if (lists.base === 1) return { format, problem: matrix, notes };
  const elementNames = range(0, matrix.elementCount);
  return { format, problem: { ...matrix, elementNames }, notes };
}

function isSame(a: Problem, b: Problem): boolean {
  if (a === b) return true;
  if (a.elementCount !== b.elementCount || a.setCount !== b.setCount || nonzerosOf(a) !== nonzerosOf(b)) return false;
  const equal = (left: Int32Array | Float64Array, right: Int32Array | Float64Array): boolean =>
    left.every((value, index) => value === right[index]);
  return equal(a.costs, b.costs) && equal(a.elementStart, b.elementStart) && equal(a.elementSets, b.elementSets);
}
