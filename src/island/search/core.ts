import type { Matrix } from '../../shared/matrix.js';
import { FULL_WIDTH } from '../../shared/memetic/tactics.js';
import { scramble } from '../../shared/random.js';
import type { Meter } from '../context.js';

/** Scratch space, one entry a set, shared by every problem on this thread and all zero between calls. */
let worth = new Float64Array(0);
let signature = new Int32Array(0);
let taken = new Uint8Array(0);

interface CoreRequest {
  /** The elements to cover, and a multiplier for each in the same order. */
  readonly elements: Int32Array;
  readonly multipliers: Float64Array;
  /** How many sets each element nominates. */
  readonly width: number;
  /** Decides between sets of the same reduced cost. */
  readonly salt: number;
}

/**
 * Picks a core: for each element, its few sets of least reduced cost. Only the listed elements count, and of sets that
 * hold the same of them only the cheapest is nominated. The time follows those elements' lists, not the matrix.
 */
export function pickCore(matrix: Matrix, request: CoreRequest, meter: Meter): Int32Array {
  const { elements, multipliers, width, salt } = request;
  reserve(matrix.setCount);
  if (width >= FULL_WIDTH) return everySetOf(matrix, elements, meter);
  for (let i = 0; i < elements.length; i++) credit(matrix, elements[i], multipliers[i], salt);
  return nominate(matrix, elements, width, meter);
}

function reserve(setCount: number): void {
  if (worth.length >= setCount) return;
  worth = new Float64Array(setCount);
  signature = new Int32Array(setCount);
  taken = new Uint8Array(setCount);
}

function everySetOf({ elementStart, elementSets }: Matrix, elements: Int32Array, meter: Meter): Int32Array {
  const core: number[] = [];
  for (const element of elements) {
    for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) take(elementSets[k], core);
    meter.work += elementStart[element + 1] - elementStart[element];
  }
  for (const set of core) taken[set] = 0;
  return new Int32Array(core);
}

function nominate(matrix: Matrix, elements: Int32Array, width: number, meter: Meter) {
  const core: number[] = [];
  const shortlist = new Shortlist(width);
  for (let i = 0; i < elements.length; i++) shortlist.nominate(matrix, elements[i], core);
  for (let i = 0; i < elements.length; i++) meter.work += 4 * forget(matrix, elements[i]);
  for (let i = 0; i < core.length; i++) taken[core[i]] = 0;
  meter.work += 20 * Math.min(width, core.length) * elements.length;
  return new Int32Array(core);
}

function take(set: number, core: number[]): void {
  if (taken[set] === 0) core.push(set);
  taken[set] = 1;
}

function credit({ elementStart, elementSets }: Matrix, element: number, multiplier: number, salt: number): void {
  const worths = worth;
  const signatures = signature;
  const mark = scramble(element + salt);
  for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
    const set = elementSets[k];
    worths[set] += multiplier;
    signatures[set] += mark;
  }
}

function forget({ elementStart, elementSets }: Matrix, element: number): number {
  const worths = worth;
  const signatures = signature;
  for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
    worths[elementSets[k]] = 0;
    signatures[elementSets[k]] = 0;
  }
  return elementStart[element + 1] - elementStart[element];
}

/** One element's best sets so far, by rising reduced cost. */
class Shortlist {
  private readonly sets: Int32Array;
  private readonly prices: Float64Array;
  private length = 0;

  constructor(private readonly width: number) {
    this.sets = new Int32Array(width);
    this.prices = new Float64Array(width);
  }

  nominate({ costs, elementStart, elementSets }: Matrix, element: number, core: number[]): void {
    const worths = worth;
    let limit = Infinity;
    this.length = 0;
    for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
      const set = elementSets[k];
      const price = costs[set] - worths[set];
      if (price > limit) continue;
      this.insert(set, price);
      if (this.length === this.width) limit = this.prices[this.width - 1];
    }
    for (let i = 0; i < this.length; i++) take(this.sets[i], core);
  }

  /** Takes the place of the set's twin if it has one here, else of the last. */
  private insert(set: number, price: number): void {
    const { sets, prices } = this;
    const signatures = signature;
    const own = signatures[set];
    let at = 0;
    while (at < this.length && signatures[sets[at]] !== own) at++;
    if (at === this.width) at--;
    if (at === this.length) this.length++;
    else if (prices[at] < price || (prices[at] === price && signatures[sets[at]] <= own)) return;
    for (; at > 0 && (prices[at - 1] > price || (prices[at - 1] === price && signatures[sets[at - 1]] > own)); at--) {
      sets[at] = sets[at - 1];
      prices[at] = prices[at - 1];
    }
    sets[at] = set;
    prices[at] = price;
  }
}
