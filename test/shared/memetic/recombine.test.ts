import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { costOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { withGoal } from '../../../src/shared/goal.js';
import { Recombiner } from '../../../src/shared/memetic/recombine.js';
import { KINDS, modelOf, objectiveFor } from '../../support/models.js';
import { coversAll, problemOf, smallProblems } from '../../support/problems.js';

// Two halves, each covered by one large set or by two small ones. Set 6 is needed by all, and set 7 ties with it.
const halves = problemOf([[0, 1], [0], [1], [2, 3], [2], [3], [4], [4]], [3, 1, 1, 3, 2, 2, 1, 1]);
const merge = (base, trial) => [
  ...new Recombiner(withGoal(halves)).merge(Int32Array.from(base), Int32Array.from(trial)).sort(),
];

describe('recombination', () => {
  it('takes each part from the side where it is cheaper', () => {
    expect(merge([0, 3, 6], [1, 2, 4, 5, 6])).toEqual([1, 2, 3, 6]);
  });

  it('takes the sound parts of a trial that is no cover', () => {
    expect(merge([0, 3, 6], [1, 2, 4, 6])).toEqual([1, 2, 3, 6]);
  });

  it('gives a tie to the trial', () => {
    expect(merge([0, 3, 6], [0, 3, 7])).toEqual([0, 3, 7]);
  });

  it('pays for a gain in one part with what it saves of a budget in another', () => {
    // The base covers 0 and 2 for 3. The trial covers 0 for less, 1 as well for the rest, and the heavy 2 not at all.
    const goal = { kind: 'budget', limit: 3, weights: Float64Array.of(1, 1, 5), times: Int32Array.of(1, 1, 1) };
    const problem = { ...problemOf([[0], [0], [1], [2]], [2, 1, 1, 1]), goal };
    expect([...new Recombiner(problem).merge(Int32Array.of(0, 3), Int32Array.of(1, 2)).sort()]).toEqual([1, 2, 3]);
  });

  it.each(KINDS)('keeps to the goal of a %s problem and loses nothing, whatever the trial is', (kind) => {
    const holds = (seed, some, trial) => {
      const model = modelOf(kind, { elements: 40, sets: 40, degree: 3, seed });
      const base = repairerOf(model).run(some);
      const merged = new Recombiner(model).merge(base.sets, Int32Array.from(trial).sort());
      expect(objectiveFor(model)(merged)).toBeLessThanOrEqual(base.cost);
    };
    const picks = fc.uniqueArray(fc.nat(39), { maxLength: 30, size: 'max' });
    fc.assert(fc.property(fc.nat(), picks, picks, holds), { seed: 3, numRuns: 300 });
  });

  it.each(KINDS)('gives the same for a %s problem whatever it has merged before', (kind) => {
    const holds = (seed, pairs) => {
      const model = modelOf(kind, { elements: 40, sets: 40, degree: 3, seed });
      const used = new Recombiner(model);
      for (const [some, others] of pairs) {
        const [base, trial] = [repairerOf(model).run(some).sets, Int32Array.from(others).sort()];
        expect(used.merge(base, trial)).toEqual(new Recombiner(model).merge(base, trial));
      }
    };
    const picks = fc.uniqueArray(fc.nat(39), { maxLength: 30, size: 'max' });
    fc.assert(fc.property(fc.nat(), fc.array(fc.tuple(picks, picks)), holds), { seed: 4, numRuns: 50 });
  });

  it('always gives a cover, no dearer than either side that is one', () => {
    const picks = fc.uniqueArray(fc.nat(13));
    const holds = (problem, first, second) => {
      const [some, trial] = [first, second].map((sets) =>
        Int32Array.from(sets.filter((set) => set < problem.setCount)).sort(),
      );
      const base = repair(problem, some);
      const merged = new Recombiner(withGoal(problem)).merge(base.sets, trial);
      expect(new Set(merged).size).toBe(merged.length);
      expect(coversAll(problem, merged)).toBe(true);
      const limit = Math.min(base.cost, coversAll(problem, trial) ? costOf(problem, trial) : Infinity);
      expect(costOf(problem, merged)).toBeLessThanOrEqual(limit);
    };
    fc.assert(fc.property(smallProblems(), picks, picks, holds), { seed: 2, numRuns: 500 });
  });
});
