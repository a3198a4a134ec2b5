import { z } from 'zod';
import { type Cover, cheapest, undercuts } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import { EPOCH_WORK, GENES_PER_SEGMENT, ISLAND_PATIENCE, ISLAND_SIZE } from '../../shared/goal/parameters.js';
import { type GoalProblem, isTrueAnswer } from '../../shared/goal.js';
import { placeStranger } from '../../shared/memetic/crowding.js';
import { count } from '../../shared/protocol/fields.js';
import type { Breeding, Relaxed } from '../../shared/protocol/goal.js';
import type { Run } from '../run.js';
import { populationOf } from './scale.js';

/** For each island, the epochs since its best member last became better. */
const savedSchema = z.object({ idle: z.array(count), next: count });

/**
 * The islands supply answers of other descent. One refuses migrants while it gains, crosses with them for an epoch
 * once it has stalled, and then starts anew.
 */
export class GoalIslands {
  private readonly state: z.infer<typeof savedSchema>;

  constructor(
    private readonly run: Run,
    private readonly problem: GoalProblem,
    private readonly breeding: Breeding,
    saved?: unknown,
  ) {
    this.state = savedSchema.parse(saved ?? { idle: [], next: 0 });
  }

  get count(): number {
    return this.run.settings.islands ?? this.run.workers + 1;
  }

  /** The next island in turn that is at home, and not among those `booked`. */
  book(booked: readonly number[]): number | undefined {
    for (let tries = this.count; tries > 0; tries--) {
      const island = this.state.next++ % this.count;
      if (!this.run.islands[island]?.away && !booked.includes(island)) return island;
    }
    return undefined;
  }

  async epoch(island: number, before: readonly Cover[], relaxed: Relaxed): Promise<{ members: Cover[]; work: number }> {
    const { run, problem, breeding } = this;
    const { idle } = this.state;
    while (idle.length <= island) idle.push(0);
    const members = idle[island] > this.patience ? [] : [...before];
    const payload = { relaxed, members, size: this.size, breeding, work: EPOCH_WORK };
    const check = (result: { members: Cover[] }): boolean =>
      result.members.length > 0 && result.members.every((member) => isTrueAnswer(problem, member));
    const { result, work } = await run.submit('goalIsland', payload, { check });
    const hasGained = members.length === 0 || undercuts(cheapest(result.members).cost, cheapest(members).cost);
    idle[island] = hasGained ? 0 : idle[island] + 1;
    return { members: result.members, work };
  }

  /** Whether its best is still on its way. */
  isYoung(island: number): boolean {
    return this.state.idle[island] < this.patience;
  }

  admit(island: number, members: Cover[], migrant: Cover): Placement {
    return this.isYoung(island) ? 'rejected' : placeStranger(members, migrant, this.size + 1);
  }

  save(): unknown {
    return { ...this.state, idle: [...this.state.idle] };
  }

  private get size(): number {
    return populationOf(this.run, ISLAND_SIZE);
  }

  /** An epoch goes over less of a larger cover. */
  private get patience(): number {
    return ISLAND_PATIENCE * Math.ceil(this.run.best.sets.length / GENES_PER_SEGMENT);
  }
}
