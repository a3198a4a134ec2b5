import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, log, log2, pow } from '../../src/shared/portable-math.js';
import { folderWith, ROOT } from '../support/cli.js';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const isNear = (actual: number, wanted: number) => Math.abs(actual - wanted) <= 1e-12 * Math.abs(wanted);
const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 500 });

test("they agree with the engine's own to twelve digits", () => {
  forAll(between(Number.MIN_VALUE, Number.MAX_VALUE), (x) => isNear(log2(x), Math.log2(x)));
  forAll(between(0.5, 2), (x) => isNear(log(x), Math.log(x)));
  forAll(between(-700, 709), (x) => isNear(exp(x), Math.exp(x)));
  forAll(between(1e-6, 1e6), between(-40, 40), (base, exponent) => isNear(pow(base, exponent), base ** exponent));
});

test('powers of two and their logarithms are exact', () => {
  for (let exponent = 0; exponent < 1000; exponent++) {
    const power = Number(1n << BigInt(exponent));
    expect([pow(2, exponent), pow(2, -exponent), log2(power)]).toEqual([power, 1 / power, exponent]);
  }
});

test('the ends of their ranges are those of the language', () => {
  expect([log(0), log(1), log(-1), log(Infinity), log(NaN)]).toEqual([-Infinity, 0, NaN, Infinity, NaN]);
  expect([exp(-Infinity), exp(-800), exp(0), exp(800), exp(NaN)]).toEqual([0, 0, 1, Infinity, NaN]);
  expect([pow(0, 0.5), pow(0, 0), pow(1, 0.3), pow(-2, 3), pow(-2, 0.5)]).toEqual([0, 1, 1, -8, NaN]);
});

test('the linter refuses other powers and logarithms in the solver', () => {
  const cwd = folderWith({ '.gitignore': 'dist' });
  for (const file of ['biome.json', 'scripts/portable-math.grit']) cpSync(join(ROOT, file), join(cwd, file));
  const refused = ['x ** 2', '2 ** x', '2 ** 0.5', 'x **= 2', 'Math.pow(x, x)', '[x].map(Math.log2)', 'Math.tanh(x)'];
  const allowed = ['2 ** 20', '2 ** -28', 'Math.sqrt(x)', 'Math.abs(x)'];
  mkdirSync(join(cwd, 'src/island'), { recursive: true });
  writeFileSync(join(cwd, 'src/island/kernel.ts'), [...refused, ...allowed].join(';\n'));
  const { stderr } = spawnSync(join(ROOT, 'node_modules/.bin/biome'), ['lint', '--colors=off'], {
    cwd,
    encoding: 'utf8',
  });
  const lines = [...stderr.matchAll(/kernel\.ts:(\d+):\d+ plugin/g)].map(([, line]) => Number(line));
  expect(lines).toEqual(refused.map((_, at) => at + 1));
});
