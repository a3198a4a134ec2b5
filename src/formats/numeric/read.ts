import { InputError } from '../../shared/errors.js';
import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';
import { assemble } from '../build/assemble.js';
import { type Candidate, type Choice, compete, SIGN } from '../compete.js';
import type { Input } from '../input/input.js';
import type { Reading } from '../reading.js';
import { counted } from '../words.js';
import type { Attempt } from './attempt.js';
import { layoutCandidates, tryLayout } from './choose.js';
import type { Layout } from './layouts.js';
import { evidenceOfCounted } from './line-counts.js';
import { Numbers } from './numbers.js';

const SIZES = "the first number of each line is read as its cost; if it is the line's size, give --format counted";

/** Reads a file of numbers in the given layout, or in the one that fits. The hint settles a tie. */
export async function readNumeric(input: Input, layout: Layout | undefined, hint?: string): Promise<Reading> {
  const numbers = await Numbers.read(input);
  try {
    if (layout) return await build(input, await input.finish(tryLayout(layout, numbers)));
    const all = await input.finish(layoutCandidates(numbers, hint));
    const [{ evidence: best, reading: first, refusal }] = all;
    const other = evidenceOfCounted(numbers, refusal ? undefined : best, !refusal && first.format === 'lines');
    if (other !== undefined && (refusal || other > best)) return await readAsCounted(input, numbers, refusal);
    if (refusal) throw refusal();
    const candidates: Candidate<Reading>[] = [];
    for (const candidate of all.filter(({ evidence }) => best - evidence < SIGN)) {
      const reading = await build(input, candidate.reading);
      const { elementCount, setCount } = reading.problem;
      const as = `${candidate.as} (${counted(elementCount, 'element')}, ${counted(setCount, 'set')})`;
      const sizes = other !== undefined && SIZES;
      candidates.push({ ...candidate, reading, as, guesses: sizes ? [sizes] : candidate.guesses });
    }
    const agree = (a: Reading, b: Reading): boolean => isSame(a.problem, b.problem);
    const { reading, warnings } = compete(candidates, (cause) => input.error(cause), agree) as Choice<Reading>;
    input.warnings.push(...warnings);
    return reading;
  } finally {
    numbers.release();
  }
}

/** Where that fails too, the fault of the likeliest fixed layout is the one to tell. */
async function readAsCounted(input: Input, numbers: Numbers, refusal?: () => Error): Promise<Reading> {
  const { countedFrom } = await import('./counted.js');
  return input.finish(countedFrom(input, numbers)).catch((error) => {
    throw refusal && error instanceof InputError ? refusal() : error;
  });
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
  if (a.elementCount !== b.elementCount || a.setCount !== b.setCount || nonzerosOf(a) !== nonzerosOf(b)) return false;
  const equal = (left: Int32Array | Float64Array, right: Int32Array | Float64Array): boolean =>
    left.every((value, index) => value === right[index]);
  return equal(a.costs, b.costs) && equal(a.elementStart, b.elementStart) && equal(a.elementSets, b.elementSets);
}
