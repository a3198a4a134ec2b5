import type { GoalProblem } from '../../shared/goal.js';
import { marked } from '../../shared/indices.js';
import { type Choice, priceOf, type Setup } from './kernel.js';

/** Elements with several coverers are spread over this many owners, so that sums over them need not wait for each other. */
const CROWDS = 8;

/**
 * A choice of sets that lowers its cost plus the weights of the uncovered elements, by one move: a set comes in, and the
 * rivals that it leaves not worth their cost go. No weight exceeds its element's price.
 */
export class Exchanges {
  readonly problem: GoalProblem;
  readonly isChosen: Uint8Array;
  readonly weight: Float64Array;
  /** For a chosen set, what dropping it would save: its cost less the weight that only it covers. */
  readonly slack: Float64Array;
  // Fields that start as fractions spare the engine from changing the objects' layout in mid-search.
  cost = -0;
  work = -0;
  protected price: number;
  /**
   * An element's only coverer. Past the sets come one owner of all uncovered elements, with a slack of 0, and the crowds,
   * with a slack that nothing makes up for. So weighing a move needs no branch.
   */
  protected readonly owner: Int32Array;
  /** The owners of the elements of the set that was weighed last, and those of them that its exchange dropped. */
  protected readonly rivals: Int32Array;
  protected rivalCount = 0;
  protected readonly dropped: Int32Array;
  protected droppedCount = 0;
  private readonly coverCount: Int32Array;
  /** The XOR of an element's coverers, which names its coverer when it has only one. */
  private readonly soleCoverer: Int32Array;
  /** While a set is being weighed: the weight that it would take over from each rival. */
  private readonly relief: Float64Array;

  constructor(setup: Setup, firstWeight: (element: number) => number) {
    const { problem, start } = setup;
    const { elementCount, setCount, goal } = problem;
    this.problem = problem;
    this.price = priceOf(setup);
    this.isChosen = new Uint8Array(setCount);
    this.weight = new Float64Array(elementCount);
    for (let element = 0; element < elementCount; element++) {
      const weight = start.weights[element] || firstWeight(element);
      this.weight[element] = Math.min(weight, this.price * goal.weights[element]);
    }
    this.slack = new Float64Array(setCount + 1 + CROWDS).fill(-Number.MAX_VALUE / 2, setCount + 1);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    this.owner = new Int32Array(elementCount).fill(setCount);
    this.rivals = new Int32Array(elementCount + 1);
    this.relief = new Float64Array(this.slack.length);
    this.dropped = new Int32Array(elementCount);
    for (const set of start.sets) this.add(set);
  }

  position(): Choice {
    return { sets: marked(this.isChosen), weights: this.weight, weightPrice: this.price };
  }

  /** At most what adding a set would save: it takes no account of elements that two of its rivals share. */
  savingOf(set: number): number {
    const { costs, setStart, setElements } = this.problem;
    const { owner, weight, relief, rivals, slack } = this;
    const end = setStart[set + 1];
    let count = 0;
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const rival = owner[element];
      const before = relief[rival];
      rivals[count] = rival;
      count += +(before === 0);
      relief[rival] = before + weight[element];
    }
    let saving = -costs[set];
    for (let i = 0; i < count; i++) {
      const freed = slack[rivals[i]] + relief[rivals[i]];
      saving += (freed + Math.abs(freed)) / 2;
      relief[rivals[i]] = 0;
    }
    this.rivalCount = count;
    this.work += 2 * (end - setStart[set]) + 6;
    return saving;
  }

  /** Adds the set that was weighed last and drops its rivals, or undoes it all unless that saves more than is asked. */
  exchange(set: number, asked: number): boolean {
    const { slack, dropped } = this;
    this.add(set);
    let saving = -slack[set];
    let count = 0;
    for (let rival = this.weakestRival(); rival >= 0; rival = this.weakestRival()) {
      saving += slack[rival];
      this.drop(rival);
      dropped[count++] = rival;
    }
    this.droppedCount = count;
    if (saving > asked) return true;
    while (count > 0) this.add(dropped[--count]);
    this.drop(set);
    return false;
  }

  private weakestRival(): number {
    const { rivals, slack, isChosen } = this;
    let weakest = -1;
    let most = 0;
    for (let i = 0; i < this.rivalCount; i++) {
      const rival = rivals[i];
      if (slack[rival] <= most || isChosen[rival] === 0) continue;
      most = slack[rival];
      weakest = rival;
    }
    return weakest;
  }

  private add(set: number): void {
    const { setCount, costs, setStart, setElements } = this.problem;
    const { coverCount, soleCoverer, owner, weight, slack } = this;
    const end = setStart[set + 1];
    let own = 0;
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element]++;
      soleCoverer[element] ^= set;
      if (coverers === 0) {
        own += weight[element];
        owner[element] = set;
      } else if (coverers === 1) {
        slack[owner[element]] += weight[element];
        owner[element] = setCount + 1 + (element % CROWDS);
      }
    }
    slack[set] = costs[set] - own;
    this.isChosen[set] = 1;
    this.cost += costs[set];
    this.work += 3 * (end - setStart[set]) + 15;
  }

  protected drop(set: number): void {
    const { setCount, costs, setStart, setElements } = this.problem;
    const { coverCount, soleCoverer, owner, weight, slack } = this;
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = --coverCount[element];
      soleCoverer[element] ^= set;
      if (coverers === 0) owner[element] = setCount;
      else if (coverers === 1) {
        owner[element] = soleCoverer[element];
        slack[owner[element]] -= weight[element];
      }
    }
    this.isChosen[set] = 0;
    this.cost -= costs[set];
    this.work += 3 * (end - setStart[set]) + 15;
  }
}
