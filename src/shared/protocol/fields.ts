import { z } from 'zod';
import type { Cover } from '../cover.js';
import { CROSSOVER_RULES, MUTATION_RULES, type Rules, SELECTION_RULES } from '../genetic/types.js';
import type { Prices } from '../goal.js';
import type { Size } from '../matrix.js';

/** The most members that a population, and so a message, may hold. */
export const MAX_POPULATION = 10_000;
export const MAX_THAW = 1000;

export const count = z.int().nonnegative();
/** What a worker says that a task took. The limit is an hour's worth, and keeps sums of such claims finite. */
export const work = z.number().min(0).max(1e12);

/** Indices below `limit` in rising order, and so without repeats. */
export function indices(limit: number): z.ZodType<Int32Array> {
  return z.custom<Int32Array>((list) => {
    if (!(list instanceof Int32Array)) return false;
    for (let i = 0; i < list.length; i++) if (list[i] <= (i > 0 ? list[i - 1] : -1) || list[i] >= limit) return false;
    return true;
  }, `expected rising indices below ${limit}`);
}

function upTo(most: number, message: string): z.ZodType<Float64Array> {
  return z.custom<Float64Array>((list) => {
    if (!(list instanceof Float64Array)) return false;
    for (let i = 0; i < list.length; i++) if (!(list[i] >= 0 && list[i] <= most)) return false;
    return true;
  }, message);
}

export const shares = upTo(1, 'expected numbers from 0 to 1');
export const amounts = upTo(Number.MAX_VALUE, 'expected finite numbers that are not negative');

/** Amounts in single precision. */
export const weights = z.custom<Float32Array | Float64Array>((list) => {
  if (!(list instanceof Float32Array)) return false;
  for (let i = 0; i < list.length; i++) if (!(list[i] >= 0 && list[i] < Infinity)) return false;
  return true;
}, 'expected finite weights that are not negative');

export const integers = z.custom<Int32Array>((list) => list instanceof Int32Array, 'expected 32-bit integers');

export function prices({ elementCount }: Size): z.ZodType<Prices> {
  const multipliers = amounts.refine((list) => list.length === elementCount, 'expected one amount an element');
  return z.object({ multipliers, weightPrice: z.number().positive() });
}

/** The form of a cover. Whether it covers, and costs what it says, is for `isTrueCover`. */
export function cover(size: Size): z.ZodType<Cover> {
  return z.object({ sets: indices(size.setCount), cost: z.number().nonnegative() });
}

export function covers(size: Size): z.ZodType<Cover[]> {
  return z.array(cover(size)).max(MAX_POPULATION);
}

export const rules: z.ZodType<Rules> = z.object({
  crossover: z.enum([...CROSSOVER_RULES, 'own']),
  mutation: z.enum([...MUTATION_RULES, 'own']),
  selection: z.enum(SELECTION_RULES),
  thaw: count.max(MAX_THAW),
});
