import { expect, test } from 'vitest';
import { firstCovers } from '../../src/coordinator/first-covers.js';
import { Constraints } from '../../src/coordinator/question/constraints.js';
import { finish } from '../../src/shared/steps.js';
import { problemOf } from '../support/problems.js';

/** Set 4 alone is the greedy cover, and taking each element's first set gives 0 to 3. */
const problem = problemOf([[0], [0, 1], [2], [3], [0, 1, 2, 3]], [1, 1, 1, 1, 1]);

/** The first covers on a machine so slow that each look at the clock finds a second gone. */
function slowly(constraints, isDue: boolean, initial?: number[]) {
  let now = 0;
  const clock = { now: () => 1000 * now++ };
  const demanded = new Constraints(problem, { required: [], forbidden: [], ...constraints });
  return finish(
    firstCovers(demanded, { algorithm: 'memetic', seed: 1 }, { initial }, isDue ? { timeLimit: 0 } : {}, clock),
  );
}

test('a run that has time starts from a greedy cover', () => {
  expect([...slowly({}, false).quick.sets]).toEqual([4]);
});

test.each([
  [{}, [1, 2, 3]],
  [{ forbidden: [2] }, [4]],
  [{ required: [0] }, [0, 1, 2, 3]],
  [{ forbidden: [3, 4], ignoreUncoverable: true }, [1, 2]],
])('a run that is due takes the first sets that will do under %j, less the redundant ones', (constraints, sets) => {
  expect([...slowly(constraints, true).quick.sets]).toEqual(sets);
});

test('haste does not spoil an initial cover', () => {
  expect([...slowly({}, true, [4]).initial.sets]).toEqual([4]);
});
