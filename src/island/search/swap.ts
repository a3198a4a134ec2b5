import type { Matrix } from '../../shared/matrix.js';
import type { Random } from '../../shared/random.js';
import { WeightingSearch } from './weighting.js';

/** A set that has moved stays where it is for this many steps, or for one more. */
const TENURE = 3;

/** Row weighting in the form that suits the costs. With a `sample` it is meant to be restless, and never looks ahead. */
export function rowWeighting(matrix: Matrix, weights: Float64Array, sample: number, random: Random): WeightingSearch {
  const looksAhead = sample === 0 && matrix.costs.every((cost) => cost === matrix.costs[0]);
  return new (looksAhead ? SwapSearch : WeightingSearch)(matrix, weights, sample, random);
}

/**
 * Row weighting for equal costs, where every move is one set for another. It weighs each swap as a whole: a chosen set
 * that is hard to do without may be easy to drop once the newcomer has taken over some of its elements.
 */
export class SwapSearch extends WeightingSearch {
  /** For each chosen set in `rivals`, the weight that the newcomer would take over from it. Otherwise all zero. */
  private readonly relief = new Float64Array(this.matrix.setCount);
  private readonly rivals = new Int32Array(this.matrix.setCount);

  protected override move(ceiling: number): void {
    const { elementStart, elementSets } = this.matrix;
    const { uncovered, chosen, random, movedAt } = this;
    const element = uncovered.items[random.below(uncovered.size)];
    const rested = this.step - TENURE - random.below(2);
    const idlest = chosen.size > 0 ? this.leastUseful() : -1;
    const spare = idlest >= 0 && movedAt[idlest] <= rested ? idlest : -1;
    let incoming = -1;
    let outgoing = -1;
    let most = -Infinity;
    for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
      const set = elementSets[k];
      if (movedAt[set] > rested) continue;
      const count = this.relieve(set);
      const partner = this.leastNeeded(count, spare, rested);
      const gain = partner < 0 ? -Infinity : this.score[set] - this.recencyOf(set) - this.lossOf(partner);
      for (let i = 0; i < count; i++) this.relief[this.rivals[i]] = 0;
      if (gain <= most) continue;
      most = gain;
      incoming = set;
      outgoing = partner;
    }
    if (incoming < 0) super.move(ceiling);
    else this.swap(incoming, outgoing, ceiling);
  }

  /** A search may start with too few sets, and then drops none, or with too many. */
  private swap(incoming: number, outgoing: number, ceiling: number): void {
    this.add(incoming);
    if (this.cost > ceiling) this.drop(outgoing);
    while (this.cost > ceiling && this.chosen.size > 0) this.drop(this.leastUseful());
  }

  /** Lists as rivals the chosen sets that alone cover some of a newcomer's elements, and counts them. */
  private relieve(newcomer: number): number {
    const { setStart, setElements } = this.matrix;
    const { relief, rivals, coverCount, soleCoverer, weight } = this;
    const end = setStart[newcomer + 1];
    let count = 0;
    for (let k = setStart[newcomer]; k < end; k++) {
      const element = setElements[k];
      if (coverCount[element] !== 1) continue;
      const rival = soleCoverer[element];
      if (relief[rival] === 0) rivals[count++] = rival;
      relief[rival] += weight[element];
    }
    this.work += end - setStart[newcomer] + 5 * count + 20;
    return count;
  }

  /** Of the rivals that have rested and the `spare` set, the one whose going loses least, or -1 if there is none. */
  private leastNeeded(count: number, spare: number, rested: number): number {
    const { rivals, movedAt } = this;
    let best = spare;
    let least = spare < 0 ? Infinity : this.lossOf(spare);
    for (let i = 0; i < count; i++) {
      const loss = this.lossOf(rivals[i]);
      if (loss >= least || movedAt[rivals[i]] > rested) continue;
      least = loss;
      best = rivals[i];
    }
    return best;
  }

  private lossOf(set: number): number {
    return this.score[set] - this.relief[set] + this.recencyOf(set);
  }
}
