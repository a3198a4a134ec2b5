import { elementsOf } from '../../shared/matrix.js';
import type { Steps } from '../../shared/steps.js';
import { Haste, sampleOf } from './haste.js';
import { inRuns } from './lists.js';
import type { Residual } from './residual.js';

const MIN_YIELD = 0.05;

/** Removes each set that costs at least as much as the cheapest sets of its elements together. */
export function* removeDearSets(residual: Residual, haste = new Haste()): Steps<void> {
  const { costs, setStart, elementStart } = residual.matrix;
  const { least, most } = extremesOf(costs);
  // A set below twice the least cost can give way to a single set only, and that is plain dominance.
  if (most < 2 * least) return;
  const rule = new DearSets(residual, least);
  if (haste.samples(residual.matrix) && rule.sampledShare() < MIN_YIELD) return;
  yield* inRuns(elementStart, (from, to) => rule.findCheapest(from, to));
  yield* inRuns(setStart, (from, to) => rule.remove(from, to));
}

function extremesOf(costs: Float64Array): { least: number; most: number } {
  let least = Infinity;
  let most = 0;
  for (let set = 0; set < costs.length; set++) {
    if (costs[set] < least) least = costs[set];
    if (costs[set] > most) most = costs[set];
  }
  return { least, most };
}

class DearSets {
  /** For each element. A set that is some element's cheapest is never removed, so these stay live. */
  private readonly cheapest: Int32Array;
  private readonly leastCost: Float64Array;
  /** The last set that each was counted for. */
  private readonly countedFor: Int32Array;
  private readonly standIns: Int32Array;

  constructor(
    private readonly residual: Residual,
    /** No set costs less. */
    private readonly floor: number,
  ) {
    const { elementCount, setCount } = residual.matrix;
    this.cheapest = new Int32Array(elementCount);
    this.leastCost = new Float64Array(elementCount);
    this.countedFor = new Int32Array(setCount).fill(-1);
    this.standIns = new Int32Array(elementCount);
  }

  /** About how many of the sets are dear. It looks at no element twice. */
  sampledShare(): number {
    const { matrix, size } = this.residual;
    const sample = [...new Set(sampleOf(matrix.setCount))];
    const elements = new Set(sample.flatMap((set) => [...elementsOf(matrix, set)]));
    for (const element of elements) this.findCheapest(element, element + 1);
    const dear = sample.filter((set) => size[set] > 0 && this.findStandIns(set) > 0);
    this.countedFor.fill(-1);
    return dear.length / sample.length;
  }

  findCheapest(from: number, to: number): void {
    const { costs, elementStart, elementSets } = this.residual.matrix;
    const { size } = this.residual;
    for (let element = from; element < to; element++) {
      let least = Infinity;
      for (let at = elementStart[element]; at < elementStart[element + 1] && least > this.floor; at++) {
        const set = elementSets[at];
        if (costs[set] >= least || size[set] === 0) continue;
        least = costs[set];
        this.cheapest[element] = set;
      }
      this.leastCost[element] = least;
    }
  }

  remove(from: number, to: number): void {
    const { residual, standIns } = this;
    const { size, origin, journal, matrix } = residual;
    for (let set = from; set < to; set++) {
      const count = size[set] > 0 && matrix.costs[set] >= 2 * this.floor ? this.findStandIns(set) : 0;
      for (let i = 0; i < count; i++) journal.swap(origin[set], origin[standIns[i]]);
      if (count > 0) residual.removeSet(set);
    }
  }

  /** Lists the cheapest sets of a set's elements and gives their number, or 0 if they are no bargain. */
  private findStandIns(set: number): number {
    const { costs, setStart, setElements } = this.residual.matrix;
    const { degree } = this.residual;
    const { cheapest, leastCost, countedFor, standIns } = this;
    let count = 0;
    let total = 0;
    let whole = true;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const element = setElements[k];
      const standIn = cheapest[element];
      if (degree[element] === 0 || countedFor[standIn] === set) continue;
      total += leastCost[element];
      if (standIn === set || total > costs[set]) return 0;
      whole &&= Number.isInteger(leastCost[element]);
      countedFor[standIn] = set;
      standIns[count++] = standIn;
    }
    // A sum of fractions may have been rounded down to the set's cost.
    const exact = whole && total <= Number.MAX_SAFE_INTEGER;
    return exact || total * (1 + count * Number.EPSILON) <= costs[set] ? count : 0;
  }
}
