import { CachedProblem } from './cached-problem.js';

interface Entry {
  readonly bytes: number;
  readonly problem: CachedProblem;
  users: number;
  lastUsed: number;
  expires: number;
}

/** A run's hold on a problem. */
export interface Lease {
  readonly problem: CachedProblem;
  /** Once nobody uses the problem, it stays for a later run for this long, or until its room is needed. */
  release(keepMilliseconds: number): void;
}

const MAX_PROBLEMS = 32;

/** Problems by hash, within a limit on their bytes. Those that no run uses make room, least recently used first. */
export class ProblemCache {
  private readonly entries = new Map<string, Entry>();

  constructor(readonly limit: number) {}

  get count(): number {
    return this.entries.size;
  }

  get bytes(): number {
    return sum([...this.entries.values()]);
  }

  /** Returns undefined if there is no room for the problem now. */
  acquire(hash: string, bytes: number): Lease | undefined {
    const key = `${hash} ${bytes}`;
    const entry = this.entries.get(key) ?? this.add(key, bytes);
    if (!entry) return undefined;
    entry.users++;
    const release = (keepMilliseconds: number): void => {
      entry.users--;
      entry.lastUsed = performance.now();
      entry.expires = Math.max(entry.expires, entry.lastUsed + keepMilliseconds);
      this.expire();
    };
    return { problem: entry.problem, release };
  }

  /** Frees the unused problems whose time is up at `now`. */
  expire(now = performance.now()): void {
    for (const [key, { expires }] of this.unused()) if (expires <= now) this.entries.delete(key);
  }

  private add(key: string, bytes: number): Entry | undefined {
    const unused = this.unused();
    if (this.bytes - sum(unused.map(([, entry]) => entry)) + bytes > this.limit) return undefined;
    for (const [oldest] of unused) {
      if (this.bytes + bytes > this.limit || this.count >= MAX_PROBLEMS) this.entries.delete(oldest);
    }
    const entry = { bytes, problem: new CachedProblem(), users: 0, lastUsed: 0, expires: 0 };
    this.entries.set(key, entry);
    return entry;
  }

  private unused(): [string, Entry][] {
    return [...this.entries].filter(([, { users }]) => users === 0).sort(([, a], [, b]) => a.lastUsed - b.lastUsed);
  }
}

function sum(entries: readonly Entry[]): number {
  return entries.reduce((total, { bytes }) => total + bytes, 0);
}
