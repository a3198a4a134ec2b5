import { expect, it } from 'vitest';
import { evenRanges } from '../../../src/coordinator/memetic/pricing.js';
import { problemOf } from '../../support/problems.js';

// The first element lies in four sets, and each of the other four in one.
const problem = problemOf([
  [0, 1],
  [0, 2],
  [0, 3],
  [0, 4],
]);

it.each([
  [1, [0, 5]],
  [2, [0, 1, 5]],
  [100, [0, 1, 2, 3, 4, 5]],
])('pricing for %i workers is shared out by entries, and no share is empty', (workers, borders) => {
  expect(evenRanges(problem, workers)).toEqual(borders.slice(1).map((to, i) => ({ from: borders[i], to })));
});
