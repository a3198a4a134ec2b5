import type { Matrix } from './matrix.js';
import { changeBetween, changed, sorted } from './sorted.js';

const NONE: Int32Array = new Int32Array(0);

/** A choice of sets, and what each element lacks under it. Moving to other sets visits only the entries of those that differ. */
export class Coverage {
  /** For each element, its demand less the chosen sets that hold it. It is short above 0, and has one to spare below. */
  readonly lack: Int32Array;
  readonly isChosen: Uint8Array;
  /** How many elements are short. */
  short: number;
  /** The matrix entries visited so far. */
  work = 0;
  private readonly shortAtFirst: number;
  /** The chosen sets as they were last listed, and those that have been added or dropped since. */
  private listed = NONE;
  private moved: number[] = [];

  constructor(
    private readonly matrix: Matrix,
    private readonly demand: Int32Array,
  ) {
    this.lack = demand.slice();
    this.isChosen = new Uint8Array(matrix.setCount);
    this.shortAtFirst = 0;
    for (let element = 0; element < demand.length; element++) this.shortAtFirst += +(demand[element] > 0);
    this.short = this.shortAtFirst;
  }

  /** The chosen sets in rising order. The list is never changed afterwards. */
  get sets(): Int32Array {
    if (this.moved.length === 0) return this.listed;
    const { isChosen, moved } = this;
    const [added, dropped] = [1, 0].map((flag) => sorted(moved.filter((set) => isChosen[set] === flag)));
    this.listed = changed(this.listed, { added, dropped });
    this.moved = [];
    return this.listed;
  }

  /** Chooses these sets and no others. The list is in rising order, and must not change afterwards. */
  moveTo(after: Int32Array): void {
    const before = this.sets;
    if (after === before) return;
    let { added, dropped } = changeBetween(before, after);
    if (added.length + dropped.length > after.length) {
      this.clear(before);
      [added, dropped] = [after, NONE];
    }
    for (let i = 0; i < dropped.length; i++) this.uncount(dropped[i]);
    for (let i = 0; i < added.length; i++) this.count(added[i]);
    this.listed = after;
    this.work += after.length;
  }

  /** Between two readings of `sets`, a set is added or dropped at most once. */
  add(set: number): void {
    this.count(set);
    this.moved.push(set);
  }

  drop(set: number): void {
    this.uncount(set);
    this.moved.push(set);
  }

  private clear(chosen: Int32Array): void {
    for (let i = 0; i < chosen.length; i++) this.isChosen[chosen[i]] = 0;
    this.lack.set(this.demand);
    this.short = this.shortAtFirst;
  }

  private count(set: number): void {
    const { setStart, setElements } = this.matrix;
    const { lack } = this;
    let met = 0;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) met += +(--lack[setElements[k]] === 0);
    this.short -= met;
    this.isChosen[set] = 1;
    this.work += setStart[set + 1] - setStart[set];
  }

  private uncount(set: number): void {
    const { setStart, setElements } = this.matrix;
    const { lack } = this;
    let opened = 0;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) opened += +(lack[setElements[k]]++ === 0);
    this.short += opened;
    this.isChosen[set] = 0;
    this.work += setStart[set + 1] - setStart[set];
  }
}
