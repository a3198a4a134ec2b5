import { describe, expect, it } from 'vitest';
import { coverOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { findSchema } from '../../../src/shared/genetic/schema.js';
import { Breeder } from '../../../src/shared/memetic/breeder.js';
import { Random } from '../../../src/shared/random.js';
import { RULES } from '../../support/context.js';
import { coversAll, listsOf, problemOf, randomProblem } from '../../support/problems.js';

/** A ring on which set i holds elements i and i + 1, so that the even sets are a cover and so are the odd ones. */
const SIZE = 20_000;
const ring = problemOf(Array.from({ length: SIZE }, (_, set) => [set, (set + 1) % SIZE]));
const evens = coverOf(
  ring,
  Array.from({ length: SIZE / 2 }, (_, i) => 2 * i),
);

function planFor(problem, members, { seed = 1, room = 1, cut = 'structural', operators = {}, ...order } = {}) {
  const breeder = new Breeder({ problem, rules: RULES, cut, operators, random: new Random(seed) });
  const couple = breeder.couple(members, findSchema(members));
  const multipliers = Float64Array.from({ length: problem.elementCount }, (_, element) => element);
  let left = room;
  const guide = { chances: { penalty: 1, weighting: 0, rounding: 0 }, gap: 0.01, budget: 1e6 };
  return { breeder, plan: breeder.plan(couple, { multipliers, guide, hasRoom: () => --left > 0, ...order }) };
}

describe('structural segments', () => {
  it('are regions of neighbouring genes', () => {
    for (const seed of [1, 2, 3]) {
      const [{ first }] = planFor(ring, [evens], { seed }).plan.segments;
      const breaks = first.filter((gene) => !first.includes((gene + 2) % SIZE));
      expect(first.length).toBeGreaterThanOrEqual(60);
      expect(breaks).toHaveLength(1);
    }
  });

  it('keep clear of the genes of segments that are still out', () => {
    const busy = new Uint8Array(SIZE).fill(1, 0, SIZE - 4000);
    const { segments } = planFor(ring, [evens], { busy, room: 3 }).plan;
    expect(Math.min(...segments.map(({ first }) => first[0]))).toBeGreaterThanOrEqual(SIZE - 4000);
  });

  it('free every gene that the second parent lacks, and carry its genes and the frequencies', () => {
    const shifted = Array.from({ length: 12 }, (_, i) => 999 + 2 * i);
    const other = repair(ring, [...evens.sets.filter((set) => set < 1000 || set > 1020), ...shifted]);
    const { couple, segments } = planFor(ring, [evens, other]).plan;
    const [{ first, second, genes, frequency }] = segments;
    const own = (one, rival) => [...one.sets].filter((gene) => gene > 990 && gene < 1030 && !rival.sets.includes(gene));
    expect([...first]).toEqual(expect.arrayContaining(own(couple.first, couple.second)));
    expect([...second]).toEqual(expect.arrayContaining(own(couple.second, couple.first)));
    expect(frequency[genes.indexOf(1001)]).toBe(0.5);
    expect(frequency[genes.indexOf(1010)]).toBe(0.5);
  });

  it('share no gene and no element, and any answers that cover them make a cover', () => {
    const problem = randomProblem({ elements: 12_000, sets: 9000, degree: 3 });
    const lists = listsOf(problem);
    const { breeder, plan } = planFor(problem, [repair(problem, [])], { room: 4 });
    expect(plan.segments.length).toBeGreaterThan(2);
    for (const key of ['first', 'elements']) {
      const all = plan.segments.flatMap((segment) => [...segment[key]]);
      expect(new Set(all).size).toBe(all.length);
    }
    for (const { first, elements, multipliers } of plan.segments) {
      const covered = new Set([...first].flatMap((gene) => lists[gene]));
      expect(elements.every((element) => covered.has(element))).toBe(true);
      expect([...multipliers]).toEqual([...elements]);
    }
    const lastSetOf = (element) => problem.elementSets[problem.elementStart[element + 1] - 1];
    const answers = plan.segments.map(({ elements }) => Int32Array.from(new Set(elements.map(lastSetOf))).sort());
    expect(coversAll(problem, breeder.child(plan, answers))).toBe(true);
  });
});

it("a user's segments free the first parent's genes in each list, and no gene twice", () => {
  const segments = () => [[4, 3, 2], [2, 6], [7]];
  const { plan } = planFor(ring, [evens], { cut: 'own', operators: { segments }, room: 9 });
  expect(plan.segments.map(({ first }) => String(first)).sort()).toEqual(['2,4', '6']);
});
