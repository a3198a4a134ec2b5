/** The tasks of the default algorithm. */
import { z } from 'zod';
import type { Size } from '../matrix.js';
import type { PackedAnswer, PackedSegment } from '../memetic/packing.js';
import type { Breeding, Generation } from '../memetic/population.js';
import { CUTS, type Relaxed, type Stage } from '../memetic/segment.js';
import { FULL_WIDTH, METHODS, type Tactic } from '../memetic/tactics.js';
import type { Trajectory } from '../memetic/trajectory.js';
import { amounts, count, covers, indices, MAX_POPULATION, prices, rules, shares, weights } from './fields.js';

/** This bounds what one message can make a worker do. */
const MAX_TASK_WORK = 1e10;

const amount = z.number().nonnegative();
const share = amount.max(1);
const taskWork = amount.max(MAX_TASK_WORK);

export const tactic: z.ZodType<Tactic> = z.object({
  method: z.enum(METHODS),
  width: z.int().min(1).max(FULL_WIDTH),
  heat: share,
  inertia: z.int().min(1),
});

export const generation: z.ZodType<Generation> = z.object({
  work: z.number().positive(),
  ended: count,
  agreement: share,
  reheat: share.default(1),
  isTooHot: z.boolean().default(true),
  cost: amount,
  stalls: count,
});

const stage: z.ZodType<Stage> = z.object({ tactic, from: share, to: share, work: taskWork, byParts: z.boolean() });

const breeding: z.ZodType<Breeding> = z.object({
  size: count.min(1).max(MAX_POPULATION),
  rules,
  cut: z.enum(CUTS),
  fixes: z.boolean(),
  merges: z.boolean(),
  mergesOwn: z.boolean(),
});

export function memeticSchemas(size: Size) {
  const sets = indices(size.setCount);
  const fractions = z.object({ sets, values: shares }).refine((it) => it.sets.length === it.values.length);
  const position = z.object({ sets, fractions, weights, weightPrice: z.number().positive() });
  const parents = z
    .object({ genes: sets, frequency: amounts, second: sets, firstCost: amount, secondCost: amount })
    .refine(({ genes, frequency }) => genes.length === frequency.length)
    .nullable();
  const relaxed: z.ZodType<Relaxed> = z.object({ prices: prices(size), fractions });
  const change = z.object({ added: sets, dropped: sets });
  const segment: z.ZodType<PackedSegment> = z
    .object({
      elements: indices(size.elementCount).nullable(),
      held: sets,
      limit: amount,
      allowed: sets.nullable(),
      multipliers: amounts.nullable(),
      best: change,
      start: position,
      parents,
    })
    .refine(({ elements, multipliers, start: { weights } }) => {
      const length = elements?.length ?? size.elementCount;
      return (!multipliers || multipliers.length === length) && (weights.length === 0 || weights.length === length);
    });
  const answer: z.ZodType<PackedAnswer> = z.object({ best: change, end: position.extend({ sets: change }) });
  const trajectory: z.ZodType<Trajectory> = z.object({
    tactic,
    progress: share,
    work: z.number().positive(),
    position: position.refine(({ weights }) => weights.length === 0 || weights.length === size.elementCount),
    origin: sets,
    fixed: sets,
    allowed: sets.nullable(),
    isOpenEnded: z.boolean(),
    isCrossing: z.boolean(),
    parents,
  });
  /** All of an island but its members. */
  const course = z.object({ generation, trajectory: trajectory.nullable() });
  return { relaxed, segment, answer, trajectory, course };
}

export function memeticKinds(size: Size) {
  const { relaxed, segment, answer, course } = memeticSchemas(size);
  const search = {
    payload: z.object({ segments: z.array(segment), stage, rules }),
    result: z.object({ answers: z.array(answer) }),
  };
  return {
    /** Takes the linear relaxation further, and gives the prices that make the best bound of it. */
    relax: { payload: z.object({ relaxed, work: taskWork }), result: z.object({ relaxed, prices: prices(size) }) },
    /** Takes each segment through a stage. They share its work by their sizes. */
    segment: search,
    /** The same, for one entrant of a contest. */
    contest: search,
    /** One epoch of an island, which starts from nothing if it has no members. */
    island: {
      payload: course.extend({ members: covers(size), tactic, prices: prices(size), breeding, work: taskWork }),
      result: course.extend({ members: covers(size).refine((list) => list.length > 0) }),
    },
  };
}
