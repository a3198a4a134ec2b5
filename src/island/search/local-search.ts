import type { Matrix } from '../../shared/matrix.js';
import { IndexSet } from './index-set.js';

/** What every local search keeps: a choice of sets that need not be a cover, and the last cover that they met. */
export abstract class LocalSearch {
  readonly chosen: IndexSet;
  readonly uncovered: IndexSet;
  /** What it costs, in the search's own measure, to leave each element uncovered. */
  readonly weight: Float64Array;
  /** For a chosen set, the weight of the elements that only it covers. */
  readonly score: Float64Array;
  protected readonly coverCount: Int32Array;
  /** The XOR of an element's coverers, which names its coverer when it has only one. */
  protected readonly soleCoverer: Int32Array;
  private readonly found: Int32Array;
  private foundCount = 0;
  // Fields that start as fractions spare the engine from changing the objects' layout in mid-search.
  cost = -0;
  /** The cost to match or beat. */
  record = Infinity;
  /** The matrix entries visited so far. */
  work = -0;

  constructor(readonly matrix: Matrix) {
    const { elementCount, setCount } = matrix;
    this.chosen = new IndexSet(setCount);
    this.uncovered = new IndexSet(elementCount);
    this.weight = new Float64Array(elementCount);
    this.score = new Float64Array(setCount);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    this.found = new Int32Array(setCount);
    for (let element = 0; element < elementCount; element++) this.uncovered.add(element);
  }

  abstract add(set: number): void;
  abstract drop(set: number): void;
  /** Searches until `work` reaches a limit. */
  abstract advance(limit: number): void;

  /** Makes these the chosen sets, and keeps what has been learned about the weights. */
  moveTo(sets: Int32Array): void {
    const { chosen } = this;
    for (let i = 0; i < sets.length; i++) if (!chosen.has(sets[i])) this.add(sets[i]);
    for (let i = 0; i < sets.length; i++) chosen.moveTo(sets[i], i);
    while (chosen.size > sets.length) this.drop(chosen.items[chosen.size - 1]);
    this.work += 4 * sets.length;
  }

  /** Hears of a cover, cheaper than the record, that was put together from its choices. */
  follow(_sets: Int32Array, cost: number): void {
    this.record = cost;
  }

  /** The last cover met since the previous call, as a view that holds until the search goes on. */
  takeFound(): Int32Array | undefined {
    const count = this.foundCount;
    this.foundCount = 0;
    return count > 0 ? this.found.subarray(0, count) : undefined;
  }

  protected noteCover(): void {
    this.found.set(this.chosen.view());
    this.foundCount = this.chosen.size;
    this.record = this.cost;
    this.work += 30 + (this.foundCount >> 4);
  }
}
