/** The tasks of the default algorithm. */
import { z } from 'zod';
import type { Size } from '../matrix.js';
import { byMethod, byParameter, DEPTH, FULL_WIDTH, METHODS, OPTIONS } from '../memetic/choices.js';
import { CUTS, type Segment } from '../memetic/segment.js';
import { type Guide, MAX_EFFORT } from '../memetic/tactics.js';
import { amounts, count, cover, covers, indices, MAX_POPULATION, rules, work } from './fields.js';

/** These bound what one message can make a worker do. */
const MAX_SAMPLE = 1000;
const MAX_BUDGET = 1e11;
const MAX_CYCLES = 1000;
const MAX_BATCH = 10_000;

const width = z.int().min(1).max(FULL_WIDTH);
const share = z.number().min(0).max(1);
const budget = z.number().min(0).max(MAX_BUDGET);
/** The defaults are for the walks in a checkpoint, which may lack what a walk does not need. */
const choice = z.object({
  method: z.enum(METHODS),
  depth: count.max(DEPTH.region).default(DEPTH.region),
  size: z.int().min(1).default(1),
  effort: z.int().min(1).max(MAX_EFFORT).default(1),
  width,
  heat: share.positive().default(1),
  inertia: z.int().min(1),
});
export const tactic = choice.extend({
  genes: count.default(0),
  budget,
  margin: share.positive(),
  pressure: z.number().positive().default(1),
  sample: count.max(MAX_SAMPLE),
  isCold: z.boolean().default(false),
  byParts: z.boolean().default(true),
});

function guide(): z.ZodType<Guide> {
  const advice = byMethod((method) => {
    const shares = byParameter((name) => z.array(share).length(OPTIONS[method][name].values.length));
    return z.object({ due: share, shares: z.object(shares), density: z.number().positive() });
  });
  const state = {
    gap: share,
    genes: count,
    size: z.number().positive(),
    least: budget.positive(),
    budget: budget.positive(),
    isCold: z.boolean(),
    byParts: z.boolean(),
  };
  return z.object({ advice: z.object(advice), ...state });
}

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
  const segmentTask = {
    payload: z.object({ segments: z.array(segment).max(MAX_BATCH), rules }),
    result: z.object({ answers: z.array(z.object({ sets, variant: sets, work })).max(MAX_BATCH) }),
  };
  const tally = choice.extend({ genes: count, work, gain: z.number().nonnegative() });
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
    segment: segmentTask,
    /** The same for a segment of a sweep. It has a name of its own because it takes so much longer. */
    sweep: segmentTask,
    /** One epoch of an island, which first founds some more members. The result says how many are left to found. */
    island: {
      payload: z.object({
        members: covers(size),
        founders: count.max(MAX_POPULATION),
        multipliers,
        rules,
        cut: z.enum(CUTS),
        guide: guide(),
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
