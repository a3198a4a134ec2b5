import { Heap } from '../../island/search/heap.js';
import { range } from '../../shared/indices.js';
import { elementsOf } from '../../shared/matrix.js';
import { setName } from '../../shared/problem.js';
import type { Answer } from '../solve/answer.js';
import { shareOf } from '../wording.js';
import type { CurveData, CurvePoint } from './data.js';
import { label } from './text.js';

const POINTS = 300;

/**
 * The chosen sets in greedy order, with the weight that they cover so far. A set's gain can only fall, so one that
 * stays on top of the heap after it has been counted anew is the best.
 */
function* greedyOrder(answer: Answer, priceOf: (set: number) => number): Generator<{ set: number; covered: number }> {
  const { problem } = answer;
  const { indices } = answer.result;
  const elements = range(0, problem.elementCount);
  const missing = elements.map((element) => answer.timesOf(element));
  const priceOfGain = (set: number): number => {
    let gain = 0;
    for (const element of elementsOf(problem, set)) {
      if (missing[element] > 0) gain += answer.weightOf(element) / answer.timesOf(element);
    }
    return gain > 0 ? priceOf(set) / gain : Infinity;
  };
  const heap = new Heap(indices.length);
  for (let at = 0; at < indices.length; at++) heap.set(at, priceOfGain(indices[at]));
  let covered = answer.weightOfAll(elements.filter((element) => missing[element] === 0));
  while (heap.size > 0) {
    const at = heap.top();
    const set = indices[at];
    heap.set(at, priceOfGain(set));
    if (heap.top() !== at) continue;
    heap.delete(at);
    for (const element of elementsOf(problem, set)) if (--missing[element] === 0) covered += answer.weightOf(element);
    yield { set, covered };
  }
}

/** How the answer's coverage grows with its cost. One set alone makes no curve. */
export function coverageCurve(answer: Answer): CurveData | undefined {
  const { problem, result, asked, isWeighted } = answer;
  const count = result.indices.length;
  const { total } = result;
  if (count < 2 || total === 0) return undefined;
  const countsSets = asked.maxSets !== undefined;
  const hasCosts = result.indices.some((set) => answer.costOf(set) !== 1 && answer.costOf(set) > 0);
  const by = hasCosts && !countsSets ? 'cost' : 'sets';
  const stride = Math.ceil(count / POINTS);
  const points: CurvePoint[] = [];
  let sets = 0;
  let cost = asked.unicost ? 0 : (problem.costOffset ?? 0);
  for (const { set, covered } of greedyOrder(answer, (set) => (by === 'cost' ? answer.costOf(set) : 1))) {
    cost += answer.costOf(set);
    if (++sets % stride !== 0 && sets < count) continue;
    // A running sum of fractions may miss the result's own in its last digits.
    const weight = sets < count ? covered : result.covered;
    const name = label(setName(problem, set));
    points.push({ sets, cost, percent: (100 * weight) / total, share: shareOf(weight, total), name });
  }
  return { points, by, isWeighted };
}
