import { expect, test } from 'vitest';
import { generateProblem } from '../../src/formats/generate.js';
import { finish } from '../../src/shared/steps.js';
import { brief, plainOf, read, SAMPLES, write } from './support.js';

test.each([
  ['orlib', SAMPLES.orlib, '1=5:1,2,3 2:1,2 3=2:3,4'],
  ['orlib on one line', SAMPLES.orlib.replaceAll('\n', ' '), '1=5:1,2,3 2:1,2 3=2:3,4'],
  ['orlib with a number a line', SAMPLES.orlib.replaceAll(' ', '\n'), '1=5:1,2,3 2:1,2 3=2:3,4'],
  ['rail under a title', `Crews for May 2024\n${SAMPLES.rail}`, '1=5:1,2,3 2:1,2 3=2:3,4'],
  ['rail', SAMPLES.rail, '1=5:1,2,3 2:1,2 3=2:3,4'],
  ['lines from 0', SAMPLES.lines, '1=5:0,1,2 2:0,1 3=2:2,3'],
  ['lines from 1', '4 3\n5 2 3 4\n1 1 2\n2 3 4\n', '1=5:2,3,4 2:1,2 3=2:3,4'],
  ['steiner', SAMPLES.steiner, '1:1,5,7 2:1,2,6 3:2,3,7 4:1,3,4 5:2,4,5 6:3,5,6 7:4,6,7'],
  ['a hitting set', SAMPLES.hgr, '1:1,2,3 2:1,2 3:3,4'],
  ['a dominating set with a lone vertex', SAMPLES.gr, '1:1,2 2:1,2,3 3:2,3 4:4'],
  ['an empty set, and zero and fractional costs', '2 3\n0 0 1\n7\n2.5 1\n', '1=0:0,1 2=7: 3=2.5:1'],
  ['a repeated element', '2 1\n3 3 1 2 2\n', '1=3:1,2'],
  ['no elements and no sets', '0 0\n', ''],
  ['a list of numbers', '1 2 3\n3 4\n4 5 6 7\n', '1:1,2,3 2:3,4 3:4,5,6,7'],
  ['a list that starts with a pair', '1 2\n2 3\n3 4\n4 5\n1 5\n', '1:1,2 2:2,3 3:3,4 4:4,5 5:1,5'],
])('reads %s without being told', async (_, text, expected) => {
  expect(await brief(text)).toBe(expected);
});

test('reads a long list whose first set could be a header', async () => {
  const rest = Array.from({ length: 300 }, (_, k) => `${k % 50} ${60 + (k % 37)} ${100 + k}\n`).join('');
  expect((await read(`25 52\n${rest}`)).setCount).toBe(301);
});

test('names both readings of an ambiguous file, and takes a flag or an extension', async () => {
  const text = '3 3\n1 2 3\n1 2 3\n3 1 2\n';
  await expect(read(text)).rejects.toThrow(/--format steiner or --format lines/);
  expect(await brief(text, { format: 'lines' })).toBe('1:2,3 2:2,3 3=3:1,2');
  expect(await brief(text, { name: 'a.steiner' })).toBe('1:1,2,3 2:1,2,3 3:1,2,3');
});

test.each([
  ['4 3\n5 1 2\n2\n1 2\n2\n1', /line 6: the file ends inside element 2/],
  ['4 3\n5 3 1 2 3\n1 2 1 9\n2 2 3 4\n', /line 3: element 9 is out of range/],
  ['4 3\n5 3 1 2 3\n-1 2 1 2\n2 2 3 4\n', /line 3: the cost of set 2, -1, is negative/],
  ['4 3\n5 3 1 2 3\nabc 2 1 2\n2 2 3 4\n', /line 3: the cost of set 2, "abc", is not a number/],
  ['90000000 90000000\n1 1 1\n', /line 2: the file ends/],
  ['5 2000000000\n1 1 1\n', /line 1: .*past the limit/],
  ['4 -3\n5 3 1 2 3\n', /line 1: the number of \w+ is -3/],
  ['p hs 3 2\n1 2\n4\n', /line 3: vertex 4 is out of range/],
  ['p ds 90000000 1\n1 2\n', /line 1: the header promises 90000000 vertices/],
  ['p edge 3 1\ne 1 2\n', /give --graph/],
  [' \n', /it is empty/],
])('refuses %j with its line and cause', async (text, message) => {
  await expect(read(text, { name: 'bad.txt' })).rejects.toThrow(message);
  await expect(read(text, { name: 'bad.txt' })).rejects.toMatchObject({ code: 'BAD_INPUT', file: 'bad.txt' });
});

test.each(['orlib', 'rail'] as const)('never takes a truncated %s file for another format', async (kind) => {
  const text = write(finish(generateProblem({ kind, elements: 30, sets: 60, density: 15 })), kind);
  for (let end = 12; end < text.length - 4; end += 7) await expect(read(text.slice(0, end))).rejects.toThrow(/line \d/);
});

test('reads a long orlib file that has no line breaks', async () => {
  const problem = finish(generateProblem({ elements: 300, sets: 3000, density: 5 }));
  expect(plainOf(await read(write(problem, 'orlib').replaceAll('\n', ' ')))).toEqual(plainOf(problem));
});
