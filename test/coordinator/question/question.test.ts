import { expect, test } from 'vitest';
import { solve, verify } from '../../../src/index.js';
import { folderWith, islecover } from '../../support/cli.js';

const SETS = [
  { name: 'a', cost: 0.1, elements: ['w', 'x'] },
  { name: 'b', cost: 0.2, elements: ['x', 'y'] },
  { name: 'c', cost: 5, elements: ['w', 'x', 'y'] },
];
/** No set holds z, which has a fifth of the weight. */
const problem = {
  sets: SETS,
  elements: [
    { name: 'w', weight: 5 },
    { name: 'x', weight: 1 },
    { name: 'y', weight: 2 },
    { name: 'z', weight: 2 },
  ],
};

test('sets of 0.1 and 0.2 fit a budget of 0.3, and not one a hair below', async () => {
  expect(await solve(problem, { budget: 0.3 })).toMatchObject({
    sets: ['a', 'b'],
    cost: 0.3,
    covered: 8,
    total: 10,
    uncovered: ['z'],
  });
  expect(await solve(problem, { budget: 0.299999999 })).toMatchObject({ sets: ['a'], covered: 6, upperBound: 6 });
  expect(await verify(problem, ['a', 'b'], { budget: 0.299999999 })).toMatchObject({ valid: false, broken: 'budget' });
});

test('weights add up as they do on paper', async () => {
  const tenths = {
    sets: [{ elements: ['x', 'y'] }],
    elements: [
      { name: 'x', weight: 0.1 },
      { name: 'y', weight: 0.2 },
    ],
  };
  expect(await solve(tenths)).toMatchObject({ covered: 0.3, total: 0.3 });
  expect(await solve(tenths, { maxSets: 1 })).toMatchObject({ covered: 0.3, total: 0.3, upperBound: 0.3 });
  expect(await verify(tenths, [1])).toMatchObject({ covered: 0.3, total: 0.3 });
});

test('a share that is met exactly counts, and one of at most 1 is taken in percent with a warning', async () => {
  expect(await solve(problem, { share: 60 })).toMatchObject({ sets: ['a'], covered: 6, warnings: [] });
  expect(await solve(problem, { share: 60.001 })).toMatchObject({ sets: ['a', 'b'] });
  expect(await solve(problem, { share: 0.8, onEvent() {} })).toMatchObject({
    sets: ['a'],
    warnings: [expect.stringContaining('0.8% of the weight')],
  });
});

test.each([
  [['--times', '3'], 3, 'fewer than 3 sets cover 3 elements: "w", "y", "z"'],
  [['--share', '90%'], 3, 'no sets cover 90% of the weight: all together cover 80%, since no set covers element "z"'],
  [['--budget', '4', '--require', 'c'], 3, 'the required sets cost 5, which is more than the budget of 4\n'],
  [['--max-sets', '1', '--require', 'a', '--require', 'b'], 3, '2 sets are required, and at most 1 allowed\n'],
  [['--share', '50', '--max-sets', '1'], 2, '--share cannot go with --max-sets'],
  [['--budget', '1', '--times', '2'], 2, '--times cannot go with --budget'],
  [
    ['--budget', '1', '--algorithm', 'paper'],
    2,
    '--algorithm paper is only for full covers, and cannot go with --budget',
  ],
  [['--share', '101'], 2, '--share must be a number from 0 to 100'],
])('solve %j ends with code %d and the cause', async (flags, code, cause) => {
  const cwd = folderWith({ 'sets.json': JSON.stringify(problem) });
  expect(await islecover(['solve', 'sets.json', '-q', ...flags], { cwd })).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test("an element's own times is refused with a budget, by its name", async () => {
  const twice = { sets: SETS, elements: ['w', { name: 'x', times: 2 }, 'y'] };
  await expect(solve(twice, { budget: 1 })).rejects.toThrow('"x" has 2');
});

test('an experiment over budgets tabulates covered weights, and counts a greater one as a hit', async () => {
  const cwd = folderWith({ 'sets.json': JSON.stringify(problem) });
  const flags = ['--grid', 'budget=0.1,1', '--runs', '1', '--best-known', '7.5', '--json', '-q'];
  const { stdout } = await islecover(['experiment', 'sets.json', ...flags], { cwd });
  expect(JSON.parse(stdout)).toMatchObject([
    { max: 6, hits: 0, deviation: 20 },
    { max: 8, hits: 1 },
  ]);
});
