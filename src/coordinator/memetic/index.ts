import { z } from 'zod';
import type { Cover } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { SHAPES } from '../../shared/memetic/breeder.js';
import { placeChild } from '../../shared/memetic/crowding.js';
import { drawTactic, type Guide } from '../../shared/memetic/tactics.js';
import type { Algorithm, AlgorithmFactory, Brood, Child, Origin } from '../algorithm.js';
import { Prover } from '../proof/index.js';
import type { Run } from '../run.js';
import { Bound } from './bound.js';
import { Centre, FOUNDER } from './centre.js';
import { Archipelago } from './islands.js';
import { Ledger } from './operator-statistics.js';
import { searchWork, stallSeconds, taskWork } from './scale.js';
import { Segments } from './segments.js';

/** The islands' work for each unit of the centre's: little while the centre gains, and most once it has stalled. */
const ISLAND_WORK = { early: 0.1, late: 2 };

const part = z.unknown();
const savedSchema = z.object({
  owed: z.number(),
  bound: part,
  ledger: part,
  centre: part,
  islands: part,
  prover: part,
});

/** The default algorithm. It shares the workers out among its parts, each of which has a file beside this one. */
class Memetic implements Algorithm {
  readonly overlaps = true;
  private readonly bound: Bound;
  private readonly ledger: Ledger;
  private readonly centre: Centre;
  private readonly segments: Segments;
  private readonly islands: Archipelago;
  private readonly prover: Prover;
  /** The tasks that the islands are owed, and the islands that go out in this round. */
  private owed: number;
  private booked: number[] = [];

  constructor(
    private readonly run: Run,
    saved?: z.infer<typeof savedSchema>,
  ) {
    this.bound = new Bound(run, saved?.bound);
    this.ledger = new Ledger(saved?.ledger);
    this.centre = new Centre(run, saved?.centre);
    this.segments = new Segments(run, this.ledger);
    this.islands = new Archipelago(run, this.ledger, saved?.islands);
    this.prover = new Prover(run, saved?.prover);
    this.owed = saved?.owed ?? 1;
  }

  get islandCount(): number {
    return this.islands.count;
  }

  async start(): Promise<void> {
    await this.bound.prepare();
    await this.centre.populate(this.bound.multipliers, this.ledger, () => this.guide);
  }

  /** Rounds overlap, so each needs to find only one task. A deterministic round must fill every worker by itself. */
  breed(schema: Schema): Brood {
    const { run, centre } = this;
    const hasSegments = run.settings.segments !== 'none';
    const segments: Int32Array[] = [];
    const litters: Promise<() => Iterable<Child>>[] = [];
    this.booked = [];
    for (let tasks = run.settings.deterministic ? run.workers : 1; tasks > 0; tasks--) {
      if (centre.wantsFounder || (!hasSegments && this.islandCount === 0)) litters.push(this.found());
      else if (!this.bookIsland() && hasSegments) litters.push(this.sendSegments(schema, segments));
    }
    return { segments, litters };
  }

  evolve(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined {
    if (!this.booked.includes(island)) return undefined;
    return this.islands.epoch(island, members, this.bound.multipliers, this.guide).then((epoch) => {
      this.settleUp(-1, epoch.work);
      return epoch.members;
    });
  }

  assist(): Promise<void>[] {
    const { bound, centre, prover } = this;
    const proofs = prover.assist(bound.multipliers).map(async (proof) => {
      const before = this.run.best;
      await proof;
      if (this.run.best !== before) centre.adoptBest();
    });
    return [...bound.assist(), ...proofs];
  }

  place(members: Cover[], cover: Cover, as: 'child' | 'migrant', { operator, from, to }: Origin = {}): Placement {
    const { centre, islands } = this;
    if (to !== undefined && to >= 0) return islands.admit(to, members, cover);
    if (as === 'child' && operator !== FOUNDER) return centre.placeChild(cover, this.bound.gap);
    // A young island's best is still on its way, and would crowd the centre with its own earlier selves.
    return from !== undefined && islands.isYoung(from) ? placeChild(members, cover) : centre.placeStranger(cover);
  }

  stalled(seconds: number, secondsSinceBest: number): boolean {
    return secondsSinceBest > stallSeconds(this.run, seconds);
  }

  save(): unknown {
    const { owed, bound, ledger, centre, islands, prover } = this;
    const parts = Object.entries({ bound, ledger, centre, islands, prover });
    return { owed, ...Object.fromEntries(parts.map(([name, each]) => [name, each.save()])) };
  }

  private get guide(): Guide {
    const { gap } = this.bound;
    return { chances: this.ledger.chances(gap), gap, budget: searchWork(this.run) };
  }

  private async found(): Promise<() => Iterable<Child>> {
    const { sets } = await this.centre.found(this.bound.multipliers, drawTactic(this.guide, this.run.random));
    return () => [{ sets, operator: FOUNDER }];
  }

  private async sendSegments(schema: Schema, genes: Int32Array[]): Promise<() => Iterable<Child>> {
    const plans = this.segments.plan(schema, this.bound.multipliers, this.guide);
    for (const { segments } of plans) genes.push(...segments.map((segment) => segment.genes));
    const rate = this.islandRate;
    this.owed += rate;
    const { merge, work } = await this.segments.send(plans);
    this.settleUp(rate, work);
    return merge;
  }

  /** Where row weighting leads and a segment would hold the whole cover, a walk does all that a segment can. */
  private get islandRate(): number {
    const { weighting } = this.ledger.dues(this.bound.gap);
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
