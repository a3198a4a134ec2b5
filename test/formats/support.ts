import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemFromData, type ReadOptions, readProblem } from '../../src/formats/index.js';
import { type OutputFormat, writeProblem } from '../../src/formats/write/index.js';
import { elementsOf } from '../../src/shared/matrix.js';
import { elementName, type Problem, setName } from '../../src/shared/problem.js';

export const read = (content: string | Uint8Array, options: ReadOptions = {}) =>
  readProblem(Buffer.from(content), options);

export const write = (problem: Problem, format: OutputFormat) => [...writeProblem(problem, format)].join('');

/** A problem by its names, whatever the order of its elements. */
export function plainOf(problem: Problem) {
  const namesOf = (elements: Iterable<number>) => [...elements].map((e) => String(elementName(problem, e))).sort();
  return {
    sets: Array.from(problem.costs, (cost, set) => ({
      name: String(setName(problem, set)),
      cost,
      elements: namesOf(elementsOf(problem, set)),
    })),
    elements: namesOf(new Array(problem.elementCount).keys()),
  };
}

/** A problem on one line, as in "a=2:x,y b:y": a cost shows unless it is 1. */
export async function brief(content: string | Uint8Array, options?: ReadOptions) {
  const { sets } = plainOf(await read(content, options));
  return sets.map(({ name, cost, elements }) => `${name}${cost === 1 ? '' : `=${cost}`}:${elements}`).join(' ');
}

export async function* inPieces(content: string | Uint8Array, size: number) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const AWKWARD = [
  '007',
  '7',
  '__proto__',
  '=1+1',
  "'=1",
  "'",
  '',
  ' a ',
  '-5',
  '@x',
  'set',
  'cost',
  'element',
  'a,b',
  'a;b',
];
const KEYWORDS = [
  'end',
  'bin',
  'st',
  'RHS',
  'BOUND',
  'COST',
  'MARKER',
  "'MARKER'",
  'Constant',
  'e1',
  'x1',
  'r1',
  '$',
  '*',
  'info',
  'nancy',
];

const names = fc.oneof(
  fc.constantFrom(...AWKWARD, ...KEYWORDS),
  fc.string({ unit: fc.constantFrom(...'ab01 ,;|"\'\n\r\t=+-#:\\[]é€😀\u001a\ufeff'), maxLength: 5 }),
);
const costs = fc.oneof(
  fc.nat(100),
  fc.constantFrom(1e-9, 1.25, 1.234, 1e12),
  fc.double({ min: 0, max: 1e12, noNaN: true }),
);

/** Small problems with awkward names, empty sets and uncoverable elements. */
export const problems = fc
  .uniqueArray(names, { maxLength: 8 })
  .chain((elements) =>
    fc.record({
      elements: fc.constant(elements),
      sets: fc.uniqueArray(fc.record({ name: names, cost: costs, elements: fc.shuffledSubarray(elements) }), {
        maxLength: 12,
        selector: ({ name }) => name,
      }),
    }),
  )
  .map((data) => problemFromData(data));

