import { checkDataLimit, checkMemory, outOfMemory } from '../../shared/memory.js';
import { dataLeft } from '../../shared/resources.js';

type Numbers = Int32Array | Float64Array;

/** A typed array that grows, in large steps: room that is never written to costs nothing, except under `ulimit -d`. */
export class Growing<T extends Numbers> {
  values: T;
  length = 0;

  constructor(private readonly kind: new (length: number) => T) {
    this.values = new kind(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for `more` values after the last. */
  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const width = this.values.BYTES_PER_ELEMENT;
    checkMemory(2 * this.length * width);
    const growth = dataLeft() === Infinity ? 4 : 1.5;
    const capacity = Math.max(this.length + more, Math.min(Math.ceil(growth * this.length), 2 ** 31));
    checkDataLimit(capacity * width);
    const old = this.values;
    try {
      this.values = new this.kind(capacity);
    } catch {
      throw outOfMemory(capacity * width);
    }
    this.values.set(old.subarray(0, this.length));
    release(old);
  }

  view(): T {
    return this.values.subarray(0, this.length) as T;
  }
}

/** The first release makes V8 compile anew all code that reads typed arrays, which costs more than a small array does. */
const WORTH_RELEASING = 2 ** 24;

/**
 * Gives up an array for good. One that has lived long waits for a full collection, which may never come; moved to
 * a new object that nothing refers to, its memory goes with the next minor one.
 */
export function release(array: Numbers): void {
  const buffer = array.buffer as ArrayBuffer;
  if (buffer.byteLength >= WORTH_RELEASING) structuredClone(buffer, { transfer: [buffer] });
}
