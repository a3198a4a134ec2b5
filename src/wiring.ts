/** What `solve` and `curve` both do around a run. */
import type { AlgorithmFactory } from './coordinator/algorithm.js';
import type { Clock } from './coordinator/clock.js';
import type { LocalPool, Pool } from './coordinator/pool.js';
import type { ProblemData } from './formats/index.js';
import type { SolveOptions } from './options.js';
import { RunError } from './shared/errors.js';
import type { Operators } from './shared/genetic/types.js';
import { isProblem, type Problem } from './shared/problem.js';

/** What the command, the benchmarks and the tests can set beyond the public options. */
export interface Wiring {
  readonly clock?: Clock;
  /** Threads that were started early. They replace the option `threads`. The caller closes them if the run rejects. */
  readonly threads?: LocalPool;
  /** More workers, which are closed likewise. */
  readonly pools?: readonly Pool[];
  readonly algorithm?: AlgorithmFactory;
  /** Leaves all the work to the search, however small the problem. */
  readonly searchOnly?: boolean;
  /** Spares the events of rounds and islands, which take the coordinator's time, where `onEvent` would not read them. */
  readonly untraced?: boolean;
}

export async function problemOf(input: Problem | ProblemData): Promise<Problem> {
  return isProblem(input) ? input : (await import('./formats/index.js')).problemFromData(input);
}

export async function ownOperators(
  { operators }: Pick<SolveOptions, 'operators'>,
  warn: (message: string) => void,
): Promise<Operators> {
  if (operators === undefined) return {};
  const { loadOperators } = await import('./shared/genetic/operators.js');
  return loadOperators(operators, warn);
}

/** Says so if memory has run out, and leaves any other error as it is. */
export function asRunError(error: unknown): unknown {
  const isOutOfMemory = error instanceof RangeError && error.message.includes('allocation failed');
  return isOutOfMemory ? new RunError('not enough memory to solve the problem', { cause: error }) : error;
}
