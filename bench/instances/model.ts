/** A problem as the benchmark holds it. It shares no code with the solver, so that it can judge the solver's covers. */
export interface Model {
  readonly elementCount: number;
  readonly costs: Float64Array;
  /** Set s holds elements[start[s] .. start[s + 1]), counted from 0. */
  readonly start: Int32Array;
  readonly elements: Int32Array;
}

/** A set's cost, and its elements counted from 0. */
export type Column = readonly [cost: number, elements: number[]];

/** Collects which set holds which element, in any order. */
export class Pairs {
  private pairs = new Int32Array(1024);
  private length = 0;

  add(set: number, element: number): void {
    if (this.length === this.pairs.length) {
      const wider = new Int32Array(2 * this.length);
      wider.set(this.pairs);
      this.pairs = wider;
    }
    this.pairs[this.length++] = set;
    this.pairs[this.length++] = element;
  }

  toModel(elementCount: number, costs: Float64Array): Model {
    const { pairs, length } = this;
    const start = new Int32Array(costs.length + 1);
    for (let k = 0; k < length; k += 2) start[pairs[k]]++;
    for (let set = 1; set < start.length; set++) start[set] += start[set - 1];
    const elements = new Int32Array(length / 2);
    for (let k = length - 2; k >= 0; k -= 2) elements[--start[pairs[k]]] = pairs[k + 1];
    return { elementCount, costs, start, elements };
  }
}

export function elementsIn(model: Model, set: number): Int32Array {
  return model.elements.subarray(model.start[set], model.start[set + 1]);
}

/** The cost of a cover, given as positions counted from 0. It throws if the sets are not a cover. */
export function costOfCover(model: Model, sets: readonly number[]): number {
  if (new Set(sets).size < sets.length) throw new Error('the cover holds a set twice');
  const covered = new Uint8Array(model.elementCount);
  let cost = 0;
  for (const set of sets) {
    if (model.costs[set] === undefined) throw new Error(`the cover holds ${set}, which is not a set`);
    cost += model.costs[set];
    for (const element of elementsIn(model, set)) covered[element] = 1;
  }
  if (covered.includes(0)) throw new Error(`the cover misses element ${covered.indexOf(0) + 1}`);
  return cost;
}
