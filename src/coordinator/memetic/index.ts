import { z } from 'zod';
import type { Cover } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { placeChild } from '../../shared/memetic/crowding.js';
import { drawWholeTactic, type Guide, type Tactic } from '../../shared/memetic/tactics.js';
import { type Algorithm, type AlgorithmFactory, CENTRE, type Child, type SegmentGenes } from '../algorithm.js';
import { Prover } from '../proof/index.js';
import type { Run } from '../run.js';
import { Adviser, favoursWalks } from './adviser.js';
import { Bound } from './bound.js';
import { type Centre, FOUNDER, VARIANT } from './centre.js';
import { Founders } from './founders.js';
import { IslandSchedule } from './islands.js';
import { Lineage } from './lineage.js';
import { Merger } from './merger.js';
import { EARLY_SWEEP, ISLAND_WORK, SWEEP } from './parameters.js';
import { hasLead, isLarge, stallSeconds, taskWork } from './scale.js';
import { Segments, type SegmentTask } from './segments.js';
import { Sweeps } from './sweeps.js';

const part = z.unknown();
const savedSchema = z.object({
  owed: z.number(),
  bound: part,
  /** The operator statistics, under the name that checkpoints have for them. */
  ledger: part,
  interiors: part.optional(),
  centre: part,
  sweeps: part.optional(),
  islands: part,
  prover: part,
});

/** One task for the central population: some segments, or the search for a new member. */
type Batch = (SegmentTask & { readonly islandRate: number }) | { readonly tactic: Tactic };
/** The answers of segments wait with `Segments`, so that those of several rounds can be merged together. */
type Answers = { readonly founder?: Cover };

/** The default algorithm. It shares the workers out among its parts, each of which has a file beside this one. */
class Memetic implements Algorithm<Batch, Answers> {
  readonly overlaps = true;
  private readonly bound: Bound;
  private readonly adviser: Adviser;
  private readonly centre: Centre;
  private readonly segments: Segments;
  private readonly sweeps: Sweeps;
  private readonly merger: Merger;
  private readonly islands: IslandSchedule;
  private readonly prover: Prover;
  /** The tasks that the islands are owed, and the islands that go out in this round. */
  private owed: number;
  private booked: number[] = [];

  constructor(
    private readonly run: Run,
    saved: z.infer<typeof savedSchema> | undefined,
    private readonly onlySweeps: boolean,
  ) {
    this.bound = new Bound(run, saved?.bound);
    this.adviser = new Adviser(run, this.bound, { statistics: saved?.ledger, interiors: saved?.interiors });
    const { statistics } = this.adviser;
    this.centre = new (hasLead(run) ? Lineage : Founders)(run, saved?.centre);
    this.segments = new Segments(run, hasLead(run));
    this.sweeps = new Sweeps(run, this.adviser, onlySweeps ? EARLY_SWEEP : SWEEP, saved?.sweeps);
    this.merger = new Merger(run, this.centre, this.segments.breeder, statistics);
    this.islands = new IslandSchedule(run, statistics, saved?.islands);
    this.prover = new Prover(run, saved?.prover);
    this.owed = saved?.owed ?? +!isLarge(run);
  }

  get islandCount(): number {
    return this.islands.count;
  }

  /** A long search does not wait in a worker's queue, where it would hold its genes and its cover would grow stale. */
  get isBusy(): boolean {
    return isLarge(this.run) && this.run.idleWorkers === 0;
  }

  async start(): Promise<void> {
    const { bound, adviser } = this;
    await bound.prepare(!isLarge(this.run));
    await this.centre.populate(bound.multipliers, adviser.statistics, () => adviser.guide);
  }

