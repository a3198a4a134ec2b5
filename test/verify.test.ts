import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, OptionError, solve, verify } from '../src/index.js';

const problem = {
  sets: [
    { name: 'a', cost: 2, elements: ['x', 'y'] },
    { name: 'b', cost: 0.5, elements: ['y', 'z'] },
    { name: 'c', cost: 4, elements: ['y'] },
  ],
};

describe('verify', () => {
  it('counts a set that is listed twice once, and names those that can go', async () => {
    expect(await verify(problem, ['c', 'b', 'a', 'b'])).toEqual({
      ...{ valid: true, cost: 6.5, sets: ['a', 'b', 'c'], redundant: ['c'] },
      ...{ covered: 3, total: 3, uncovered: [], ignored: [], missing: [], forbidden: [] },
    });
  });

  it('does not call a required set redundant', async () => {
    expect(await verify(problem, ['a', 'b', 'c'], { require: ['c'] })).toMatchObject({ valid: true, redundant: [] });
  });

  it('lets pass only the elements that no allowed set covers', async () => {
    const options = { forbid: ['b'], ignoreUncoverable: true };
    expect(await verify(problem, ['c'], options)).toMatchObject({ valid: false, uncovered: ['x'], ignored: ['z'] });
    expect(await verify(problem, ['a'], options)).toMatchObject({ valid: true, uncovered: [], ignored: ['z'] });
  });

  it('accepts a result of solve, with the same options', async () => {
    const options = { unicost: true, require: ['c'], seed: 1 };
    expect(await verify(problem, await solve(problem, options), options)).toMatchObject({ valid: true, cost: 3 });
  });

  it.each([[['d']], [[0]], ['ab'], [null], [{ indices: [0] }], [[['a']]]])('refuses the solution %j', async (sets) => {
    await expect(verify(problem, sets)).rejects.toThrow(InputError);
  });

  it('refuses an unknown option', async () => {
    await expect(verify(problem, [], { uniCost: true })).rejects.toThrow(OptionError);
  });

  it('agrees with the union of the chosen sets', async () => {
    const set = fc.record({ cost: fc.nat(9), elements: fc.array(fc.nat(6)), chosen: fc.boolean() });
    const property = fc.asyncProperty(fc.array(set, { minLength: 1 }), async (sets) => {
      const chosen = sets.filter((set) => set.chosen);
      const union = (some) => new Set(some.flatMap((set) => set.elements));
      const positions = chosen.map((set) => sets.indexOf(set) + 1);
      const verdict = await verify({ sets: sets.map(({ cost, elements }) => ({ cost, elements })) }, positions);
      expect(verdict.valid).toBe(union(chosen).size === union(sets).size);
      expect(verdict.cost).toBe(chosen.reduce((sum, set) => sum + set.cost, 0));
      const canGo = (_, at) => union(chosen.toSpliced(at, 1)).size === union(chosen).size;
      expect(verdict.redundant).toEqual(positions.filter(canGo));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
