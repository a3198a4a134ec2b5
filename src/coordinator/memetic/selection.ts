import { z } from 'zod';
import type { Cover } from '../../shared/cover.js';
import { worthOf } from '../../shared/goal.js';
import { METHODS, type Method, methodsFor } from '../../shared/memetic/tactics.js';
import { exp } from '../../shared/portable-math.js';
import { count } from '../../shared/protocol/fields.js';
import type { Run } from '../run.js';

/** A method's chance falls by the factor e with each such lag. */
const TEMPERATURE = 0.05;
/** The likeliest method counts as better by this lag. */
const HEAD_START = 0.05;
/** The weight from which a first contest says enough to be held at once. */
const TELLING = 0.25;
/** Contests take this share of the run's work, and more while the search gains nothing and a much longer one could tell why. */
const SHARE = { usual: 0.06, stalled: 0.25 };

const savedSchema = z.object({
  /**
   * How far each method ended behind the winner, in the mean of its contests with the later ones counting more. The unit
   * is a gene's worth times the root of the number of genes, by which two searches differ through chance alone.
   */
  lags: z.partialRecord(z.enum(METHODS), z.number()).default({}),
  contests: count.default(0),
  /** The work of all contests, and that of an entrant in the latest. */
  work: z.number().default(0),
  latestWork: z.number().default(0),
});

/** Chooses among the kernels by contests: each searches the same segment from nothing, with the same work. */
export class MethodSelection {
  readonly methods: readonly Method[];
  private readonly state: z.infer<typeof savedSchema>;

  constructor(
    private readonly run: Run,
    saved: { methods?: unknown } = {},
  ) {
    this.state = savedSchema.parse(saved);
    this.methods =
      z.array(z.enum(METHODS)).min(1).optional().parse(saved.methods) ?? methodsFor(run.problem, run.best.sets.length);
  }

  get contests(): number {
    return this.state.contests;
  }

  /**
   * Whether a contest is due in which each entrant does this work. The first is due at once unless it would say little.
   * Any other must fit into its share of the work that the run will have done by the time that it has paid.
   */
  isDue(work: number, weight: number, hasStalled: boolean): boolean {
    const { run, state } = this;
    const isFirst = state.contests === 0;
    if (isFirst && weight >= TELLING) return true;
    if (run.secondsLeft < run.seconds / 2) return false;
    const outlook = isFirst ? Math.min(4, 1 + run.secondsLeft / run.seconds) : 1;
    const share = hasStalled && work >= 2 * state.latestWork ? SHARE.stalled : SHARE.usual;
    return state.work + (isFirst ? this.methods.length : 3) * work <= share * outlook * run.work;
  }

  /** At first every method, and later the best and those that chance favours. */
  entrants(): Method[] {
    if (this.contests === 0) return [...this.methods];
    const best = this.draw(0);
    return [...new Set([best, ...[4, 4, 20].map((doubt) => this.draw(doubt, best))])];
  }

  /** The greater the `doubt`, the likelier is a method that lags. With none it is the best. */
  draw(doubt: number, except?: Method): Method {
    const { lags } = this.state;
    const known = this.methods.filter((method) => lags[method] !== undefined && method !== except);
    if (known.length === 0) return this.methods[0];
    const lagOf = (method: Method): number => (lags[method] ?? 0) - (method === this.methods[0] ? HEAD_START : 0);
    const least = Math.min(...known.map(lagOf));
    const odds = known.map((method) =>
      lagOf(method) === least ? 1 : exp((least - lagOf(method)) / (doubt * TEMPERATURE)),
    );
    if (doubt === 0) return known[odds.indexOf(1)];
    let rest = this.run.random.fraction() * odds.reduce((sum, odd) => sum + odd, 0);
    for (const [at, method] of known.entries()) {
      rest -= odds[at];
      if (rest < 0) return method;
    }
    return known[0];
  }

  /** Takes each entrant's whole answer, and the number of genes in the segment that they searched. */
  note(results: readonly { method: Method; answer: Cover }[], genes: number, work: number, weight: number): void {
    const { state, run } = this;
    const { problem, best } = run;
    const worth = worthOf(problem, best);
    const unit = (worth / best.sets.length) * Math.sqrt(genes) || 1;
    const least = Math.min(...results.map(({ answer }) => answer.cost));
    for (const { method, answer } of results) {
      const lag = (weight * (answer.cost - least)) / unit;
      state.lags[method] = (lag + (state.lags[method] ?? lag)) / 2;
    }
    state.contests++;
    state.latestWork = work;
    state.work += work * results.length;
  }

  save(): unknown {
    return { ...structuredClone(this.state), methods: this.methods };
  }
}
