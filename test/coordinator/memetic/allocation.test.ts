import { expect, it } from 'vitest';
import { Allocation } from '../../../src/coordinator/memetic/allocation.js';

/** Only the size is read, since the state already says how far a cover may be cut. */
function problemWith(entries) {
  const elementCount = entries / 20;
  const size = { elementCount, setCount: 1 };
  return { ...size, setStart: [0, entries], setElements: { length: entries }, elementSets: { length: entries } };
}

it.each([
  { method: 'weighting', workers: 2, entries: 4e6, regions: 2, cuts: 1 },
  { method: 'weighting', workers: 16, entries: 4e6, regions: 14, cuts: 1 },
  { method: 'weighting', workers: 20, entries: 4e6, regions: 16, cuts: 1 },
  { method: 'weighting', workers: 64, entries: 4e6, regions: 14, cuts: 4 },
  { method: 'weighting', workers: 64, entries: 4e7, regions: 56, cuts: 1 },
  { method: 'flip', workers: 64, entries: 4e6, regions: 56, cuts: 1 },
])('$method on $workers workers and $entries entries has $regions regions, in $cuts ways', (each) => {
  const { method, workers, entries, regions, cuts } = each;
  const run = { problem: problemWith(entries), workers, settings: { schema: true, without: [] } };
  const allocation = new Allocation(run, { isAgreed: false }, { mostRegions: 100 });
  expect(allocation.shareOf(method, false)).toEqual({ regions, cuts });
});
