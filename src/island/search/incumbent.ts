import { costOf, undercuts } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import type { Matrix } from '../../shared/matrix.js';
import { Recombiner } from '../../shared/memetic/recombine.js';
import type { Meter } from '../context.js';

/** The sets to start from, which need not be a cover, the cover to beat, and the work to spend. */
export interface Attempt {
  readonly start: Int32Array;
  readonly incumbent: Int32Array;
  readonly budget: number;
  /** Whether the incumbent may take parts of what it is offered. Otherwise it takes all or nothing. */
  readonly byParts: boolean;
  /** Covers count only if they are cheaper than the incumbent by this share of its cost. */
  readonly ambition?: number;
}

/** Two covers. Where they differ, the search did not find its way back to the best that is known. */
export interface Outcome {
  /** It is no dearer than the incumbent. */
  readonly best: Int32Array;
  /** Where the search ended, repaired. */
  readonly last: Int32Array;
}

/** The cover to beat. A search gains in one place while it loses in another, so it takes the parts that are no worse. */
export class Incumbent {
  sets: Int32Array;
  private readonly byParts: boolean;
  private readonly recombiner: Recombiner;

  constructor(
    private readonly matrix: Matrix,
    { incumbent, byParts }: Attempt,
  ) {
    this.sets = incumbent;
    this.byParts = byParts;
    this.recombiner = new Recombiner(matrix);
  }

  get work(): number {
    return this.recombiner.work;
  }

  offer(cover: Int32Array): void {
    if (this.byParts) this.sets = this.recombiner.merge(this.sets, cover);
    else if (!undercuts(costOf(this.matrix, this.sets), costOf(this.matrix, cover))) this.sets = cover.slice();
  }

  /** Sets that leave holes are of use only by parts. */
  offerParts(sets: Int32Array): void {
    if (this.byParts) this.offer(sets);
  }

  /** Takes the search's last choice, which need not be a cover. */
  conclude(choice: ArrayLike<number>, meter: Meter): Outcome {
    const repair = new Repair(this.matrix);
    const last = repair.run(choice).sets;
    this.offer(last);
    const best = repair.run(this.sets).sets;
    meter.work += this.work + repair.work;
    return { best, last };
  }
}
