import type { Matrix } from '../../shared/matrix.js';
import type { Random } from '../../shared/random.js';
import { type Annealing, NOISE, NOISE_SHIFT } from './anneal.js';

/** The last temperature, as a share of the first. */
const COOLING = 0.15;
/** No noise is greater, so a flip that costs this many times the temperature needs no draw. */
const GREATEST_NOISE = NOISE[NOISE.length - 1];

/**
 * Annealing by single flips. An uncovered element costs as much as its cheapest set, so the least energy is that of the
 * cheapest cover. What each flip would change is kept up to date, which pays where an element lies in few sets.
 */
export class FlipAnnealing implements Annealing {
  readonly isChosen: Uint8Array;
  /** For each set, what adding or dropping it would add to the energy. */
  readonly change: Float64Array;
  work = -0;
  private readonly penalty: Float64Array;
  private readonly coverCount: Int32Array;
  /** The XOR of an element's coverers, which names its coverer when it has only one. */
  private readonly soleCoverer: Int32Array;

  constructor(
    readonly matrix: Matrix,
    private readonly firstTemperature: number,
    private readonly random: Random,
  ) {
    const { elementCount, setCount, costs, elementStart, elementSets } = matrix;
    this.isChosen = new Uint8Array(setCount);
    this.change = costs.slice();
    this.penalty = new Float64Array(elementCount).fill(Infinity);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    for (let element = 0; element < elementCount; element++) {
      for (let k = elementStart[element]; k < elementStart[element + 1]; k++) {
        this.penalty[element] = Math.min(this.penalty[element], costs[elementSets[k]]);
      }
      this.shift(element, -this.penalty[element]);
    }
  }

  sweep(progress: number): void {
    const { change, isChosen, random } = this;
    const temperature = this.firstTemperature * (1 - (1 - COOLING) * progress);
    const limit = GREATEST_NOISE * temperature;
    let draws = 0;
    for (let set = 0; set < change.length; set++) {
      if (change[set] > limit) continue;
      draws++;
      if (change[set] > temperature * NOISE[random.bits() >>> NOISE_SHIFT]) continue;
      if (isChosen[set] === 1) this.drop(set);
      else this.add(set);
    }
    this.work += change.length + 3 * draws;
  }

  add(set: number): void {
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
    this.work += 2 * (end - setStart[set]) + 8;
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
    this.work += 2 * (end - setStart[set]) + 8;
  }

  /** Changes what it costs to add each set of an element that has just been covered or uncovered. */
  private shift(element: number, amount: number): void {
    const { elementStart, elementSets } = this.matrix;
    const { change } = this;
    const end = elementStart[element + 1];
    for (let k = elementStart[element]; k < end; k++) change[elementSets[k]] += amount;
    this.work += (end - elementStart[element]) / 2 + 3;
  }
}
