import { cheaperLimit, costUnit } from '../costs.js';
import { type Cover, coverOf } from '../cover.js';
import { repair } from '../genetic/repair.js';
import { type Matrix, nonzerosOf, setsOf } from '../matrix.js';

export const MAX_TINY_ELEMENTS = 128;
export const MAX_TINY_NONZEROS = 2000;
/** Matrix entries: a few milliseconds' worth. */
const MAX_WORK = 400_000;
/** A visit to an entry here takes about as long as this many elsewhere. */
const METER_RATE = 4;

/** A cheapest cover, without a redundant set. It is undefined if that takes more than a moment, or there is none. */
export function solveTiny(matrix: Matrix, meter = { work: 0 }): Cover | undefined {
  if (matrix.elementCount > MAX_TINY_ELEMENTS || nonzerosOf(matrix) > MAX_TINY_NONZEROS) return undefined;
  const search = new BranchAndBound(matrix);
  const finished = search.explore(0);
  meter.work += METER_RATE * search.work;
  if (!finished || !search.best) return undefined;
  // Even a cheapest cover can hold a redundant set, if its cost is zero or is lost in the sum.
  return repair(matrix, search.best.sets);
}

class BranchAndBound {
  best: Cover | undefined;
  /** A branch whose bound is above this holds no cover cheaper than the best. */
  private limit = Infinity;
  work = 0;
  private readonly unit: number;
  private readonly chosen: number[] = [];
  private readonly coverCount: Int32Array;
  private readonly banned: Uint8Array;
  /** What is left of each set's cost once the open elements have taken their shares. */
  private readonly slack: Float64Array;
  /** The rarest elements first, which gives the better bound. */
  private readonly elements: number[];
  /** The open element with the fewest sets left, or -1, as of the last `shareCosts`. */
  private scarcest = -1;

  constructor(private readonly matrix: Matrix) {
    this.unit = costUnit(matrix);
    this.coverCount = new Int32Array(matrix.elementCount);
    this.banned = new Uint8Array(matrix.setCount);
    this.slack = new Float64Array(matrix.setCount);
    this.elements = [...this.coverCount.keys()].sort((a, b) => setsOf(matrix, a).length - setsOf(matrix, b).length);
  }

  /** Searches every way to complete the chosen sets, and tells whether it got to the end. */
  explore(spent: number): boolean {
    if (this.work > MAX_WORK) return false;
    const { matrix, slack, banned } = this;
    const bound = spent + this.shareCosts();
    if (this.isHopeless(bound)) return true;
    if (this.scarcest < 0) {
      this.keep(coverOf(matrix, this.chosen));
      return true;
    }
    const branches = [...setsOf(matrix, this.scarcest)]
      .filter((set) => !banned[set])
      .map((set) => ({ set, bound: bound + slack[set] }))
      .sort((a, b) => a.bound - b.bound);
    for (const { set, bound } of branches) {
      if (this.isHopeless(bound)) break;
      this.chosen.push(set);
      this.count(set, 1);
      if (!this.explore(spent + matrix.costs[set])) return false;
      this.count(set, -1);
      this.chosen.pop();
      banned[set] = 1;
    }
    for (const { set } of branches) banned[set] = 0;
    return true;
  }

  private isHopeless(bound: number): boolean {
    return bound === Infinity || bound * (1 - 2 * (this.elements.length + 2) * Number.EPSILON) > this.limit;
  }

  private keep(cover: Cover): void {
    if (this.best && cover.cost >= this.best.cost) return;
    this.best = cover;
    this.limit = cheaperLimit(cover.cost, this.unit);
  }

  private count(set: number, change: number): void {
    const { setStart, setElements } = this.matrix;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) this.coverCount[setElements[k]] += change;
  }

  /** Dual ascent: each open element takes the least slack of its sets. It also finds the one with the fewest sets. */
  private shareCosts(): number {
    const { costs, elementStart, elementSets } = this.matrix;
    const { slack, banned } = this;
    slack.set(costs);
    this.work += 100 + this.elements.length;
    this.scarcest = -1;
    let fewest = Infinity;
    let total = 0;
    for (const element of this.elements) {
      if (this.coverCount[element] > 0) continue;
      const start = elementStart[element];
      const end = elementStart[element + 1];
      let share = Infinity;
      let choices = 0;
      for (let k = start; k < end; k++) {
        if (banned[elementSets[k]]) continue;
        share = Math.min(share, slack[elementSets[k]]);
        choices++;
      }
      if (choices === 0) return Infinity;
      if (choices < fewest) {
        fewest = choices;
        this.scarcest = element;
      }
      if (share > 0) for (let k = start; k < end; k++) slack[elementSets[k]] -= share;
      total += share;
      this.work += end - start;
    }
    return total;
  }
}
