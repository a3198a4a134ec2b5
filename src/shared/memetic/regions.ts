import { type Matrix, nonzerosOf } from '../matrix.js';
import { scramble } from '../random.js';

/** A region's growth follows at most this many sets of an element. */
const SETS_FOLLOWED = 16;
/** So many ways to cut a problem are kept, since each takes a pass over the matrix. */
const MOST_KEPT = 8;
const UNREACHED = -1;

const kept = new WeakMap<Matrix, Map<string, Int16Array>>();

/**
 * For each element, which of `count` regions it lies in. They hold about as many entries each, and are grown one after
 * another, breadth first. The borders lie elsewhere in each `variant`, and depend on nothing else.
 */
export function regionsOf(matrix: Matrix, count: number, variant: number): Int16Array {
  const known = kept.get(matrix) ?? new Map<string, Int16Array>();
  const key = `${count} ${variant}`;
  const regions = known.get(key) ?? grow(matrix, count, (scramble(variant + 1) >>> 1) % matrix.elementCount);
  known.delete(key);
  if (known.size >= MOST_KEPT) known.delete([...known.keys()][0]);
  kept.set(matrix, known.set(key, regions));
  return regions;
}

function grow(matrix: Matrix, count: number, seed: number): Int16Array {
  const { elementCount, setStart, setElements, elementStart, elementSets } = matrix;
  const regionOf = new Int16Array(elementCount).fill(count - 1);
  /** The last region whose growth reached each element and set. */
  const reachedBy = new Int16Array(elementCount).fill(UNREACHED);
  const followedBy = new Int16Array(matrix.setCount).fill(UNREACHED);
  const queue = new Int32Array(elementCount);
  const isFree = (element: number): boolean => regionOf[element] === count - 1;
  for (let region = 0, entries = 0, next = seed; region < count - 1; region++) {
    const due = (nonzerosOf(matrix) * (region + 1)) / count;
    for (let head = 0, tail = 0; entries < due; head++) {
      if (head === tail) {
        while (!isFree(next)) next = (next + 1) % elementCount;
        queue[tail++] = next;
        reachedBy[next] = region;
      }
      const element = queue[head];
      const degree = elementStart[element + 1] - elementStart[element];
      regionOf[element] = region;
      entries += degree;
      for (let at = elementStart[element]; at < elementStart[element + 1]; at += Math.ceil(degree / SETS_FOLLOWED)) {
        const set = elementSets[at];
        if (followedBy[set] === region) continue;
        followedBy[set] = region;
        for (let k = setStart[set]; k < setStart[set + 1]; k++) {
          const other = setElements[k];
          if (reachedBy[other] === region || !isFree(other)) continue;
          reachedBy[other] = region;
          queue[tail++] = other;
        }
      }
    }
  }
  return regionOf;
}

/** The region that holds all of a set's elements, or -1 if it lies on a border. Only those that `lack` a set count. */
export function regionOfSet(
  { setStart, setElements }: Matrix,
  set: number,
  regionOf: Int16Array,
  lack?: Int32Array,
): number {
  let region = -1;
  for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
    const element = setElements[k];
    if (regionOf[element] === region || (lack && lack[element] <= 0)) continue;
    if (region >= 0) return -1;
    region = regionOf[element];
  }
  return region;
}
