import { describe, expect, test } from 'vitest';
import { readSolution, resolveSolution } from '../../src/formats/index.js';
import { read, testCases } from './support.js';

const dominate = { graph: 'dominating-set' } as const;
const cover = { graph: 'vertex-cover' } as const;
const PATH = 'a:a,b b:a,b,c c:b,c';
const NUMBERED = '1:1,2 2:1,2,3 3:2,3';
const MARKET = '%%MatrixMarket matrix';

describe('graphs', () =>
  testCases([
    ['a b\nb c\nb a\n', PATH, dominate],
    ["# made by hand\na b {'weight': 3, 'k': 'v'}\nb c {}\n", PATH, dominate],
    ['source,target\na,b\nb,c\n', PATH, dominate],
    ['id;to;from\n1;b;a\n2;c;b\n', PATH, dominate],
    ['# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t2\n', '2:1,2,3 3:2,3 1:1,2', dominate],
    ['a b 2.5\nb c 7\n', PATH, dominate, /column 3 are not used/],
    ['a b 2.5\nb c 7\n', 'a:a,b b:a,b c:c', { ...dominate, radius: 3 }],
    ['b a c\na b\nc\nd\n', 'b:a,b,c a:a,b c:b,c d:d', dominate],
    ['a: b\nb: c\n', PATH, dominate],
    ['{"a": ["b"], "b": ["c"]}', PATH, dominate],
    ['[["a", "b"], ["b", "c"]]', PATH, dominate],
    [
      '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}, {"source": "c", "target": "b"}]}',
      PATH,
      dominate,
    ],
    ['a -- b\nb -- c\n', PATH, dominate],
    ['(a, b)\n(b, c)\n', PATH, dominate],
    ['graph [\n node [\n', /GML/, dominate],
    ['4 3\n2\n1 3\n2 4\n3\n', /METIS/, dominate],
    ['0 1 0\n1 0 1\n0 1 0\n', NUMBERED, dominate],
    [',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n', PATH, dominate],
    ['4 2\n1 2\n2 3\n', `${NUMBERED} 4:4`, dominate, /read as counts/],
    ['a b\nb b\nb c\n', 'a:a -- b b:a -- b,b -- b,b -- c c:b -- c', cover],
    ['c x\np edge 3 2\ne 1 2\ne 2 3\n', /--graph dominating-set or --graph vertex-cover/],
    ['p col 3 4\nn 1 5\nn 2 6\nn 3 7\ne 1 2\ne 2 3\n', '1=5:1,2 2=6:1,2,3 3=7:2,3', dominate],
    ['p edge 3 3\ne 1 2\ne 2 3\n', /truncated/, dominate],
    ['p edge 3 1\ne 0 2\n', /line 2: vertex "0" is not from 1 to 3/, dominate],
    ['p ds 3 2\n1 2\n2 3\n', '1:1 -- 2 2:1 -- 2,2 -- 3 3:2 -- 3', cover],
    ['p hs 3 1\n1 2\n', /the option graph applies/, cover],
    ['from,to\na,b\nb,c\nc,a\n', 'a:b b:c c:a', {}, /--graph/],
  ]));

describe('Matrix Market', () =>
  testCases([
    [`${MARKET} coordinate integer general\n3 2 3\n1 1 1\n2 2 1\n3 2 0\n`, '1:1 2:2 | 3'],
    [`${MARKET} coordinate pattern general\n1 2 2\n1 1\n1 2\n`, '1:1,2', { transpose: true }],
    [`${MARKET} array real general\n%\n2 2\n1.0\n1\n0\n1e0\n`, '1:1,2 2:2'],
    [`${MARKET} coordinate real general\n2 1 2\n1 1 0.4\n2 1 0.9\n`, /holds 0.4.*--threshold/],
    [`${MARKET} coordinate real general\n2 1 2\n1 1 0.4\n2 1 0.9\n`, '1:2 | 1', { threshold: 0.5 }],
    [`${MARKET} array real symmetric\n3 3\n0\n2\n9\n0\n3\n0\n`, NUMBERED, { radius: 3 }],
    [`${MARKET} coordinate real symmetric\n3 3 2\n2 1 0.5\n3 2 7\n`, NUMBERED, dominate],
    [`${MARKET} coordinate pattern general\n2 2 2\n1 1\n`, /truncated/],
    [`${MARKET} coordinate pattern general\n2 2 1\n3 1\n`, /line 3: .* out of range/],
    [`${MARKET} coordinate complex general\n1 1 0\n`, /real numbers or a pattern/],
  ]));

const PACE = 'p ds 6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n';

test.each([
  ['c by hand\n2\n2\nc more\n5\n', 'cover', [2, 5]],
  ['1\n5\n', 'cover.sol', [5]],
  ['2\n5\n3\n', 'cover.txt', [5, 3]],
  ['2\n5\n', 'cover.txt', [2, 5]],
  ['0\n', 'cover', []],
  ['2\n4\n5\n', 'cover', [4, 5], /read as the size/],
  ['2\n4\n5\n', 'cover.txt', [2, 4, 5], /read as a vertex/],
])('reads the solution %j in %s', async (text, name, vertices, warning = undefined) => {
  const warnings: string[] = [];
  const sets = resolveSolution(await read(PACE), await readSolution(Buffer.from(text), { name }), (said) =>
    warnings.push(said),
  );
  expect([sets.map((set) => set + 1), warnings]).toEqual([vertices, warning ? [expect.stringMatching(warning)] : []]);
});

test('refuses a PACE solution that is cut short', async () => {
  const [problem, solution] = [await read(PACE), await readSolution(Buffer.from('c x\n3\n2\n5\n'))];
  expect(() => resolveSolution(problem, solution)).toThrow('line 2: the size line promises 3 vertices, and 2 follow');
});
