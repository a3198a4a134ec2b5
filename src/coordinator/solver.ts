import { type Cover, cheapest } from '../shared/cover.js';
import { repair } from '../shared/genetic/repair.js';
import { nonzerosOf } from '../shared/matrix.js';
import { solveTiny } from '../shared/proof/tiny.js';
import type { Steps } from '../shared/steps.js';
import type { AlgorithmFactory } from './algorithm.js';
import type { Keeper } from './checkpoint/writer.js';
import type { Terms } from './constraints.js';
import type { Workforce } from './dispatch/worker-pool.js';
import type { FirstCovers } from './first-covers.js';
import { Coordinator } from './loop/coordinator.js';
import { Loop } from './loop/loop.js';
import type { Reduction } from './presolve/index.js';
import type { Settings } from './settings.js';
import type { Supervisor } from './supervisor.js';

/** A run loads only the algorithm that it uses. */
const ALGORITHMS: Record<Settings['algorithm'], () => Promise<AlgorithmFactory>> = {
  memetic: async () => (await import('./memetic/index.js')).memetic,
  paper: async () => (await import('./paper/index.js')).paper,
};

interface Parts {
  readonly terms: Terms;
  readonly settings: Settings;
  readonly supervisor: Supervisor;
  readonly workforce: Workforce;
  readonly keeper: Keeper | undefined;
  /** Whether the problem may be simplified before the search, and whether a tiny one may then do without it. */
  readonly simplify: boolean;
  readonly shortcut: boolean;
  /** Replaces the algorithm that the settings name. */
  readonly algorithm?: AlgorithmFactory;
}

/** Takes a run from its first covers through reduction to the search, and has an answer at every moment. */
export class Solver {
  private readonly fallback: Cover;
  private run: Coordinator | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly first: FirstCovers,
  ) {
    const offers = { initial: first.initial, checkpoint: first.resumed, first: first.quick };
    const [operator, cover] = Object.entries(offers)
      .filter((offer): offer is [string, Cover] => offer[1] !== undefined)
      .reduce((best, offer) => (offer[1].cost < best[1].cost ? offer : best));
    this.fallback = cover;
    parts.supervisor.improve(cover.cost, operator);
  }

  /** The best cover so far, in the user's terms. Pruning it once more makes no worker's word count for that. */
  answer(): Cover {
    const { run, fallback } = this;
    if (!run) return fallback;
    const { sets } = repair(run.problem, run.best.sets);
    return cheapest([this.parts.terms.coverOf(run.reduction.lift(sets)), fallback]);
  }

  /** Goes on until the supervisor stops the run, and may never settle after that. */
  async solve(): Promise<void> {
    const { terms, settings, supervisor, workforce, keeper, simplify, shortcut } = this.parts;
    const connected = supervisor.during(workforce.connect(supervisor)).catch(() => {});
    const reduction = await supervisor.compute(terms.reduce(simplify ? 'full' : 'order'));
    await connected;
    const run = reduction && (await supervisor.compute(this.setUp(reduction)));
    if (!run || supervisor.stopped) return;
    this.run = run;
    this.announce(run);
    const tiny = (shortcut || run.problem.elementCount === 0) && solveTiny(run.problem);
    if (tiny) return run.conclude(tiny);
    workforce.threads.start();
    const factory = this.parts.algorithm ?? (await ALGORITHMS[settings.algorithm]());
    const start = keeper
      ? await supervisor.compute(keeper.resume(run, factory))
      : { loop: new Loop(run, factory(run)), settlers: [] };
    if (!start || supervisor.stopped) return;
    run.open();
    if (!supervisor.stopped) await start.loop.search(start.settlers);
  }

  /** A checkpoint's cover is left out here, since it would change the course of a deterministic run. */
  private *setUp(reduction: Reduction): Steps<Coordinator> {
    const { terms, settings, supervisor, workforce } = this.parts;
    const quick = yield* terms.project(reduction, this.first.quick.sets);
    const initial = this.first.initial && (yield* terms.project(reduction, this.first.initial.sets));
    const first = cheapest([initial ?? quick, quick]);
    const offset = reduction.offset + terms.constant;
    return new Coordinator({ reduction, offset, settings, supervisor, workforce, first, initial });
  }

  private announce({ problem, settings: { algorithm, seed }, supervisor }: Coordinator): void {
    supervisor.beginSearch();
    const size = { elements: problem.elementCount, sets: problem.setCount, nonzeros: nonzerosOf(problem) };
    supervisor.emit({ type: 'start', algorithm, seed, ...size });
  }
}
