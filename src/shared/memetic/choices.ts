/** What a run may choose for the search of a segment, and what it believes of each choice before it has tried any. */
import { log, pow } from '../portable-math.js';

export const METHODS = ['penalty', 'weighting', 'rounding', 'flip', 'exchange'] as const;
export type Method = (typeof METHODS)[number];

/**
 * - `depth`: how far a segment reaches into the genes on which the members agree.
 * - `size`: about how many of the matrix's entries it holds.
 * - `effort`: the work of its search, for each entry of its core.
 * - `width`: how many sets each element nominates for that core.
 * - `heat`: the first temperature of annealing, as a share of a gene's mean cost. It scales a penalty's margin.
 * - `inertia`: how slowly the elements' weights change.
 */
export const PARAMETERS = ['depth', 'size', 'effort', 'width', 'heat', 'inertia'] as const;
export type Parameter = (typeof PARAMETERS)[number];

/** A method, and one of its values for each parameter. */
export type Choice = { readonly method: Method } & Readonly<Record<Parameter, number>>;

/** A segment frees the open genes alone, their neighbours too, or a whole region. */
export const DEPTH = { open: 0, near: 1, region: 2 };
/** At this width a core holds every set that has one of its elements. */
export const FULL_WIDTH = 1000;

/** The values that a parameter may take, and the share of the work that each gets at first. */
export interface Options {
  readonly values: readonly number[];
  readonly prior: readonly number[];
}

/** A value that is three times too small or too large gets this share of the work of the usual one. */
const DOUBT = 0.25;
export const SIZES = [3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6];
const EFFORTS = [100, 300, 1000, 3000, 10_000, 30_000];
const DEPTHS: Options = { values: Object.values(DEPTH), prior: [0.2, 0.2, 0.6] };
const EVERY_SET: Options = { values: [FULL_WIDTH], prior: [1] };
const UNUSED: Options = { values: [1], prior: [1] };

export function around(usual: number, values: readonly number[]): Options {
  return { values, prior: values.map((value) => pow(DOUBT, Math.abs(log(value / usual) / log(3)))) };
}

export const OPTIONS: Record<Method, Record<Parameter, Options>> = {
  // It has nothing to show if it is cut short, and a wide core slows it.
  penalty: {
    depth: DEPTHS,
    size: around(5e4, SIZES),
    effort: around(300, EFFORTS.slice(1)),
    width: { values: [5, 8, 12, 30], prior: [0.25, 0.4, 0.25, 0.1] },
    heat: { values: [0.3, 1], prior: [0.3, 0.7] },
    inertia: UNUSED,
  },
  // Its weights take long to learn, and a small segment's border wastes them.
  weighting: {
    depth: DEPTHS,
    size: around(3e5, SIZES),
    effort: around(500, EFFORTS),
    width: { values: [8, 15, 30], prior: [0.15, 0.25, 0.6] },
    heat: UNUSED,
    inertia: { values: [10, 30, 100, 300], prior: [0.2, 0.2, 0.4, 0.2] },
  },
  // It is the better the more slowly it goes.
  rounding: {
    depth: DEPTHS,
    size: around(1e5, SIZES),
    effort: around(600, EFFORTS.slice(1)),
    width: { values: [16, 24, 32], prior: [0.3, 0.4, 0.3] },
    heat: UNUSED,
    inertia: UNUSED,
  },
  // A sweep is cheap, so it affords large segments and every set.
  flip: {
    depth: DEPTHS,
    size: around(1e5, SIZES),
    effort: around(1000, EFFORTS),
    width: EVERY_SET,
    heat: { values: [0.14, 0.2, 0.3, 0.45], prior: [0.2, 0.3, 0.3, 0.2] },
    inertia: UNUSED,
  },
  // It rests the sets that are of no use, and so needs no narrow core.
  exchange: {
    depth: DEPTHS,
    size: around(1e5, SIZES),
    effort: around(300, EFFORTS),
    width: EVERY_SET,
    heat: { values: [0.03, 0.07, 0.13], prior: [0.2, 0.6, 0.2] },
    inertia: { values: [800, 2500, 8000], prior: [0.2, 0.45, 0.35] },
  },
};

/** Beyond this gap the fractional cover says too little about whole ones to be worth rounding. */
const WIDEST_ROUNDING_GAP = 0.05;

/** Whether a method is worth trying at this gap. */
export function suits(method: Method, gap: number): boolean {
  return method !== 'rounding' || gap <= WIDEST_ROUNDING_GAP;
}

/** Whether a method is only as good as the multipliers that it is given. */
export function needsMultipliers(method: Method): boolean {
  return method === 'penalty' || method === 'rounding';
}

/** Whether a method forgets where it started, and is the better the more slowly it goes. */
export function anneals(method: Method): boolean {
  return method === 'flip' || method === 'exchange';
}

export function byMethod<T>(make: (method: Method) => T): Record<Method, T> {
  return Object.fromEntries(METHODS.map((method) => [method, make(method)])) as Record<Method, T>;
}

export function byParameter<T>(make: (parameter: Parameter) => T): Record<Parameter, T> {
  return Object.fromEntries(PARAMETERS.map((parameter) => [parameter, make(parameter)])) as Record<Parameter, T>;
}
