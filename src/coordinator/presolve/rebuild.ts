import { indexElements, type Matrix } from '../../shared/matrix.js';
import { allocateShared, type SharedMatrix } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import type { Inheritance } from './fold.js';
import { checkHeapFor, inRuns, positionsOf } from './lists.js';
import type { Order } from './order.js';
import type { Residual } from './residual.js';

const HEIRS_PER_STEP = 1 << 11;

export interface Rebuilt {
  readonly matrix: SharedMatrix;
  /** The user's index of each set. */
  readonly origin: Int32Array;
}

/** Copies what is live into a matrix of its own. It reads the old one from front to back, whatever the new order. */
export function* rebuild(residual: Residual, order: Order, inheritance: Inheritance = new Map()): Steps<Rebuilt> {
  const { matrix: old, size } = residual;
  yield* growHeirs(residual, inheritance);
  const nonzeros = liveNonzeros(residual);
  const matrix = allocateShared(order.elements.length, order.sets.length, nonzeros);
  const origin = new Int32Array(order.sets.length);
  layOut(order.sets, size, matrix.setStart);
  yield;
  const newElement = positionsOf(order.elements, old.elementCount);
  const newSet = positionsOf(order.sets, old.setCount);
  yield* inRuns(old.setStart, (from, to) => {
    for (let set = from; set < to; set++) {
      if (size[set] === 0) continue;
      origin[newSet[set]] = residual.origin[set];
      copySet(old, set, matrix, newSet[set], newElement);
    }
  });
  for (const [heir, gained] of inheritance) {
    let end = matrix.setStart[newSet[heir] + 1];
    for (const element of gained) matrix.setElements[--end] = newElement[element];
  }
  yield* indexElements(matrix);
  return { matrix, origin };
}

/** Leaves each heir only the elements that are new to it, and counts them in its size. */
function* growHeirs(residual: Residual, inheritance: Inheritance): Steps<void> {
  let count = 0;
  for (const [heir, gained] of inheritance) {
    const held = new Set(residual.liveElementsOf(heir));
    const fresh = gained.filter((element) => !held.has(element) && held.add(element));
    inheritance.set(heir, fresh);
    residual.size[heir] += fresh.length;
    if (++count % HEIRS_PER_STEP > 0) continue;
    checkHeapFor(count);
    yield;
  }
}

export function liveNonzeros({ size }: Residual): number {
  let total = 0;
  for (let set = 0; set < size.length; set++) total += size[set];
  return total;
}

function layOut(sets: Int32Array, size: Int32Array, setStart: Int32Array): void {
  for (let i = 0; i < sets.length; i++) setStart[i + 1] = setStart[i] + size[sets[i]];
}

function copySet(source: Matrix, from: number, target: Matrix, to: number, newElement: Int32Array): void {
  const { setStart, setElements } = source;
  const out = target.setElements;
  let at = target.setStart[to];
  for (let k = setStart[from], end = setStart[from + 1]; k < end; k++) {
    const element = newElement[setElements[k]];
    if (element >= 0) out[at++] = element;
  }
  target.costs[to] = source.costs[from];
}
