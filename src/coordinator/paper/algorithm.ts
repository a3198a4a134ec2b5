import { z } from 'zod';
import { type Cover, sameCover, totalCost } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { admit } from '../../shared/paper/admit.js';
import { Litter } from '../../shared/paper/batch.js';
import { Layout, type SegmentRule, segmenterFor } from '../../shared/paper/layout.js';
import type { Algorithm, Brood, Child } from '../algorithm.js';
import type { Run } from '../run.js';
import { dealSegments } from './shares.js';

/** The N of the paper's text. Its experiments use 80. */
const DEFAULT_POPULATION = 100;
const DEFAULT_BATCH = 64;
/** "No new individuals are born": this many children in a row, and none has entered. */
const PATIENCE = 2000;
/** Children of equal cost can replace one another for ever, so they alone keep a run going only for this many. */
const PLATEAU_PATIENCE = 20_000;
/** Bounds the size of a task, and the time for which the coordinator merges without a pause. */
const LITTER_CELLS = 1 << 19;
/** The matrix entries that the individuals of one start task may have between them. */
const START_ENTRIES = 1 << 22;

const savedState = z.object({ sinceEntry: z.int().nonnegative(), sinceGain: z.int().nonnegative() });

export class PaperAlgorithm implements Algorithm {
  readonly islandCount: number;
  /** A round sees every replacement of the round before, as the paper's steady state asks. */
  readonly overlaps = false;
  private readonly population: number;
  private readonly batch: number;
  private readonly segmentRule: SegmentRule;
  private readonly repair: Repair;
  /** The children since one last entered, and since one last changed the population's costs. */
  private readonly waited: z.infer<typeof savedState>;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    const { settings } = run;
    this.islandCount = settings.islands ?? 0;
    this.population = settings.population ?? DEFAULT_POPULATION;
    this.batch = settings.batch ?? DEFAULT_BATCH;
    this.segmentRule = settings.operators.segments ? 'own' : (settings.segments ?? 'positional');
    this.repair = new Repair(run.problem);
    this.waited = saved === undefined ? { sinceEntry: 0, sinceGain: 0 } : savedState.parse(saved);
  }

  /** Step 1. Equal individuals count once, so a problem with few covers leaves places empty. */
  async start(): Promise<void> {
    const { run } = this;
    if (run.members.length > 0) return;
    const perTask = Math.ceil(START_ENTRIES / (nonzerosOf(run.problem) + 1));
    const seeds = Array.from({ length: this.population - (run.initial ? 1 : 0) }, () => run.random.bits() >>> 0);
    const groups = await Promise.all(chunks(seeds, perTask).map((group) => this.randomIndividuals(group)));
    for (const cover of [...(run.initial ? [run.initial] : []), ...groups.flat()]) {
      admit(run.members, this.population, cover, run.random);
    }
  }

  private async randomIndividuals(seeds: number[]): Promise<Cover[]> {
    const { result } = await this.run.submit(
      'paperStart',
      { seeds },
      { check: ({ members }) => members.length === seeds.length && this.areRepaired(members) },
    );
    for (const cover of result.members) this.run.record(cover, 'start');
    return result.members;
  }

  /** Steps 2 to 4 for one batch. Its litters are placed in order, whichever worker is done first. */
  breed(schema: Schema): Brood {
    const { problem, settings, members, random } = this.run;
    const layout = new Layout(problem, schema, segmenterFor(this.segmentRule, settings.operators), random);
    const seeds = Array.from({ length: this.batch }, () => random.bits());
    const perLitter = Math.ceil(LITTER_CELLS / (layout.genes.length + schema.ones.length + 1));
    const litters: Brood['litters'][number][] = [];
    for (const group of chunks(seeds, perLitter)) {
      const litter = new Litter(members, layout, settings.rules, new Int32Array(group));
      const merged = this.send(litter, dealSegments(layout.starts, group.length, this.run.workers));
      litters.push(Promise.all([merged, litters.at(-1)]).then(([merge]) => merge));
    }
    return { segments: layout.segments, litters };
  }

  private async send(litter: Litter, bounds: readonly number[]): Promise<() => Iterable<Child>> {
    const { run } = this;
    const answers = await Promise.all(
      bounds.slice(1).map(async (end, i) => {
        const share = litter.share(bounds[i], end);
        const limit = share.seeds.length * share.genes.length;
        const { result } = await run.submit('paperSegments', share, {
          check: ({ cells }) => (cells.at(-1) ?? -1) < limit,
        });
        return { genes: share.genes, cells: result.cells };
      }),
    );
    return function* () {
      for (const sets of litter.merge(run.problem, answers)) yield { sets, operator: 'crossover' };
    };
  }

  /** An island breeds about as many children in an epoch as the central population does in a round. */
  async evolve(_island: number, members: readonly Cover[]): Promise<Cover[]> {
    const { population, segmentRule: segments } = this;
    const children = Math.max(this.batch, DEFAULT_BATCH);
    const { result } = await this.run.submit(
      'paperIsland',
      { members: [...members], population, children, segments, rules: this.run.settings.rules },
      { check: ({ members }) => members.length > 0 && members.length <= population && this.areRepaired(members) },
    );
    return result.members;
  }

  assist(): Promise<void>[] {
    return [];
  }

  /** Step 6. */
  place(members: Cover[], cover: Cover, as: 'child' | 'migrant'): Placement {
    const { waited } = this;
    const before = totalCost(members);
    const placement = admit(members, this.population, cover, this.run.random);
    if (as === 'migrant') return placement;
    waited.sinceEntry = placement === 'entered' ? 0 : waited.sinceEntry + 1;
    waited.sinceGain = placement === 'entered' && totalCost(members) !== before ? 0 : waited.sinceGain + 1;
    return placement;
  }

  /** Step 7. */
  stalled(): boolean {
    return this.waited.sinceEntry >= PATIENCE || this.waited.sinceGain >= PLATEAU_PATIENCE;
  }

  save(): z.infer<typeof savedState> {
    return { ...this.waited };
  }

  /** Repair leaves alone exactly the true covers that have no redundant set. */
  private areRepaired(covers: readonly Cover[]): boolean {
    return covers.every((cover) => sameCover(cover, this.repair.run(cover.sets)));
  }
}

function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
