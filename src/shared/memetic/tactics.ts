import type { Random } from '../random.js';

export const METHODS = ['penalty', 'weighting', 'rounding'] as const;
export type Method = (typeof METHODS)[number];

/** How a worker is to search. */
export interface Tactic {
  readonly method: Method;
  /** How many sets each element nominates for the core. */
  readonly width: number;
  /** The work for row weighting or rounding. A small problem gets less, and a huge one the least that is of use. */
  readonly budget: number;
  /** For the penalty search: how far the weights lie above the multipliers, as a share of their mean. */
  readonly margin: number;
  /** For rounding: how hard the shares are pushed towards 0 and 1. */
  readonly pressure: number;
  /** For row weighting: each element's first weight, to which 1 is added at a time. */
  readonly inertia: number;
  /** For row weighting: how many chosen sets are looked at for one to drop, or 0 for all. */
  readonly sample: number;
}

/** What the run has learned, from which tactics are drawn. */
export interface Guide {
  /** The chance of each method. */
  readonly chances: Readonly<Record<Method, number>>;
  /** How far the best cover lies above the Lagrangian bound, as a share of its cost. */
  readonly gap: number;
  readonly budget: number;
}

/** What came of one segment's search. */
export interface Tally {
  readonly method: Method;
  readonly work: number;
  readonly gained: boolean;
}

/** No one setting suits every problem, so each search draws its own. Wide cores slow a local search, and so are rare. */
const WIDTHS: Record<Method, number[]> = {
  penalty: [5, 6, 8, 8, 10, 10, 14, 30],
  weighting: [8, 15, 30, 30],
  rounding: [16, 24, 32],
};
const INERTIAS = [10, 30, 100, 100, 300];
/** The nearer the covers are to the bound, the more the multipliers can be trusted, and the less margin they need. */
const MARGIN = { perGap: 25, least: 0.005, most: 0.42 };
const PRESSURE = { perRootOfGap: 20, least: 0.1, most: 5 };
/** Rounding is the better the more slowly it goes, so now and then it gets several times the usual budget. */
const ROUNDING_BUDGETS = [0.25, 0.25, 0.5, 1, 2];
/** Beyond this gap the fractional cover says too little about whole ones to be worth rounding. */
const WIDEST_ROUNDING_GAP = 0.05;

export function byMethod<T>(make: (method: Method) => T): Record<Method, T> {
  return Object.fromEntries(METHODS.map((method) => [method, make(method)])) as Record<Method, T>;
}

/** Whether a method is worth trying at this gap. */
export function suits(method: Method, gap: number): boolean {
  return method !== 'rounding' || gap <= WIDEST_ROUNDING_GAP;
}

/** Draws the settings of a search, and its method unless that is given. */
export function drawTactic(
  { chances, gap, budget }: Guide,
  random: Random,
  method = drawMethod(chances, random),
): Tactic {
  return {
    method,
    width: random.pick(WIDTHS[method]),
    budget: method === 'rounding' ? budget * random.pick(ROUNDING_BUDGETS) : budget,
    margin: within(MARGIN, MARGIN.perGap * gap) * (0.7 + 0.5 * random.fraction()),
    pressure: within(PRESSURE, PRESSURE.perRootOfGap * Math.sqrt(gap)) * (0.65 + 0.55 * random.fraction()),
    inertia: random.pick(INERTIAS),
    sample: 0,
  };
}

function drawMethod(chances: Guide['chances'], random: Random): Method {
  let rest = random.fraction();
  for (const method of METHODS) {
    rest -= chances[method];
    if (rest < 0) return method;
  }
  return METHODS[0];
}

function within({ least, most }: { least: number; most: number }, value: number): number {
  return Math.max(least, Math.min(most, value));
}
