/** Where time is short, a rule that passes over the whole of a large matrix is first tried on a few of its sets. */
import { type Matrix, nonzerosOf, type Size } from '../../shared/matrix.js';
import { scramble } from '../../shared/random.js';

const SAMPLED_NONZEROS = 2_000_000;
const SAMPLE = 64;

export function isSampled(matrix: Matrix, workLeft: number): boolean {
  return workLeft < Infinity && nonzerosOf(matrix) > SAMPLED_NONZEROS;
}

export function sampleOfSets({ setCount }: Size): number[] {
  return Array.from({ length: SAMPLE }, (_, at) => (scramble(at + 1) >>> 0) % setCount);
}
