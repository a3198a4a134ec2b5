/** The exact state of a search. It is of use only for the same presolved problem, settings and layout. */
import { z } from 'zod';
import type { Size } from '../../shared/matrix.js';
import { count, cover, covers } from '../../shared/protocol/fields.js';
import type { Algorithm } from '../algorithm.js';
import type { Run, RunState } from '../run.js';
import type { Settings } from '../settings.js';

/** Rises when a saved state, an algorithm's included, changes its meaning but could still pass its schema. */
const STATE_LAYOUT = 1;

export interface SearchState extends RunState {
  /** The hash of the presolved problem, in whose indices the covers are. */
  readonly reduced: string;
  readonly settings: string;
  readonly algorithm?: unknown;
}

export function capture(run: Run, algorithm: Algorithm, reduced: string): SearchState {
  return { reduced, settings: fingerprint(run.settings), ...run.save(), algorithm: algorithm.save() };
}

/** The saved state, if it is well formed and fits this problem and these settings. */
export function fittingState(saved: unknown, size: Size, reduced: string, settings: Settings): SearchState | undefined {
  const { data: state } = schemaFor(size).safeParse(saved);
  return state?.reduced === reduced && state.settings === fingerprint(settings) ? state : undefined;
}

/** The settings that give a state its shape. Topology and the rules of breeding may change from run to run. */
function fingerprint({ algorithm, seed, islands, population, schema }: Settings): string {
  return JSON.stringify([STATE_LAYOUT, algorithm, seed, islands, population, ...(schema ? [] : ['schema off'])]);
}

function schemaFor(size: Size): z.ZodType<SearchState> {
  return z.object({
    reduced: z.string(),
    settings: z.string(),
    random: z.instanceof(Int32Array).refine((words) => words.length === 4),
    taskCount: count,
    lowerBound: z.number().nonnegative(),
    best: cover(size),
    members: covers(size),
    islands: z.array(z.object({ members: covers(size), waiting: z.array(z.tuple([z.int(), cover(size)])) })),
    algorithm: z.unknown().optional(),
  });
}
