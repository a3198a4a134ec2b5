/** Whole numbers below a limit, with constant-time insertion, removal and access by position. */
export class IndexSet {
  readonly items: Int32Array;
  private readonly position: Int32Array;
  size = 0;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.position = new Int32Array(limit).fill(-1);
  }

  static full(limit: number): IndexSet {
    const all = new IndexSet(limit);
    for (let item = 0; item < limit; item++) all.add(item);
    return all;
  }

  has(item: number): boolean {
    return this.position[item] >= 0;
  }

  add(item: number): void {
    this.position[item] = this.size;
    this.items[this.size++] = item;
  }

  /** Adds an item unless it is there already. */
  include(item: number): void {
    if (this.position[item] < 0) this.add(item);
  }

  delete(item: number): void {
    const last = this.items[--this.size];
    this.items[this.position[item]] = last;
    this.position[last] = this.position[item];
    this.position[item] = -1;
  }

  /** Puts an item that it holds at a position, by a swap. */
  moveTo(item: number, position: number): void {
    const other = this.items[position];
    this.items[this.position[item]] = other;
    this.position[other] = this.position[item];
    this.items[position] = item;
    this.position[item] = position;
  }

  /** The items, until the next change. */
  view(): Int32Array {
    return this.items.subarray(0, this.size);
  }
}
