import { isDuplicate } from '../../shared/genetic/replacement.js';
import type { Steps } from '../../shared/steps.js';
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

  // 4 and 5. Take in the children, and let the islands' best migrate.
  for await (const answer of answers) await run.computeAlone(takeChildren(search, answer));
  for await (const epoch of epochs) await run.computeAlone(migrate(search, epoch));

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
