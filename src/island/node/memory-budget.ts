import type { ProblemCache } from './cache.js';

const MEGABYTE = 2 ** 20;
/** What a thread takes: its engine and code, and working arrays for each byte of the problem. */
const THREAD = { bytes: 32 * MEGABYTE, perProblemByte: 1 };
/** Room for the messages that pass through the main thread. */
const MESSAGE_BYTES = 32 * MEGABYTE;
/** The share of the limit above which threads are given up. */
const HIGH_WATER = 0.9;

export function threadBytes(problemBytes: number): number {
  return THREAD.bytes + THREAD.perProblemByte * problemBytes;
}

/** Memory that is set aside for a run's threads. */
export interface Reservation {
  readonly threads: number;
  release(): void;
}

/** Shares a node's memory out among the process itself, its problems and each run's threads. */
export class MemoryBudget {
  private reserved = process.memoryUsage.rss() + MESSAGE_BYTES;

  constructor(
    readonly limit: number,
    private readonly cache: ProblemCache,
  ) {}

  /** A reservation is an estimate. This is the fact. */
  get isNearLimit(): boolean {
    return process.memoryUsage.rss() > HIGH_WATER * this.limit;
  }

  /** For as many of the wanted threads as fit, which may be none. The problem must be in the cache already. */
  reserve(problemBytes: number, wanted: number): Reservation {
    const each = threadBytes(problemBytes);
    const fitting = (): number => Math.floor((this.limit - this.reserved - this.cache.bytes) / each);
    if (fitting() < wanted) this.cache.expire(Infinity);
    const threads = Math.max(0, Math.min(wanted, fitting()));
    this.reserved += threads * each;
    const release = (): void => {
      this.reserved -= threads * each;
    };
    return { threads, release };
  }
}
