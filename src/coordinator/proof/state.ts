import { z } from 'zod';
import type { Size } from '../../shared/matrix.js';
import { count, indices, prices } from '../../shared/protocol/fields.js';
import { proofSchemas } from '../../shared/protocol/proof.js';

function stateSchema(size: Size) {
  const { piece, sifting } = proofSchemas(size);
  const attempt = z.object({
    taken: indices(size.setCount),
    pieces: z.array(piece),
    ceiling: z.number(),
    remote: z.boolean(),
    work: count,
  });
  return z.object({
    /** The work of the prover's tasks, which is no part of the search's. */
    taskWork: count.default(0),
    /** What counts against its allowance: its tasks and its steps on the coordinator. */
    spent: count.default(0),
    failures: count.default(0),
    /** Whether the proof must run on this machine's threads. */
    trusted: z.boolean().default(false),
    /** The linear relaxation while it is being solved, and its prices afterwards. */
    sifting: sifting.nullable().default(null),
    prices: prices(size).nullable().default(null),
    /** The Lagrangian bound at the last step, not rounded up. */
    bound: z.number().default(0),
    /** The search of all the sets that a cheaper cover can hold, and the greatest reduced cost among them. */
    proof: attempt.nullable().default(null),
    room: z.number().default(0),
  });
}

/** All that the prover knows. Its fields are replaced and never changed in place, so a shallow copy is a checkpoint. */
export type State = z.infer<ReturnType<typeof stateSchema>>;

/** The state in a checkpoint, or a fresh one. It throws a ZodError if the former is malformed. */
export function openState(size: Size, saved: unknown): State {
  return stateSchema(size).parse(saved ?? {});
}
