import { expect, it } from 'vitest';
import { growRegions, regionsOf } from '../../../src/shared/memetic/regions.js';
import { finish } from '../../../src/shared/steps.js';
import { torusOf } from '../../support/problems.js';

it('regions that are asked for while they grow are those that grow in one go', () => {
  const [problem, copy] = [torusOf(300), torusOf(300)];
  const growing = growRegions(problem, 3, 1);
  expect([growing.next().done, growing.next().done]).toEqual([false, false]);
  const regions = regionsOf(problem, 3, 1);
  expect(finish(growing)).toBe(regions);
  expect(Buffer.from(regions.regionOf.buffer).equals(Buffer.from(regionsOf(copy, 3, 1).regionOf.buffer))).toBe(true);
  expect(regions.elements.map(({ length }) => length)).toEqual([30_000, 30_000, 30_000]);
});
