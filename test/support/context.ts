import { Random } from '../../src/shared/random.js';

export const RULES = { crossover: 'dominance', mutation: 'entropy', selection: 'proportional', thaw: 0 } as const;

export const contextFor = (problem, seed = 1) => ({
  problem,
  operators: {},
  random: new Random(seed),
  meter: { work: 0 },
});

export const tacticFor = (method) => ({
  method,
  width: 10,
  budget: 1e6,
  margin: 0.2,
  pressure: 2,
  inertia: 10,
  sample: 0,
});

/** Each element's least share of a set's cost. */
export function sharesOf({ elementCount, costs, setStart, elementStart, elementSets }) {
  return Float64Array.from({ length: elementCount }, (_, element) => {
    const sets = [...elementSets.subarray(elementStart[element], elementStart[element + 1])];
    return Math.min(...sets.map((set) => costs[set] / (setStart[set + 1] - setStart[set])));
  });
}
