import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test, vi } from 'vitest';
import { solve } from '../../../dist/solve.js';
import { folderWith, islecover, startIslecover } from '../../support/cli.js';
import { listsOf, randomProblem } from '../../support/problems.js';

const problem = randomProblem({ elements: 60, sets: 200 });
const FILES = {
  'big.json': JSON.stringify({ sets: listsOf(problem).map((elements, at) => ({ elements, cost: problem.costs[at] })) }),
  // The triangle's cheapest cover costs 2 + 3.
  'tri.txt': '3 3\n2 3 4\n2 1 3\n2 1 2\n2 2 3\n',
  'bad.json': '{"a": [1,',
  'holed.json': '{"sets": [{"elements": [1]}], "elements": [1, 2]}',
};
const PAPER = '--algorithm paper --threads 1 --population 10';

const argsOf = (line: string) => ['experiment', ...line.split(' ')];

async function experiment(line: string, files = {}) {
  const cwd = folderWith({ ...FILES, ...files });
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  return { ...(await islecover(argsOf(line), { cwd })), read };
}

test('each cell of the grid holds the runs that solve gives for its seeds, in every output', async () => {
  const { code, stdout, stderr, read } = await experiment(
    `big.json ${PAPER} --rounds 2 --runs 2 --seed 7 --grid thaw=0,5 --best-known 50 -o t.csv -o t.json -o t.md`,
  );
  expect(code).toBe(0);
  expect(stderr).toMatch(/run 1 of 4 +big thaw=0 seed 7/);
  expect(stdout).toMatch(/^instance +thaw +runs +best known +min +max +mean +deviation % +hits +seconds/);
  expect(read('t.md')).toMatch(/^\| big +\| 5 +\| +2 \| +50 \|/m);
  const [json, csv] = [JSON.parse(read('t.json')), parse(read('t.csv'), { columns: true, cast: true })];
  const options = { algorithm: 'paper', threads: 1, population: 10, rounds: 2 } as const;
  for (const [row, thaw] of [0, 5].entries()) {
    const runs = await Promise.all(
      [7, 8].map((seed) => solve(JSON.parse(FILES['big.json']), { ...options, thaw, seed })),
    );
    const [a, b] = runs.map(({ cost }) => cost);
    expect(json[row].trials).toMatchObject([
      { seed: 7, cost: a },
      { seed: 8, cost: b },
    ]);
    const figures = { min: Math.min(a, b), max: Math.max(a, b), mean: (a + b) / 2, deviation: a + b - 100 };
    expect(csv[row]).toMatchObject({ instance: 'big', thaw, ...figures });
  }
});

test('files that fail are named, and lose nothing of the others', async () => {
  const { code, stdout, stderr } = await experiment('bad.json absent.txt holed.json tri.txt --runs 2 --json -q');
  expect(code).toBe(2);
  for (const file of ['bad.json', 'absent.txt', 'holed.json']) expect(stderr).toContain(`gave up on ${file}`);
  expect(JSON.parse(stdout)).toMatchObject([
    { instance: 'bad', runs: 0, error: expect.stringContaining('bad.json') },
    { instance: 'absent', runs: 0, error: expect.stringContaining('absent.txt') },
    { instance: 'holed', runs: 0, error: expect.stringContaining('no cover exists') },
    { instance: 'tri', runs: 2, min: 5, max: 5, error: null },
  ]);
});

test('a variant that fails does not end the others', async () => {
  const { code, stdout } = await experiment(
    `big.json ${PAPER} --rounds 1 --runs 2 --variant operators=own.mjs --variant default --json`,
    { 'own.mjs': 'export function segments() { throw new Error("out of ideas"); }' },
  );
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    { runs: 0, error: expect.stringContaining('out of ideas') },
    { runs: 2, settings: { variant: 'default' } },
  ]);
});

