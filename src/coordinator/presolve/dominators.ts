import { range, rootOf } from '../../shared/indices.js';
import { elementsOf, type Matrix, setsOf } from '../../shared/matrix.js';
import type { Steps } from '../../shared/steps.js';

const ENTRIES_PER_STEP = 1 << 18;
/** The sets that are still unchecked after this much work all stay. */
const MAX_WORK = 4e7;

/**
 * For each set, one that holds all its elements and costs no more: another if there is one, and otherwise itself.
 * That holds for a share and a budget, where no element needs a second set. No set may be empty.
 */
export function* dominators(matrix: Matrix): Steps<Int32Array> {
  const { costs, setStart, setElements, elementStart } = matrix;
  const dominator = range(0, matrix.setCount);
  const heldBy = new Int32Array(matrix.elementCount).fill(-1);
  const degreeOf = (element: number): number => elementStart[element + 1] - elementStart[element];
  for (let set = 0, work = 0, pause = ENTRIES_PER_STEP; set < matrix.setCount && work < MAX_WORK; set++) {
    const elements = elementsOf(matrix, set);
    for (const element of elements) heldBy[element] = set;
    const rarest = elements.reduce((best, element) => (degreeOf(element) < degreeOf(best) ? element : best));
    for (const other of setsOf(matrix, rarest)) {
      work++;
      // A set that has a dominator is gone, which is what leaves one of two twins.
      if (other === set || dominator[other] !== other || costs[other] > costs[set]) continue;
      let spare = setStart[other + 1] - setStart[other] - elements.length;
      for (let k = setStart[other]; k < setStart[other + 1] && spare >= 0; k++, work++) {
        if (heldBy[setElements[k]] !== set) spare--;
      }
      if (spare < 0) continue;
      dominator[set] = other;
      break;
    }
    if (work < pause) continue;
    pause = work + ENTRIES_PER_STEP;
    yield;
  }
  return dominator.map((_, set) => rootOf(dominator, set));
}
