import { z } from 'zod';
import { type Cover, isTrueCover } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Guide, Tactic } from '../../shared/memetic/tactics.js';
import { count } from '../../shared/protocol/fields.js';
import type { Run } from '../run.js';
import type { OperatorStatistics } from './operator-statistics.js';

/** The operators that a member from nothing and a variant of the lead are credited to. */
export const FOUNDER = 'founder';
export const VARIANT = 'variant';

/** The central population: who founds it, who enters it, and whether it has stalled. */
export interface Centre {
  /** The member that is every child's first parent, if there is such a one. */
  readonly lead: Cover | undefined;
  /** How many more founders it wants, beyond those that are on their way. */
  readonly missingFounders: number;
  readonly hasStalled: boolean;

  /** Makes the first population unless one was saved. */
  populate(multipliers: Float64Array, statistics: OperatorStatistics, guide: () => Guide): Promise<void>;
  /** Sends for a new member. */
  found(multipliers: Float64Array, tactic: Tactic): Promise<Cover>;
  placeChild(child: Cover, operator: string, gap: number): void;
  /** Hears of each child, placed or not. */
  noteChild(hasGained: boolean, gap: number): void;
  /** Takes in a cover of another descent. */
  placeStranger(stranger: Cover): Placement;
  /** A proof may have found a cover that is better than any member. */
  adoptBest(): void;
  save(): unknown;
}

const savedSchema = z.object({
  /** How many founders have come back, and how often the population has stalled and so wanted one more. */
  founded: count,
  stalls: count,
  /** The children since any member last became cheaper. */
  idle: count,
});

export type CentreState = z.infer<typeof savedSchema>;

export function centreState(saved: unknown): CentreState {
  return savedSchema.parse(saved ?? { founded: 0, stalls: 0, idle: 0 });
}

export async function sendForFounder(run: Run, multipliers: Float64Array, tactic: Tactic): Promise<Cover> {
  const check = ({ cover }: { cover: Cover }): boolean => isTrueCover(run.problem, cover);
  return (await run.submit('found', { multipliers, tactic }, { check })).result.cover;
}
