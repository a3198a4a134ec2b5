import { expect, it } from 'vitest';
import { twoWayGreedy } from '../../src/coordinator/greedy.js';
import { Repair } from '../../src/shared/genetic/repair.js';
import { withGoal } from '../../src/shared/goal.js';
import { finish } from '../../src/shared/steps.js';
import { coversAll, problemOf } from '../support/problems.js';

it('takes each part from the direction that covers it more cheaply', () => {
  // From element 0 the first set looks best, though the third is needed anyway.
  const part = [[0, 1, 2], [0], [1, 2, 3]];
  const mirrored = part.map((set) => set.map((element) => 7 - element));
  const problem = withGoal(problemOf([...part, ...mirrored], [5, 2, 6, 5, 2, 6]));
  const oneWay = [1, -1].map((direction) => finish(new Repair(problem).steps([], direction)).cost);
  const cover = finish(twoWayGreedy(problem));
  expect([...oneWay, cover.cost]).toEqual([19, 19, 16]);
  expect(coversAll(problem, cover.sets)).toBe(true);
});
