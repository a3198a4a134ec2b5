import type { GoalProblem } from '../../shared/goal.js';
import { totalsOf } from '../../shared/goal.js';
import { marked } from '../../shared/indices.js';
import { type Choice, type Kernel, priceOf, type Setup, steered } from './kernel.js';
import { NOISE, NOISE_SHIFT } from './noise.js';

/** The last temperature, as a share of the first. */
const COOLING = 0.15;
/** No noise is greater, so a flip that costs this many times the temperature needs no draw. */
const GREATEST_NOISE = NOISE[NOISE.length - 1];

/** A new price changes every flip, which takes a pass over the matrix. So it is steered once in this many sweeps. */
const SWEEPS_PER_PRICE = 8;

/**
 * Annealing by single flips. An uncovered element costs its price or its cheapest set, whichever is less, so the least
 * energy is that of the best answer. What each flip would change is kept up to date, which pays where an element lies in
 * few sets.
 */
export class FlipAnnealing implements Kernel {
  readonly isChosen: Uint8Array;
  /** For each set, what adding or dropping it would add to the energy. */
  readonly change: Float64Array;
  readonly penalty: Float64Array;
  work = -0;
  private readonly matrix: GoalProblem;
  private readonly cheapest: Float64Array;
  private readonly coverCount: Int32Array;
  /** The XOR of an element's coverers, which names its coverer when it has only one. */
  private readonly soleCoverer: Int32Array;
  private price: number;
  private sweeps = 0;

  constructor(private readonly setup: Setup) {
    const { elementCount, setCount, costs, elementStart, elementSets } = setup.problem;
    this.matrix = setup.problem;
    this.price = priceOf(setup);
    this.isChosen = new Uint8Array(setCount);
    this.change = costs.slice();
    this.penalty = new Float64Array(elementCount);
    this.cheapest = new Float64Array(elementCount).fill(Infinity);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    for (let element = 0; element < elementCount; element++) {
      for (let k = elementStart[element]; k < elementStart[element + 1]; k++) {
        this.cheapest[element] = Math.min(this.cheapest[element], costs[elementSets[k]]);
      }
    }
    for (const set of setup.start.sets) this.add(set);
    this.reprice();
  }

  position(): Choice {
    return { sets: marked(this.isChosen), weights: new Float64Array(0), weightPrice: this.price };
  }

  advance(progress: number): void {
    const { change, isChosen, matrix } = this;
    const { random, tactic, scale } = this.setup;
    const temperature = tactic.heat * scale.gene * (1 - (1 - COOLING) * progress);
    const limit = GREATEST_NOISE * temperature;
    let draws = 0;
    for (let set = 0; set < change.length; set++) {
      if (change[set] > limit) continue;
      draws++;
      if (change[set] > temperature * NOISE[random.bits() >>> NOISE_SHIFT]) continue;
      if (isChosen[set] === 1) this.drop(set);
      else this.add(set);
    }
    this.work += change.length + 10 * draws;
    if (this.price === Infinity || ++this.sweeps % SWEEPS_PER_PRICE > 0) return;
    this.price = steered(this.price, matrix.goal, totalsOf(matrix, marked(isChosen), this.coverCount));
    this.reprice();
  }

  private reprice(): void {
    const { penalty, cheapest, coverCount, change, price } = this;
    const { weights } = this.matrix.goal;
    for (let element = 0; element < penalty.length; element++) {
      const rise = Math.min(cheapest[element], price * weights[element]) - penalty[element];
      penalty[element] += rise;
      if (coverCount[element] === 0) this.shift(element, -rise);
      else if (coverCount[element] === 1) change[this.soleCoverer[element]] += rise;
    }
    this.work += 4 * penalty.length + 2 * change.length;
  }

  private add(set: number): void {
    const { setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, penalty, change } = this;
    const before = change[set];
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element]++;
      if (coverers === 0) this.shift(element, penalty[element]);
      else if (coverers === 1) change[soleCoverer[element]] -= penalty[element];
      soleCoverer[element] ^= set;
    }
    change[set] = -before;
    this.isChosen[set] = 1;
    this.work += 4 * (end - setStart[set]) + 15;
  }

  private drop(set: number): void {
    const { setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, penalty, change } = this;
    const before = change[set];
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = --coverCount[element];
      soleCoverer[element] ^= set;
      if (coverers === 0) this.shift(element, -penalty[element]);
      else if (coverers === 1) change[soleCoverer[element]] += penalty[element];
    }
    change[set] = -before;
    this.isChosen[set] = 0;
    this.work += 4 * (end - setStart[set]) + 15;
  }

  /** Changes what it costs to add each set of an element that has just been covered or uncovered. */
  private shift(element: number, amount: number): void {
    const { elementStart, elementSets } = this.matrix;
    const { change } = this;
    const end = elementStart[element + 1];
    for (let k = elementStart[element]; k < end; k++) change[elementSets[k]] += amount;
    this.work += (end - elementStart[element]) / 2 + 6;
  }
}
