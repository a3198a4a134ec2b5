/** The phases of a run that has its first covers: presolve, a start from scratch or from a checkpoint, and the loop. */
import { type Cover, cheapest } from '../shared/cover.js';
import { withGoal } from '../shared/goal.js';
import { nonzerosOf, type Size } from '../shared/matrix.js';
import { TINY_WORK } from '../shared/proof/tiny.js';
import { finishInSlices, type Steps } from '../shared/steps.js';
import type { Algorithm, AlgorithmFactory } from './algorithm.js';
import type { Checkpointing } from './checkpoint/index.js';
import type { Clock } from './clock.js';
import { Dispatcher } from './dispatch/dispatcher.js';
import { Scheduler } from './dispatch/scheduler.js';
import { type EarlyParts, earlySearchDelay, searchEarly, type Workers } from './early-search.js';
import { startEvent } from './events.js';
import { twoWayGreedy } from './greedy.js';
import { loop } from './loop/loop.js';
import type { Observer } from './loop/search.js';
import { Tracer } from './loop/tracer.js';
import { presolveGoal } from './presolve/goal.js';
import { presolve } from './presolve/index.js';
import { Presolved } from './presolved.js';
import { OUTRIGHT_WORK, solveOutright } from './proof/outright.js';
import { Run, type Start } from './run.js';
import type { Settings } from './settings.js';
import type { Statistics } from './stats.js';
import { mayStall } from './stop.js';

/** A run loads only the algorithm that it uses. */
const ALGORITHMS: Record<Settings['algorithm'], () => Promise<AlgorithmFactory>> = {
  memetic: async () => (await import('./memetic/index.js')).memetic,
  paper: async () => (await import('./paper/index.js')).paper,
};

interface Parts extends EarlyParts {
  readonly statistics: Statistics;
  readonly clock: Clock;
  readonly checkpoint: Checkpointing | undefined;
  /** Whether presolve may simplify the problem, and whether a tiny one may then do without the search. */
  readonly simplify: boolean;
  readonly shortcut: boolean;
  /** Replaces the algorithm that the settings name. */
  readonly algorithm?: AlgorithmFactory;
  /** Whether nobody reads the events of rounds and islands. */
  readonly untraced?: boolean;
  /** Is told of the run once there is one. */
  readonly onRun?: (run: Run, presolved: Presolved) => void;
}

interface Prepared {
  readonly presolved: Presolved;
  readonly start: Start;
}

/** Goes on until the run has ended. It rejects if that happens while it waits. */
export async function coordinate(parts: Parts): Promise<void> {
  const { constraints, settings, pool, monitor, statistics, clock } = parts;
  monitor.throwIfEnded();
  const dispatcher = new Dispatcher(constraints.problem, pool, monitor, statistics, clock);
  const scheduler = new Scheduler(dispatcher, statistics, clock, monitor.signal, settings.deterministic);
  const workers = { dispatcher, scheduler };
  const [, { presolved, start }] = await Promise.all([pool.connect(monitor), prepareBesideSearch(parts, workers)]);
  monitor.throwIfEnded();
  const { problem } = presolved;
  statistics.beginSearch();
  monitor.emit(startEvent(settings, problem));
  let { best } = start;
  const onAnswer = (answer: Cover): void => {
    if (answer.cost > best.cost) return;
    best = answer;
    monitor.improve(best, presolved, 'exact');
  };
  const outright = solveOutright(withGoal(problem), outrightWork(parts, problem), onAnswer);
  if (!(await finishInSlices(outright, monitor.signal))) return search(parts, workers, presolved, { ...start, best });
  monitor.improve(best, presolved, 'exact');
  monitor.proveOptimal();
}

/** A run that counts rounds or has operators of its own is about the search, and is cut short only by a trifle. */
function outrightWork({ shortcut, limits, settings }: Parts, { elementCount }: Size): number {
  if (!shortcut && elementCount > 0) return 0;
  return limits.rounds !== undefined || Object.keys(settings.operators).length > 0 ? TINY_WORK : OUTRIGHT_WORK;
}

