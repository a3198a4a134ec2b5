import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { presolve } from '../../../src/coordinator/presolve/index.js';
import { range } from '../../../src/shared/indices.js';
import { indexElements } from '../../../src/shared/matrix.js';
import { allocateShared } from '../../../src/shared/problem.js';
import { finish } from '../../../src/shared/steps.js';

it('a copy that does not fit in memory is refused with a message', () => {
  const [sets, elements] = [1024, 8192];
  const problem = allocateShared(elements, sets, sets * elements);
  for (let set = 0; set < sets; set++) {
    problem.setElements.set(range(0, elements), set * elements);
    problem.setStart[set + 1] = (set + 1) * elements;
  }
  finish(indexElements(problem));
  const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(2 ** 20);
  onTestFinished(() => limit.mockRestore());
  expect(() => finish(presolve(problem, { simplify: 'order' }))).toThrow(
    'not enough memory: the problem needs another 65 MB',
  );
});

it.each([
  ['folds', [0, 1], 1_400_000],
  ['independent parts', [0, 1, 3], 7],
])('%s that fill the heap end in a message, and not in a crash', async (_, steps, ring) => {
  const load = (name) =>
    `await import(${JSON.stringify(new URL(`../../../dist/shared/${name}.js`, import.meta.url).href)})`;
  // Separate rings, in which each set holds the elements that lie these steps ahead of it.
  const code = `
    const [{ allocateShared }, { indexElements }] = [${load('problem')}, ${load('matrix')}];
    const [{ presolve }, { finish }] = [${load('../coordinator/presolve/index')}, ${load('steps')}];
    const [sets, ring, steps] = [1400000, ${ring}, [${steps}]];
    const problem = allocateShared(sets, sets, sets * steps.length);
    problem.costs.fill(1);
    for (let set = 0, at = 0; set < sets; problem.setStart[++set] = at) {
      for (const step of steps) problem.setElements[at++] = set - (set % ring) + ((set + step) % ring);
    }
    finish(indexElements(problem));
    try { finish(presolve(problem)); } catch (error) { console.log(error.code, error.message); }`;
  const args = ['--max-old-space-size=64', '--input-type=module', '-e', code];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(stdout).toMatch(/^RUN_FAILED not enough memory: .*--max-old-space-size/);
});
