/** The islands between their epochs, and the migration among them and the central population. */
import { type Cover, cheapest } from '../../shared/cover.js';
import type { Steps } from '../../shared/steps.js';
import { CENTRAL } from '../algorithm.js';
import type { Search } from './search.js';
import { neighbours } from './topology.js';

/** An island that is back from a worker. */
interface Epoch {
  readonly island: number;
  readonly members: readonly Cover[];
}

/** Offers each island at home an epoch. */
export function dispatchIslands({ run: { islands }, algorithm }: Search): Promise<Epoch>[] {
  while (islands.length < algorithm.islandCount) islands.push({ members: [], waiting: new Map(), away: false });
  return islands.flatMap((state, island) => {
    const epoch = state.away ? undefined : algorithm.dispatchIsland(island, state.members);
    if (!epoch) return [];
    state.away = true;
    return [epoch.then((members) => ({ island, members }))];
  });
}

/** Takes an island's new members home, and sends the best of them to the central population and to the island's neighbours. */
export function* migrate(search: Search, { island, members }: Epoch): Steps<void> {
  const { run, observers } = search;
  const { islands, random, settings } = run;
  Object.assign(islands[island], { members: [...members], away: false });
  const best = members.length > 0 ? cheapest(members) : undefined;
  if (best) run.record(best, 'island');
  for (const observer of observers) observer.onEpoch?.(island, best);
  if (!best || settings.topology === 'none') return;

  // The central population sends a random member and not its best, which would reach every island at once whatever the topology.
  if (run.members.length > 0) islands[island].waiting.set(CENTRAL, random.pick(run.members));
  yield* admitWaiting(search, island);
  yield* admit(search, run.members, best, island, CENTRAL);
  for (const to of neighbours(settings.topology, island, islands.length, random)) {
    islands[to].waiting.set(island, best);
    yield* admitWaiting(search, to);
  }
}

/** Migrants wait for an island that is away, or that has yet to found its own population. */
function* admitWaiting(search: Search, island: number): Steps<void> {
  const { members, waiting, away } = search.run.islands[island];
  if (away || members.length === 0) return;
  for (const [from, migrant] of waiting) yield* admit(search, members, migrant, from, island);
  waiting.clear();
}

function* admit(
  { algorithm, observers }: Search,
  members: Cover[],
  migrant: Cover,
  from: number,
  to: number,
): Steps<void> {
  if ((yield* algorithm.admitMigrant(members, migrant, from, to)) !== 'entered') return;
  for (const observer of observers) observer.onMigrant?.(migrant, from, to);
}
