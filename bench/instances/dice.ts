const MODULUS = 2147483647;

/** The minimal standard generator of Park and Miller, which makes the same instance on every machine. */
export class Dice {
  constructor(private state = 1) {}

  below(limit: number): number {
    return this.next() % limit;
  }

  fraction(): number {
    return this.next() / MODULUS;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  permutation(length: number): Int32Array {
    const order = new Int32Array(length).map((_, i) => i);
    for (let i = length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      [order[i], order[other]] = [order[other], order[i]];
    }
    return order;
  }

  private next(): number {
    this.state = (this.state * 48271) % MODULUS;
    return this.state;
  }
}
