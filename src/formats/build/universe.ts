/** Finds, among names that were read as sets and elements, those that stand for everything or for nothing. */
import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { counted, quote, quoteSome } from '../words.js';
import { Catalog } from './catalog.js';
import type { Collector } from './collector.js';

const UNIVERSE = /^(the |set )?(univers[eo]?|universum|universal[ _]?set|ground[ _]?set|all[ _]?elements)( \(?u\)?)?$/i;
const PERHAPS_UNIVERSE = /^(u|Ω|𝒰|elements|items)$/iu;

/** Whether a set of this name is the universe for sure, or only if it holds every element. */
export function namesUniverse(name: Name): 'sure' | 'perhaps' | undefined {
  if (typeof name === 'number') return undefined;
  if (UNIVERSE.test(name)) return 'sure';
  return PERHAPS_UNIVERSE.test(name) ? 'perhaps' : undefined;
}

/** Makes the elements of a catalog those that must be covered, whether or not a set holds them. */
export function* restrictTo(collector: Collector, universe: Catalog, title: string): Steps<Name[]> {
  const dropped = yield* collector.replace(universe);
  if (dropped.length > 0) collector.notes.add(`${counted(dropped.length, 'element')} not in ${title} left out`);
  return dropped;
}

/** Read as a set, the universe would be a cover by itself. It stands near the top or last, and has no cost. */
export function* extractUniverse(collector: Collector): Steps<void> {
  const { sets, elements, pairs } = collector;
  if (collector.transposed || sets.size < 2) return;
  const costs = sets.valuesOf('cost');
  const isFree = (at: number): boolean => !(costs && costs[at] >= 0);
  const ends = [0, 1, 2, sets.size - 1].filter((at) => at < sets.size && isFree(at));
  const set =
    ends.find((at) => namesUniverse(sets.names[at]) === 'sure') ?? ends.find((at) => namesUniverse(sets.names[at]));
  if (set === undefined) return;
  const name = sets.names[set];
  const universe = new Catalog('element', collector);
  pairs.sets.view().forEach((holder, pair) => {
    if (holder === set) universe.indexOf(elements.names[pairs.elements.values[pair]]);
  });
  if (namesUniverse(name) === 'perhaps') {
    if (universe.size < elements.size || sets.size < 3 || (set > 0 && !costs)) return;
    collector.warn(`${quote(name)} holds every element, so it is taken for the universe; if it is a set, rename it`);
  }
  collector.notes.add(`${quote(name)} read as the universe`);
  yield* collector.keep(
    'set',
    sets.names.filter((_, index) => index !== set),
  );
  yield* restrictTo(collector, universe, quote(name));
}

/**
 * Drops the elements that only say "nothing", such as "N/A". One that shares a set with another element is a name
 * like any other: "NA" is Namibia too.
 */
export function* dropPlaceholders(collector: Collector, suspects: ReadonlySet<string>): Steps<void> {
  if (suspects.size === 0) return;
  const [side, lines, items] = collector.transposed
    ? (['set', collector.pairs.elements, collector.pairs.sets] as const)
    : (['element', collector.pairs.sets, collector.pairs.elements] as const);
  const catalog = collector.catalog(side);
  const placeholders = new Set([...suspects].flatMap((name) => catalog.find(name) ?? []));
  const holdsOthers = new Uint8Array(Math.max(collector.sets.size, collector.elements.size));
  items.view().forEach((item, pair) => {
    if (!placeholders.has(item)) holdsOthers[lines.values[pair]] = 1;
  });
  items.view().forEach((item, pair) => void (holdsOthers[lines.values[pair]] && placeholders.delete(item)));
  if (placeholders.size === 0 || placeholders.size === catalog.size) return;
  const names = [...placeholders].map((index) => catalog.names[index]);
  collector.notes.add(`${quoteSome(names)} read as nothing`);
  const doubtful = names.filter((name) => /^(na|nan|nil)$/i.test(String(name)));
  if (doubtful.length > 0)
    collector.warn(`${quoteSome(doubtful)} is read as nothing, and not as the name of any ${side}`);
  yield* collector.keep(
    side,
    catalog.names.filter((_, index) => !placeholders.has(index)),
  );
}
