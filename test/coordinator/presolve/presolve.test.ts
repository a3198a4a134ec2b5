import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { presolve } from '../../../src/coordinator/presolve/index.js';
import { costOf, countCoverers } from '../../../src/shared/cover.js';
import { InfeasibleError } from '../../../src/shared/errors.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { withGoal } from '../../../src/shared/goal.js';
import { solveTiny } from '../../../src/shared/proof/tiny.js';
import { Random } from '../../../src/shared/random.js';
import { finish } from '../../../src/shared/steps.js';
import { COST_KINDS, isSameCost } from '../../support/costs.js';
import { bruteForce, coversAll, listsOf, problemOf, randomProblem, smallProblems } from '../../support/problems.js';

const reduced = (problem, options = {}) => finish(presolve(problem, options));

/** Sparse problems with few distinct costs, in which folds are common. */
const graphLike = fc
  .record({
    seed: fc.nat(),
    elements: fc.integer({ min: 8, max: 22 }),
    maxCost: fc.constantFrom(1, 1, 2),
    wide: fc.constantFrom(0, 0.3, 0.6),
  })
  .map(({ seed, elements, maxCost, wide }) => {
    const random = new Random(seed);
    const lists = Array.from({ length: 13 }, (): number[] => []);
    for (let element = 0; element < elements; element++) {
      const holders = random.shuffle([...lists]).slice(0, random.fraction() < wide ? 3 : 2);
      for (const list of holders) list.push(element);
    }
    return problemOf(
      lists,
      lists.map(() => 1 + random.below(maxCost)),
    );
  });

/** Many sets on few elements, in which twins are common. */
const crowded = fc.array(
  fc.tuple(fc.subarray([0, 1, 2, 3], { minLength: 1, maxLength: 3 }), fc.integer({ min: 4, max: 7 })),
  {
    minLength: 70,
    maxLength: 90,
  },
);

const anyProblem = fc.oneof(smallProblems(), smallProblems(fc.constant(1)), graphLike);

function someCover(problem, seed) {
  const random = new Random(seed);
  const sets = [...problem.costs.keys()].filter(() => random.fraction() < 0.5);
  return repair(problem, sets);
}

function redundantSets(problem, sets) {
  const counts = countCoverers(problem, sets);
  const lists = listsOf(problem);
  return [...sets].filter((set) => lists[set].every((element) => counts[element] > 1));
}

const cycle = (length) => problemOf(Array.from({ length }, (_, vertex) => [vertex, (vertex + 1) % length]));

/** Separate rings, in which set i holds elements i, i + 1 and i + 2. A ring needs a third of its sets, rounded up. */
function ringsOf(lengths) {
  const lists = [];
  for (const length of lengths) {
    const first = lists.length;
    for (let at = 0; at < length; at++) lists.push([0, 1, 2].map((step) => first + ((at + step) % length)));
  }
  return problemOf(lists);
}

