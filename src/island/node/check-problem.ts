import { InputError } from '../../shared/errors.js';
import { hasGoal } from '../../shared/goal.js';
import { type Matrix, setsOf } from '../../shared/matrix.js';
import { amounts } from '../../shared/protocol/fields.js';
import type { Steps } from '../../shared/steps.js';

const ENTRIES_PER_STEP = 1 << 17;

function ensure(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

/** Throws an InputError unless the entries keep every promise of `Matrix`, which the search relies on unchecked. */
export function* checkProblem(problem: Matrix): Steps<void> {
  const { costs, setStart, setElements, elementStart, elementSets } = problem;
  ensure(amounts.safeParse(costs).success, 'a cost is negative or not finite');
  ensure(spans(setStart, setElements.length, 0), 'its sets are out of order');
  yield;
  ensure(spans(elementStart, elementSets.length, 1), 'its elements are out of order, or one lies in no set');
  if (hasGoal(problem)) {
    const { limit, weights, times } = problem.goal;
    const fits = (count: number, element: number): boolean => count > 0 && count <= setsOf(problem, element).length;
    ensure(limit >= 0 && amounts.safeParse(weights).success && times.every(fits), 'its goal is out of range');
  }
  const cursors = elementStart.slice(0, -1);
  for (let set = 0; set < problem.setCount; ) {
    set = matchSets(problem, set, cursors);
    yield;
  }
}

/** Whether the starts cut all the entries into lists of at least `shortest`. */
function spans(start: Int32Array, entries: number, shortest: number): boolean {
  for (let list = 1; list < start.length; list++) if (start[list] - start[list - 1] < shortest) return false;
  return start[0] === 0 && start[start.length - 1] === entries;
}

/**
 * Matches one step's worth of sets against their elements' lists, and returns the next set. Both sides have equally
 * many entries, so if each of one side's finds its own on the other, the sides agree.
 */
function matchSets(problem: Matrix, first: number, cursors: Int32Array): number {
  const { setStart, setElements, elementStart, elementSets } = problem;
  let set = first;
  for (; set < problem.setCount && setStart[set] - setStart[first] < ENTRIES_PER_STEP; set++) {
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const element = setElements[k];
      ensure(element >= 0 && element < problem.elementCount, 'an element is out of range');
      const at = cursors[element]++;
      ensure(at < elementStart[element + 1] && elementSets[at] === set, 'its sets and its elements disagree');
      ensure(at === elementStart[element] || elementSets[at - 1] !== set, 'a set repeats an element');
    }
  }
  return set;
}
