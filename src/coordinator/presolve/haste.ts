/** How presolve hurries before a time limit. */
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { scramble } from '../../shared/random.js';
import type { Steps } from '../../shared/steps.js';

/** A smaller matrix is reduced in a moment. */
const LEAST_NONZEROS = 1_000_000;
/** The entries that a rule visits in a second on a large matrix. */
const WORK_PER_SECOND = 1e8;
/** A run with time for so many passes over the matrix does not hurry its rules. Even a few percent then help the bound. */
const AMPLE_PASSES = 200;
/** The rules leave this share of the time, in which what is left is copied and gets a cover of its own. */
const RESERVE = 0.4;
const SAMPLED_NONZEROS = 2_000_000;
const SAMPLE = 64;

export class Haste {
  /** The work for which there is time, or Infinity if that is ample. The less it is, the more a rule must strike out to go on. */
  readonly work: number;
  private readonly reserve: number;

  constructor(
    nonzeros = 0,
    private readonly secondsLeft = (): number => Infinity,
  ) {
    const seconds = secondsLeft();
    const work = seconds * WORK_PER_SECOND;
    this.work = nonzeros >= LEAST_NONZEROS && work < AMPLE_PASSES * nonzeros ? work : Infinity;
    this.reserve = RESERVE * seconds;
  }

  get isHurried(): boolean {
    return this.work < Infinity;
  }

  /** Whether the rules have had their time, however slow the machine is. */
  get isLate(): boolean {
    return this.secondsLeft() < this.reserve;
  }

  /** Whether a rule that passes over the whole of this matrix is first tried on a sample. */
  samples(matrix: Matrix): boolean {
    return this.isHurried && nonzerosOf(matrix) > SAMPLED_NONZEROS;
  }

  /** Applies a rule until it is late. The rule must leave the residual whole at each of its pauses. */
  *apply(rule: Steps<void>): Steps<void> {
    while (!this.isLate && !rule.next().done) yield;
  }
}

/** A few of so many sets or elements, some perhaps twice. */
export function sampleOf(count: number): number[] {
  return Array.from({ length: SAMPLE }, (_, at) => (scramble(at + 1) >>> 0) % count);
}
