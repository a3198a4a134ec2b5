import { inSteps, type Steps } from '../../shared/steps.js';
import { assemble } from '../build/assemble.js';
import { groupPairs } from '../build/pairs.js';
import type { Input } from '../input/input.js';
import type { Reading } from '../reading.js';
import { counted } from '../words.js';
import { Attempt } from './attempt.js';
import { Numbers } from './numbers.js';

const KINDS = {
  hgr: { word: 'hs', take: takeHyperedges, note: 'hitting set: a set is a vertex, an element is a hyperedge' },
  gr: { word: 'ds', take: takeEdges, note: 'dominating set: a set is a vertex with its neighbours' },
};

/** Reads a PACE 2025 instance: a `p hs n m` or `p ds n m` line, then m lines of vertices counted from 1. */
export async function readPace(input: Input, format: 'hgr' | 'gr'): Promise<Reading> {
  const { word, take, note } = KINDS[format];
  const numbers = await Numbers.read(input, true);
  if (numbers.lineStarts[1] !== 4 || numbers.textAt(0) !== 'p' || numbers.textAt(1) !== word) {
    throw input.error(`expected "p ${word}" and two counts`, numbers.lineOf(0));
  }
  const attempt = new Attempt(format, numbers);
  attempt.position = 2;
  await input.finish(take(attempt));
  if (attempt.fault || !attempt.lists) throw attempt.error();
  const problem = await input.finish(assemble(attempt.lists, undefined, input));
  numbers.release();
  return { format, problem: { ...problem, setsAreVertices: true }, notes: [note] };
}

function* takeHyperedges(attempt: Attempt): Steps<void> {
  const vertexCount = attempt.takeSize('vertex');
  const edgeCount = attempt.takeSize('hyperedge');
  const { begin, end } = attempt.spans(edgeCount);
  yield* attempt.takeRecords(edgeCount, 'hyperedge', (edge) => {
    begin[edge] = attempt.position;
    attempt.takeIndices(attempt.restOfLine(), 'vertex', 1, vertexCount);
    end[edge] = attempt.position;
    return true;
  });
  attempt.checkMentioned(vertexCount, 'vertices');
  attempt.lists = { of: 'element', begin, end, items: attempt.numbers.values, itemCount: vertexCount, base: 1 };
}

function* takeEdges(attempt: Attempt): Steps<void> {
  const vertexCount = attempt.takeSize('vertex');
  const edgeCount = attempt.takeSize('edge');
  const ends = attempt.numbers.values.subarray(attempt.position, attempt.numbers.length);
  yield* attempt.takeRecords(edgeCount, 'edge', () => {
    const length = attempt.restOfLine();
    if (length !== 2) attempt.misfit(attempt.position, () => `an edge has ${counted(length, 'end')}, not 2`);
    attempt.takeIndices(length, 'vertex', 1, vertexCount);
    return true;
  });
  attempt.checkMentioned(vertexCount, 'vertices');
  if (attempt.fault) return;
  // Each vertex covers itself, and each end of an edge covers the other.
  const sets = new Int32Array(vertexCount + ends.length);
  const elements = new Int32Array(sets.length);
  yield* inSteps(sets.length, (from, to) => {
    for (let pair = from; pair < to; pair++) {
      const end = pair - vertexCount;
      sets[pair] = end < 0 ? pair : ends[end] - 1;
      elements[pair] = end < 0 ? pair : ends[end ^ 1] - 1;
    }
  });
  attempt.lists = yield* groupPairs(sets, elements, vertexCount, vertexCount);
}
