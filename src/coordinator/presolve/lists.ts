import { range } from '../../shared/indices.js';
import { checkHeap } from '../../shared/memory.js';
import type { Steps } from '../../shared/steps.js';

/** A growing list of indices, at four bytes each. */
export class IndexList {
  items = new Int32Array(64);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** The indices below a limit that wait to be looked at, first in first out and each at most once. All wait at first. */
export class Agenda {
  length: number;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly waiting: Uint8Array;

  constructor(limit: number) {
    this.length = limit;
    this.ring = range(0, limit);
    this.waiting = new Uint8Array(limit).fill(1);
  }

  add(item: number): void {
    if (this.waiting[item]) return;
    this.waiting[item] = 1;
    this.ring[(this.head + this.length++) % this.ring.length] = item;
  }

  next(): number {
    const item = this.ring[this.head];
    if (++this.head === this.ring.length) this.head = 0;
    this.length--;
    this.waiting[item] = 0;
    return item;
  }
}

/** The positions of the counts that are not zero. */
export function positive(counts: Int32Array): Int32Array {
  const positions = new Int32Array(counts.length);
  let length = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] > 0) positions[length++] = i;
  return positions.subarray(0, length);
}

const ENTRIES_PER_STEP = 1 << 16;
const LINES_PER_STEP = 1 << 12;

/** Calls a kernel on consecutive runs of the sets or the elements, given their starts, with a pause after each run. */
export function* inRuns(start: Int32Array, kernel: (from: number, to: number) => void): Steps<void> {
  const count = start.length - 1;
  for (let from = 0; from < count; ) {
    let length = Math.min(LINES_PER_STEP, count - from);
    while (length > 1 && start[from + length] - start[from] > ENTRIES_PER_STEP) length >>= 1;
    kernel(from, from + length);
    from += length;
    yield;
  }
}

const FEW_OBJECTS = 10_000;

/** Folds and parts are objects, and millions of them can fill the heap. A few are not to blame if it is full. */
export function checkHeapFor(objects: number): void {
  if (objects > FEW_OBJECTS) checkHeap();
}

/** Where each index below `limit` stands in a list, or -1. */
export function positionsOf(items: Int32Array, limit: number): Int32Array {
  const positions = new Int32Array(limit).fill(-1);
  for (let i = 0; i < items.length; i++) positions[items[i]] = i;
  return positions;
}
