import { join } from 'node:path';
import { expect, test } from 'vitest';
import { casesIn, jobsOf } from '../../bench/goals/plan.js';
import { CaseRunner, measuresOf } from '../../bench/goals/run.js';
import { barsOf } from '../../bench/goals/tables.js';
import { folderWith, MAIN } from '../support/cli.js';

const budget = { file: 'a.json', flags: '--budget 2', bestKnown: 3 };
const verdictOf = (bar: RegExp, rows) => barsOf(rows).find(([text]) => bar.test(text))?.[2];
const rowOf = (it, values: number[], seconds = 1) => ({
  ...it,
  runs: values.map((cost) => ({ job: jobsOf(it)[0], cost, seconds })),
});

test('a case of goals.tsv is run to its target, and its answer is verified', async () => {
  const folder = folderWith({
    'goals.tsv': 'file\tflags\tbest_known\na.json\t--budget 2\t3\n',
    'a.json': '{"a": ["w", "x"], "b": ["x"], "c": ["y"], "d": ["z"]}',
  });
  const [it] = casesIn(folder);
  const outcome = await new CaseRunner(it, join(folder, it.file), MAIN).run(jobsOf(it)[0]);
  expect(outcome).toMatchObject({ cost: 3, improvements: [[expect.any(Number), 3]] });
});

test('a bound that a known answer passes fails the run', () => {
  expect(() => measuresOf(budget, { cost: 2, covered: 2, lowerBound: 0, upperBound: 2 })).toThrow('3 is known');
  const times = { file: 'a.txt', flags: '--times 2', bestKnown: 7 };
  expect(() => measuresOf(times, { cost: 9, covered: 2, lowerBound: 8 })).toThrow('7 is known');
});

test('a bar is missed by too few seeds, by too much time, and by a tie with CBC', () => {
  const nine = Array(9).fill(3);
  expect(verdictOf(/^Budgets/, [rowOf(budget, [...nine, 2])])).toBe('met');
  expect(verdictOf(/^Budgets/, [rowOf(budget, [...nine, 2, 2])])).toBe('missed');
  expect(verdictOf(/^Budgets/, [rowOf(budget, nine, 5.1)])).toBe('missed');
  expect(verdictOf(/^Budgets/, [rowOf(budget, nine), rowOf(budget, [])])).toBe('not run');
  const found = { file: 'a.txt', flags: '--share 90', bestKnown: 94, source: 'CBC after 60 s' };
  expect([93, 94].map((cost) => verdictOf(/CBC/, [rowOf(found, [cost])]))).toEqual(['met', 'missed']);
});
