import { OperatorStatistics } from '../../src/coordinator/memetic/operator-statistics.js';
import { byMethod, OPTIONS } from '../../src/shared/memetic/choices.js';
import { Random } from '../../src/shared/random.js';

export const RULES = { crossover: 'dominance', mutation: 'entropy', selection: 'proportional', thaw: 0 } as const;

export const contextFor = (problem, seed = 1) => ({
  problem,
  operators: {},
  random: new Random(seed),
  meter: { work: 0 },
});

export const tacticFor = (method, changes = {}) => ({
  method,
  depth: 2,
  size: 3000,
  genes: 100,
  effort: 1000,
  width: 10,
  heat: { flip: 0.3, exchange: 0.07 }[method] ?? 1,
  inertia: method === 'exchange' ? 2500 : 10,
  budget: 1e6,
  margin: 0.2,
  pressure: 2,
  sample: 0,
  isCold: false,
  byParts: true,
  ...changes,
});

/** Priors that favour no method and leave each parameter's as they are. */
export const EVEN_PRIORS = {
  methods: byMethod(() => 1),
  valuesOf: (method, parameter) => OPTIONS[method][parameter].prior,
};

export const guideFor = (changes = {}) => ({
  advice: new OperatorStatistics().advise(0.02, EVEN_PRIORS, 100),
  gap: 0.02,
  genes: 1000,
  size: 1e5,
  least: 1,
  budget: 1e5,
  isCold: false,
  byParts: true,
  ...changes,
});

/** Each element's least share of a set's cost. */
export function sharesOf({ elementCount, costs, setStart, elementStart, elementSets }) {
  return Float64Array.from({ length: elementCount }, (_, element) => {
    const sets = [...elementSets.subarray(elementStart[element], elementStart[element + 1])];
    return Math.min(...sets.map((set) => costs[set] / (setStart[set + 1] - setStart[set])));
  });
}
