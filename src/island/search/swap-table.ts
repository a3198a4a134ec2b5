import { addToSets, type GoalProblem } from '../../shared/goal.js';

/** A slot that holds no set. */
export const EMPTY = -1;

/**
 * A choice of sets that knows the worth of every swap (Resende and Werneck), where no element needs a second set.
 * Each chosen set sits in a slot. Invariant: with the slot emptied, a set would add the weight
 * gain[set] + relief[slot][set]. A swap touches only the elements in which its two sets differ.
 */
export class SwapTable {
  /** For each set, the weight of its elements that are not covered. */
  readonly gain: Float64Array;
  /** For each slot and set, the weight of the set's elements that only the slot covers. */
  readonly relief: Float64Array[] = [];
  readonly setIn: number[] = [];
  // Fields that start as fractions spare the engine from changing the objects' layout in mid-search.
  cost = -0;
  uncovered = -0;
  /** The matrix entries visited so far. */
  work = -0;
  private readonly coverers: Int32Array;
  /** The exclusive or of the slots that cover an element, which is the slot itself if there is one. */
  private readonly holders: Int32Array;
  private readonly stays: Uint8Array;

  constructor(private readonly problem: GoalProblem) {
    const { elementCount, setCount, goal } = problem;
    this.gain = new Float64Array(setCount);
    this.coverers = new Int32Array(elementCount);
    this.holders = new Int32Array(elementCount);
    this.stays = new Uint8Array(elementCount);
    for (let element = 0; element < elementCount; element++) {
      this.uncovered += goal.weights[element];
      addToSets(problem, element, this.gain, goal.weights[element]);
    }
  }

  /** An empty slot, which is a new one if none is left. */
  emptySlot(): number {
    const slot = this.setIn.lastIndexOf(EMPTY);
    if (slot >= 0) return slot;
    this.relief.push(new Float64Array(this.problem.setCount));
    return this.setIn.push(EMPTY) - 1;
  }

  /** Replaces what a slot holds by a set that is not chosen, or by EMPTY. */
  put(slot: number, set: number): void {
    const { costs, setStart, setElements } = this.problem;
    const { stays } = this;
    const old = this.setIn[slot];
    const from = set === EMPTY ? 0 : setStart[set];
    const to = set === EMPTY ? 0 : setStart[set + 1];
    for (let k = from; k < to; k++) stays[setElements[k]] = 1;
    if (old !== EMPTY) {
      for (let k = setStart[old], end = setStart[old + 1]; k < end; k++) {
        const element = setElements[k];
        if (stays[element] === 0) this.count(element, slot, -1);
        stays[element] = 0;
      }
      this.cost -= costs[old];
    }
    for (let k = from; k < to; k++) {
      const element = setElements[k];
      if (stays[element] === 1) this.count(element, slot, 1);
      stays[element] = 0;
    }
    if (set !== EMPTY) this.cost += costs[set];
    this.setIn[slot] = set;
    this.work += 6 * (to - from) + 10;
  }

  /** Lets a slot begin or cease to cover an element. */
  private count(element: number, slot: number, change: 1 | -1): void {
    const { coverers, holders, gain } = this;
    const others = change > 0 ? coverers[element] : coverers[element] - 1;
    const other = change > 0 ? holders[element] : holders[element] ^ slot;
    coverers[element] += change;
    holders[element] ^= slot;
    if (others > 1) return;
    const { elementStart, elementSets, goal } = this.problem;
    const amount = change * goal.weights[element];
    const from = elementStart[element];
    const to = elementStart[element + 1];
    this.work += to - from + 4;
    if (others === 1) {
      const relief = this.relief[other];
      for (let k = from; k < to; k++) relief[elementSets[k]] -= amount;
      return;
    }
    const relief = this.relief[slot];
    for (let k = from; k < to; k++) {
      const set = elementSets[k];
      relief[set] += amount;
      gain[set] -= amount;
    }
    this.uncovered -= amount;
  }
}
