import type { GoalProblem } from '../../shared/goal/goal.js';
import { IndexSet } from '../search/index-set.js';

/** A slot that holds no set. */
export const EMPTY = -1;

/**
 * A choice of sets that knows the worth of every swap (Resende and Werneck). Each chosen set sits in a slot, and an
 * element pays its penalty for each coverer that it lacks. Invariant: with the slot emptied, a set would save
 * gain[set] + relief[slot][set] in penalties. A swap touches only the elements in which its two sets differ.
 */
export class SwapTable {
  /** For each set, the penalties of its elements that are short. */
  readonly gain: Float64Array;
  /** For each slot and set, the penalties of the elements that both hold and that have no coverer to spare. */
  readonly relief: Float64Array[] = [];
  readonly setIn: number[] = [];
  readonly short: IndexSet;
  // Fields that start as fractions spare the engine from changing the objects' layout in mid-search.
  cost = -0;
  uncovered = -0;
  /** The matrix entries visited so far. */
  work = -0;
  private readonly coverers: Int32Array;
  /** The slots that cover an element, from its place in `elementStart` on. */
  private readonly holders: Int32Array;
  private readonly stays: Uint8Array;

  constructor(
    readonly problem: GoalProblem,
    readonly penalties: Float64Array,
  ) {
    const { elementCount, setCount, elementSets, goal } = problem;
    this.gain = new Float64Array(setCount);
    this.short = new IndexSet(elementCount);
    this.coverers = new Int32Array(elementCount);
    this.holders = new Int32Array(elementSets.length);
    this.stays = new Uint8Array(elementCount);
    for (let element = 0; element < elementCount; element++) {
      this.short.add(element);
      this.uncovered += goal.weights[element];
      this.spread(element, this.gain, penalties[element]);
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
        if (stays[element] === 0) this.release(element, slot);
        stays[element] = 0;
      }
      this.cost -= costs[old];
    }
    for (let k = from; k < to; k++) {
      const element = setElements[k];
      if (stays[element] === 1) this.hold(element, slot);
      stays[element] = 0;
    }
    if (set !== EMPTY) this.cost += costs[set];
    this.setIn[slot] = set;
    this.work += 6 * (to - from) + 10;
  }

  changePenalty(element: number, amount: number): void {
    const spare = this.coverers[element] - this.problem.goal.times[element];
    this.penalties[element] += amount;
    if (spare < 0) this.spread(element, this.gain, amount);
    else if (spare === 0) this.relieve(element, amount);
  }

  private hold(element: number, slot: number): void {
    const { elementStart, goal } = this.problem;
    const spare = this.coverers[element] - goal.times[element];
    const penalty = this.penalties[element];
    if (spare === 0) this.relieve(element, -penalty);
    this.holders[elementStart[element] + this.coverers[element]++] = slot;
    if (spare !== -1) return;
    this.relieve(element, penalty);
    this.spread(element, this.gain, -penalty);
    this.short.delete(element);
    this.uncovered -= goal.weights[element];
  }

  private release(element: number, slot: number): void {
    const { elementStart, goal } = this.problem;
    const { holders } = this;
    const spare = this.coverers[element] - goal.times[element];
    const penalty = this.penalties[element];
    if (spare === 0) {
      this.relieve(element, -penalty);
      this.spread(element, this.gain, penalty);
      this.short.add(element);
      this.uncovered += goal.weights[element];
    }
    let at = elementStart[element];
    while (holders[at] !== slot) at++;
    holders[at] = holders[elementStart[element] + --this.coverers[element]];
    if (spare === 1) this.relieve(element, penalty);
  }

  private relieve(element: number, amount: number): void {
    const from = this.problem.elementStart[element];
    for (let at = from, end = from + this.coverers[element]; at < end; at++) {
      this.spread(element, this.relief[this.holders[at]], amount);
    }
  }

  /** Adds an amount to the score of each of an element's sets. */
  private spread(element: number, scores: Float64Array, amount: number): void {
    const { elementStart, elementSets } = this.problem;
    const end = elementStart[element + 1];
    for (let k = elementStart[element]; k < end; k++) scores[elementSets[k]] += amount;
    this.work += ((end - elementStart[element]) >> 1) + 4;
  }
}
