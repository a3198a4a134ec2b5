/** Problems as the search sees them, with the goal inside, and references that share no code with it. */
import { Random } from '../../src/shared/random.js';
import { setsOfMask } from './goals.js';
import { listsOf, randomProblem } from './problems.js';

export const KINDS = ['cover', 'equal costs', 'times', 'share', 'budget'];

/** A seeded problem of one of the `KINDS`. Its goal can be met. */
export function modelOf(kind, shape = {}) {
  const { seed = 1 } = shape;
  const maxCost = kind === 'equal costs' ? 1 : 9;
  const problem = randomProblem({ elements: 20, sets: 12, degree: 4, maxCost, ...shape });
  const random = new Random(seed);
  const hasLimit = kind === 'share' || kind === 'budget';
  const weights = new Float64Array(problem.elementCount).map(() => (hasLimit ? 1 + random.below(9) : 1));
  const degreeOf = (element) => problem.elementStart[element + 1] - problem.elementStart[element];
  const times = new Int32Array(weights.length).map((_, element) =>
    kind === 'times' ? Math.min(degreeOf(element), 1 + random.below(3)) : 1,
  );
  const tenthOf = (amounts) => Math.round(amounts.reduce((a, b) => a + b) / 10);
  const limit = { share: tenthOf(weights), budget: tenthOf(problem.costs) }[kind] ?? 0;
  return { ...problem, goal: { kind: hasLimit ? kind : 'times', limit, weights, times } };
}

/** What a choice of sets is worth, or Infinity if it misses the goal or holds a set twice. */
export function objectiveFor(model) {
  const lists = listsOf(model);
  const { kind, limit, weights, times } = model.goal;
  return (sets) => {
    const counts = new Int32Array(model.elementCount);
    for (const set of sets) for (const element of lists[set]) counts[element]++;
    const cost = [...sets].reduce((sum, set) => sum + model.costs[set], 0);
    const uncovered = weights.reduce(
      (sum, weight, element) => sum + (counts[element] < times[element] ? weight : 0),
      0,
    );
    const [objective, usage] = kind === 'budget' ? [uncovered, cost] : [cost, uncovered];
    return usage <= limit && new Set(sets).size === sets.length ? objective : Infinity;
  };
}

/** The least objective of all choices. */
export function optimumOf(model) {
  const objective = objectiveFor(model);
  let best = Infinity;
  for (let mask = 0; mask < 1 << model.setCount; mask++)
    best = Math.min(best, objective(setsOfMask(mask, model.setCount)));
  return best;
}

export const seeds = (count) => Array.from({ length: count }, (_, at) => at + 1);
