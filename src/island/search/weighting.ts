import { type Cover, costOf, TOLERANCE, undercuts } from '../../shared/cover.js';
import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Random } from '../../shared/random.js';
import { Heap } from './heap.js';
import { IndexSet } from './index-set.js';
import type { Choice, Kernel, Setup } from './kernel.js';

/** Weights are whole numbers. This much for each step since the start breaks ties between sets by age. */
const AGE = 2 ** -28;

/** A restless search drops the least useful of this many random sets, and not of all. */
const SAMPLE = 50;

/**
 * Row weighting: stays below the record cost, and swaps sets to cover a random uncovered element. An element gains
 * weight each time it is uncovered, from a first weight of the tactic's `inertia`.
 *
 * With a `heat` above 0 it is restless, and stays below the record by that share. An orderly cover of a symmetric problem
 * may be far cheaper than any other, and a search falls into it sooner from where nothing else will do.
 */
export class WeightingSearch implements Kernel {
  readonly chosen: IndexSet;
  readonly uncovered: IndexSet;
  readonly weight: Float64Array;
  /** For a chosen set, the weight of the elements that only it covers, and for another that of its uncovered ones. */
  readonly score: Float64Array;
  work = -0;
  protected cost = -0;
  protected readonly matrix: Matrix;
  protected readonly random: Random;
  protected readonly coverCount: Int32Array;
  /** The XOR of an element's coverers, which names its coverer when it has only one. */
  protected readonly soleCoverer: Int32Array;
  private readonly undershoot: number;
  private record = Infinity;
  /** What the sets cost that an earlier stage left. Other searches may have gone below that since. */
  private readonly inherited: number;
  private readonly found: Int32Array;
  private foundCount = 0;
  private readonly perCost: Float64Array;
  protected readonly movedAt: Int32Array;
  /** A bonus of up to two first weights for a large set, which covers more elements twice and so leaves room for later moves. */
  protected readonly reach: Float64Array;
  /** A dropped set may not return until one of its elements has been covered or uncovered. */
  private readonly barred: Uint8Array;
  /** The chosen sets by score per cost. Those in `stale` have yet to be given their new place. */
  private readonly heap: Heap;
  private readonly stale: Int32Array;
  private readonly isStale: Uint8Array;
  private staleCount = 0;
  private lastAdded = -1;
  protected step = 0;

  constructor({ problem, tactic, start, progress, random }: Setup) {
    const { elementCount, setCount, setStart, costs } = problem;
    this.matrix = problem;
    this.random = random;
    this.undershoot = tactic.heat;
    this.chosen = new IndexSet(setCount);
    this.uncovered = new IndexSet(elementCount);
    this.weight = new Float64Array(elementCount).map((_, element) => start.weights[element] || tactic.inertia);
    this.score = new Float64Array(setCount);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    this.found = new Int32Array(setCount);
    this.perCost = costs.map((cost) => 1 / Math.max(cost, 1e-100));
    this.movedAt = new Int32Array(setCount);
    const meanSize = nonzerosOf(problem) / setCount;
    this.reach = costs.map((_, set) => (2 * tactic.inertia) / (1 + meanSize / (setStart[set + 1] - setStart[set])));
    this.barred = new Uint8Array(setCount);
    this.heap = new Heap(setCount);
    this.stale = new Int32Array(setCount);
    this.isStale = new Uint8Array(setCount);
    this.chooseAtOnce(start.sets);
    this.inherited = progress > 0 ? this.cost : 0;
  }

