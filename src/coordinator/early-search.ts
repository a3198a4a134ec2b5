/** The search that keeps the threads at work on the user's own problem while presolve is still reducing it. */
import { type Cover, cheapest, coverOf } from '../shared/cover.js';
import { nonzerosOf } from '../shared/matrix.js';
import type { Dispatcher } from './dispatch/dispatcher.js';
import type { Scheduler } from './dispatch/scheduler.js';
import type { WorkerPool } from './dispatch/worker-pool.js';
import type { FirstCovers } from './first-covers.js';
import { loop } from './loop/loop.js';
import type { Monitor } from './monitor.js';
import { unreduced } from './presolve/index.js';
import { Presolved } from './presolved.js';
import type { Constraints } from './question/constraints.js';
import { Run } from './run.js';
import type { Settings } from './settings.js';
import type { Limits } from './stop.js';

/** A search of a matrix that is not yet in order holds presolve up. Beyond this for each spare thread, by more than it gains. */
const PER_THREAD = { elements: 60_000, nonzeros: 2e6 };
/** How long presolve has to itself. Where it takes several threads to make the search pay, that is so only if presolve is long. */
const HEAD_START_MILLISECONDS = { small: 100, large: 3000 };
/** Long means also so many times what reading and the first cover took, since a slow machine is slow at both. */
const HEAD_START_FACTOR = 2;

/** What a run has before presolve. */
export interface EarlyParts {
  readonly constraints: Constraints;
  readonly settings: Settings;
  readonly limits: Limits;
  readonly first: FirstCovers;
  readonly pool: WorkerPool;
  readonly monitor: Monitor;
}

/** The way to the workers, which this search shares with the one that follows it. */
export interface Workers {
  readonly dispatcher: Dispatcher;
  readonly scheduler: Scheduler;
}

/**
 * After how many milliseconds of presolve the user's matrix is searched as it is, if at all. A run that must be repeatable,
 * that counts its rounds or that continues a checkpoint does not depend on how long presolve takes.
 */
export function earlySearchDelay(parts: EarlyParts): number | undefined {
  const { constraints, settings, limits, first, pool, monitor } = parts;
  const { required, forbidden, unicost } = constraints.demands;
  const isPlain = required.length + forbidden.length + first.uncovered.length === 0 && !unicost && !constraints.goal;
  const isFree = !settings.deterministic && limits.rounds === undefined && !first.resumed;
  if (!isPlain || !isFree || settings.segments !== undefined || settings.operators.segments) return undefined;
  const { problem } = constraints;
  const needed = Math.max(problem.elementCount / PER_THREAD.elements, nonzerosOf(problem) / PER_THREAD.nonzeros);
  if (needed <= 1) return HEAD_START_MILLISECONDS.small;
  if (needed >= pool.threads.size) return undefined;
  return Math.max(HEAD_START_MILLISECONDS.large, HEAD_START_FACTOR * 1000 * monitor.seconds);
}

/** Runs the loop until `isOver`, waits for the tasks that are out, and gives the best cover. */
export async function searchEarly(
  { constraints, settings, first, monitor }: EarlyParts,
  { dispatcher, scheduler }: Workers,
  isOver: () => boolean,
): Promise<Cover> {
  const { problem } = constraints;
  const { briefMemetic } = await import('./memetic/index.js');
  const { sets } = cheapest([first.initial ?? first.quick, first.quick]);
  const start = { best: coverOf(problem, sets), initial: undefined };
  const run = new Run(settings, new Presolved(constraints, unreduced(problem)), scheduler, monitor, start);
  const observers = [{ onChild: () => monitor.applyStopRules() }];
  dispatcher.openThreads();
  await loop({ run, algorithm: briefMemetic(run), monitor, observers }, scheduler, [], isOver);
  return run.best;
}
