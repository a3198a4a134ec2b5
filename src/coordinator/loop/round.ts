import { isDuplicate } from '../../shared/genetic/replacement.js';
import { dispatchIslands, migrate } from './islands.js';
import type { Search } from './search.js';

/** One round, which is the same for every algorithm. Answers are taken in the order in which their tasks left. */
export async function round(search: Search): Promise<void> {
  const { run, algorithm, monitor, observers } = search;

  // 1. Find the genes on which the central population agrees.
  const schema = run.findSchema();

  // 2. Cut what they leave open into segments.
  const { segments, batches } = algorithm.cutSegments(schema);

  // 3. Dispatch the segments and the islands to the workers.
  const answers = monitor.fork(batches.map((batch) => algorithm.dispatchSegments(batch)));
  const epochs = monitor.fork(dispatchIslands(search));
  const bounds = monitor.fork(algorithm.dispatchBounds());

  for await (const answer of answers) {
    // 4. Merge the answers into children, repair them, and drop the duplicates.
    for (const { sets, operator } of algorithm.merge(answer)) {
      const child = algorithm.repair(sets);
      const duplicate = isDuplicate(run.members, child);
      if (duplicate) algorithm.noteDuplicate(operator);
      // 5. Let each other child replace a member, and the islands' best migrate.
      else algorithm.replace(child, operator);
      run.record(child, operator);
      for (const observer of observers) observer.onChild?.(child, duplicate);
      monitor.throwIfEnded();
    }
  }
  for await (const epoch of epochs) migrate(search, epoch);

  // A proof can take seconds, so only a run that must be repeatable waits for it.
  if (run.settings.deterministic) await Promise.all(bounds);
  monitor.throwIfEnded();
  for (const observer of observers) observer.onRound?.(schema, segments);
}
