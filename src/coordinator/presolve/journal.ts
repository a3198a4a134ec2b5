import { IndexList } from './lists.js';

/** Exactly one of hub and partner is in the cover: the partner if one of the heirs is, and else the hub. */
interface Fold {
  readonly hub: number;
  readonly partner: number;
  /** The first is no dearer than the hub. */
  readonly heirs: readonly number[];
}

/** What the reductions did, in the user's set indices, so that a cover can be carried across them either way. */
export class Journal {
  /** The cost that every cover pays. */
  offset = 0;
  readonly taken = new IndexList();
  /** Pairs: a set that was removed, and one that stands in for it. */
  private readonly swaps = new IndexList();
  /** Each with the length of `swaps` at its time. */
  private readonly folds: (Fold & { readonly time: number })[] = [];

  take(set: number, cost: number): void {
    this.taken.push(set);
    this.offset += cost;
  }

  swap(removed: number, standIn: number): void {
    this.swaps.push(removed);
    this.swaps.push(standIn);
  }

  fold({ hub, partner, heirs }: Fold, cost: number): void {
    this.folds.push({ hub, partner, heirs, time: this.swaps.length });
    this.offset += cost;
  }

  /** Completes a choice of the remaining sets, at exactly `offset` more. */
  undo(chosen: Uint8Array): void {
    for (const set of this.taken.view()) chosen[set] = 1;
    for (let i = this.folds.length - 1; i >= 0; i--) {
      const { hub, partner, heirs } = this.folds[i];
      chosen[heirs.some((heir) => chosen[heir]) ? partner : hub] = 1;
    }
  }

  /** Marks the stand-ins of the chosen sets. Removed sets stay marked, and are never looked at again. */
  replay(chosen: Uint8Array): void {
    let done = 0;
    for (const { partner, heirs, time } of this.folds) {
      this.replaySwaps(chosen, done, time);
      done = time;
      if (chosen[partner] && !heirs.some((heir) => chosen[heir])) chosen[heirs[0]] = 1;
    }
    this.replaySwaps(chosen, done, this.swaps.length);
  }

  private replaySwaps(chosen: Uint8Array, from: number, to: number): void {
    const { items } = this.swaps;
    for (let at = from; at < to; at += 2) if (chosen[items[at]]) chosen[items[at + 1]] = 1;
  }
}
