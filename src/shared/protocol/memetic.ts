/** The tasks of the default algorithm. */
import { z } from 'zod';
import type { Size } from '../matrix.js';
import { CUTS, type Segment } from '../memetic/segment.js';
import { METHODS } from '../memetic/tactics.js';
import { amounts, count, cover, covers, indices, MAX_POPULATION, rules, work } from './fields.js';

/** These bound what one message can make a worker do. */
const MAX_WIDTH = 1000;
const MAX_BUDGET = 1e11;
const MAX_CYCLES = 1000;
const MAX_BATCH = 10_000;

const width = z.int().min(1).max(MAX_WIDTH);
const share = z.number().min(0).max(1);
const budget = z.number().min(0).max(MAX_BUDGET);
export const tactic = z.object({
  method: z.enum(METHODS),
  width,
  budget,
  margin: share.positive(),
  // The walks in a checkpoint may have none, and need none.
  pressure: z.number().positive().default(1),
  inertia: z.int().min(1),
  sample: count.max(MAX_WIDTH),
});

export function memeticKinds(size: Size) {
  const { elementCount, setCount } = size;
  const sets = indices(setCount);
  const multipliers = amounts.refine((list) => list.length === elementCount, 'expected one amount an element');
  const ascent = z
    .object({
      multipliers,
      /** The multipliers before the last cycle, to fall back on. */
      anchor: multipliers,
      direction: z.custom<Float64Array>(
        (list) =>
          list instanceof Float64Array &&
          list.length === elementCount &&
          list.every((slope) => Math.abs(slope) <= setCount + 1),
      ),
      pace: z.number().positive().max(2),
      steps: count,
      /** The fractional cover. */
      sets,
      shares: amounts.refine((list) => list.every((part) => part < 2)),
    })
    .refine((state) => state.sets.length === state.shares.length);
  const segment: z.ZodType<Segment> = z
    .object({
      elements: indices(elementCount),
      multipliers: amounts,
      genes: sets,
      frequency: amounts,
      first: sets,
      second: sets,
      firstCost: z.number().nonnegative(),
      secondCost: z.number().nonnegative(),
      tactic,
    })
    .refine((it) => it.elements.length === it.multipliers.length && it.genes.length === it.frequency.length);
  const tally = z.object({ method: z.enum(METHODS), work, gained: z.boolean() });
  const trail = z.object({ sets, weights: multipliers });
  return {
    /** For each of a range of elements, its sets of least reduced cost. */
    price: {
      payload: z
        .object({ multipliers, from: count, to: count.max(elementCount), width })
        .refine(({ from, to }) => from <= to),
      result: z.object({ sets }),
    },
    /** Better multipliers, priced among a pool of sets if there is one, and the bound that they give. */
    relax: {
      payload: z.object({ ascent, pool: sets.nullable(), cycles: z.int().min(1).max(MAX_CYCLES) }),
      result: z.object({ ascent, bound: z.number(), coreBound: z.number() }),
    },
    /** A new member, from the fractional cover. */
    found: { payload: z.object({ multipliers, tactic }), result: z.object({ cover: cover(size) }) },
    /** For each segment, sets that cover its elements. */
    segment: {
      payload: z.object({ segments: z.array(segment).max(MAX_BATCH), rules }),
      result: z.object({ answers: z.array(z.object({ sets, work })).max(MAX_BATCH) }),
    },
    /** One epoch of an island, which first founds some more members. The result says how many are left to found. */
    island: {
      payload: z.object({
        members: covers(size),
        founders: count.max(MAX_POPULATION),
        multipliers,
        rules,
        cut: z.enum(CUTS),
        guide: z.object({ chances: z.record(z.enum(METHODS), share), gap: share, budget }),
        budget,
      }),
      result: z.object({
        members: covers(size).refine((list) => list.length > 0),
        founders: count,
        tallies: z.array(tally).max(MAX_BATCH),
      }),
    },
    /** One epoch of an island with one member and one long search, which goes on from its trail. */
    walk: {
      payload: z.object({
        member: cover(size).nullable(),
        trail: trail.nullable(),
        multipliers,
        tactic,
        ambition: share,
      }),
      result: z.object({ member: cover(size), trail }),
    },
  };
}
