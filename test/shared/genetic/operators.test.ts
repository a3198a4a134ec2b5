import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { breedingOperators, loadOperators } from '../../../src/shared/genetic/operators.js';

const folder = mkdtempSync(join(tmpdir(), 'islecover-operators-'));
afterAll(() => rmSync(folder, { recursive: true }));

function load(name: string, source: string, warn?) {
  writeFileSync(join(folder, name), source);
  return loadOperators(join(folder, name), warn);
}

test('a module gives its operators by name or in its default export, and nothing else', async () => {
  expect(Object.keys(await load('named.mjs', 'export function mutation() {}; export const x = 1'))).toEqual([
    'mutation',
  ]);
  expect(Object.keys(await load('default.mjs', 'export default { segments() {} }'))).toEqual(['segments']);
});

test.each([
  ['typo.mjs', 'export function mutation() {}; export function crossOver() {}; export const repair = () => {}'],
  ['typo-default.mjs', 'export default { mutation() {}, crossOver() {}, repair() {}, rate: 1 }'],
  ['typo.cjs', 'exports.mutation = () => {}; exports.crossOver = () => {}; exports.repair = () => {}'],
])('the functions of %s that are no operators are named in a warning', async (name, source) => {
  const warnings = [];
  await load(name, source, (message) => warnings.push(message));
  await load('clean.mjs', 'export function mutation() {}; export const rate = 1', (message) => warnings.push(message));
  expect(warnings).toEqual([
    expect.stringContaining(`${name} exports "crossOver", "repair", which the run never calls`),
  ]);
});

test('a module that cannot be used is refused with the reason', async () => {
  await expect(load('none.mjs', 'export function mutate() {}')).rejects.toThrow(
    /none.mjs exports no operator.*found "mutate"/,
  );
  await expect(load('value.mjs', 'export const crossover = 1')).rejects.toThrow(/"crossover" is not a function/);
  await expect(load('throws.mjs', 'throw new Error("broken")')).rejects.toThrow(/throws.mjs: broken/);
  await expect(loadOperators(join(folder, 'absent.mjs'))).rejects.toMatchObject({ code: 'BAD_OPTION' });
});

test('a worker without the module says so instead of using a built-in operator', () => {
  const rules = { crossover: 'dominance', mutation: 'own', selection: 'proportional', thaw: 0 } as const;
  expect(() => breedingOperators(rules, {})).toThrow(/own mutation.*--operators/);
});
