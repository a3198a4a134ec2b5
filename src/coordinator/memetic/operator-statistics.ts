import { z } from 'zod';
import { byMethod, METHODS, type Method, suits, type Tally } from '../../shared/memetic/tactics.js';
import { pow } from '../../shared/portable-math.js';

/** A losing method keeps about this share of the work, in case the tide turns. */
const LEAST_SHARE = 0.05;
/** What is remembered of the past with each gain, and of a method's usual work with each segment. */
const MEMORY = 0.97;
const WORK_MEMORY = 0.8;
/** Winning the contest of the first founders counts as this many gains, and as many again for each percent. */
const CONTEST_GAINS = 3;
/** The gains that a method is trusted with before it has any. */
const HOPE = 0.1;

const amount = z.number().nonnegative();
/** A checkpoint may be older than a method. */
const account = z
  .object({ gains: amount, work: amount, usualWork: amount })
  .prefault({ gains: 0, work: 0, usualWork: 0 });
const accounts = z.object(byMethod(() => account));

/** One of the first founders. */
export interface Entry {
  readonly method: Method;
  readonly cost: number;
}

/** Learns which search pays on this problem, from each one's gains for its work. */
export class OperatorStatistics {
  private readonly accounts: z.infer<typeof accounts>;

  constructor(saved: unknown = {}) {
    this.accounts = accounts.parse(saved);
  }

  /** The share of the work that is due to each method, at this gap. */
  dues(gap: number): Record<Method, number> {
    const yields = shareOut((method) => {
      const { gains, work } = this.accounts[method];
      return suits(method, gap) ? pow((gains + HOPE) / (work + this.usual), 2) : 0;
    });
    return shareOut((method) => (suits(method, gap) ? Math.max(LEAST_SHARE, yields[method]) : 0));
  }

  /** The chance with which to draw each method, so that it gets its due. */
  chances(gap: number): Record<Method, number> {
    const dues = this.dues(gap);
    return shareOut((method) => dues[method] / (this.usualWork(method) || this.usual));
  }

  private get usual(): number {
    return 1 + Math.max(...METHODS.map((method) => this.usualWork(method)));
  }

  /** What a segment has lately cost with this method, or 0 before the first. */
  usualWork(method: Method): number {
    return this.accounts[method].usualWork;
  }

  note({ method, work, gained }: Tally): void {
    const own = this.accounts[method];
    own.usualWork = own.usualWork === 0 ? work : WORK_MEMORY * own.usualWork + (1 - WORK_MEMORY) * work;
    own.work += work;
    if (!gained) return;
    own.gains++;
    for (const each of Object.values(this.accounts)) {
      each.gains *= MEMORY;
      each.work *= MEMORY;
    }
  }

  /** Takes note of the first founders. The methods of the cheapest win, by their lead over the next, if there is one. */
  noteContest(founders: readonly Entry[]): void {
    const costs = byMethod((method) => Math.min(...founders.filter((it) => it.method === method).map((it) => it.cost)));
    const least = Math.min(...Object.values(costs));
    const next = Math.min(...Object.values(costs).filter((cost) => cost > least));
    const percent = next === Infinity ? 0 : 100 * (1 - least / next);
    const gains = CONTEST_GAINS * Math.min(5, 1 + percent);
    for (const method of METHODS) if (costs[method] === least) this.accounts[method].gains += gains;
  }

  save(): unknown {
    return structuredClone(this.accounts);
  }
}

/** Shares that add up to 1, in proportion to some weights. */
function shareOut(weightOf: (method: Method) => number): Record<Method, number> {
  const weights = byMethod(weightOf);
  const total = METHODS.reduce((sum, method) => sum + weights[method], 0);
  return byMethod((method) => weights[method] / total);
}
