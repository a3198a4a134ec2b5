import { valuesAt } from '../goal.js';

/** A choice of the linear relaxation: the sets that it uses, in rising order, and how far each is chosen. */
export interface Fractions {
  readonly sets: Int32Array;
  readonly values: Float64Array;
}

export const NO_FRACTIONS: Fractions = { sets: new Int32Array(0), values: new Float64Array(0) };

/** Writes them into an array that has a place for every set. */
export function scatter({ sets, values }: Fractions, dense: Float64Array): Float64Array {
  for (let at = 0; at < sets.length; at++) dense[sets[at]] = values[at];
  return dense;
}

export function gather(dense: Float64Array): Fractions {
  const found = new Int32Array(dense.length + 1);
  let count = 0;
  for (let set = 0; set < dense.length; set++) {
    found[count] = set;
    count += +(dense[set] > 0);
  }
  const sets = found.slice(0, count);
  return { sets, values: valuesAt(dense, sets) };
}

/** Puts several together, whose sets may be in any order. */
export function joined(parts: readonly Fractions[], setCount: number): Fractions {
  if (parts.every(({ sets }) => sets.length === 0)) return NO_FRACTIONS;
  return gather(parts.reduce<Float64Array>((dense, part) => scatter(part, dense), new Float64Array(setCount)));
}