describe('the rules', () => {
  it('keep the least cost', () => {
    const keepsOptimum = (problem) => {
      const { problem: rest, offset } = reduced(problem);
      expect(bruteForce(rest) + offset).toBe(bruteForce(problem));
    };
    fc.assert(fc.property(anyProblem, keepsOptimum), { seed: 1, numRuns: 1000 });
  });

  it.each(Object.entries(COST_KINDS))('keep a cheapest cover on %s costs', (_, cost) => {
    // Two costs to a problem make the ties that folds need.
    const sparse = fc.tuple(graphLike, cost, cost).map(([problem, ...costs]) =>
      problemOf(
        listsOf(problem),
        [...problem.costs].map((kind) => costs[kind - 1]),
      ),
    );
    const keepsOptimum = (problem) => {
      const { problem: rest, offset } = reduced(problem);
      return isSameCost(bruteForce(rest) + offset, bruteForce(problem));
    };
    fc.assert(fc.property(fc.oneof(smallProblems(cost), sparse), keepsOptimum), { seed: 5, numRuns: 100 });
  });

  it('keep the least cost among many twins', () => {
    const keepsOptimum = (sets) => {
      const least = Array.from({ length: 16 }, (_, covered) => (covered === 0 ? 0 : Infinity));
      for (const [elements, cost] of sets) {
        const mask = elements.reduce((sum, element) => sum + 2 ** element, 0);
        for (let from = 0; from < 16; from++) least[from | mask] = Math.min(least[from | mask], least[from] + cost);
      }
      const problem = problemOf(
        sets.map(([elements]) => elements),
        sets.map(([, cost]) => cost),
      );
      const reduction = reduced(problem);
      expect(bruteForce(reduction.problem) + reduction.offset).toBe(least[15]);
      expect(coversAll(reduction.problem, reduction.project(someCover(problem, 1).sets))).toBe(true);
    };
    fc.assert(fc.property(crowded, keepsOptimum), { seed: 2, numRuns: 200 });
  });

  it('lift a cover to one that costs the offset more and has no redundant set', () => {
    const lifts = (problem, seed) => {
      const reduction = reduced(problem);
      const cover = someCover(reduction.problem, seed);
      const lifted = reduction.lift(cover.sets);
      expect(coversAll(problem, lifted)).toBe(true);
      expect(costOf(problem, lifted)).toBe(cover.cost + reduction.offset);
      expect(redundantSets(problem, lifted)).toEqual([]);
    };
    fc.assert(fc.property(anyProblem, fc.nat(), lifts), { seed: 3, numRuns: 2000 });
  });

  it('project a cover to one that is no dearer', () => {
    const projects = (problem, seed) => {
      const reduction = reduced(problem);
      const cover = someCover(problem, seed);
      const projected = reduction.project(cover.sets);
      expect(coversAll(reduction.problem, projected)).toBe(true);
      expect(costOf(reduction.problem, projected) + reduction.offset).toBeLessThanOrEqual(cover.cost);
    };
    fc.assert(fc.property(anyProblem, fc.nat(), projects), { seed: 4, numRuns: 2000 });
  });

  it('remove a set that is dearer than the cheapest sets of its elements together', () => {
    const reduction = reduced(problemOf([[0, 1], [0], [1]], [5, 2, 2]));
    expect([...reduction.lift([])]).toEqual([1, 2]);
    expect(reduction.offset).toBe(4);
  });

  it('keep a set that only rounding makes as dear as its parts', () => {
    const { problem } = reduced(problemOf([[0], [1], [0, 1]], [1e12, 1e-9, 1e12]));
    expect([...problem.costs]).not.toContain(1e-9);
    expect([...reduced(problemOf([[0], [1], [0, 1]], [1e12, 1e-9, 1e12])).lift([])]).toEqual([2]);
  });

  it.each([5, 6, 101, 40_001])('fold a cycle of %i vertices away', (length) => {
    const problem = cycle(length);
    const reduction = reduced(problem);
    expect(reduction.problem.elementCount).toBe(0);
    expect(reduction.offset).toBe(Math.ceil(length / 2));
    expect(coversAll(problem, reduction.lift([]))).toBe(true);
  });

  it('take a forced set even where the other rules run out of work', () => {
    const dense = randomProblem({ elements: 3000, sets: 60, degree: 30, maxCost: 1 });
    const { problem, offset } = reduced(problemOf([...listsOf(dense), [0, dense.elementCount]]));
    expect([problem.setCount, offset]).toEqual([60, 1]);
  });

  it('solve the tiny independent parts and leave the large one', () => {
    const problem = ringsOf([10, 1000, 14, 21]);
    const reduction = reduced(problem);
    expect(reduction.problem.elementCount).toBe(1000);
    expect(reduction.offset).toBe(4 + 5 + 7);
    expect(coversAll(problem, reduction.lift(repair(reduction.problem, []).sets))).toBe(true);
  });

  it('remove the dear sets of a matrix so large that a sample decides', () => {
    const singles = Array.from({ length: 1000 }, (_, element) => [element]);
    const dear = Array.from({ length: 21_000 }, (_, set) =>
      Array.from({ length: 100 }, (_, at) => (set + at * (1 + (set % 9))) % 1000),
    );
    const problem = problemOf([...singles, ...dear], [...singles.map(() => 1), ...dear.map(() => 101)]);
    const reduction = reduced(problem, { secondsLeft: () => 0.01 });
    expect([reduction.problem.setCount, reduction.offset]).toEqual([0, 1000]);
  });

  it('leave the tiny parts of a large problem to the search when time is short', () => {
    const problem = ringsOf([...Array(300).fill(20), 340_000]);
    const [hurried, whole] = [reduced(problem, { secondsLeft: () => 0.001 }), reduced(problem)];
    expect([whole.problem.elementCount, whole.offset]).toEqual([340_000, 300 * 7]);
    expect(hurried.problem.elementCount).toBeGreaterThan(340_000);
    expect(coversAll(problem, hurried.lift(repair(hurried.problem, []).sets))).toBe(true);
  });

  it('stop wherever their time is up, and still leave a problem with the same least cost', () => {
    const problem = ringsOf([10, 14, 21]);
    const left = Array.from({ length: 8 }, (_, readings) => {
      let calls = 0;
      const reduction = reduced(problem, { secondsLeft: () => (calls++ <= readings ? 10 : 1) });
      const rest = solveTiny(withGoal(reduction.problem), { work: 0 });
      expect(rest.cost + reduction.offset).toBe(4 + 5 + 7);
      expect(coversAll(problem, reduction.lift(rest.sets))).toBe(true);
      return reduction.problem.elementCount;
    });
    expect([left[0], left.at(-1)]).toEqual([45, 0]);
  });

  it('number a large shuffled problem so that the elements of a set lie close together', () => {
    const length = 40_000;
    const label = new Random(1).shuffle([...Array(length).keys()]);
    const ring = label.map((_, at) => [0, 1, 3].map((step) => label[(at + step) % length]));
    const lists = listsOf(reduced(problemOf(ring)).problem);
    expect(lists).toHaveLength(length);
    expect(lists.every((list) => Math.max(...list) - Math.min(...list) < 30)).toBe(true);
  });

  it("keep the input's order on a small problem", () => {
    const reduction = reduced(randomProblem());
    const originals = [...reduction.problem.costs.keys()].map(reduction.original);
    expect(originals.length).toBeGreaterThan(10);
    expect(originals).toEqual(originals.toSorted((a, b) => a - b));
  });
});

