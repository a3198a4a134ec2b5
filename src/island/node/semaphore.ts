/** Limits how many pieces of work are under way at once. They start in the order of asking. */
export class Semaphore {
  running = 0;
  private readonly queue: (() => void)[] = [];

  /** The limit may be lowered later, down to 1. */
  constructor(public limit: number) {}

  get waiting(): number {
    return this.queue.length;
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < this.limit) this.running++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.running <= this.limit ? this.queue.shift() : undefined;
      if (next) next();
      else this.running--;
    }
  }
}
