import { undercuts } from '../../shared/cover.js';
import type { Matrix } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import type { Random } from '../../shared/random.js';
import { IndexSet } from './index-set.js';
import { LocalSearch } from './local-search.js';
import { priceUnit } from './volume.js';

/** At a local optimum, an uncovered element's weight rises by up to this share of its height above the multiplier. */
const RISE = 0.4;
/** The share of its height above the floor that a weight loses when the weights fall. */
const FALL = 0.3;
/** After this many falls in a row the search is stuck, and the floor itself sinks with each. */
const FALLS_ABOVE_FLOOR = 5;
const SINK = 0.98;

/**
 * Minimises cost plus the weights of the uncovered elements, by adding a set and dropping those that it makes not
 * worth keeping. The weights swing just above the multipliers, so the search keeps crossing the border of feasibility.
 */
export class PenaltySearch extends LocalSearch {
  private readonly floor: Float64Array;
  /** The elements near which a move may pay. */
  private readonly pending: IndexSet;
  /** While a set is being weighed: its rivals, which alone cover some of its elements, and those elements' weight. */
  private readonly rivals: Int32Array;
  private readonly relief: Float64Array;
  private rivalCount = 0;
  private readonly dropped: Int32Array;
  /** How far each floor lies above its multiplier. */
  private readonly height: number;
  private falls = 0;
  private readonly tolerance: number;

  /** The weights start at the multipliers plus `margin` times their mean, and do not fall lower. */
  constructor(
    matrix: Matrix,
    multipliers: Float64Array,
    margin: number,
    private readonly random: Random,
  ) {
    super(matrix);
    const { elementCount, setCount } = matrix;
    this.pending = new IndexSet(elementCount);
    this.rivals = new Int32Array(elementCount);
    this.relief = new Float64Array(setCount);
    this.dropped = new Int32Array(elementCount);
    const mean = priceUnit(matrix, multipliers);
    this.height = margin * mean;
    this.tolerance = 1e-9 * mean;
    this.floor = multipliers.map((value) => value + this.height);
    this.weight.set(this.floor);
    for (let element = 0; element < elementCount; element++) this.pending.add(element);
  }

  advance(limit: number): void {
    while (this.work < limit) {
      this.descend(limit + this.coverCount.length * 1000);
      if (this.uncovered.size === 0 && !undercuts(this.record, this.cost)) this.noteCover();
      if (this.uncovered.size === 0 || !undercuts(this.cost, this.record)) this.lowerWeights();
      else this.raiseWeights();
    }
  }