/** A small problem in each format and layout. */
export const SAMPLES = {
  orlib: '4 3\n5 1 2\n2\n1 2\n2\n1 2\n2\n1 3\n1\n3\n',
  rail: '4 3\n5 3 1 2 3\n1 2 1 2\n2 2 3 4\n',
  lines: '4 3\n5 0 1 2\n1 0 1\n2 2 3\n',
  steiner: '7 7\n1 2 4\n2 3 5\n3 4 6\n4 5 7\n5 6 1\n6 7 2\n7 1 3\n',
  hgr: 'c a comment\np hs 3 4\n1 2\n1 2\nc another\n1 3\n3\n',
  gr: 'p ds 4 2\n1 2\n2 3\n',
  mps: `NAME          SMALL
ROWS
 N  COST
 G  w
 G  x
COLUMNS
    M         'MARKER'                 'INTORG'
    a         COST                 5   w                    1
    a         x                    1
    b         COST               1.5   x                    1
    M         'MARKER'                 'INTEND'
RHS
    RHS       w                    1   x                    1
BOUNDS
 UP BND       a                    1
 BV BND       b
ENDATA
`,
  lp: 'Minimize\n obj: 5 a + 1.5 b\nSubject To\n w: a >= 1\n x: a + b >= 1\nBounds\n 0 <= a <= 1\nBinaries\n a b\nEnd\n',
  json: '{"sets": [\n{"name": "a", "cost": 5, "elements": ["w", "x"]},\n{"name": "b", "cost": 1.5, "elements": ["x"]}\n]}\n',
  pairs: 'set,element,cost\na,w,5\na,x,5\nb,x,1.5\n',
  records: 'set,cost,elements\na,5,w x\nb,1.5,x\n',
  matrix: 'set,cost,w,x\na,5,1,1\nb,1.5,0,1\n',
  list: 'a: w x\nb: x\n',
  jsonl: '{"name": "a", "cost": 5, "elements": ["w", "x"]}\n{"name": "b", "cost": 1, "elements": ["x"]}\n',
  universe: '{"universe": [1, {"name": 2, "times": 2}], "subsets": [[1, 2], [2]], "costs": [3, 4]}\n',
  yaml: 'a:\n  - w\n  - x\nb:\n  - x\n',
  notation: 'U = {1, ..., 3}\nS1 = {1, 2}, cost = 4\nS2 = {3}\nc(S2) = 5\n',
  markdown: '| set | elements |\n|---|---|\n| a | w, x |\n| b | x |\n',
  gmt: 'a\tna\tw\tx\nb\tna\tx\n',
  counted: 'ROWS 3\nCOLUMNS 3\nDATA\n1 5.00 1 2\n2 1.00 2 3\n3 2.00 3\n',
  mtx: '%%MatrixMarket matrix coordinate integer general\n2 2 3\n1 1 1\n2 1 1\n2 2 1\n',
  lcov: 'TN:a\nSF:m.c\nDA:1,1\nDA:2,3\nend_of_record\nTN:b\nSF:m.c\nDA:2,1\nend_of_record\n',
  coverage: '{"meta": {"show_contexts": true},\n"files": {"m.py": {"contexts": {"1": ["a"], "2": ["a", "b"]}}}}\n',
};

/** Small inputs that need an option. */
export const ASKING_SAMPLES: Record<string, [string, ReadOptions]> = {
  points: ['name,lat,lon,weight\na,1,1,5\nb,1,1.001,2\n', { radius: 500 }],
  geojson: [
    '{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "a"}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]}',
    { radius: 500 },
  ],
  distances: ['site,town,km\na,w,1\na,x,9\nb,x,2\n', { radius: 5 }],
  edges: ['4 3\n1 2\n2 3\n3 4\n', { graph: 'vertex-cover' }],
  dimacs: ['c small\np edge 3 2\nn 1 4\ne 1 2\ne 2 3\n', { graph: 'dominating-set' }],
  links: ['{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', { graph: 'dominating-set' }],
  'pairs with a set table': ['set,element\na,w\nb,x\n', { setTable: Buffer.from('name,cost,required\na,2,yes\n') }],
};

/** All that a problem says but its warnings, as in "a=2!:x,y b~:y | x*3 y#2": required, forbidden, weight, times. */
export function sketch(problem: Problem) {
  const { required, forbidden, weights, times } = problem;
  const sets = plainOf(problem).sets.map(({ name, cost, elements }, set) => {
    const lock = required?.includes(set) ? '!' : forbidden?.includes(set) ? '~' : '';
    return `${name}${cost === 1 ? '' : `=${cost}`}${lock}:${elements}`;
  });
  const elements = Array.from({ length: problem.elementCount }, (_, at) => {
    const marks = `${weights && weights[at] !== 1 ? `*${weights[at]}` : ''}${times && times[at] >= 0 ? `#${times[at]}` : ''}`;
    return marks || problem.elementStart[at] === problem.elementStart[at + 1]
      ? [`${elementName(problem, at)}${marks}`]
      : [];
  }).flat();
  return [...sets, ...(elements.length > 0 ? ['|', ...elements.sort()] : [])].join(' ');
}

/** A text with the problem that it gives and any warning about it, or with the message that refuses it. */
export type Case = [text: string | Uint8Array, expected: string | RegExp, options?: ReadOptions, warning?: RegExp];

export function testCases(cases: Case[]) {
  test.each(cases)('reads or refuses %j', async (text, expected, options, warning) => {
    if (expected instanceof RegExp) return expect(read(text, options)).rejects.toThrow(expected);
    const problem = await read(text, options);
    expect([sketch(problem), problem.warnings]).toEqual([expected, warning ? [expect.stringMatching(warning)] : []]);
  });
}
