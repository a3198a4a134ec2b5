import type { Steps } from './steps.js';

/** The counts that indices are checked against. */
export interface Size {
  readonly elementCount: number;
  readonly setCount: number;
}

/**
 * Which sets hold which elements, stored both ways. Set s holds setElements[setStart[s] .. setStart[s + 1]), each
 * once and in any order. Element e lies in elementSets[elementStart[e] .. elementStart[e + 1]), in rising order.
 */
export interface Matrix extends Size {
  readonly costs: Float64Array;
  readonly setStart: Int32Array;
  readonly setElements: Int32Array;
  readonly elementStart: Int32Array;
  readonly elementSets: Int32Array;
}

/** A matrix of zeros that belongs to one thread. */
export function allocateMatrix(elementCount: number, setCount: number, nonzeros: number): Matrix {
  return {
    elementCount,
    setCount,
    costs: new Float64Array(setCount),
    setStart: new Int32Array(setCount + 1),
    setElements: new Int32Array(nonzeros),
    elementStart: new Int32Array(elementCount + 1),
    elementSets: new Int32Array(nonzeros),
  };
}

/** Fills in each element's sets from each set's elements. */
export function indexElements(matrix: Matrix): Steps<void> {
  return transpose(matrix.setStart, matrix.setElements, matrix.elementStart, matrix.elementSets);
}

/** Fills in each set's elements from each element's sets. */
export function indexSets(matrix: Matrix): Steps<void> {
  return transpose(matrix.elementStart, matrix.elementSets, matrix.setStart, matrix.setElements);
}

const ENTRIES_PER_STEP = 1 << 17;

/** Turns lists of items into each item's lists, in rising order. */
function* transpose(start: Int32Array, items: Int32Array, outStart: Int32Array, out: Int32Array): Steps<void> {
  const listCount = start.length - 1;
  const total = start[listCount];
  outStart.fill(0);
  for (let k = 0; k < total; k += ENTRIES_PER_STEP) {
    countItems(items, k, Math.min(total, k + ENTRIES_PER_STEP), outStart);
    yield;
  }
  accumulate(outStart);
  for (let list = listCount; list > 0; ) {
    list = scatterBackwards(start, items, list, outStart, out);
    yield;
  }
}

function countItems(items: Int32Array, from: number, to: number, counts: Int32Array): void {
  for (let k = from; k < to; k++) counts[items[k]]++;
}

function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** Places one step's worth of the lists below `end`, and returns the first list placed. Ends become starts. */
function scatterBackwards(
  start: Int32Array,
  items: Int32Array,
  end: number,
  ends: Int32Array,
  out: Int32Array,
): number {
  const stop = start[end] - ENTRIES_PER_STEP;
  let list = end;
  while (list > 0 && start[list] > stop) {
    list--;
    for (let k = start[list]; k < start[list + 1]; k++) out[--ends[items[k]]] = list;
  }
  return list;
}

/** The number of (set, element) pairs. */
export function nonzerosOf(matrix: Matrix): number {
  return matrix.setStart[matrix.setCount];
}

export function hasEqualCosts({ costs }: Matrix): boolean {
  for (let set = 1; set < costs.length; set++) if (costs[set] !== costs[0]) return false;
  return true;
}

/** The elements of one set, as a view. */
export function elementsOf(matrix: Matrix, set: number): Int32Array {
  return matrix.setElements.subarray(matrix.setStart[set], matrix.setStart[set + 1]);
}

/** The sets that hold one element, as a view. */
export function setsOf(matrix: Matrix, element: number): Int32Array {
  return matrix.elementSets.subarray(matrix.elementStart[element], matrix.elementStart[element + 1]);
}

/** The cost of the dearest set. */
export function greatestCost({ costs }: Matrix): number {
  let greatest = 0;
  for (let set = 0; set < costs.length; set++) if (costs[set] > greatest) greatest = costs[set];
  return greatest;
}
