/** Carries attributes between a problem and the catalogs of its sets and elements. */
import { InputError } from '../../shared/errors.js';
import type { Name, Places, Problem } from '../../shared/problem.js';
import { counted, quote, quoteSome } from '../words.js';
import type { Catalog } from './catalog.js';

type Attributes = Pick<Problem, 'weights' | 'times' | 'required' | 'forbidden' | 'places'>;

/** All but the costs, which lie in the matrix. What no set or element has is left out. */
export function attributesOf(sets: Catalog, elements: Catalog, file: string | undefined): Attributes {
  const [required, forbidden] = [lockedIn(sets.valuesOf('required')), lockedIn(sets.valuesOf('forbidden'))];
  const both = required?.find((set) => sets.valuesOf('forbidden')?.[set] === 1);
  if (both !== undefined)
    throw new InputError(`set ${quote(sets.names[both])} is both required and forbidden`, { file });
  const times = elements.valuesOf('times');
  const attributes: Attributes = {
    weights: elements.valuesOf('weight')?.map((weight) => (Number.isNaN(weight) ? 1 : weight)),
    times: times && Int32Array.from(times, (count) => (Number.isNaN(count) ? -1 : count)),
    required,
    forbidden,
    places: placesOf(sets, elements),
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}

function lockedIn(locks: Float64Array | undefined): number[] | undefined {
  const sets: number[] = [];
  locks?.forEach((lock, set) => void (lock === 1 && sets.push(set)));
  return sets.length > 0 ? sets : undefined;
}

function placesOf(sets: Catalog, elements: Catalog): Places | undefined {
  const [ofSets, ofElements] = [coordinatesOf(sets), coordinatesOf(elements)];
  if (!ofSets && !ofElements) return undefined;
  const geographic = ofElements ? elements.geographic : sets.geographic;
  return { geographic, elements: ofElements, sets: sets.geographic === geographic ? ofSets : undefined };
}

/** The x and y of each in turn. */
export function coordinatesOf(catalog: Catalog): Float64Array | undefined {
  const [x, y] = [catalog.valuesOf('x'), catalog.valuesOf('y')];
  return x && y && new Float64Array(2 * catalog.size).map((_, at) => (at % 2 ? y : x)[at >> 1]);
}

/** Fills catalogs that hold just the names of a problem. */
export function copyAttributes(problem: Problem, sets: Catalog, elements: Catalog): void {
  const { costs, weights, times, places } = problem;
  if (costs.some((cost) => cost !== 1)) sets.fill('cost', (set) => costs[set]);
  if (weights) elements.fill('weight', (element) => weights[element]);
  if (times) elements.fill('times', (element) => (times[element] < 0 ? Number.NaN : times[element]));
  for (const lock of ['required', 'forbidden'] as const) {
    for (const set of problem[lock] ?? []) sets.give(sets.names[set], lock, 1);
  }
  for (const [catalog, coordinates] of [
    [sets, places?.sets],
    [elements, places?.elements],
  ] as const) {
    if (!places || !coordinates) continue;
    catalog.geographic = places.geographic;
    catalog.fill('x', (index) => coordinates[2 * index]);
    catalog.fill('y', (index) => coordinates[2 * index + 1]);
  }
}

/** A warning about those that lack a cost or a weight where others have one. `matters` leaves out harmless ones. */
export function blankWarning(
  catalog: Catalog,
  attribute: 'cost' | 'weight',
  matters: (index: number) => boolean = () => true,
): string | undefined {
  const blank: Name[] = [];
  catalog.valuesOf(attribute)?.forEach((value, index) => {
    if (Number.isNaN(value) && matters(index)) blank.push(catalog.names[index]);
  });
  if (blank.length === 0) return undefined;
  return `${attribute} 1 is taken for ${counted(blank.length, catalog.noun)} with none: ${quoteSome(blank)}`;
}