  /** Rounds overlap, so one task is enough. A round that is deterministic, or dear to cut, fills every idle worker. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] } {
    const { run, segments } = this;
    const { guide } = this.adviser;
    const { multipliers } = this.bound;
    const islandRate = this.islandRate(guide);
    const wanted = run.settings.deterministic || isLarge(run) ? run.idleWorkers : 1;
    const swept = this.sweeps.tasks(wanted, (sweep) => segments.cutSweep(schema, multipliers, sweep));
    const left = this.onlySweeps || this.sweeps.wantsAllWorkers ? 0 : wanted - swept.length;
    const shares = this.shareOut(left, islandRate);
    const founders = Array.from({ length: shares.founders }, () => ({ tactic: drawWholeTactic(guide, run.random) }));
    const tasks = [...swept, ...segments.cut(schema, multipliers, guide, shares.segments)];
    return {
      segments: tasks.flatMap(({ assignments }) => assignments.map(({ segment }) => segment.genes)),
      batches: [...founders, ...tasks.map((task) => ({ ...task, islandRate }))],
    };
  }

  async dispatchSegments(batch: Batch): Promise<Answers> {
    if ('tactic' in batch) return { founder: await this.centre.found(this.bound.multipliers, batch.tactic) };
    const work = await this.segments.dispatch(batch);
    if (batch.kind === 'segment') this.settleUp(batch.islandRate, work);
    return {};
  }

  dispatchIsland(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined {
    if (!this.booked.includes(island)) return undefined;
    const { guide } = this.adviser;
    const ancestor = this.islandRate(guide) === ISLAND_WORK.large ? this.run.members[0] : undefined;
    const outfit = { multipliers: this.bound.multipliers, guide, ancestor };
    return this.islands.epoch(island, members, outfit).then((epoch) => {
      this.settleUp(-1, epoch.work);
      return epoch.members;
    });
  }

  dispatchBounds(): Promise<void>[] {
    const { run, bound, centre, prover } = this;
    if (this.onlySweeps) return [];
    const proofs = prover.dispatch(bound.multipliers).map(async (proof) => {
      const before = run.best;
      await proof;
      if (run.best !== before) centre.adoptBest();
    });
    return [...bound.dispatch(isLarge(run) && !run.settings.needsBound ? this.adviser.reliance : 1), ...proofs];
  }

  *merge({ founder }: Answers): Iterable<Child> {
    if (founder) yield { sets: founder.sets, operator: FOUNDER };
    const answers = this.segments.collect();
    yield* this.merger.merge(answers);
    this.sweeps.noteMerged(answers);
  }

  repair(sets: ArrayLike<number>): Cover {
    return this.merger.repaired(sets) ?? this.run.repair(sets);
  }

  noteDuplicate(operator: string): void {
    if (operator !== FOUNDER && operator !== VARIANT) this.centre.noteChild(false, this.bound.gap);
  }

  replace(child: Cover, operator: string): void {
    if (operator === FOUNDER) this.centre.placeStranger(child);
    else this.centre.placeChild(child, operator, this.bound.gap);
  }

  admitMigrant(members: Cover[], migrant: Cover, from: number, to: number): Placement {
    if (to !== CENTRE) return this.islands.admit(to, members, migrant);
    // A young island's best is still on its way, and would crowd founders out with its own earlier selves.
    const wouldCrowd = this.islands.isYoung(from) && !this.centre.lead;
    return wouldCrowd ? placeChild(members, migrant) : this.centre.placeStranger(migrant);
  }

  stalled(seconds: number, secondsSinceBest: number): boolean {
    return !this.sweeps.isPromising && secondsSinceBest > stallSeconds(this.run, seconds);
  }

  save(): unknown {
    const { owed, bound, adviser, centre, sweeps, islands, prover } = this;
    const parts = Object.entries({ bound, ledger: adviser.statistics, centre, sweeps, islands, prover });
    const saved = Object.fromEntries(parts.map(([name, each]) => [name, each.save()]));
    return { owed, interiors: adviser.interiors, ...saved };
  }

  /** Gives each of so many workers to a founder, an island or short segments, in that order of precedence. */
  private shareOut(workers: number, islandRate: number): { founders: number; segments: number } {
    const hasSegments = this.run.settings.segments !== 'none';
    const missing = !hasSegments && this.islandCount === 0 ? Infinity : this.centre.missingFounders;
    const founders = Math.max(0, Math.min(workers, missing));
    let segments = 0;
    this.booked = [];
    for (let left = workers - founders; left > 0; left--) {
      const island = !hasSegments || this.owed >= 1 ? this.islands.book() : undefined;
      if (island !== undefined) {
        this.booked.push(island);
        this.owed--;
      } else if (hasSegments) {
        segments++;
        this.owed += islandRate;
      }
    }
    return { founders, segments };
  }

  private islandRate(guide: Guide): number {
    if (this.centre.hasStalled || favoursWalks(guide)) return ISLAND_WORK.late;
    return isLarge(this.run) ? ISLAND_WORK.large : ISLAND_WORK.early;
  }

  /** A task is booked as one of the usual size. This puts that right once its work is known. */
  private settleUp(rate: number, work: number): void {
    const limit = 4 * this.run.workers;
    this.owed = Math.max(-limit, Math.min(limit, this.owed + rate * (work / taskWork(this.run) - 1)));
  }
}

export const memetic: AlgorithmFactory = (run, saved) => new Memetic(run, savedSchema.optional().parse(saved), false);

/** For a search that is soon to be replaced. It only sweeps, which leaves the coordinator its time for presolve. */
export const sweepsOnly: AlgorithmFactory = (run) => new Memetic(run, undefined, true);
