import { type GoalProblem, valuesAt } from './goal.js';
import { allocateMatrix, indexElements, type Matrix } from './matrix.js';
import { finish } from './steps.js';

/** Some of a problem's elements, how many more sets each needs, and their slice of the goal's limit. */
export interface Cutout {
  readonly elements: Int32Array;
  readonly times: Int32Array;
  readonly limit: number;
}

/** Some elements with their own demands, and all of the limit. */
export function cutoutOf({ goal }: GoalProblem, elements: Int32Array): Cutout {
  return { elements, times: elements.map((element) => goal.times[element]), limit: goal.limit };
}

/** Some elements and sets of a larger problem, as a compact problem of their own. */
export interface Part extends GoalProblem {
  /** For each of its elements and sets, the index in the larger problem. */
  readonly elements: Int32Array;
  readonly sets: Int32Array;
}

/** Sets are reordered only among so many, so that those near in the problem stay near in memory. */
const BLOCK = 4096;

/** For each element of the larger problem, one more than its index in the part being built. All zero between calls. */
let placeOf = new Int32Array(0);

/**
 * Cuts out a part. Its elements keep the order given. Its sets are ordered by size, so that the processor can predict
 * where a loop over a set ends, and those that hold none of the elements are left out.
 */
export function cutPart(whole: GoalProblem, cutout: Cutout, candidates: Int32Array, meter: { work: number }): Part {
  const { elements, times, limit } = cutout;
  if (placeOf.length < whole.elementCount) placeOf = new Int32Array(whole.elementCount);
  for (let i = 0; i < elements.length; i++) placeOf[elements[i]] = i + 1;
  const sizes = sizesWithin(whole, candidates);
  const sets = orderInBlocks(candidates, sizes);
  let nonzeros = 0;
  for (let i = 0; i < sizes.length; i++) nonzeros += sizes[i];
  const matrix = allocateMatrix(elements.length, sets.length, nonzeros);
  copySets(whole, sets, matrix);
  for (let i = 0; i < elements.length; i++) placeOf[elements[i]] = 0;
  finish(indexElements(matrix));
  meter.work += 3 * nonzeros + 10 * candidates.length;
  const { elementCount, setCount, costs, setStart, setElements, elementStart, elementSets } = matrix;
  const goal = { kind: whole.goal.kind, limit, weights: valuesAt(whole.goal.weights, elements), times };
  return { elementCount, setCount, costs, setStart, setElements, elementStart, elementSets, goal, elements, sets };
}

function sizesWithin({ setStart, setElements }: Matrix, sets: Int32Array): Int32Array {
  const place = placeOf;
  const sizes = new Int32Array(sets.length);
  for (let i = 0; i < sets.length; i++) {
    let size = 0;
    for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) size += -place[setElements[k]] >>> 31;
    sizes[i] = size;
  }
  return sizes;
}

function orderInBlocks(sets: Int32Array, sizes: Int32Array): Int32Array {
  const ordered = new Int32Array(sets.length);
  let count = 0;
  for (let from = 0; from < sets.length; from += BLOCK) {
    const block = orderBySize(sets.subarray(from, from + BLOCK), sizes.subarray(from, from + BLOCK));
    ordered.set(block, count);
    count += block.length;
  }
  return ordered.subarray(0, count);
}

function orderBySize(sets: Int32Array, sizes: Int32Array): Int32Array {
  let largest = 0;
  for (let i = 0; i < sizes.length; i++) largest = Math.max(largest, sizes[i]);
  const next = new Int32Array(largest + 2);
  for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0) next[sizes[i] + 1]++;
  for (let size = 1; size < next.length; size++) next[size] += next[size - 1];
  const ordered = new Int32Array(next[largest + 1]);
  for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0) ordered[next[sizes[i]]++] = sets[i];
  return ordered;
}

function copySets({ costs, setStart, setElements }: Matrix, sets: Int32Array, part: Matrix): void {
  const place = placeOf;
  const out = part.setElements;
  let filled = 0;
  for (let i = 0; i < sets.length; i++) {
    for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) {
      const element = place[setElements[k]];
      if (element > 0) out[filled++] = element - 1;
    }
    part.costs[i] = costs[sets[i]];
    part.setStart[i + 1] = filled;
  }
}

/** The part's sets by their indices in the larger problem, in rising order. */
export function toWhole(part: Part, sets: Int32Array): Int32Array {
  return sets.map((set) => part.sets[set]).sort();
}

/** Those of the larger problem's sets, in rising order, that are in the part, by their indices there. */
export function toPart(part: Part, sets: Int32Array): Int32Array {
  const isWanted = new Uint8Array((sets.at(-1) ?? 0) + 1);
  for (let i = 0; i < sets.length; i++) isWanted[sets[i]] = 1;
  const found: number[] = [];
  for (let set = 0; set < part.setCount; set++) {
    if (part.sets[set] < isWanted.length && isWanted[part.sets[set]] === 1) found.push(set);
  }
  return new Int32Array(found);
}
