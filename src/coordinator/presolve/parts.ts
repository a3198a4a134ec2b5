import { withGoal } from '../../shared/goal.js';
import { allocateMatrix, indexElements, type Matrix } from '../../shared/matrix.js';
import { MAX_TINY_NONZEROS, solveTiny } from '../../shared/proof/tiny.js';
import { finish, type Steps } from '../../shared/steps.js';
import { type Haste, sampleOf } from './haste.js';
import { checkHeapFor, positive } from './lists.js';
import type { Residual } from './residual.js';

const WORK_PER_STEP = 1 << 16;
const MAX_TINY_ELEMENTS = 128;
/** All the tiny parts together may take this much: about a quarter of a second. */
const MAX_SOLVING_WORK = 6e7;
/** Before a time limit, they may take this share of the work that is left. */
const SHARE_OF_LEFT = 0.02;
/** And they are looked for only if a sample of the elements meets so many. */
const LEAST_SAMPLED = 2;

/** Live elements and sets, in rising order, that have nothing to do with the others. */
interface IndependentPart {
  readonly elements: Int32Array;
  readonly sets: Int32Array;
}

/** Finds the parts that have at most so many elements, and one of the `roots`. It looks at little of a larger part. */
export function* independentParts(
  residual: Residual,
  maxElements = Infinity,
  roots: ArrayLike<number> = positive(residual.degree),
): Steps<IndependentPart[]> {
  const { elementCount, setCount, elementStart, elementSets, setStart, setElements } = residual.matrix;
  /** One more than the root of the walk that reached each. A walk that meets an earlier one is in a large part. */
  const elementWalk = new Int32Array(elementCount);
  const setWalk = new Int32Array(setCount);
  const parts: IndependentPart[] = [];
  let pauseAt = residual.work + WORK_PER_STEP;
  for (let i = 0; i < roots.length; i++) {
    const root = roots[i];
    if (elementWalk[root] > 0) continue;
    const walk = root + 1;
    const elements = [root];
    const sets: number[] = [];
    let isLarge = false;
    elementWalk[root] = walk;
    for (let next = 0; next < elements.length && !isLarge; next++) {
      for (let at = elementStart[elements[next]]; at < elementStart[elements[next] + 1] && !isLarge; at++) {
        const set = elementSets[at];
        if (residual.size[set] === 0 || setWalk[set] === walk) continue;
        setWalk[set] = walk;
        sets.push(set);
        for (let k = setStart[set]; k < setStart[set + 1] && !isLarge; k++, residual.work++) {
          const element = setElements[k];
          if (residual.degree[element] === 0) continue;
          if (elementWalk[element] === 0) elements.push(element);
          elementWalk[element] ||= walk;
          isLarge = elementWalk[element] !== walk || elements.length > maxElements;
        }
      }
      if (residual.work < pauseAt) continue;
      pauseAt = residual.work + WORK_PER_STEP;
      checkHeapFor(parts.length);
      yield;
    }
    if (!isLarge) parts.push({ elements: Int32Array.from(elements).sort(), sets: Int32Array.from(sets).sort() });
  }
  return parts;
}

/** Takes a cheapest cover of each tiny part, the smallest first. A problem in one part is left to the search. */
export function* takeTinyParts(residual: Residual, haste: Haste): Steps<void> {
  const live = positive(residual.degree);
  if (haste.isHurried && live.length > 0) {
    const sample = sampleOf(live.length).map((at) => live[at]);
    if ((yield* independentParts(residual, MAX_TINY_ELEMENTS, sample)).length < LEAST_SAMPLED) return;
  }
  const parts = yield* independentParts(residual, MAX_TINY_ELEMENTS, live);
  if (parts[0]?.elements.length === live.length) return;
  const meter = { work: 0 };
  for (const part of parts.sort((a, b) => a.sets.length - b.sets.length)) {
    if (meter.work > Math.min(MAX_SOLVING_WORK, SHARE_OF_LEFT * haste.work)) return;
    const nonzeros = part.sets.reduce((total, set) => total + residual.size[set], 0);
    // Few elements may lie in millions of sets, and copying those would take seconds without a pause.
    if (nonzeros > MAX_TINY_NONZEROS) continue;
    for (const set of solveTiny(withGoal(matrixOf(residual, part, nonzeros)), meter)?.sets ?? [])
      residual.take(part.sets[set]);
    yield;
  }
}

function matrixOf(residual: Residual, { elements, sets }: IndependentPart, nonzeros: number): Matrix {
  const matrix = allocateMatrix(elements.length, sets.length, nonzeros);
  sets.forEach((set, at) => {
    const held = residual.liveElementsOf(set).map((element) => elements.indexOf(element));
    matrix.setElements.set(held, matrix.setStart[at]);
    matrix.setStart[at + 1] = matrix.setStart[at] + held.length;
    matrix.costs[at] = residual.matrix.costs[set];
  });
  finish(indexElements(matrix));
  return matrix;
}
