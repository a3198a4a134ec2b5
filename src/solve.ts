import type { AlgorithmFactory } from './coordinator/algorithm.js';
import type { Keeper } from './coordinator/checkpoint/writer.js';
import { Terms } from './coordinator/constraints.js';
import type { ThreadPool } from './coordinator/dispatch/threads.js';
import { Workforce } from './coordinator/dispatch/worker-pool.js';
import { firstCovers } from './coordinator/first-covers.js';
import type { Pool } from './coordinator/pool.js';
import { Solver } from './coordinator/solver.js';
import { Supervisor } from './coordinator/supervisor.js';
import type { ProblemData } from './formats/index.js';
import { namedSets } from './named-sets.js';
import { parseOptions, type SolveOptions, settingsOf } from './options.js';
import { resultOf, type SolveResult } from './result.js';
import { RunError } from './shared/errors.js';
import type { Operators } from './shared/genetic/types.js';
import { checkMemory } from './shared/memory.js';
import { isProblem, type Problem } from './shared/problem.js';
import { finishInSlices } from './shared/steps.js';

/** What the command, the benchmarks and the tests can set beyond the public options. */
interface Wiring {
  /** The value of `performance.now()` from which time counts: 0 for the start of the process. */
  readonly origin?: number;
  /** Threads that were started early. They replace the option `threads`. The caller closes them if `solveWith` rejects. */
  readonly threads?: ThreadPool;
  /** More workers, which are closed likewise. */
  readonly pools?: readonly Pool[];
  readonly algorithm?: AlgorithmFactory;
  /** Leaves all the work to the loop, however small the problem. */
  readonly searchOnly?: boolean;
}

/** Finds a cheap cover of a problem from `readProblem`, or of sets given as plain data. */
export function solve(input: Problem | ProblemData, options: SolveOptions = {}): Promise<SolveResult> {
  return solveWith(input, options, {});
}

export async function solveWith(
  input: Problem | ProblemData,
  given: SolveOptions,
  wiring: Wiring,
): Promise<SolveResult> {
  const origin = wiring.origin ?? performance.now();
  const options = parseOptions(given);
  const problem = isProblem(input) ? input : await (await import('./formats/index.js')).problemFromData(input);
  const workforce = new Workforce(options, wiring);
  try {
    // The search runs on a reduced copy, which may be as large as the problem.
    checkMemory(problem.buffer.byteLength);
    return await run(problem, options, workforce, { ...wiring, origin });
  } catch (error) {
    throw isOutOfMemory(error) ? new RunError('not enough memory to solve the problem', { cause: error }) : error;
  } finally {
    await workforce.close();
  }
}

async function run(
  problem: Problem,
  options: SolveOptions,
  workforce: Workforce,
  { origin, algorithm, searchOnly }: Wiring & { origin: number },
): Promise<SolveResult> {
  const { required, forbidden, initial } = namedSets(problem, options);
  const { unicost, ignoreUncoverable } = options;
  const terms = new Terms(problem, { required, forbidden, unicost, ignoreUncoverable });
  const supervisor = new Supervisor(options, origin, terms.constant);
  const keeper = await keeperFor(options, terms, supervisor);
  const settings = settingsOf(options, await ownOperators(options), keeper?.loaded?.seed);
  const simplify = settings.algorithm === 'memetic' && !searchOnly;
  // A cluster is given even a tiny problem, unless the cover must be the same as without one.
  const shortcut = simplify && (settings.deterministic || !options.nats);

  workforce.warmUp(problem);
  const offers = { initial, resumed: keeper?.loaded?.covers[0] };
  const first = await finishInSlices(firstCovers(terms, settings, offers, () => supervisor.isDue));
  const solver = new Solver({ terms, settings, supervisor, workforce, keeper, algorithm, simplify, shortcut }, first);
  keeper?.begin(settings.seed, () => solver.answer());
  supervisor.watch();
  await supervisor.during(solver.solve()).finally(() => Promise.all([keeper?.close(), workforce.close()]));

  const cover = solver.answer();
  supervisor.conclude(cover.cost);
  return resultOf(problem, { cover, uncovered: first.uncovered, seed: settings.seed }, supervisor);
}

function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('allocation failed');
}

async function ownOperators({ operators }: SolveOptions): Promise<Operators> {
  if (operators === undefined) return {};
  const { loadOperators } = await import('./shared/genetic/operators.js');
  return loadOperators(operators);
}

async function keeperFor(
  { checkpoint }: SolveOptions,
  terms: Terms,
  supervisor: Supervisor,
): Promise<Keeper | undefined> {
  if (checkpoint === undefined) return undefined;
  const { Keeper } = await import('./coordinator/checkpoint/writer.js');
  return Keeper.open(checkpoint, terms, supervisor);
}
