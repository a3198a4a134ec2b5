import { type Cover, totalCost } from '../../shared/cover.js';
import { entropy } from '../../shared/genetic/schema.js';
import type { Schema } from '../../shared/genetic/types.js';
import { log2, pow } from '../../shared/portable-math.js';
import type { SegmentGenes } from '../algorithm.js';
import type { Monitor } from '../monitor.js';
import type { Presolved } from '../presolved.js';
import type { Run } from '../run.js';
import type { Statistics } from '../stats.js';
import type { Observer } from './search.js';

/** The least seconds between two events, as a constant plus a share of the search's age. */
const ROUND_INTERVAL = { seconds: 0.005, share: 0.005 };
const GENES_INTERVAL = { seconds: 0.02, share: 0.03 };
/** Either takes a pass over the members, so a large cover adds this much for each of its genes. */
const SECONDS_PER_GENE = 2e-5;
/** The first rounds are all told, however fast they are, unless their pauses add up to more than this. */
const EARLY = { rounds: 50, seconds: 2 };
const MAX_GENES = 2000;

/** Turns the loop into events. It tells of rounds ever more rarely, so that a long run's trace stays small. */
export class Tracer implements Observer {
  private readonly start: number;
  private told = 0;
  private nextRound = 0;
  private nextGenes = 0;

  constructor(
    private readonly run: Run,
    private readonly presolved: Presolved,
    private readonly monitor: Monitor,
    private readonly statistics: Statistics,
  ) {
    this.start = monitor.seconds;
  }

  onEpoch(island: number, best: Cover | undefined): void {
    if (best) this.monitor.emit({ type: 'island', island, cost: this.presolved.userCost(best.cost) });
  }

  onMigrant({ cost }: Cover, from: number, to: number): void {
    this.monitor.emit({ type: 'migration', from, to, cost: this.presolved.userCost(cost) });
  }

  onRound(schema: Schema, segments: SegmentGenes): void {
    const age = this.monitor.seconds - this.start;
    const pause = SECONDS_PER_GENE * this.run.best.sets.length;
    if (this.told++ < Math.min(EARLY.rounds, EARLY.seconds / pause) || age >= this.nextRound) {
      this.nextRound = age + pause + ROUND_INTERVAL.seconds + ROUND_INTERVAL.share * age;
      this.tellRound(schema, segments);
    }
    const interval = pause + GENES_INTERVAL.seconds + GENES_INTERVAL.share * age;
    // A round with segments says more, and is worth waiting for a while.
    if (age >= this.nextGenes + (segments.length > 0 ? 0 : interval)) {
      this.nextGenes = age + interval;
      this.tellGenes(schema, segments);
    }
  }

  private tellRound({ ones, open, frequency }: Schema, segments: SegmentGenes): void {
    const { members, best } = this.run;
    const { rounds, offspring, duplicates, work, coordinatorSeconds, workerSeconds } = this.statistics.totals();
    const meanCost = members.length > 0 ? totalCost(members) / members.length : best.cost;
    this.monitor.emit({
      type: 'round',
      round: rounds,
      schemaOnes: ones.length,
      openGenes: open.length,
      entropy: frequency.reduce((sum, share) => sum + entropy(share), 0) / Math.max(1, open.length),
      members: members.length,
      meanCost: this.presolved.userCost(meanCost),
      segmentSizes: segments.map((segment) => segment.length),
      offspring,
      duplicates,
      work,
      coordinatorSeconds,
      workerSeconds,
    });
  }

  /** Of too many genes, it tells the multiples of a power of two, so that the same ones can be followed over time. */
  private tellGenes({ ones, open, frequency }: Schema, segments: SegmentGenes): void {
    const { presolved } = this;
    const stride = pow(2, Math.max(0, Math.ceil(log2((ones.length + open.length) / MAX_GENES))));
    const told = new Map<number, { frequency: number; segment: number }>();
    const tell = (gene: number, share: number): void => {
      if (presolved.userSet(gene) % stride === 0) told.set(gene, { frequency: share, segment: -1 });
    };
    for (let i = 0; i < ones.length; i++) tell(ones[i], 1);
    for (let i = 0; i < open.length; i++) tell(open[i], frequency[i]);
    segments.forEach((genes, segment) => {
      for (let i = 0; i < genes.length; i++) {
        const entry = told.get(genes[i]);
        if (entry) entry.segment = segment;
      }
    });
    const rows = [...told].sort(([a], [b]) => a - b);
    this.monitor.emit({
      type: 'genes',
      round: this.statistics.rounds,
      stride,
      genes: rows.map(([gene]) => presolved.userSet(gene)),
      frequency: rows.map(([, entry]) => entry.frequency),
      segment: rows.map(([, entry]) => entry.segment),
    });
  }
}