/** Where presolve takes more than a moment, the threads search the user's problem meanwhile. */
async function prepareBesideSearch(parts: Parts, workers: Workers): Promise<Prepared> {
  const { monitor, clock } = parts;
  let isDone = false;
  const preparing = finishInSlices(prepare(parts), monitor.signal).finally(() => {
    isDone = true;
    workers.dispatcher.wake();
  });
  const delay = parts.simplify && !parts.algorithm ? earlySearchDelay(parts) : undefined;
  if (delay === undefined) return preparing;
  await Promise.race([preparing, clock.sleep(delay, monitor.signal)]);
  if (isDone) return preparing;
  const [{ presolved, start }, early] = await Promise.all([preparing, searchEarly(parts, workers, () => isDone)]);
  const projected = await finishInSlices(presolved.project(early.sets), monitor.signal);
  return { presolved, start: { ...start, best: cheapest([projected, start.best]) } };
}

/** A checkpoint's cover is no part of the start, since it would change the course of a deterministic run. */
function* prepare({ constraints, settings, monitor, checkpoint, first, simplify }: Parts): Steps<Prepared> {
  const { problem, demands, goal } = constraints;
  // A run that is to be repeated or resumed must come to the same problem under any time limit.
  const secondsLeft = settings.deterministic || checkpoint ? undefined : (): number => monitor.secondsLeft;
  const reduction = goal
    ? yield* presolveGoal(goal, simplify)
    : yield* presolve(problem, { ...demands, secondsLeft, simplify: simplify ? 'full' : 'order' });
  const presolved = new Presolved(constraints, reduction);
  const projected = yield* presolved.project(first.quick.sets);
  // Where presolve has left less than half, a new cover is quickly made, and mostly better than the first.
  const hasShrunk = 2 * nonzerosOf(presolved.problem) < nonzerosOf(problem);
  const isRenewed = hasShrunk && !goal && settings.algorithm !== 'paper';
  const quick = isRenewed ? cheapest([projected, yield* twoWayGreedy(withGoal(presolved.problem))]) : projected;
  const initial = first.initial && (yield* presolved.project(first.initial.sets));
  return { presolved, start: { best: cheapest([initial ?? quick, quick]), initial } };
}

async function search(
  parts: Parts,
  { dispatcher, scheduler }: Workers,
  presolved: Presolved,
  start: Start,
): Promise<void> {
  const { settings, limits, pool, monitor, statistics, checkpoint } = parts;
  pool.threads.start();
  dispatcher.switchTo(presolved.problem);
  const factory = parts.algorithm ?? (await ALGORITHMS[settings.algorithm]());
  const begin = (from: Start, saved?: unknown): { run: Run; algorithm: Algorithm } => {
    const run = new Run(settings, presolved, scheduler, monitor, from);
    return { run, algorithm: factory(run, saved) };
  };
  const { run, algorithm, seeds, saver } = checkpoint
    ? await finishInSlices(checkpoint.resume(presolved, start, begin), monitor.signal)
    : { ...begin(start), seeds: [], saver: {} };
  monitor.throwIfEnded();
  // What is known already may end the run, before any worker is troubled.
  run.reportBest('reduction');
  monitor.throwIfEnded();
  dispatcher.open();
  parts.onRun?.(run, presolved);

  const tracer = parts.untraced || !monitor.observed ? {} : new Tracer(run, presolved, monitor, statistics);
  const observers = [statistics, tracer, saver, stopRules(parts, algorithm)];
  const rounds = (limits.rounds ?? Infinity) - statistics.rounds;
  await loop({ run, algorithm, monitor, observers }, scheduler, seeds, (started) => started >= rounds);
  monitor.stop('rounds');
}

/** Applies the user's rules, or for want of any the algorithm's own, after each child and each round. */
function stopRules({ limits, monitor, statistics }: Parts, algorithm: Algorithm): Observer {
  const start = monitor.seconds;
  const apply = (): void => {
    monitor.applyStopRules();
    if (!mayStall(limits) || statistics.workers === 0) return;
    const { seconds, secondsToBest } = monitor;
    if (algorithm.stalled(seconds - start, seconds - Math.max(start, secondsToBest))) monitor.stop('stalled');
  };
  return { onChild: apply, onRound: apply };
}
