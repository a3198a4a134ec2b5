import { describe, expect, it } from 'vitest';
import { coverOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { findSchema } from '../../../src/shared/genetic/schema.js';
import { Breeder, substitute } from '../../../src/shared/memetic/breeder.js';
import { DEPTH } from '../../../src/shared/memetic/choices.js';
import { RegionGrower } from '../../../src/shared/memetic/region.js';
import { Random } from '../../../src/shared/random.js';
import { RULES, tacticFor } from '../../support/context.js';
import { coversAll, listsOf, problemOf, randomProblem } from '../../support/problems.js';

/** A ring on which set i holds elements i and i + 1, so that the even sets are a cover and so are the odd ones. */
const SIZE = 20_000;
const ring = problemOf(Array.from({ length: SIZE }, (_, set) => [set, (set + 1) % SIZE]));
const evens = coverOf(
  ring,
  Array.from({ length: SIZE / 2 }, (_, i) => 2 * i),
);

function planFor(problem, members, { seed = 1, room = 1, cut = 'structural', operators = {}, busy, ...tactic } = {}) {
  const breeder = new Breeder({ problem, rules: RULES, cut, operators, random: new Random(seed) });
  const couple = breeder.couple(members, findSchema(members));
  const multipliers = Float64Array.from({ length: problem.elementCount }, (_, element) => element);
  const tactics = Array.from({ length: room }, () => tacticFor('penalty', tactic));
  return { breeder, couple, multipliers, segments: breeder.plan(couple, tactics, multipliers, busy) };
}

/** The ring's other cover between the sets 999 and 1021. */
const shifted = Array.from({ length: 12 }, (_, i) => 999 + 2 * i);
const other = repair(ring, [...evens.sets.filter((set) => set < 1000 || set > 1020), ...shifted]);

describe('structural segments', () => {
  it('are regions of neighbouring genes', () => {
    for (const seed of [1, 2, 3]) {
      const [{ first }] = planFor(ring, [evens], { seed }).segments;
      const breaks = first.filter((gene) => !first.includes((gene + 2) % SIZE));
      expect(first.length).toBe(100);
      expect(breaks).toHaveLength(1);
    }
  });

  it('keep clear of the genes of segments that are still out', () => {
    const busy = new Uint16Array(SIZE).fill(1, 0, SIZE - 4000);
    const { segments } = planFor(ring, [evens], { busy, room: 3 });
    expect(Math.min(...segments.map(({ first }) => first[0]))).toBeGreaterThanOrEqual(SIZE - 4000);
  });

  it('free every gene that the second parent lacks, and carry its genes and the frequencies', () => {
    const { couple, segments } = planFor(ring, [evens, other]);
    const [{ first, second, genes, frequency }] = segments;
    const own = (one, rival) => [...one.sets].filter((gene) => gene > 990 && gene < 1030 && !rival.sets.includes(gene));
    expect([...first]).toEqual(expect.arrayContaining(own(couple.first, couple.second)));
    expect([...second]).toEqual(expect.arrayContaining(own(couple.second, couple.first)));
    expect(frequency[genes.indexOf(1001)]).toBe(0.5);
    expect(frequency[genes.indexOf(1010)]).toBe(0.5);
  });

  it('at the least depth free the open genes, and fix all that the members agree on', () => {
    const { couple, segments } = planFor(ring, [evens, other], { depth: DEPTH.open });
    const open = couple.first.sets.filter((gene) => couple.schema.open.includes(gene));
    expect(open.length).toBeGreaterThan(10);
    expect(segments[0].first).toEqual(open);
  });

  it('at the next depth also free their neighbours', () => {
    const [{ first }] = planFor(ring, [evens, other], { depth: DEPTH.near }).segments;
    expect([first[0], first.at(-1)]).toEqual([expect.closeTo(997, -1), expect.closeTo(1023, -1)]);
    expect(first.length).toBeGreaterThan(12);
  });

  it('take over the elements that only a busy gene would cover for them', () => {
    // Sets 0 and 1 share element 1. Set 0 is out, and may be replaced by one without it.
    const problem = problemOf([[0, 1], [1, 2], [3], [4], [5]]);
    const busy = Uint16Array.of(1, 0, 1, 1, 0);
    const members = [coverOf(problem, [0, 1, 2, 3, 4])];
    const cuts = [1, 2, 3, 4, 5, 6].map((seed) => planFor(problem, members, { busy, genes: 1, seed }).segments[0]);
    expect(new Set(cuts.map(({ first, elements }) => `${first}: ${elements}`))).toEqual(new Set(['1: 1,2', '4: 5']));
  });

  it('share no gene and no element, and any answers that cover them make a cover', () => {
    const problem = randomProblem({ elements: 12_000, sets: 9000, degree: 3 });
    const lists = listsOf(problem);
    const { couple, segments } = planFor(problem, [repair(problem, [])], { room: 4 });
    expect(segments.length).toBeGreaterThan(2);
    for (const key of ['first', 'elements']) {
      const all = segments.flatMap((segment) => [...segment[key]]);
      expect(new Set(all).size).toBe(all.length);
    }
    for (const { first, elements, multipliers } of segments) {
      const covered = new Set([...first].flatMap((gene) => lists[gene]));
      expect(elements.every((element) => covered.has(element))).toBe(true);
      expect([...multipliers]).toEqual([...elements]);
    }
    const lastSetOf = (element) => problem.elementSets[problem.elementStart[element + 1] - 1];
    const answers = segments.map(({ elements }) => Int32Array.from(new Set(elements.map(lastSetOf))).sort());
    expect(
      coversAll(
        problem,
        substitute(
          couple.first.sets,
          segments.map(({ first }) => first),
          answers,
        ),
      ),
    ).toBe(true);
  });
});

it("a user's segments free the first parent's genes in each list, and no gene twice", () => {
  const segments = () => [[4, 3, 2], [2, 6], [7]];
  const { segments: cut } = planFor(ring, [evens], { cut: 'own', operators: { segments }, room: 9 });
  expect(cut.map(({ first }) => String(first)).sort()).toEqual(['2,4', '6']);
});

it('a partition cuts a cover into even regions that hold every gene and element once', () => {
  const { breeder, couple, multipliers } = planFor(ring, [evens]);
  const segments = breeder.partition(couple, tacticFor('exchange'), 4, multipliers);
  expect(segments.map(({ first }) => first.length)).toEqual([2500, 2500, 2500, 2500]);
  expect(new Set(segments.flatMap(({ elements }) => [...elements])).size).toBe(SIZE);
});

it('a region of a ring stands on its own, and one of a random problem does not', () => {
  const interiorOf = (problem) => {
    const grower = new RegionGrower(problem);
    grower.load(repair(problem, []).sets);
    return grower.interiors([100])[0];
  };
  expect(interiorOf(ring)).toBeGreaterThan(0.95);
  expect(interiorOf(randomProblem({ elements: 12_000, sets: 9000, degree: 6 }))).toBeLessThan(0.4);
});
