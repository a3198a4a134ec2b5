import { Sum } from './costs.js';
import { countCoverers } from './cover.js';
import { type GoalProblem, sumAt, valuesAt } from './goal.js';
import { allocateMatrix, indexElements, type Matrix } from './matrix.js';
import { positionOf } from './sorted.js';
import { inSteps, type Steps } from './steps.js';

/** What is left to decide once some sets are fixed, and only some of the others may be chosen. */
export interface Subproblem<M extends Matrix = Matrix> {
  readonly problem: M & GoalProblem;
  /** The whole problem's index of each set and each element, in rising order. */
  readonly sets: Int32Array;
  readonly elements: Int32Array;
  /** The objective of the whole, less that of the subproblem. */
  readonly offset: number;
}

/** Makes a matrix of zeros that has this goal. */
export type Allocator<M extends Matrix> = (
  setCount: number,
  nonzeros: number,
  goal: GoalProblem['goal'],
) => M & GoalProblem;

export const allocateLocal: Allocator<Matrix> = (setCount, nonzeros, goal) => ({
  ...allocateMatrix(goal.times.length, setCount, nonzeros),
  goal,
});

/**
 * Keeps the elements that the `fixed` sets leave short and that one of the free `sets` holds. Together these sets
 * must be able to meet the goal.
 */
export function* subproblemOf<M extends Matrix>(
  whole: GoalProblem,
  fixed: Int32Array,
  sets: Int32Array,
  allocate: Allocator<M>,
): Steps<Subproblem<M>> {
  const { kind, limit, weights, times } = whole.goal;
  const coverers = countCoverers(whole, fixed);
  const degrees = countCoverers(whole, sets);
  yield;
  const kept: number[] = [];
  const places = new Int32Array(whole.elementCount).fill(-1);
  const lost = new Sum();
  let nonzeros = 0;
  for (let element = 0; element < places.length; element++) {
    if (coverers[element] >= times[element] || weights[element] === 0) continue;
    if (degrees[element] === 0) lost.add(weights[element]);
    else places[element] = kept.push(element) - 1;
    nonzeros += degrees[element];
  }
  const elements = new Int32Array(kept);
  const spent = sumAt(whole.costs, fixed);
  const problem = allocate(sets.length, nonzeros, {
    kind,
    limit: Math.max(0, limit - (kind === 'budget' ? spent : lost.value)),
    weights: valuesAt(weights, elements),
    times: elements.map((element) => times[element] - coverers[element]),
  });
  yield* inSteps(sets.length, (from, to) => copySets(whole, sets, places, problem, from, to));
  yield* indexElements(problem);
  return { problem, sets, elements, offset: kind === 'budget' ? lost.value : spent };
}

function copySets(whole: Matrix, sets: Int32Array, places: Int32Array, copy: Matrix, from: number, to: number): void {
  const { setStart, setElements } = whole;
  const out = copy.setElements;
  for (let i = from, at = copy.setStart[from]; i < to; i++) {
    for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) {
      const place = places[setElements[k]];
      if (place >= 0) out[at++] = place;
    }
    copy.setStart[i + 1] = at;
    copy.costs[i] = whole.costs[sets[i]];
  }
}

/** The subproblem's indices of those of the whole problem's sets that it has. */
export function toSubproblem({ sets }: Subproblem, chosen: Int32Array): Int32Array {
  return chosen.map((set) => positionOf(sets, set)).filter((place) => place >= 0);
}

export function toWhole({ sets }: Subproblem, chosen: Int32Array): Int32Array {
  return chosen.map((place) => sets[place]);
}