test('finished runs are on disk during a long one, and Ctrl-C prints them without the run that it cut short', async () => {
  const cwd = folderWith(FILES);
  const line = `big.json ${PAPER} --runs 1 --grid rounds=1,1000000000 --json -o t.json`;
  const { child, ended } = startIslecover(argsOf(line), { cwd });
  await vi.waitUntil(() => existsSync(join(cwd, 't.json')), { timeout: 60_000 });
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject([{ settings: { rounds: 1 }, runs: 1 }]);
  expect(readFileSync(join(cwd, 't.json'), 'utf8')).toBe(stdout);
});

test('Ctrl-C is heard between runs that need no worker', async () => {
  const { child, ended, says } = startIslecover(argsOf('tri.txt --runs 1000000 --csv'), { cwd: folderWith(FILES) });
  await says(/best so far/);
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(130);
  expect(parse(stdout, { columns: true, cast: true })[0].runs).toBeLessThan(1_000_000);
});

test('a run can end at the best known cost', async () => {
  const line = `tri.txt ${PAPER} --runs 1 --time-limit 100 --best-known known.tsv --stop-at-best-known --json`;
  const { stdout } = await experiment(line, { 'known.tsv': 'tri\t5\n' });
  expect(JSON.parse(stdout)).toMatchObject([{ hits: 1, deviation: 0, trials: [{ stop: 'target' }] }]);
});

test.each([
  ['--runs 0', /--runs must be a whole number/],
  ['--grid crossover=sampled,best', /--crossover must be one of/],
  ['--grid operators=default,absent.mjs', /cannot load the operators in absent.mjs/],
  ['--stop-at-best-known', /needs --best-known/],
  ['-o absent/t.csv', /folder does not exist/],
  ['-o ./tri.txt', /also an input/],
])('%s is refused before any run', async (flags, message) => {
  const { code, stdout, stderr, read } = await experiment(`tri.txt ${flags}`);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('run 1 of');
  expect(read('tri.txt')).toBe(FILES['tri.txt']);
});

test('a setting whose operator never ran is said to be untested', async () => {
  const { stdout, stderr } = await experiment('tri.txt --runs 2 --grid crossover=default,uniform --json');
  const warning = 'the crossover and the mutation never ran in 2 of 2 runs, so those do not test --crossover';
  expect(JSON.parse(stdout)).toMatchObject([
    { matings: 0, warning: null },
    { matings: 0, warning },
  ]);
  expect(stderr).toContain(`warning: tri crossover=uniform: ${warning}`);
});

test.each(['paper --rounds 3', 'paper --rounds 3 --islands 1', 'memetic --rounds 12'])(
  'the matings of --algorithm %s are the calls that an operator gets',
  async (flags) => {
    const own = `import { appendFileSync } from 'node:fs';
      export function mutation() { appendFileSync('calls', '.'); }
      export function repair() {}`;
    const hard = JSON.stringify(listsOf(randomProblem({ elements: 1000, sets: 400, maxCost: 1 })));
    const line = `hard.json --runs 2 --population 4 --deterministic --operators own.mjs --json --algorithm ${flags}`;
    const { stdout, stderr, read } = await experiment(line, { 'own.mjs': own, 'hard.json': hard });
    expect(JSON.parse(stdout)).toMatchObject([{ matings: read('calls').length / 2, warning: null }]);
    expect(stderr.match(/own.mjs exports "repair"/g)).toHaveLength(1);
  },
);

test('--trace gives each run a file of its own, whatever the names', async () => {
  const files = { 'a:b.txt': FILES['tri.txt'], 'a*b.txt': FILES['tri.txt'] };
  const { stdout, read } = await experiment(
    'a:b.txt a*b.txt --runs 2 --grid thaw=0,5 --trace out/traces --json',
    files,
  );
  const trials = JSON.parse(stdout).flatMap(({ trials }) => trials);
  expect(new Set(trials.map(({ trace }) => trace)).size).toBe(8);
  expect(trials[1].trace).toBe('out/traces/a_b_thaw=0_seed=2.jsonl');
  for (const { trace, seed } of trials) {
    const events = read(trace).trim().split('\n').map(JSON.parse);
    expect(events).toContainEqual(expect.objectContaining({ type: 'start', seed }));
  }
  const refused = await experiment('tri.txt --trace tri.txt/traces');
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot write the traces to tri.txt/traces'),
  });
});
