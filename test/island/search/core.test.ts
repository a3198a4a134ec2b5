import { describe, expect, it } from 'vitest';
import { pickCore } from '../../../src/island/search/core.js';
import { withGoal } from '../../../src/shared/goal.js';
import { cutoutOf, cutPart, toPart, toWhole } from '../../../src/shared/part.js';
import { listsOf, problemOf } from '../../support/problems.js';

const ints = (...items) => Int32Array.from(items);
const meter = { work: 0 };
// With every multiplier 2, the reduced costs are 0, 1, -1, 3, -2 and 0.
const problem = withGoal(problemOf([[0, 1], [0], [0, 2], [1], [1, 2, 3], [3]], [4, 3, 3, 5, 4, 2]));
const request = { elements: ints(0, 1, 2, 3), multipliers: new Float64Array(4).fill(2), width: 1, salt: 7 };

describe('a core', () => {
  it("holds each element's sets of least reduced cost", () => {
    expect(pickCore(problem, request, meter).sort()).toEqual(ints(2, 4));
    expect(pickCore(problem, { ...request, width: 2 }, meter).sort()).toEqual(ints(0, 2, 4, 5));
  });

  it('of a part counts only its elements, and takes the cheapest of sets that are alike there', () => {
    const part = { ...request, elements: ints(1), multipliers: Float64Array.of(2), width: 3 };
    const core = pickCore(problemOf([[0, 1], [1], [1, 2]], [4, 5, 3]), part, meter);
    expect(core).toEqual(ints(2));
  });
});

describe('a part', () => {
  const part = cutPart(problem, cutoutOf(problem, ints(1, 3)), ints(0, 1, 4, 5), meter);

  it('holds the sets that touch its elements, smallest first', () => {
    expect([...part.sets]).toEqual([0, 5, 4]);
    expect(listsOf(part)).toEqual([[0], [1], [0, 1]]);
    expect([...part.costs]).toEqual([4, 2, 4]);
  });

  it('translates sets there and back', () => {
    expect(toPart(part, ints(1, 4, 5))).toEqual(ints(1, 2));
    expect(toWhole(part, ints(1, 2))).toEqual(ints(4, 5));
  });
});
