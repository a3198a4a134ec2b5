import { setImmediate } from 'node:timers/promises';
import type { Cover } from '../../shared/cover.js';
import { CENTRAL } from '../algorithm.js';
import type { Scheduler } from '../dispatch/scheduler.js';
import { asTheyArrive, inTaskOrder, round } from './round.js';
import type { Search } from './search.js';

/** The pause after a round that did nothing. */
const IDLE_MILLISECONDS = 5;

/** Whether no further round should follow the so many that have started. */
type IsOver = (started: number) => boolean;

/** Founds the first population, offers it the `seeds`, and runs the rounds. It rejects if the run ends first. */
export async function loop(
  search: Search,
  scheduler: Scheduler,
  seeds: readonly Cover[],
  isOver: IsOver,
): Promise<void> {
  const { run, algorithm, monitor, observers } = search;
  await algorithm.start();
  monitor.throwIfEnded();
  for (const cover of seeds) await run.computeAlone(algorithm.admitMigrant(run.members, cover, CENTRAL, CENTRAL));
  for (const observer of observers) observer.onStart?.();
  const pace = algorithm.overlaps && !run.settings.deterministic ? overlap : oneByOne;
  await pace(search, scheduler, isOver);
}

/** A round that sent no task has not waited for anything, so the event loop gets its turn before the next. */
async function oneByOne(search: Search, scheduler: Scheduler, isOver: IsOver): Promise<void> {
  const { run, monitor } = search;
  let children = 0;
  const counted = { ...search, observers: [...search.observers, { onChild: () => children++ }] };
  for (let done = 0; !isOver(done); done++) {
    monitor.throwIfEnded();
    const before = { tasks: run.taskCount, children };
    await round(counted, inTaskOrder);
    if (run.taskCount === before.tasks) await scheduler.pause(children === before.children ? IDLE_MILLISECONDS : 0);
  }
}

/** No barrier: a round starts whenever a worker has room for a task, and a slow task holds up only its own batch. */
async function overlap(search: Search, scheduler: Scheduler, isOver: IsOver): Promise<void> {
  const { run, algorithm, monitor } = search;
  const hasRoom = (): boolean => scheduler.hasRoom && !algorithm.isBusy;
  const underWay = new Set<Promise<unknown>>();
  for (let started = 0; !isOver(started); ) {
    monitor.throwIfEnded();
    const tasks = run.taskCount;
    const change = scheduler.nextChange();
    if (hasRoom()) {
      const next: Promise<unknown> = round(search, asTheyArrive).then(() => underWay.delete(next));
      underWay.add(next);
      monitor.fork([next]);
      started++;
      await setImmediate();
    }
    if (run.taskCount === tasks || !hasRoom()) await change;
  }
  await Promise.all(underWay);
}
