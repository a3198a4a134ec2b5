import type { Matrix } from './matrix.js';

/** A chromosome: the genes that are on, as set indices in rising order. It is never changed once made. */
export interface Cover {
  readonly sets: Int32Array;
  readonly cost: number;
}

/** Adds up in index order, so the same sets always have exactly the same cost. */
export function costOf(matrix: Matrix, sets: Int32Array): number {
  let cost = 0;
  for (let i = 0; i < sets.length; i++) cost += matrix.costs[sets[i]];
  return cost;
}

/** Makes a cover of a copy of distinct sets in any order. */
export function coverOf(matrix: Matrix, sets: ArrayLike<number>): Cover {
  const sorted = new Int32Array(sets).sort();
  return { sets: sorted, cost: costOf(matrix, sorted) };
}

/** For each element, how many of the sets hold it. A caller that counts often can give an array to reuse. */
export function countCoverers(matrix: Matrix, sets: ArrayLike<number>, out?: Int32Array): Int32Array {
  const { setStart, setElements } = matrix;
  const counts = out?.fill(0) ?? new Int32Array(matrix.elementCount);
  for (let i = 0; i < sets.length; i++) {
    for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) counts[setElements[k]]++;
  }
  return counts;
}

/** Whether a claimed cover holds every element and has the cost that it states. */
export function isTrueCover(matrix: Matrix, cover: Cover): boolean {
  return cover.cost === costOf(matrix, cover.sets) && !countCoverers(matrix, cover.sets).includes(0);
}

export function sameCover(a: Cover, b: Cover): boolean {
  if (a.cost !== b.cost || a.sets.length !== b.sets.length) return false;
  for (let i = 0; i < a.sets.length; i++) if (a.sets[i] !== b.sets[i]) return false;
  return true;
}

/** The number of genes in which two covers differ. */
export function distance(a: Cover, b: Cover): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.sets.length && j < b.sets.length; ) {
    const left = a.sets[i];
    const right = b.sets[j];
    // Without branches, which the processor could not predict here, this takes half the time.
    shared += +(left === right);
    i += +(left <= right);
    j += +(right <= left);
  }
  return a.sets.length + b.sets.length - 2 * shared;
}

/** The first of the cheapest covers in a list that is not empty. */
export function cheapest(covers: readonly Cover[]): Cover {
  return covers.reduce((best, cover) => (cover.cost < best.cost ? cover : best));
}

export function totalCost(covers: readonly Cover[]): number {
  return covers.reduce((sum, { cost }) => sum + cost, 0);
}

/** Sums of fractional costs that differ by less than this share are the same, but for rounding. */
export const TOLERANCE = 1e-12;

/** Whether a cost is lower than another by more than rounding. A search must see ties as ties to cross a plateau. */
export function undercuts(cost: number, other: number): boolean {
  return cost < other * (1 - TOLERANCE);
}
