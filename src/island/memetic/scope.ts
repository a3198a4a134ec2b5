import { type GoalProblem, sumAt } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import type { Matrix } from '../../shared/matrix.js';
import type { Segment } from '../../shared/memetic/segment.js';
import type { Cutout } from '../../shared/part.js';

/** What is left to cover in a segment once its held genes have done their part. */
export interface Scope extends Cutout {
  /** Where each of its elements stands among the segment's, and how many those are. */
  readonly places: Int32Array;
  readonly size: number;
}

/** Scratch space, one entry an element, shared by every problem on this thread and all zero between calls. */
let counts = new Int32Array(0);

/** Under a limit it also leaves out the elements that no allowed set holds, and a share pays for those. */
export function scopeOf(problem: GoalProblem, segment: Segment): Scope {
  const { goal } = problem;
  const all = segment.elements ?? range(0, problem.elementCount);
  const held = countsAt(problem, segment.held, all);
  const supply = segment.allowed && goal.kind !== 'times' ? countsAt(problem, segment.allowed, all) : undefined;
  const [elements, times, places] = [0, 1, 2].map(() => new Int32Array(all.length));
  const lost: number[] = [];
  let count = 0;
  for (let place = 0; place < all.length; place++) {
    const lack = goal.times[all[place]] - held[place];
    if (lack <= 0) continue;
    if (supply?.[place] === 0) lost.push(all[place]);
    else {
      elements[count] = all[place];
      times[count] = lack;
      places[count++] = place;
    }
  }
  return {
    elements: elements.subarray(0, count),
    times: times.subarray(0, count),
    places: places.subarray(0, count),
    size: all.length,
    limit: goal.kind === 'share' ? Math.max(0, segment.limit - sumAt(goal.weights, lost)) : segment.limit,
  };
}

/** For each of some elements, how many of the sets hold it. The time does not depend on the size of the problem. */
function countsAt({ elementCount, setStart, setElements }: Matrix, sets: Int32Array, elements: Int32Array): Int32Array {
  if (counts.length < elementCount) counts = new Int32Array(elementCount);
  const all = counts;
  const found = new Int32Array(elements.length);
  if (sets.length === 0) return found;
  for (const set of sets) for (let k = setStart[set]; k < setStart[set + 1]; k++) all[setElements[k]]++;
  for (let i = 0; i < elements.length; i++) found[i] = all[elements[i]];
  for (const set of sets) for (let k = setStart[set]; k < setStart[set + 1]; k++) all[setElements[k]] = 0;
  return found;
}
