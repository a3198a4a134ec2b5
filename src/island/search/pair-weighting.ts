import { WeightingSearch } from './weighting.js';

/** A set that has moved stays where it is for this many steps, or for one more. */
const TENURE = 3;

/**
 * Row weighting for equal costs, where every move is one set for another. It weighs each swap as a whole: a chosen set
 * that is hard to do without may be easy to drop once the newcomer has taken over some of its elements.
 */
export class PairWeighting extends WeightingSearch {
  /** For each chosen set, the weight that the newcomer would take over from it. It is zero between weighings. */
  private readonly relief = new Float64Array(this.matrix.setCount);
  /** The newcomer's elements that have only one coverer. */
  private readonly contested = new Int32Array(this.matrix.elementCount + 1);
  /** The set that should go for the newcomer that was weighed last. */
  private partner = -1;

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
      const gain = this.score[set] + this.reach[set] - this.recencyOf(set) - this.leastLoss(set, spare, rested);
      if (gain <= most) continue;
      most = gain;
      incoming = set;
      outgoing = this.partner;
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

  /** What is lost by the best `partner` for a newcomer: the `spare` set, or a rested one that it relieves of elements. */
  private leastLoss(newcomer: number, spare: number, rested: number): number {
    const { setStart, setElements } = this.matrix;
    const { relief, contested, coverCount, soleCoverer, weight, score, movedAt } = this;
    const end = setStart[newcomer + 1];
    let count = 0;
    // A branch on the count could not be predicted.
    for (let k = setStart[newcomer]; k < end; k++) {
      contested[count] = setElements[k];
      count += +(coverCount[setElements[k]] === 1);
    }
    let partner = spare;
    let least = spare < 0 ? Infinity : score[spare] + this.reach[spare] + this.recencyOf(spare);
    for (let i = 0; i < count; i++) {
      const rival = soleCoverer[contested[i]];
      relief[rival] += weight[contested[i]];
      if (score[rival] - relief[rival] > least || movedAt[rival] > rested) continue;
      const loss = score[rival] - relief[rival] + this.reach[rival] + this.recencyOf(rival);
      if (loss < least) partner = rival;
      least = Math.min(least, loss);
    }
    for (let i = 0; i < count; i++) relief[soleCoverer[contested[i]]] = 0;
    this.partner = partner;
    this.work += (end - setStart[newcomer]) / 2 + 2 * count + 15;
    return least;
  }
}
