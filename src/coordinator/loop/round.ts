import { isDuplicate } from '../../shared/genetic/replacement.js';
import type { Steps } from '../../shared/steps.js';
import { dispatchIslands, migrate } from './islands.js';
import type { Search } from './search.js';

/** Gets a function for each batch and island, which waits for its answer and takes that in. */
type Taking = (takers: (() => Promise<void>)[]) => Promise<unknown>;

export const inTaskOrder: Taking = async (takers) => {
  for (const take of takers) await take();
};

/** A long task, such as a contest, then does not hold up the trajectories that left with it. */
export const asTheyArrive: Taking = (takers) => Promise.all(takers.map((take) => take()));

/** One round, which is the same for every algorithm. `take` says in which order its answers are taken. */
export async function round(search: Search, take: Taking): Promise<void> {
  const { run, algorithm, monitor, observers } = search;

  // 1. Find the genes on which the central population agrees.
  const schema = run.findSchema();

  // 2. Cut what they leave open into segments.
  const { segments, batches } = algorithm.cutSegments(schema);

  // 3. Dispatch the segments and the islands to the workers.
  const answers = monitor.fork(batches.map((batch) => algorithm.dispatchSegments(batch)));
  const epochs = monitor.fork(dispatchIslands(search));
  const bounds = monitor.fork(algorithm.dispatchBounds());

  // 4 and 5. Take in the children, and let the islands' best migrate.
  await take([
    ...answers.map((answer) => async () => run.computeAlone(takeChildren(search, await answer))),
    ...epochs.map((epoch) => async () => run.computeAlone(migrate(search, await epoch))),
  ]);

  // A proof can take seconds, so only a run that must be repeatable waits for it.
  if (run.settings.deterministic) await Promise.all(bounds);
  monitor.throwIfEnded();
  for (const observer of observers) observer.onRound?.(schema, segments);
}

function* takeChildren({ run, algorithm, monitor, observers }: Search, answer: unknown): Steps<void> {
  // 4. Merge the answer into children, repair them, and drop the duplicates.
  for (const merged of algorithm.merge(answer)) {
    const child = yield* algorithm.repair(merged);
    const duplicate = isDuplicate(run.members, child);
    if (duplicate) algorithm.noteDuplicate(merged.operator);
    // 5. Let each other child replace a member.
    else algorithm.replace(child, merged.operator);
    run.record(child, merged.operator);
    for (const observer of observers) observer.onChild?.(child, duplicate);
    monitor.throwIfEnded();
  }
}