  /** Adding the sets one by one would pass over the matrix twice, where this visits only the entries of what they leave uncovered. */
  private chooseAtOnce(sets: Int32Array): void {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight, score } = this;
    for (const set of sets) {
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        coverCount[setElements[k]]++;
        soleCoverer[setElements[k]] ^= set;
      }
      this.chosen.add(set);
      this.rescore(set, 0);
      this.cost += costs[set];
      this.work += setStart[set + 1] - setStart[set];
    }
    for (let element = 0; element < weight.length; element++) {
      if (coverCount[element] === 1) score[soleCoverer[element]] += weight[element];
      if (coverCount[element] > 0) continue;
      this.uncovered.add(element);
      this.shiftScores(element, weight[element]);
    }
  }

  position(): Choice {
    return { sets: this.chosen.view(), weights: this.weight, weightPrice: Infinity };
  }

  takeFound(): Int32Array | undefined {
    const count = this.foundCount;
    this.foundCount = 0;
    return count > 0 ? this.found.subarray(0, count) : undefined;
  }

  /** It moves to a cover that was merged from its choices, or it would pay for the gain by giving up a set that it needs. */
  follow({ sets, cost }: Cover): void {
    const { chosen } = this;
    if (undercuts(cost, this.step > 0 ? this.record : this.inherited)) {
      for (let i = 0; i < sets.length; i++) if (!chosen.has(sets[i])) this.add(sets[i]);
      for (let i = 0; i < sets.length; i++) chosen.moveTo(sets[i], i);
      while (chosen.size > sets.length) this.drop(chosen.items[chosen.size - 1]);
    }
    this.record = Math.min(this.record, cost * (this.step > 0 ? 1 : 1 - this.undershoot));
    // Adding and taking away fractions drifts, by far more than the rounding of one sum.
    this.cost = costOf(this.matrix, chosen.view());
  }

  advance(): void {
    for (const end = this.work + nonzerosOf(this.matrix); this.work < end; ) {
      this.step++;
      while (this.uncovered.size === 0) {
        if (!undercuts(this.record, this.cost)) this.noteCover();
        this.drop(this.leastUseful());
      }
      this.move(this.record * (1 - TOLERANCE));
    }
  }

  private noteCover(): void {
    this.found.set(this.chosen.view());
    this.foundCount = this.chosen.size;
    this.record = this.cost;
    this.work += 30 + (this.foundCount >> 4);
  }

  /** Drops the least useful sets to make room, and adds useful ones for as long as the cost stays within a ceiling. */
  protected move(ceiling: number): void {
    const { uncovered, chosen } = this;
    const { costs } = this.matrix;
    if (chosen.size > 0) this.drop(this.leastUseful());
    let set = this.mostUseful();
    while (this.cost + costs[set] > ceiling && chosen.size > 0) this.drop(this.leastUseful());
    do {
      this.add(set);
      set = uncovered.size > 0 ? this.mostUseful() : -1;
    } while (set >= 0 && this.cost + costs[set] <= ceiling);
  }

  /** Of a random uncovered element's sets, the one with the best score per cost that has rested longest. */
  private mostUseful(): number {
    const { elementStart, elementSets } = this.matrix;
    const { score, perCost, movedAt, barred, uncovered, random } = this;
    const element = uncovered.items[random.below(uncovered.size)];
    const from = elementStart[element];
    const end = elementStart[element + 1];
    let best = -1;
    let most = -1;
    for (let k = from; k < end; k++) {
      const set = elementSets[k];
      const use = score[set] * perCost[set];
      if (use < most || barred[set] === 1) continue;
      if (use > most || movedAt[set] < movedAt[best]) {
        best = set;
        most = use;
      }
    }
    this.work += end - from + 30;
    return best >= 0 ? best : elementSets[from + random.below(end - from)];
  }

  /** The chosen set with the least score per cost, other than the one that has just come. */
  protected leastUseful(): number {
    if (this.undershoot > 0) return this.leastOfSample();
    const { heap, stale, isStale, chosen } = this;
    for (let i = 0; i < this.staleCount; i++) {
      isStale[stale[i]] = 0;
      if (chosen.has(stale[i])) heap.set(stale[i], this.useOf(stale[i]));
    }
    this.work += 10 * this.staleCount + 30;
    this.staleCount = 0;
    return heap.top(this.lastAdded);
  }

  private leastOfSample(): number {
    const { items, size } = this.chosen;
    let best = items[0];
    let least = Infinity;
    for (let i = 0; i < SAMPLE; i++) {
      const set = items[this.random.below(size)];
      const use = this.useOf(set);
      if (use >= least || set === this.lastAdded) continue;
      best = set;
      least = use;
    }
    this.work += 3 * SAMPLE;
    return best;
  }

  private useOf(set: number): number {
    return (this.score[set] + this.reach[set] + this.recencyOf(set)) * this.perCost[set];
  }

  /** A trifle beside any weight, and the greater the more lately the set has moved. */
  protected recencyOf(set: number): number {
    return this.movedAt[set] * AGE;
  }

  /** Changes the score of a chosen set. */
  private rescore(set: number, amount: number): void {
    this.score[set] += amount;
    if (this.isStale[set] === 0) this.stale[this.staleCount++] = set;
    this.isStale[set] = 1;
  }

  /** Changes the scores of all the sets of an element that has just been covered or uncovered. */
  private shiftScores(element: number, amount: number): void {
    const { elementStart, elementSets } = this.matrix;
    const { score, barred } = this;
    const end = elementStart[element + 1];
    for (let k = elementStart[element]; k < end; k++) {
      score[elementSets[k]] += amount;
      barred[elementSets[k]] = 0;
    }
    this.work += end - elementStart[element] + 10;
  }

  protected add(set: number): void {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight } = this;
    const gain = this.score[set];
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element]++;
      if (coverers === 0) {
        this.uncovered.delete(element);
        this.shiftScores(element, -weight[element]);
      } else if (coverers === 1) this.rescore(soleCoverer[element], -weight[element]);
      soleCoverer[element] ^= set;
    }
    this.rescore(set, gain);
    this.movedAt[set] = this.step;
    this.lastAdded = set;
    this.chosen.add(set);
    this.cost += costs[set];
    this.work += 3 * (end - setStart[set]);
  }

  protected drop(set: number): void {
    const { costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, weight } = this;
    const end = setStart[set + 1];
    this.score[set] = 0;
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = --coverCount[element];
      soleCoverer[element] ^= set;
      if (coverers === 0) {
        this.uncovered.add(element);
        this.shiftScores(element, ++weight[element]);
      } else if (coverers === 1) this.rescore(soleCoverer[element], weight[element]);
    }
    this.heap.delete(set);
    this.barred[set] = 1;
    this.movedAt[set] = this.step;
    this.chosen.delete(set);
    this.cost -= costs[set];
    this.work += 3 * (end - setStart[set]);
  }
}
