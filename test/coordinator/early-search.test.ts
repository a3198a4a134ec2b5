import { expect, it } from 'vitest';
import { earlySearchDelay } from '../../src/coordinator/early-search.js';

/** The delay for a problem of so many elements, on so many threads, whose first cover came after these seconds. */
function delayFor(elementCount, threads, seconds) {
  const problem = { elementCount, setCount: 1, setStart: [0, elementCount] };
  return earlySearchDelay({
    constraints: { problem, demands: { required: [], forbidden: [] } },
    settings: { operators: {} },
    limits: {},
    first: { uncovered: [] },
    pool: { threads: { size: threads } },
    monitor: { seconds },
  });
}

it('gives presolve of a large problem the longer to itself, the slower the start has been', () => {
  expect([0.5, 4].map((seconds) => delayFor(200_000, 16, seconds))).toEqual([3000, 8000]);
});

it('searches a small problem at once, and a large one only with threads to spare', () => {
  expect([delayFor(1000, 2, 4), delayFor(200_000, 2, 4)]).toEqual([100, undefined]);
});
