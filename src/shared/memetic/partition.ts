import type { Matrix } from '../matrix.js';
import type { RegionGrower } from './region.js';

/** Cuts a cover into at most `count` regions, with about as many of the matrix's entries each, from the position `seed`. */
export function partition(
  problem: Matrix,
  grower: RegionGrower,
  sets: Int32Array,
  count: number,
  seed: number,
): Int32Array[] {
  if (count === 1) return [sets];
  const regionOf = new Int32Array(sets.length).fill(count - 1);
  let entries = sets.reduce((sum, gene) => sum + entriesNear(problem, gene), 0);
  grower.load(sets);
  for (let region = 0; region < count - 1; region++) {
    const genes: number[] = [];
    const rest = entries * (1 - 1 / (count - region));
    grower.grow(seed, (gene, at) => {
      genes.push(gene);
      regionOf[at] = region;
      entries -= entriesNear(problem, gene);
      return entries > rest;
    });
    grower.remove(new Int32Array(genes));
  }
  const regions = Array.from({ length: count }, (): number[] => []);
  // Growth passes some genes by. Each would be a border of its own, so a gene joins the region of most of its ties.
  for (let at = 0; at < sets.length; at++) {
    regionOf[at] = majority(grower.tiesOf(sets[at]), at, regionOf);
    regions[regionOf[at]].push(sets[at]);
  }
  return regions.flatMap((genes) => (genes.length > 0 ? [new Int32Array(genes)] : []));
}

/** About the entries of a set's elements, going by the first of them. */
function entriesNear({ setStart, setElements, elementStart }: Matrix, set: number): number {
  const element = setElements[setStart[set]];
  return (setStart[set + 1] - setStart[set]) * (elementStart[element + 1] - elementStart[element]);
}

/** The region that holds more than half of a gene's ties to others, or else its own (Boyer and Moore's vote). */
function majority(ties: Int32Array, at: number, regionOf: Int32Array): number {
  let candidate = regionOf[at];
  let lead = 0;
  for (const other of ties) {
    if (other === at) continue;
    if (lead === 0) candidate = regionOf[other];
    lead += regionOf[other] === candidate ? 1 : -1;
  }
  if (candidate === regionOf[at]) return candidate;
  const margin = ties.reduce((sum, other) => sum + (other === at ? 0 : regionOf[other] === candidate ? 1 : -1), 0);
  return margin > 0 ? candidate : regionOf[at];
}
