import type { SolveOptions } from '../../options.js';
import type { InputFlags } from '../input.js';

/** The flags of `solve`: the options of reading and solving, and those that name files. */
export interface SolveFlags extends InputFlags, Omit<SolveOptions, 'initial' | 'operators'> {
  readonly initial?: string;
  readonly operators?: string;
  readonly json?: boolean;
  readonly pace?: boolean;
  readonly output?: string;
  readonly trace?: string;
  readonly report?: string;
}
