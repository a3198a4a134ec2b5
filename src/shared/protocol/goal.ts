import { z } from 'zod';
import { CROSSOVER_RULES, SELECTION_RULES } from '../genetic/types.js';
import type { Size } from '../matrix.js';
import { amounts, count, cover, covers, indices, MAX_POPULATION } from './fields.js';

const MAX_TASK_WORK = 1e10;
const MAX_WIDTH = 100;
const MAX_TRIES = 20;
const MAX_SWEEPS = 1e5;

export function goalSchemas(size: Size) {
  const sets = indices(size.setCount);
  const prices = z.object({
    multipliers: amounts.refine((list) => list.length === size.elementCount),
    weightPrice: z.number().positive(),
  });
  /** Where the linear relaxation stands: its prices, the sets that it is looking at, and how far each is chosen. */
  const relaxed = z
    .object({ prices, pool: sets, fractions: amounts })
    .refine(({ pool, fractions }) => pool.length === fractions.length);
  const tactic = z.object({
    /** The size of the core, in multiples of the sets that the relaxation leaves undecided. With 0 it is the offered. */
    width: z.number().min(0).max(MAX_WIDTH),
    /** The first temperature of the annealing, as a share of what a chosen set is worth, and its length. */
    heat: z.number().min(0).max(1),
    sweeps: count.min(1).max(MAX_SWEEPS),
    /** How many searches start anew and are then recombined with the start. With 0, one goes on from the start. */
    tries: count.max(MAX_TRIES),
  });
  /** Some of a parent's genes to be chosen anew, other members' genes that may come in, and where the search starts. */
  const segment = z.object({ genes: sets, offered: sets, start: sets, tactic });
  const breeding = z.object({
    selection: z.enum(SELECTION_RULES),
    crossover: z.enum(CROSSOVER_RULES),
    /** `whole` does not cut what the schema leaves open. */
    cut: z.enum(['structural', 'whole']),
  });
  const branch = z.object({
    /** The moves that lead to it from the root: twice the index of a set to ban it, and one more to take it. */
    path: z.array(count.lt(2 * size.setCount)),
    bound: z.number().nonnegative(),
  });
  return { sets, prices, relaxed, tactic, segment, breeding, branch };
}

type Shape<Name extends keyof ReturnType<typeof goalSchemas>> = z.infer<ReturnType<typeof goalSchemas>[Name]>;
export type Relaxed = Shape<'relaxed'>;
export type GoalTactic = Shape<'tactic'>;
export type GoalSegment = Shape<'segment'>;
export type Breeding = Shape<'breeding'>;
export type GoalBranch = Shape<'branch'>;

/** The tasks of a problem that has a goal. */
export function goalKinds(size: Size) {
  const { sets, prices, relaxed, tactic, segment, breeding, branch } = goalSchemas(size);
  const work = z.number().min(0).max(MAX_TASK_WORK);
  const open = z.array(branch);
  return {
    /** Takes the linear relaxation further. `known` is any answer, which makes sure that the pool holds one. */
    goalRelax: { payload: z.object({ relaxed, known: sets, work }), result: relaxed },
    /** Makes a new member from the relaxation. */
    goalFound: { payload: z.object({ relaxed, tactic }), result: z.object({ sets }) },
    /** For each parent in turn, gives the sets that are to take the place of each segment's genes. */
    goalSegments: {
      payload: z.object({ prices, plans: z.array(z.object({ parent: cover(size), segments: z.array(segment) })) }),
      result: z.object({ answers: z.array(z.array(sets)) }),
    },
    /** Evolves an island for an epoch. */
    goalIsland: {
      payload: z.object({
        relaxed,
        members: covers(size),
        size: count.min(1).max(MAX_POPULATION),
        breeding,
        work,
      }),
      result: z.object({ members: covers(size) }),
    },
    /** Searches open branches for an answer better than `best`. It has `stuck` if the work was too little for one. */
    goalProof: {
      payload: z.object({ prices, best: cover(size), open, work }),
      result: z.object({ sets, open, stuck: z.boolean() }),
    },
  };
}
