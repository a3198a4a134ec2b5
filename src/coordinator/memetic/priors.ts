/** What a run expects of its options before their gains say otherwise. */
import type { Cover } from '../../shared/cover.js';
import {
  anneals,
  around,
  byMethod,
  type Method,
  OPTIONS,
  type Parameter,
  SIZES,
} from '../../shared/memetic/choices.js';
import { RegionGrower } from '../../shared/memetic/region.js';
import { pow } from '../../shared/portable-math.js';
import type { Run } from '../run.js';
import {
  ANNEALING_EFFORT,
  BORDER_PENALTY,
  METHOD_PRIORS,
  SEGMENTS_PER_WORKER,
  UNICOST_INERTIA_PRIOR,
} from './parameters.js';
import { isLarge, wholeSize } from './scale.js';

/** What has been measured of the problem. */
export interface Features {
  /** Null where segments of one cover are not searched side by side, and any size will do. */
  readonly interiors: readonly number[] | null;
  readonly isUnicost: boolean;
}

/** Weights for the methods, and for the values of each one's parameters. */
export interface Priors {
  readonly methods: Readonly<Record<Method, number>>;
  valuesOf(method: Method, parameter: Parameter): readonly number[];
}

/**
 * For each size, how far a region of it stands on its own: the share of its genes' ties that stay inside it. That is
 * near 1 for a district of a map, and near 0 for any small part of a social network.
 */
export function measureInteriors(run: Run, { sets }: Cover): number[] {
  const grower = new RegionGrower(run.problem);
  grower.load(sets);
  return grower.interiors(SIZES.map((size) => Math.ceil((sets.length * size) / wholeSize(run))));
}

export function priorsOf(run: Run, { interiors, isUnicost }: Features): Priors {
  const whole = wholeSize(run);
  // Segments that overlap compete, and only one of them gains.
  const room = whole / (SEGMENTS_PER_WORKER * run.workers);
  const fitness = SIZES.map((size, at) =>
    interiors ? pow(interiors[at], BORDER_PENALTY) * Math.min(1, room / Math.min(size, whole)) : 1,
  );
  // Annealing forgets where it started, so it gains only if it goes more slowly than all before it.
  const { least, most, perPast } = ANNEALING_EFFORT;
  const effort = Math.max(least, Math.min(most, (perPast * run.work) / whole));
  const annealing = byMethod((method) => around(effort, OPTIONS[method].effort.values).prior);
  return {
    methods: METHOD_PRIORS[isLarge(run) ? 'large' : 'small'],
    valuesOf(method, parameter) {
      const { prior } = OPTIONS[method][parameter];
      if (parameter === 'size') return prior.map((weight, at) => weight * fitness[at]);
      if (parameter === 'inertia' && method === 'exchange' && isUnicost) return UNICOST_INERTIA_PRIOR;
      return parameter === 'effort' && anneals(method) ? annealing[method] : prior;
    },
  };
}
