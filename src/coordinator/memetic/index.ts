import { z } from 'zod';
import type { Cover } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { type Plan, SHAPES } from '../../shared/memetic/breeder.js';
import { placeChild } from '../../shared/memetic/crowding.js';
import { drawTactic, type Guide, type Tactic } from '../../shared/memetic/tactics.js';
import { type Algorithm, type AlgorithmFactory, CENTRE, type Child, type SegmentGenes } from '../algorithm.js';
import { Prover } from '../proof/index.js';
import type { Run } from '../run.js';
import { Bound } from './bound.js';
import { Centre, FOUNDER } from './centre.js';
import { IslandSchedule } from './islands.js';
import { OperatorStatistics } from './operator-statistics.js';
import { searchWork, stallSeconds, taskWork } from './scale.js';
import { type SegmentAnswers, Segments } from './segments.js';

/** The islands' work for each unit of the centre's: little while the centre gains, and most once it has stalled. */
const ISLAND_WORK = { early: 0.1, late: 2 };

const part = z.unknown();
const savedSchema = z.object({
  owed: z.number(),
  bound: part,
  /** The operator statistics, under the name that checkpoints have for them. */
  ledger: part,
  centre: part,
  islands: part,
  prover: part,
});

/** One task for the central population: the segments of some children, or the search for a new member. */
type Batch = { readonly plans: Plan[]; readonly islandRate: number } | { readonly tactic: Tactic };
type Answers = SegmentAnswers | { readonly founder: Cover };

/** The default algorithm. It shares the workers out among its parts, each of which has a file beside this one. */
class Memetic implements Algorithm<Batch, Answers> {
  readonly overlaps = true;
  private readonly bound: Bound;
  private readonly statistics: OperatorStatistics;
  private readonly centre: Centre;
  private readonly segments: Segments;
  private readonly islands: IslandSchedule;
  private readonly prover: Prover;
  /** The tasks that the islands are owed, and the islands that go out in this round. */
  private owed: number;
  private booked: number[] = [];

  constructor(
    private readonly run: Run,
    saved?: z.infer<typeof savedSchema>,
  ) {
    this.bound = new Bound(run, saved?.bound);
    this.statistics = new OperatorStatistics(saved?.ledger);
    this.centre = new Centre(run, saved?.centre);
    this.segments = new Segments(run, this.statistics);
    this.islands = new IslandSchedule(run, this.statistics, saved?.islands);
    this.prover = new Prover(run, saved?.prover);
    this.owed = saved?.owed ?? 1;
  }

  get islandCount(): number {
    return this.islands.count;
  }

  async start(): Promise<void> {
    await this.bound.prepare();
    await this.centre.populate(this.bound.multipliers, this.statistics, () => this.guide);
  }

  /** Rounds overlap, so each needs to find only one task. A deterministic round must fill every worker by itself. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] } {
    const { run } = this;
    const hasSegments = run.settings.segments !== 'none';
    const batches: Batch[] = [];
    let founders = !hasSegments && this.islandCount === 0 ? Infinity : this.centre.missingFounders;
    this.booked = [];
    for (let tasks = run.settings.deterministic ? run.workers : 1; tasks > 0; tasks--) {
      if (founders-- > 0) batches.push({ tactic: drawTactic(this.guide, run.random) });
      else if (!this.bookIsland() && hasSegments) batches.push(this.cutBatch(schema));
    }
    const plans = batches.flatMap((batch) => ('plans' in batch ? batch.plans : []));
    return { segments: plans.flatMap(({ segments }) => segments.map(({ genes }) => genes)), batches };
  }

  async dispatchSegments(batch: Batch): Promise<Answers> {
    if ('tactic' in batch) return { founder: await this.centre.found(this.bound.multipliers, batch.tactic) };
    const answers = await this.segments.dispatch(batch.plans);
    this.settleUp(batch.islandRate, answers.work);
    return answers;
  }

  dispatchIsland(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined {
    if (!this.booked.includes(island)) return undefined;
    return this.islands.epoch(island, members, this.bound.multipliers, this.guide).then((epoch) => {
      this.settleUp(-1, epoch.work);
      return epoch.members;
    });
  }

  dispatchBounds(): Promise<void>[] {
    const { bound, centre, prover } = this;
    const proofs = prover.dispatch(bound.multipliers).map(async (proof) => {
      const before = this.run.best;
      await proof;
      if (this.run.best !== before) centre.adoptBest();
    });
    return [...bound.dispatch(), ...proofs];
  }

  merge(answers: Answers): Iterable<Child> {
    return 'founder' in answers ? [{ sets: answers.founder.sets, operator: FOUNDER }] : this.segments.merge(answers);
  }

  repair(sets: ArrayLike<number>): Cover {
    return this.run.repair(sets);
  }

  noteDuplicate(operator: string): void {
    if (operator !== FOUNDER) this.centre.noteChild(false, this.bound.gap);
  }

  replace(child: Cover, operator: string): void {
    if (operator === FOUNDER) this.centre.placeStranger(child);
    else this.centre.placeChild(child, this.bound.gap);
  }

  admitMigrant(members: Cover[], migrant: Cover, from: number, to: number): Placement {
    if (to !== CENTRE) return this.islands.admit(to, members, migrant);
    // A young island's best is still on its way, and would crowd the centre with its own earlier selves.
    return this.islands.isYoung(from) ? placeChild(members, migrant) : this.centre.placeStranger(migrant);
  }

  stalled(seconds: number, secondsSinceBest: number): boolean {
    return secondsSinceBest > stallSeconds(this.run, seconds);
  }

  save(): unknown {
    const { owed, bound, statistics, centre, islands, prover } = this;
    const parts = Object.entries({ bound, ledger: statistics, centre, islands, prover });
    return { owed, ...Object.fromEntries(parts.map(([name, each]) => [name, each.save()])) };
  }

  private get guide(): Guide {
    const { gap } = this.bound;
    return { chances: this.statistics.chances(gap), gap, budget: searchWork(this.run) };
  }

  private cutBatch(schema: Schema): Batch {
    const plans = this.segments.cut(schema, this.bound.multipliers, this.guide);
    const { islandRate } = this;
    this.owed += islandRate;
    return { plans, islandRate };
  }

  /** Where row weighting leads and a segment would hold the whole cover, a walk does all that a segment can. */
  private get islandRate(): number {
    const { weighting } = this.statistics.dues(this.bound.gap);
    const favoursWalks = weighting > 0.5 && this.run.best.sets.length < SHAPES.weighting.least;
    return this.centre.hasStalled || favoursWalks ? ISLAND_WORK.late : ISLAND_WORK.early;
  }

  private bookIsland(): boolean {
    const isDue = this.run.settings.segments === 'none' || this.owed >= 1;
    const island = isDue ? this.islands.book() : undefined;
    if (island === undefined) return false;
    this.booked.push(island);
    this.owed--;
    return true;
  }

  /** A task is booked as one of the usual size. This puts that right once its work is known. */
  private settleUp(rate: number, work: number): void {
    const limit = 4 * this.run.workers;
    this.owed = Math.max(-limit, Math.min(limit, this.owed + rate * (work / taskWork(this.run) - 1)));
  }
}

export const memetic: AlgorithmFactory = (run, saved) => new Memetic(run, savedSchema.optional().parse(saved));
