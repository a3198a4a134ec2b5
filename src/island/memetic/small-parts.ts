import { range, rootOf } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { cutoutOf, cutPart, type Part } from '../../shared/part.js';
import { solveTiny } from '../../shared/proof/tiny.js';
import type { Meter } from '../context.js';

/** A connected part of at most so many sets is solved exactly, unless that takes more than this work for each entry. */
const SMALL = { sets: 24, effort: 3000 };

interface Remainder {
  /** A best choice for the small parts, in the indices of the problem that the core was cut from. */
  readonly solved: Int32Array;
  /** The other parts, with their sets likewise, and their elements' places in the core. */
  readonly rest: Part;
  readonly places?: Int32Array;
}

/** Solves the small connected parts of a core. A limit ties all parts together, so under one the core counts as one part. */
export function solveSmallParts(core: Part, meter: Meter): Remainder {
  const cutOut = (elements: Int32Array, sets: Int32Array): Part => cutPart(core, cutoutOf(core, elements), sets, meter);
  const isOpen = new Uint8Array(core.elementCount).fill(1);
  const solved: number[] = [];
  for (const { elements, sets } of smallParts(core)) {
    const part = cutOut(new Int32Array(elements), new Int32Array(sets));
    const optimum = solveTiny(part, meter, SMALL.effort * nonzerosOf(part));
    if (!optimum) continue;
    for (const set of optimum.sets) solved.push(core.sets[part.sets[set]]);
    for (const element of elements) isOpen[element] = 0;
  }
  meter.work += 4 * nonzerosOf(core);
  if (!isOpen.includes(0)) return { solved: new Int32Array(0), rest: core };
  const places = range(0, core.elementCount).filter((element) => isOpen[element]);
  const rest = cutOut(places, range(0, core.setCount));
  return {
    solved: new Int32Array(solved).sort(),
    rest: { ...rest, sets: rest.sets.map((set) => core.sets[set]) },
    places,
  };
}

function smallParts({
  elementCount,
  setCount,
  elementStart,
  elementSets,
  goal,
}: Part): Iterable<{ elements: number[]; sets: number[] }> {
  const parent = goal.kind === 'times' ? range(0, setCount) : new Int32Array(setCount);
  for (let element = 0; element < elementCount; element++) {
    const root = rootOf(parent, elementSets[elementStart[element]]);
    for (let k = elementStart[element] + 1; k < elementStart[element + 1]; k++)
      parent[rootOf(parent, elementSets[k])] = root;
  }
  const sizes = new Int32Array(setCount);
  for (let set = 0; set < setCount; set++) sizes[rootOf(parent, set)]++;
  const parts = new Map<number, { elements: number[]; sets: number[] }>();
  for (let set = 0; set < setCount; set++)
    if (sizes[set] > 0 && sizes[set] <= SMALL.sets) parts.set(set, { elements: [], sets: [] });
  for (let set = 0; set < setCount; set++) parts.get(rootOf(parent, set))?.sets.push(set);
  for (let element = 0; element < elementCount; element++) {
    parts.get(rootOf(parent, elementSets[elementStart[element]]))?.elements.push(element);
  }
  return parts.values();
}
