import { z } from 'zod';
import type { Size } from '../matrix.js';
import { amounts, count, cover, indices, prices } from './fields.js';

const MAX_TASK_WORK = 1e10;

const work = count.max(MAX_TASK_WORK);

export function proofSchemas(size: Size) {
  const sets = indices(size.setCount);
  const elements = indices(size.elementCount);
  /** Where the simplex method stands: the basic sets, the elements whose surplus is basic, and under a limit those
   * whose shortfall is, and whether the limit's slack is. */
  const basis = z.object({ sets, elements, shortfalls: elements, isSlack: z.boolean() });
  const branch = z.object({
    /** The moves that lead to it from the root: twice the index of a set to ban it, and one more to take it. */
    path: z.array(count.lt(2 * size.setCount)),
    /** No cover in the branch costs less. */
    bound: z.number().nonnegative(),
    /** How far the last move shifts its set from the parent's fractional cover. */
    shift: z.number().nonnegative(),
  });
  /** A search that can be taken up again on any worker. It is finished when no branch is open. */
  const tree = z.object({ open: z.array(branch), gains: amounts, basis: basis.nullable() });
  /** Some elements, the sets that may cover them, their cheapest cover known, and the search for a cheaper one. */
  const piece = z.object({
    elements,
    sets,
    cover: cover(size),
    /** A cover that costs more than this is of no use. It never rises. */
    limit: z.number(),
    tree,
  });
  /** The linear relaxation on the sets that have been let in so far. */
  const sifting = z.object({ sets, basis: basis.nullable() });
  return { basis, branch, tree, piece, sifting };
}

type Shape<Name extends keyof ReturnType<typeof proofSchemas>> = z.infer<ReturnType<typeof proofSchemas>[Name]>;
export type Basis = Shape<'basis'>;
export type Branch = Shape<'branch'>;
export type Tree = Shape<'tree'>;
export type Piece = Shape<'piece'>;

export function proofKinds(size: Size) {
  const { piece, sifting } = proofSchemas(size);
  return {
    /** Searches pieces in turn for covers that cost at most their limits, and answers for those that it got to. */
    exact: {
      payload: z.object({ pieces: z.array(piece), work }),
      result: z.object({ pieces: z.array(piece.pick({ cover: true, tree: true })) }),
    },
    /** Goes on with the linear relaxation of the whole problem, and gives its prices once it is solved. */
    exactBound: {
      payload: z.object({ sifting, cost: z.number().positive(), work }),
      result: z.object({ sifting, prices: prices(size).nullable() }),
    },
  };
}
