import type { SolveResult } from '../../dist/result.js';

/** The instance that a benchmark runs on. */
export interface Subject {
  readonly file: string;
  /** Throws unless the result is a cover of the cost that it states. */
  verified(result: SolveResult): SolveResult;
}

/** What a benchmark found, in Markdown, and whether that meets its bars. */
export interface Report {
  readonly text: string;
  /** What it ran on, if not on the subject. */
  readonly instance?: string;
  /** It is printed, and stays out of the docs. */
  readonly bar: string;
  readonly met: boolean;
}