  /** Makes moves that pay until there are none. The limit guards against a cycle of moves that rounding could cause. */
  private descend(limit: number): void {
    const { pending, chosen } = this;
    const { elementStart, elementSets } = this.matrix;
    while (pending.size > 0 && this.work < limit) {
      const element = pending.items[this.random.below(pending.size)];
      pending.delete(element);
      let best = -1;
      let bestSaving = this.tolerance;
      for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
        const set = elementSets[k];
        if (chosen.has(set)) continue;
        const saving = this.savingOf(set);
        if (saving > bestSaving) {
          best = set;
          bestSaving = saving;
        }
      }
      if (best >= 0) this.tryAdding(best);
    }
  }

  /** At most what adding a set would save: it takes no account of elements that two of its rivals share. */
  private savingOf(set: number): number {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight, relief, rivals, score } = this;
    let saving = -costs[set];
    let count = 0;
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element];
      if (coverers === 0) saving += weight[element];
      else if (coverers === 1) {
        const rival = soleCoverer[element];
        if (relief[rival] === 0) rivals[count++] = rival;
        relief[rival] += weight[element];
      }
    }
    for (let i = 0; i < count; i++) {
      const rival = rivals[i];
      const freed = costs[rival] - score[rival] + relief[rival];
      if (freed > 0) saving += freed;
      relief[rival] = 0;
    }
    this.rivalCount = count;
    this.work += 2 * (end - setStart[set]) + 6;
    return saving;
  }

  /** Adds a set and drops the rivals that are then not worth their cost, or undoes it all if that does not pay. */
  private tryAdding(set: number): void {
    const { costs } = this.matrix;
    const { score, dropped } = this;
    this.savingOf(set);
    this.add(set);
    let saving = score[set] - costs[set];
    let count = 0;
    for (let rival = this.weakestRival(); rival >= 0; rival = this.weakestRival()) {
      saving += costs[rival] - score[rival];
      this.drop(rival);
      dropped[count++] = rival;
    }
    if (saving > this.tolerance) {
      for (let i = 0; i < count; i++) this.reviewUncovered(dropped[i]);
      for (let i = 0; i < this.rivalCount; i++) this.reviewMainstay(this.rivals[i]);
    } else {
      while (count > 0) this.add(dropped[--count]);
      this.drop(set);
    }
  }

  private weakestRival(): number {
    const { costs } = this.matrix;
    const { rivals, score } = this;
    let weakest = -1;
    let most = 0;
    for (let i = 0; i < this.rivalCount; i++) {
      const rival = rivals[i];
      if (costs[rival] - score[rival] > most && this.chosen.has(rival)) {
        most = costs[rival] - score[rival];
        weakest = rival;
      }
    }
    return weakest;
  }

  private review(element: number): void {
    if (!this.pending.has(element)) this.pending.add(element);
  }

  private reviewUncovered(set: number): void {
    const { setStart, setElements } = this.matrix;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      if (this.coverCount[setElements[k]] === 0) this.review(setElements[k]);
    }
  }

  /** A weakened set that stays may now be replaced by one that holds the heaviest element which only it covers. */
  private reviewMainstay(set: number): void {
    if (!this.chosen.has(set)) return;
    const { setStart, setElements } = this.matrix;
    const { coverCount, weight } = this;
    let heaviest = -1;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const element = setElements[k];
      if (coverCount[element] === 1 && (heaviest < 0 || weight[element] > weight[heaviest])) heaviest = element;
    }
    if (heaviest >= 0) this.review(heaviest);
  }

  private raiseWeights(): void {
    const { uncovered, weight, floor, height } = this;
    for (let i = 0; i < uncovered.size; i++) {
      const element = uncovered.items[i];
      weight[element] += RISE * this.random.fraction() * (Math.max(0, weight[element] - floor[element]) + height);
      this.review(element);
    }
    this.falls = 0;
    this.work += 10 * uncovered.size;
  }

  private lowerWeights(): void {
    const { weight, floor, score, chosen, coverCount, soleCoverer } = this;
    const { costs } = this.matrix;
    const depth = pow(SINK, Math.max(0, ++this.falls - FALLS_ABOVE_FLOOR));
    for (let element = 0; element < weight.length; element++) {
      const fall = FALL * (weight[element] - depth * floor[element]);
      if (coverCount[element] === 1) score[soleCoverer[element]] -= fall;
      weight[element] -= fall;
    }
    for (let i = chosen.size - 1; i >= 0; i--) {
      const set = chosen.items[i];
      if (score[set] >= costs[set]) continue;
      this.drop(set);
      this.reviewUncovered(set);
    }
    this.work += 3 * weight.length;
  }

  add(set: number): void {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight, score } = this;
    let own = 0;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element]++;
      if (coverers === 0) {
        own += weight[element];
        this.uncovered.delete(element);
      } else if (coverers === 1) score[soleCoverer[element]] -= weight[element];
      soleCoverer[element] ^= set;
    }
    score[set] = own;
    this.chosen.add(set);
    this.cost += costs[set];
    this.work += 3 * (setStart[set + 1] - setStart[set]);
  }

  drop(set: number): void {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight, score } = this;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      const coverers = --coverCount[element];
      soleCoverer[element] ^= set;
      if (coverers === 0) this.uncovered.add(element);
      else if (coverers === 1) score[soleCoverer[element]] += weight[element];
    }
    this.chosen.delete(set);
    this.cost -= costs[set];
    this.work += 3 * (setStart[set + 1] - setStart[set]);
  }
}
