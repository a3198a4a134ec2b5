import { checkMemory } from '../../shared/memory.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import { checkCount, LIMITS, type Place } from '../limits.js';
import { assemble, type Lists } from './assemble.js';
import { Growing, release } from './growing.js';

/** The nonzeros of a problem, in any order and with repeats. */
export class Pairs {
  readonly sets = new Growing(Int32Array);
  readonly elements = new Growing(Int32Array);

  constructor(private readonly place: Place) {}

  get length(): number {
    return this.sets.length;
  }

  add(set: number, element: number): void {
    const { sets, elements } = this;
    if (sets.length >= LIMITS.nonzeros) checkCount('nonzero', sets.length + 1, this.place);
    sets.push(set);
    elements.push(element);
  }

  /** Gives the sets or the elements new indices, and drops the pairs of those that get -1. */
  *renumber(side: 'sets' | 'elements', newIndex: Int32Array): Steps<void> {
    const [changed, other] = side === 'sets' ? [this.sets, this.elements] : [this.elements, this.sets];
    let kept = 0;
    yield* inSteps(this.length, (from, to) => {
      for (let pair = from; pair < to; pair++) {
        const index = newIndex[changed.values[pair]];
        if (index < 0) continue;
        changed.values[kept] = index;
        other.values[kept++] = other.values[pair];
      }
    });
    changed.length = kept;
    other.length = kept;
  }

  /** Uses the pairs up. There is a cost for each set. */
  *toMatrix(costs: Float64Array, elementCount: number): Steps<SharedMatrix> {
    const lists = yield* groupPairs(this.sets.view(), this.elements.view(), costs.length, elementCount);
    release(this.sets.values);
    release(this.elements.values);
    const matrix = yield* assemble(lists, costs, { file: this.place.file });
    release(lists.items);
    return matrix;
  }
}

/** Sorts (set, element) pairs, given as two arrays, into a list for each set. Each list keeps its order. */
export function* groupPairs(
  sets: Int32Array,
  elements: Int32Array,
  setCount: number,
  elementCount: number,
): Steps<Lists> {
  checkMemory(4 * sets.length + 8 * setCount);
  const begin = new Int32Array(setCount);
  const end = new Int32Array(setCount);
  const items = new Int32Array(sets.length);
  yield* inSteps(sets.length, (from, to) => {
    for (let pair = from; pair < to; pair++) end[sets[pair]]++;
  });
  let total = 0;
  yield* inSteps(setCount, (from, to) => {
    for (let set = from; set < to; set++) {
      begin[set] = total;
      total += end[set];
      end[set] = begin[set];
    }
  });
  yield* inSteps(sets.length, (from, to) => {
    for (let pair = from; pair < to; pair++) items[end[sets[pair]]++] = elements[pair];
  });
  return { of: 'set', begin, end, items, itemCount: elementCount, base: 0 };
}
