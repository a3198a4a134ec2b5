import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Repair, repair } from '../../../src/shared/genetic/repair.js';
import { Random } from '../../../src/shared/random.js';
import { coversAll, problemOf, smallProblems, torusOf } from '../../support/problems.js';

const problem = problemOf([[0], [1], [2, 3], [0, 1, 2], [0, 1, 2, 3]], [2, 2, 3, 5, 9]);

test('each uncovered element in turn takes the set of least cost per element newly covered', () => {
  // Element 0 chooses among 2/1, 5/3 and 9/4, and then element 3 between 3/1 and 9/1.
  expect(repair(problem, [])).toEqual({ sets: Int32Array.of(2, 3), cost: 8 });
  // With elements 2 and 3 covered, element 0 chooses among 2/1, 5/2 and 9/2.
  expect(repair(problem, [2])).toEqual({ sets: Int32Array.of(0, 1, 2), cost: 7 });
});

test('redundant sets are dropped from the dearest to the cheapest', () => {
  expect([...repair(problem, [4, 0, 3, 1, 2]).sets]).toEqual([0, 1, 2]);
  expect([...repair(problem, [0, 1, 4]).sets]).toEqual([4]);
});

test('any choice of sets becomes a cover without a redundant set, whatever was repaired before', () => {
  const property = fc.property(smallProblems(), fc.uniqueArray(fc.nat(13)), (problem, chosen) => {
    const reused = new Repair(problem);
    reused.run([]);
    const sets = [...reused.run(chosen.filter((set) => set < problem.setCount)).sets];
    expect(coversAll(problem, sets)).toBe(true);
    for (const set of sets)
      expect(
        coversAll(
          problem,
          sets.filter((other) => other !== set),
        ),
      ).toBe(false);
  });
  fc.assert(property, { seed: 1 });
});

test.each([1, 2])('gives the same cover whatever it has repaired before, with a demand of %i', (times) => {
  const torus = torusOf(40);
  const demand = new Int32Array(torus.elementCount).fill(times);
  const used = new Repair(torus, demand);
  const random = new Random(times);
  let { sets } = used.run([]);
  for (let step = 0; step < 200; step++) {
    const next = new Set(sets);
    for (let flips = 1 + random.below(step % 10 ? 4 : 900); flips > 0; flips--) {
      const set = random.below(torus.setCount);
      if (!next.delete(set)) next.add(set);
    }
    ({ sets } = used.run([...next]));
    expect(sets).toEqual(new Repair(torus, demand).run([...next]).sets);
  }
});

test('visits few entries for a cover that differs little from its last', () => {
  const used = new Repair(torusOf(100));
  const { sets } = used.run([]);
  const first = used.work;
  used.run(sets.subarray(1));
  expect(used.work - first).toBeLessThan(first / 4);
});
