import { z } from 'zod';
import { SEGMENT_RULES } from '../genetic/types.js';
import type { Size } from '../matrix.js';
import { MAX_CELLS, type Share } from '../paper/share.js';
import { amounts, count, covers, indices, integers, MAX_POPULATION, rules } from './fields.js';

const MAX_EPOCH_CHILDREN = 1_000_000;

const cells = indices(MAX_CELLS);

export function paperKinds(size: Size) {
  return {
    /** Makes one random individual for each seed. */
    paperStart: {
      payload: z.object({ seeds: z.array(count).max(MAX_POPULATION) }),
      result: z.object({ members: covers(size) }),
    },
    /** Crosses and mutates some segments of some children, and answers with the cells that are on. */
    paperSegments: { payload: share(size), result: z.object({ cells }) },
    /** Runs the sequential algorithm on an island, after founding it if it has no members. */
    paperIsland: {
      payload: z.object({
        members: covers(size),
        population: count.min(1).max(MAX_POPULATION),
        children: count.max(MAX_EPOCH_CHILDREN),
        segments: z.enum([...SEGMENT_RULES, 'own']),
        rules,
      }),
      result: z.object({ members: covers(size) }),
    },
  };
}

function share(size: Size): z.ZodType<Share> {
  return z
    .object({
      rules,
      firstSegment: count,
      segmentEnds: indices(size.setCount + 1),
      genes: integers.refine((genes) => allBelow(genes, size.setCount)),
      frequency: amounts,
      parentCosts: amounts,
      parentCells: cells,
      seeds: integers,
      pairs: integers,
    })
    .refine(isConsistent, 'the arrays of a share do not fit together');
}

function isConsistent({ segmentEnds, genes, frequency, parentCosts, parentCells, seeds, pairs }: Share): boolean {
  return (
    (segmentEnds.at(-1) ?? 0) === genes.length &&
    frequency.length === genes.length &&
    frequency.every((share) => share <= 1) &&
    Math.max(parentCosts.length, seeds.length) * genes.length <= MAX_CELLS &&
    (parentCells.at(-1) ?? -1) < parentCosts.length * genes.length &&
    pairs.length === 2 * seeds.length &&
    allBelow(pairs, parentCosts.length)
  );
}

function allBelow(list: Int32Array, limit: number): boolean {
  return list.every((index) => index >= 0 && index < limit);
}
