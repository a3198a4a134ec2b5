import { z } from 'zod';
import { type Cover, sameCover, totalCost } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { admit } from '../../shared/paper/admit.js';
import { Batch } from '../../shared/paper/batch.js';
import { Layout, type SegmentRule, segmenterFor } from '../../shared/paper/layout.js';
import type { Steps } from '../../shared/steps.js';
import type { Algorithm, Child, SegmentGenes } from '../algorithm.js';
import type { Run } from '../run.js';
import {
  BATCH_CELLS,
  DEFAULT_BATCH,
  DEFAULT_POPULATION,
  MOST_WITHOUT_ENTRY,
  MOST_WITHOUT_GAIN,
  START_ENTRIES,
} from './parameters.js';
import { dealSegments } from './shares.js';

const savedState = z.object({ sinceEntry: z.int().nonnegative(), sinceGain: z.int().nonnegative() });

/** The cells that are on, for each share of a batch's segments. */
interface Answers {
  readonly batch: Batch;
  readonly shares: { genes: Int32Array; cells: Int32Array }[];
}

export class PaperAlgorithm implements Algorithm<Batch, Answers> {
  readonly islandCount: number;
  /** A round sees every replacement of the round before, as the paper's steady state asks. */
  readonly overlaps = false;
  private readonly population: number;
  private readonly batch: number;
  private readonly segmentRule: SegmentRule;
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

  /** Steps 2 to 4 begin here, with the parents of every child of the round. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] } {
    const { problem, settings, members, random } = this.run;
    const layout = new Layout(problem, schema, segmenterFor(this.segmentRule, settings.operators), random);
    const seeds = Array.from({ length: this.batch }, () => random.bits());
    const groups = chunks(seeds, Math.ceil(BATCH_CELLS / (layout.genes.length + schema.ones.length + 1)));
    const batches = groups.map((group) => new Batch(members, layout, settings.rules, new Int32Array(group)));
    return { segments: layout.segments, batches };
  }

  async dispatchSegments(batch: Batch): Promise<Answers> {
    const { run } = this;
    const bounds = dealSegments(batch.segmentStarts, batch.size, run.workers);
    const shares = bounds.slice(1).map(async (end, i) => {
      const share = batch.share(bounds[i], end);
      const limit = share.seeds.length * share.genes.length;
      const { result } = await run.submit('paperSegments', share, {
        check: ({ cells }) => (cells.at(-1) ?? -1) < limit,
      });
      return { genes: share.genes, cells: result.cells };
    });
    return { batch, shares: await Promise.all(shares) };
  }

  /** An island breeds about as many children in an epoch as the central population does in a round. */
  async dispatchIsland(_island: number, members: readonly Cover[]): Promise<Cover[]> {
    const { population, segmentRule: segments } = this;
    const children = Math.max(this.batch, DEFAULT_BATCH);
    const { result } = await this.run.submit(
      'paperIsland',
      { members: [...members], population, children, segments, rules: this.run.settings.rules },
      { check: ({ members }) => members.length > 0 && members.length <= population && this.areRepaired(members) },
    );
    return result.members;
  }

  dispatchBounds(): Promise<void>[] {
    return [];
  }

  *merge({ batch, shares }: Answers): Iterable<Child> {
    for (const sets of batch.merge(this.run.problem, shares)) yield { sets, operator: 'crossover' };
  }

  /** It pauses only beforehand, since the checks of answers use the same scratch space. */
  *repair({ sets }: Child): Steps<Cover> {
    yield;
    return this.run.repair(sets);
  }

  noteDuplicate(): void {
    this.waited.sinceEntry++;
    this.waited.sinceGain++;
  }

  /** Step 6. */
  replace(child: Cover): void {
    const { members, random } = this.run;
    const { waited } = this;
    const before = totalCost(members);
    const hasEntered = admit(members, this.population, child, random) === 'entered';
    waited.sinceEntry = hasEntered ? 0 : waited.sinceEntry + 1;
    waited.sinceGain = totalCost(members) !== before ? 0 : waited.sinceGain + 1;
  }

  *admitMigrant(members: Cover[], migrant: Cover): Steps<Placement> {
    yield;
    return admit(members, this.population, migrant, this.run.random);
  }

  /** Step 7. */
  stalled(): boolean {
    return this.waited.sinceEntry >= MOST_WITHOUT_ENTRY || this.waited.sinceGain >= MOST_WITHOUT_GAIN;
  }

  save(): z.infer<typeof savedState> {
    return { ...this.waited };
  }

  /** Repair leaves alone exactly the true covers that have no redundant set. */
  private areRepaired(covers: readonly Cover[]): boolean {
    return covers.every((cover) => sameCover(cover, this.run.repair(cover.sets)));
  }
}

function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
