import { range, rootOf } from '../../shared/indices.js';
import { pow } from '../../shared/portable-math.js';
import { scramble } from '../../shared/random.js';
import type { Steps } from '../../shared/steps.js';
import { inRuns } from './lists.js';
import type { Residual } from './residual.js';

/** Larger sets seldom differ in one element only. */
const MAX_NEAR_TWIN_SIZE = 24;
const NONE = -1;

/**
 * Removes each set for which another, no dearer, has the same elements or one more. These are most of the dominated
 * sets of a crew schedule, and hashing finds them in linear time however many sets an element lies in.
 */
export function* removeTwins(residual: Residual): Steps<void> {
  const { matrix } = residual;
  const twins = new Twins(residual);
  yield* inRuns(matrix.setStart, (from, to) => twins.enter(from, to));
  yield* inRuns(matrix.setStart, (from, to) => twins.findSubsets(from, to));
  yield* inRuns(matrix.setStart, (from, to) => twins.remove(from, to));
}

class Twins {
  /** A set's hash is the sum of its elements' keys. A dead element's key is 0. */
  private readonly keys: Int32Array;
  private readonly hashes: Int32Array;
  /** Open addressing. A slot holds the cheapest set that has some hash. */
  private readonly table: Int32Array;
  /** A bit for each set's hash. It fits the cache, and spares most visits to the table. */
  private readonly filter: Int32Array;
  private readonly filterShift: number;
  /** Each set points to one that dominates it, or else to itself. */
  private readonly dominator: Int32Array;
  /** For each element, the last set that `compare` has found it in. */
  private readonly heldBy: Int32Array;

  constructor(private readonly residual: Residual) {
    const { elementCount, setCount } = residual.matrix;
    const bits = 32 - Math.clz32(Math.max(16, setCount * 1.5));
    this.keys = residual.degree.map((degree, element) => (degree > 0 ? scramble(element + 1) : 0));
    this.hashes = new Int32Array(setCount);
    this.table = new Int32Array(pow(2, bits)).fill(NONE);
    this.filter = new Int32Array(pow(2, bits - 2));
    this.filterShift = 32 - (bits - 2);
    this.dominator = range(0, setCount);
    this.heldBy = new Int32Array(elementCount).fill(NONE);
  }

  /** Hashes the sets, and notes those that another has the same elements as. */
  enter(from: number, to: number): void {
    const { costs, setStart, setElements } = this.residual.matrix;
    const { keys, table } = this;
    for (let set = from; set < to; set++) {
      if (this.residual.size[set] === 0) continue;
      let hash = 0;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) hash = (hash + keys[setElements[k]]) | 0;
      this.hashes[set] = hash;
      this.filter[hash >>> this.filterShift] |= 1 << hash;
      const slot = this.slotOf(hash);
      const twin = table[slot];
      if (twin === NONE) table[slot] = set;
      else if (costs[twin] <= costs[set]) this.compare(set, twin);
      else if (this.compare(twin, set)) table[slot] = set;
    }
  }

  /** Looks up each set less one of its elements. */
  findSubsets(from: number, to: number): void {
    const { costs, setStart, setElements } = this.residual.matrix;
    const { size } = this.residual;
    const { keys, filter, filterShift, dominator } = this;
    for (let set = from; set < to; set++) {
      if (size[set] < 2 || size[set] > MAX_NEAR_TWIN_SIZE) continue;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        const hash = (this.hashes[set] - keys[setElements[k]]) | 0;
        if ((filter[hash >>> filterShift] & (1 << hash)) === 0) continue;
        const subset = this.table[this.slotOf(hash)];
        if (subset === NONE || dominator[subset] !== subset || size[subset] >= size[set]) continue;
        if (costs[set] <= costs[subset]) this.compare(subset, set);
      }
    }
  }

  remove(from: number, to: number): void {
    for (let set = from; set < to; set++) {
      if (this.dominator[set] !== set) this.residual.replace(set, rootOf(this.dominator, set));
    }
  }

  private slotOf(hash: number): number {
    const { table, hashes } = this;
    const mask = table.length - 1;
    let slot = hash & mask;
    while (table[slot] !== NONE && hashes[table[slot]] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  /** Notes that a set is dominated if the other truly holds it: hashes can agree by chance. */
  private compare(set: number, other: number): boolean {
    const { setStart, setElements } = this.residual.matrix;
    const { heldBy } = this;
    for (let k = setStart[other]; k < setStart[other + 1]; k++) heldBy[setElements[k]] = other;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      if (heldBy[setElements[k]] !== other && this.residual.degree[setElements[k]] > 0) return false;
    }
    this.dominator[set] = other;
    return true;
  }
}
