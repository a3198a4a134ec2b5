import type { Matrix } from '../../shared/matrix.js';
import type { Steps } from '../../shared/steps.js';
import { inRuns, positionsOf, positive } from './lists.js';
import type { Residual } from './residual.js';

const ENTRIES_PER_STEP = 1 << 16;
/** The walk follows at most this many sets of an element. */
const SETS_FOLLOWED = 32;

/** The live elements and sets, in the order of their new numbers. */
export interface Order {
  readonly elements: Int32Array;
  readonly sets: Int32Array;
}

export function inputOrder({ degree, size }: Residual): Order {
  return { elements: positive(degree), sets: positive(size) };
}

/** The paper's order: by rising cost, and at equal cost by falling size. */
export function* paperOrder(residual: Residual): Steps<Order> {
  const { size, matrix } = residual;
  const { elements, sets } = inputOrder(residual);
  return { elements, sets: yield* sorted(sets, (a, b) => matrix.costs[a] - matrix.costs[b] || size[b] - size[a]) };
}

/** A stable merge sort. The built-in one cannot pause, and takes seconds on millions of sets. */
function* sorted(items: Int32Array, compare: (a: number, b: number) => number): Steps<Int32Array> {
  if (items.length <= ENTRIES_PER_STEP / 4) return items.sort(compare);
  const middle = items.length >> 1;
  const left = (yield* sorted(items.subarray(0, middle), compare)).slice();
  const right = yield* sorted(items.subarray(middle), compare);
  for (let i = 0, j = 0; i < left.length; ) {
    if ((i + j) % ENTRIES_PER_STEP === 0) yield;
    items[i + j] = j < right.length && compare(right[j], left[i]) < 0 ? right[j++] : left[i++];
  }
  return items;
}

/** Elements breadth first and sets by their first element, so that what is near in the problem is near in memory. */
export function* neighbourOrder(residual: Residual): Steps<Order> {
  const walk = new Walk(residual);
  while (walk.advance()) yield;
  return { elements: walk.elements, sets: yield* byFirstElement(residual, walk.elements) };
}

class Walk {
  /** All live elements. Those below `reached` are in their final order. */
  readonly elements: Int32Array;
  private reached = 0;
  /** How many of the reached elements have had their neighbours reached. */
  private expanded = 0;
  private root = 0;
  private readonly elementWaits: Uint8Array;
  /** A dead set counts as seen, which spares the walk a further wait for memory. */
  private readonly setSeen: Uint8Array;

  constructor(private readonly residual: Residual) {
    this.elements = positive(residual.degree);
    this.elementWaits = new Uint8Array(residual.matrix.elementCount);
    for (let i = 0; i < this.elements.length; i++) this.elementWaits[this.elements[i]] = 1;
    this.setSeen = new Uint8Array(residual.matrix.setCount);
    for (let set = 0; set < this.setSeen.length; set++) this.setSeen[set] = +(residual.size[set] === 0);
  }

  /** Takes one step, and tells whether there is more to do. */
  advance(): boolean {
    for (let work = 0; work < ENTRIES_PER_STEP; ) {
      if (this.reached === this.elements.length) return false;
      if (this.expanded === this.reached) {
        this.root = this.elementWaits.indexOf(1, this.root);
        this.reach(this.root);
      }
      work += this.expand(this.elements[this.expanded++]);
    }
    return true;
  }

  private reach(element: number): void {
    this.elementWaits[element] = 0;
    this.elements[this.reached++] = element;
  }

  /** Reaches an element's neighbours through a sample of its sets, and returns the work. */
  private expand(element: number): number {
    const { setStart, setElements, elementStart, elementSets } = this.residual.matrix;
    const { setSeen, elementWaits } = this;
    const stride = Math.ceil((elementStart[element + 1] - elementStart[element]) / SETS_FOLLOWED);
    let work = 1;
    for (let at = elementStart[element]; at < elementStart[element + 1]; at += stride) {
      const set = elementSets[at];
      if (setSeen[set]) continue;
      setSeen[set] = 1;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        if (elementWaits[setElements[k]]) this.reach(setElements[k]);
      }
      work += setStart[set + 1] - setStart[set];
    }
    return work;
  }
}

/** A counting sort of the live sets, which reads the matrix from front to back. */
function* byFirstElement({ matrix, size }: Residual, elements: Int32Array): Steps<Int32Array> {
  const position = positionsOf(elements, matrix.elementCount);
  const first = new Int32Array(matrix.setCount);
  const next = new Int32Array(elements.length + 1);
  yield* inRuns(matrix.setStart, (from, to) => {
    for (let set = from; set < to; set++) {
      if (size[set] === 0) continue;
      first[set] = firstPosition(matrix, set, position);
      next[first[set] + 1]++;
    }
  });
  for (let i = 1; i < next.length; i++) next[i] += next[i - 1];
  const sets = new Int32Array(next[elements.length]);
  yield* inRuns(matrix.setStart, (from, to) => {
    for (let set = from; set < to; set++) if (size[set] > 0) sets[next[first[set]]++] = set;
  });
  return sets;
}

/** The least position of a set's live elements. The mask makes a dead one's -1 the greatest. */
function firstPosition({ setStart, setElements }: Matrix, set: number, position: Int32Array): number {
  let first = 0x7fffffff;
  for (let k = setStart[set]; k < setStart[set + 1]; k++) {
    const difference = (position[setElements[k]] & 0x7fffffff) - first;
    first += difference & (difference >> 31); // The minimum, without a branch to mispredict.
  }
  return first;
}
