import { indexElements, indexSets, type Matrix } from '../../shared/matrix.js';
import { allocateShared, type SharedMatrix } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { checkCount, type Place } from '../limits.js';

/** List i is items[begin[i] .. end[i]). Items count from `base`, lie within range, and may repeat. */
export interface Lists {
  /** Whether each list is a set of elements, or the sets of an element. */
  readonly of: 'set' | 'element';
  readonly begin: Int32Array;
  readonly end: Int32Array;
  readonly items: Int32Array;
  readonly itemCount: number;
  readonly base: number;
}

const WORK_PER_STEP = 1 << 16;

/** Builds a matrix from one of its sides. Costs default to 1. */
export function* assemble(lists: Lists, costs: Float64Array | undefined, place: Place): Steps<SharedMatrix> {
  const listCount = lists.begin.length;
  const [setCount, elementCount] = lists.of === 'set' ? [listCount, lists.itemCount] : [lists.itemCount, listCount];
  checkCount('set', setCount, place);
  checkCount('element', elementCount, place);
  const copier = new DistinctCopier(lists);
  const nonzeros = yield* copier.run();
  checkCount('nonzero', nonzeros, place);
  const matrix = allocateShared(elementCount, setCount, nonzeros);
  yield* fillCosts(matrix, costs);
  if (lists.of === 'set') {
    yield* copier.run(matrix.setStart, matrix.setElements);
    yield* indexElements(matrix);
  } else {
    yield* copier.run(matrix.elementStart, matrix.elementSets);
    yield* indexFromElements(matrix);
  }
  return matrix;
}

function* fillCosts(matrix: Matrix, costs: Float64Array | undefined): Steps<void> {
  for (let set = 0; set < matrix.setCount; set += WORK_PER_STEP) {
    if (costs) matrix.costs.set(costs.subarray(set, set + WORK_PER_STEP), set);
    else matrix.costs.fill(1, set, set + WORK_PER_STEP);
    yield;
  }
}

/** The second pass puts each element's sets in rising order. */
function* indexFromElements(matrix: Matrix): Steps<void> {
  yield* indexSets(matrix);
  yield* indexElements(matrix);
}

/** Goes through the lists and leaves out repeats: once to count the entries, and once to copy them. */
class DistinctCopier {
  /** For each item, the mark of the last list that held it. Marks never come again, from one run to the next. */
  private readonly lastMark: Int32Array;
  private mark = 0;

  constructor(private readonly lists: Lists) {
    this.lastMark = new Int32Array(lists.itemCount);
  }

  *run(start?: Int32Array, out: Int32Array = new Int32Array(1)): Steps<number> {
    const { begin, end } = this.lists;
    let total = 0;
    for (let list = 0, work = 0; list < begin.length; list++) {
      total = this.copy(list, out, total, start ? -1 : 0);
      if (start) start[list + 1] = total;
      work += 1 + end[list] - begin[list];
      if (work < WORK_PER_STEP) continue;
      work = 0;
      yield;
    }
    return total;
  }

  /** With a mask of 0 it only counts. Both runs take the same branches, so that V8 compiles this once. */
  private copy(list: number, out: Int32Array, first: number, mask: number): number {
    const { begin, end, items, base } = this.lists;
    const { lastMark } = this;
    const mark = ++this.mark;
    let at = first;
    for (let k = begin[list], stop = end[list]; k < stop; k++) {
      const item = items[k] - base;
      if (lastMark[item] === mark) continue;
      lastMark[item] = mark;
      out[at++ & mask] = item;
    }
    return at;
  }
}
