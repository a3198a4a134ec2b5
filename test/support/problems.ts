import fc from 'fast-check';
import { indexElements } from '../../src/shared/matrix.js';
import { allocateShared } from '../../src/shared/problem.js';
import { Random } from '../../src/shared/random.js';
import { finish } from '../../src/shared/steps.js';

/** A problem from lists of distinct elements counted from 0. Costs default to 1. */
export function problemOf(sets: number[][], costs?: number[], elementCount?: number) {
  const entries = sets.flat();
  const elements = elementCount ?? entries.reduce((most, element) => Math.max(most, element + 1), 0);
  const problem = allocateShared(elements, sets.length, entries.length);
  problem.setElements.set(entries);
  sets.forEach((set, index) => {
    problem.costs[index] = costs?.[index] ?? 1;
    problem.setStart[index + 1] = problem.setStart[index] + set.length;
  });
  finish(indexElements(problem));
  return problem;
}

/** A seeded problem in which each element lies in `degree` sets, with whole costs from 1 to `maxCost`. */
export function randomProblem({ elements = 60, sets = 200, degree = 8, maxCost = 20, seed = 1 } = {}) {
  const random = new Random(seed);
  const lists = Array.from({ length: sets }, () => new Set<number>());
  for (let element = 0; element < elements; element++) {
    for (let added = 0; added < degree; added++) random.pick(lists).add(element);
  }
  const costs = lists.map(() => 1 + random.below(maxCost));
  return problemOf(
    lists.map((list) => [...list]),
    costs,
    elements,
  );
}

/** Problems that have a cover and are small enough for `bruteForce`. */
export function smallProblems(cost: fc.Arbitrary<number> = fc.integer({ min: 0, max: 9 })) {
  const set = fc.record({ cost, elements: fc.uniqueArray(fc.nat(11), { maxLength: 5 }) });
  return fc.array(set, { minLength: 1, maxLength: 14, size: 'max' }).map((sets) => {
    const used = [...new Set(sets.flatMap(({ elements }) => elements))];
    return problemOf(
      sets.map(({ elements }) => elements.map((element) => used.indexOf(element))),
      sets.map(({ cost }) => cost),
    );
  });
}

export function listsOf(problem): number[][] {
  return Array.from({ length: problem.setCount }, (_, set) => [
    ...problem.setElements.subarray(problem.setStart[set], problem.setStart[set + 1]),
  ]);
}

export function coversAll(problem, sets: Iterable<number>) {
  const lists = listsOf(problem);
  return new Set([...sets].flatMap((set) => lists[set])).size === problem.elementCount;
}

/** The least cost of a cover, by trying every choice of up to 20 sets on up to 30 elements. */
export function bruteForce(problem) {
  const masks = listsOf(problem).map((list) => list.reduce((mask, element) => mask | (1 << element), 0));
  const best = (set: number, covered: number, cost: number): number => {
    if (set === masks.length) return covered === 2 ** problem.elementCount - 1 ? cost : Infinity;
    return Math.min(best(set + 1, covered, cost), best(set + 1, covered | masks[set], cost + problem.costs[set]));
  };
  return best(0, 0, 0);
}

/** A weighted dominating set problem on a torus: a map in which each cell's set is the disc around it. */
export function torusOf(side: number, length = side) {
  const random = new Random(1);
  const cell = (x, y) => ((x + length) % length) * side + ((y + side) % side);
  const cells = Array.from({ length: length * side }, (_, at) => [Math.floor(at / side), at % side]);
  const steps = [-2, -1, 0, 1, 2];
  const disc = steps.flatMap((dx) => steps.map((dy) => [dx, dy])).filter(([dx, dy]) => Math.hypot(dx, dy) < 2.5);
  return problemOf(
    cells.map(([x, y]) => disc.map(([dx, dy]) => cell(x + dx, y + dy))),
    cells.map(() => 20 + random.below(10)),
  );
}
