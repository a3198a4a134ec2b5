import type { Steps } from '../../shared/steps.js';
import { counted } from '../words.js';
import type { Attempt } from './attempt.js';

const SETS_PER_STEP = 1 << 16;

/** `m n`; n costs; for each element a count and its sets. */
function* orlib(attempt: Attempt): Steps<void> {
  const elementCount = attempt.takeSize('element');
  const setCount = attempt.takeSize('set');
  if (attempt.fault) return;
  const costs = new Float64Array(Math.min(setCount, attempt.left));
  for (let set = 0; set < costs.length; set++) {
    costs[set] = attempt.takeCost(set);
    if (set % SETS_PER_STEP === 0) yield;
  }
  if (costs.length < setCount) return attempt.endsEarly(`after ${costs.length} of ${counted(setCount, 'cost')}`);
  const { begin, end } = attempt.spans(elementCount);
  yield* attempt.takeRecords(elementCount, 'element', (element) => {
    const length = attempt.takeLength('element', element);
    if (length < 0) return false;
    begin[element] = attempt.position;
    attempt.takeIndices(length, 'set', 1, setCount);
    end[element] = attempt.position;
    return true;
  });
  attempt.costs = costs;
  attempt.lists = { of: 'element', begin, end, items: attempt.numbers.values, itemCount: setCount, base: 1 };
}

/** `m n`; for each set its cost, a count and its elements. */
function rail(attempt: Attempt): Steps<void> {
  return costedSets(attempt, 1, (set) => attempt.takeLength('set', set));
}

/** `m n`; a line a set: its cost, then its elements, which count from 0 if any of them is 0. */
function* lines(attempt: Attempt): Steps<void> {
  const base = (yield* holdsElementZero(attempt)) ? 0 : 1;
  const { lineStarts } = attempt.numbers;
  if (lineStarts[1] !== 2) attempt.misfit(0, () => 'the first line must hold just the numbers of elements and sets');
  yield* costedSets(attempt, base, (set) => lineStarts[set + 2] - attempt.position);
}

function* holdsElementZero({ numbers }: Attempt): Steps<boolean> {
  const { values, lineStarts, lineCount } = numbers;
  for (let line = 1; line < lineCount; line++) {
    for (let k = lineStarts[line] + 1; k < lineStarts[line + 1]; k++) if (values[k] === 0) return true;
    if (line % SETS_PER_STEP === 0) yield;
  }
  return false;
}

function* costedSets(attempt: Attempt, base: number, takeLength: (set: number) => number): Steps<void> {
  const elementCount = attempt.takeSize('element');
  const setCount = attempt.takeSize('set');
  if (attempt.fault) return;
  const { begin, end } = attempt.spans(setCount);
  const costs = new Float64Array(begin.length);
  yield* attempt.takeRecords(setCount, 'set', (set) => {
    costs[set] = attempt.takeCost(set);
    const length = takeLength(set);
    if (length < 0) return false;
    begin[set] = attempt.position;
    attempt.takeIndices(length, 'element', base, elementCount - 1 + base);
    end[set] = attempt.position;
    return true;
  });
  attempt.checkMentioned(elementCount, 'elements');
  attempt.costs = costs;
  attempt.lists = { of: 'set', begin, end, items: attempt.numbers.values, itemCount: elementCount, base };
}

/** `n m`; a line an element: its three sets. */
function* steiner(attempt: Attempt): Steps<void> {
  const setCount = attempt.takeSize('set');
  const elementCount = attempt.takeSize('element');
  if (attempt.fault) return;
  const { begin, end } = attempt.spans(elementCount);
  yield* attempt.takeRecords(elementCount, 'element', (element) => {
    const length = attempt.restOfLine();
    if (length !== 3)
      attempt.misfit(attempt.position, () => `element ${element + 1} has ${counted(length, 'set')}, not 3`);
    begin[element] = attempt.position;
    attempt.takeIndices(length, 'set', 1, setCount);
    end[element] = attempt.position;
    return true;
  });
  attempt.checkMentioned(setCount, 'sets');
  attempt.lists = { of: 'element', begin, end, items: attempt.numbers.values, itemCount: setCount, base: 1 };
}

/** The layouts that start with two counts and have nothing else to tell them apart. */
export const LAYOUTS = { rail, orlib, steiner, lines };

export type Layout = keyof typeof LAYOUTS;
