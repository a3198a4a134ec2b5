import { setImmediate } from 'node:timers/promises';
import { handle } from '../../src/island/handler.js';
import { coverOf } from '../../src/shared/cover.js';
import type { SharedMatrix } from '../../src/shared/problem.js';

/**
 * Stands in for the pool of threads, and runs the real tasks on this one, which spares a test the threads' start-up.
 * An answer is handed back once `delay(task, worker)` has settled.
 */
export function inlineThreads(size = 1, delay = (_task, _worker: number): unknown => undefined) {
  let last: Promise<unknown> = Promise.resolve();
  let closed = false;
  let problem: SharedMatrix;
  const compute = (task) => {
    const answer = last.then(() => setImmediate()).then(() => closed || handle(structuredClone(task), problem, {}));
    last = answer.catch(() => {});
    return answer.then((value) => structuredClone(value));
  };
  return {
    size,
    start() {},
    switchTo(next) {
      problem = next;
    },
    open(first, listener) {
      problem = first;
      for (let worker = 0; worker < size; worker++) {
        const run = async (task) => (await Promise.all([compute(task), delay(task, worker)]))[0];
        listener.join({ name: `inline ${worker}`, remote: false, workers: 1, capacity: 2, run });
      }
    },
    async close() {
      closed = true;
      await last;
    },
  };
}

/** A task that does next to nothing. */
export function ping(run, options?) {
  return run.submit('paperStart', { seeds: [] }, options);
}

/** An algorithm whose every round is one empty task, with the parts that `script` gives in place of its own. */
export function scripted(script = (_run, _saved) => ({})) {
  return (run, saved) => ({
    islandCount: 0,
    overlaps: false,
    start: async () => {},
    cutSegments: () => ({ segments: [], batches: [0] }),
    dispatchSegments: () => ping(run),
    dispatchIsland: () => undefined,
    dispatchBounds: () => [],
    merge: () => [],
    *repair({ sets }) {
      yield;
      return run.repair(sets);
    },
    noteDuplicate() {},
    replace: (child) => run.members.push(child),
    *admitMigrant(members, cover) {
      yield;
      if (members.some(({ sets }) => String(sets) === String(cover.sets))) return 'duplicate';
      members.push(coverOf(run.problem, cover.sets));
      return 'entered';
    },
    stalled: () => false,
    save: () => null,
    ...script(run, saved),
  });
}

/** The parts of a result that a deterministic run must repeat on any workers. */
export function courseOf({ indices, stop, stats: { work, offspring, migrants } }) {
  return { indices, stop, work, offspring, migrants };
}
