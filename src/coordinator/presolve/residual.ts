import type { Matrix } from '../../shared/matrix.js';
import type { Journal } from './journal.js';
import { Agenda } from './lists.js';

/** What is left of a matrix while the rules strike out its sets and elements. The matrix itself is not changed. */
export class Residual {
  /** The live elements of each set. A set is live while it has any. */
  readonly size: Int32Array;
  /** The live sets of each element. An element is live while it has any. */
  readonly degree: Int32Array;
  /** What has shrunk since the rules last looked at it. */
  readonly shrunkSets: Agenda;
  readonly shrunkElements: Agenda;
  /** The matrix entries visited so far. */
  work = 0;
  /** The live entries that have been struck out so far. */
  struck = 0;

  /** `origin` holds the user's index of each set. */
  constructor(
    readonly matrix: Matrix,
    readonly origin: Int32Array,
    readonly journal: Journal,
  ) {
    this.size = lengthsOf(matrix.setStart);
    this.degree = lengthsOf(matrix.elementStart);
    this.shrunkSets = new Agenda(matrix.setCount);
    this.shrunkElements = new Agenda(matrix.elementCount);
  }

  /** Puts a set in every cover. */
  take(set: number): void {
    const { costs, setStart, setElements } = this.matrix;
    this.journal.take(this.origin[set], costs[set]);
    for (let k = setStart[set]; k < setStart[set + 1]; k++) this.removeElement(setElements[k]);
  }

  /** Removes a set in favour of a live one that is no dearer and holds all of its live elements. */
  replace(set: number, standIn: number): void {
    this.journal.swap(this.origin[set], this.origin[standIn]);
    this.removeSet(set);
  }

  removeSet(set: number): void {
    const { setStart, setElements } = this.matrix;
    this.strike(set, this.size, setStart, setElements, this.degree, this.shrunkElements);
  }

  removeElement(element: number): void {
    const { elementStart, elementSets } = this.matrix;
    this.strike(element, this.degree, elementStart, elementSets, this.size, this.shrunkSets);
  }

  liveElementsOf(set: number): number[] {
    return this.liveItems(set, this.matrix.setStart, this.matrix.setElements, this.degree);
  }

  liveSetsOf(element: number): number[] {
    return this.liveItems(element, this.matrix.elementStart, this.matrix.elementSets, this.size);
  }

  private liveItems(line: number, start: Int32Array, items: Int32Array, counts: Int32Array): number[] {
    const live: number[] = [];
    for (let k = start[line]; k < start[line + 1]; k++) if (counts[items[k]] > 0) live.push(items[k]);
    this.work += start[line + 1] - start[line];
    return live;
  }

  /** Kills a set or an element. `own` holds the live counts of its kind, and `crossing` those of the other. */
  private strike(
    line: number,
    own: Int32Array,
    start: Int32Array,
    items: Int32Array,
    crossing: Int32Array,
    shrunk: Agenda,
  ): void {
    if (own[line] === 0) return;
    this.struck += own[line];
    own[line] = 0;
    for (let k = start[line]; k < start[line + 1]; k++) {
      if (crossing[items[k]] > 0 && --crossing[items[k]] > 0) shrunk.add(items[k]);
    }
    this.work += start[line + 1] - start[line];
  }
}

function lengthsOf(start: Int32Array): Int32Array {
  const lengths = new Int32Array(start.length - 1);
  for (let i = 0; i < lengths.length; i++) lengths[i] = start[i + 1] - start[i];
  return lengths;
}
