import type { GoalProblem } from '../../shared/goal.js';
import { indexSets, setsOf } from '../../shared/matrix.js';
import { scramble } from '../../shared/random.js';
import { finish } from '../../shared/steps.js';
import { allocateLocal } from '../../shared/subproblem.js';

/** The same share or budget, with one element of their total weight for all that lie in the same sets. */
export function mergeTwins(problem: GoalProblem): GoalProblem {
  const { elementCount, setCount, goal } = problem;
  const kept: Int32Array[] = [];
  const weights: number[] = [];
  const placeOf = new Map<number, number>();
  let nonzeros = 0;
  for (let element = 0; element < elementCount; element++) {
    const sets = setsOf(problem, element);
    let hash = 0;
    for (let i = 0; i < sets.length; i++) hash = scramble(hash + sets[i] + 1) >> 1;
    const place = placeOf.get(hash) ?? -1;
    if (kept[place]?.length === sets.length && kept[place].every((set, at) => set === sets[at])) {
      weights[place] += goal.weights[element];
      continue;
    }
    placeOf.set(hash, kept.push(sets) - 1);
    weights.push(goal.weights[element]);
    nonzeros += sets.length;
  }
  const times = new Int32Array(kept.length).fill(1);
  const merged = allocateLocal(setCount, nonzeros, { ...goal, weights: new Float64Array(weights), times });
  merged.costs.set(problem.costs);
  for (const [element, sets] of kept.entries()) {
    merged.elementSets.set(sets, merged.elementStart[element]);
    merged.elementStart[element + 1] = merged.elementStart[element] + sets.length;
  }
  finish(indexSets(merged));
  return merged;
}