describe('constraints', () => {
  const problem = { ...problemOf([[0, 1], [1, 2], [2], [0], []], [1, 5, 3, 4, 2]), elementNames: ['x', 'y', 'z'] };

  it.each(['full', 'order'])('hold when simplify is %s', (simplify) => {
    const reduction = reduced(problem, { required: [3, 4], forbidden: [0], simplify });
    expect([...reduction.lift(repair(reduction.problem, []).sets)].filter((set) => set !== 2)).toEqual([1, 3, 4]);
    expect(bruteForce(reduction.problem) + reduction.offset).toBe(11);
  });

  it('name the elements that no allowed set covers', () => {
    expect(() => reduced(problem, { forbidden: [0, 1] })).toThrow(new InfeasibleError(['y']));
  });

  it('pass over those elements and cover the rest, if asked to', () => {
    const reduction = reduced(problem, { forbidden: [0, 1], ignoreUncoverable: true });
    expect([...reduction.lift([])]).toEqual([2, 3]);
  });

  it("count sets under unicost, and leave the user's costs alone", () => {
    expect(reduced(problem, { unicost: true }).offset).toBe(2);
    expect([...reduced(problem, { unicost: true, simplify: 'order' }).problem.costs]).toEqual([1, 1, 1, 1]);
    expect([...problem.costs]).toEqual([1, 5, 3, 4, 2]);
  });

  it('cost no copy when there are none and no rule applies', () => {
    const ring = ringsOf([20]);
    expect(reduced(ring).problem.buffer).toBe(ring.buffer);
  });
});

describe("the paper's order", () => {
  it('is by rising cost, then by falling size', () => {
    const reduction = reduced(problemOf([[0], [0, 1], [1], [0, 1, 2]], [2, 2, 1, 3]), { simplify: 'order' });
    expect([0, 1, 2, 3].map(reduction.original)).toEqual([2, 1, 0, 3]);
  });

  it('is that of a stable sort on many sets', () => {
    const problem = randomProblem({ elements: 500, sets: 40_000, degree: 400 });
    const lists = listsOf(problem);
    const expected = [...lists.keys()]
      .filter((set) => lists[set].length > 0)
      .sort((a, b) => problem.costs[a] - problem.costs[b] || lists[b].length - lists[a].length);
    const reduction = reduced(problem, { simplify: 'order' });
    expect([...reduction.problem.costs.keys()].map(reduction.original)).toEqual(expected);
  });
});
