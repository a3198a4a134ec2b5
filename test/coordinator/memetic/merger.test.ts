import { describe, expect, it } from 'vitest';
import { Lineage } from '../../../src/coordinator/memetic/lineage.js';
import { Merger } from '../../../src/coordinator/memetic/merger.js';
import { coverOf } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { findSchema } from '../../../src/shared/genetic/schema.js';
import { tacticFor } from '../../support/context.js';
import { problemOf } from '../../support/problems.js';

/** Element e has the sets 3e, 3e + 1 and 3e + 2, which cost 3, 2 and 1. */
const problem = problemOf([[0], [0], [0], [1], [1], [1]], [3, 2, 1, 3, 2, 1]);
const parent = coverOf(problem, [0, 3]);
const couple = { place: 0, first: parent, least: parent.cost };

const answered = (freed, sets, variant = sets) => ({
  couple,
  kind: 'segment',
  segment: { first: Int32Array.from(freed), tactic: tacticFor('penalty') },
  answer: { sets: Int32Array.from(sets), variant: Int32Array.from(variant), work: 1 },
});

function runWith(heir, schema = true) {
  const members = [coverOf(problem, heir)];
  return { problem, members, settings: { schema }, repair: (sets) => repair(problem, sets), record() {} };
}

function merge(run, answers, centre = {}) {
  const gains = [];
  const statistics = { note: ({ gain }) => gains.push(gain) };
  const children = [];
  for (const { sets, operator } of new Merger(run, centre, { thawed: (it) => it }, statistics).merge(answers)) {
    children.push(String(sets));
    centre.placeChild?.(run.repair(sets), operator);
  }
  return { children, gains };
}

describe('merging', () => {
  it("fits an answer to its parent's heir, which keeps its own gains", () => {
    expect(merge(runWith([0, 5]), [answered([0], [1])])).toEqual({ children: ['1,5'], gains: [1] });
  });

  it('takes the better of two answers for the same genes in each part, and credits only what each adds', () => {
    const answers = [answered([0, 3], [2, 3]), answered([0, 3], [1, 5])];
    expect(merge(runWith([0, 3]), answers)).toEqual({ children: ['2,5'], gains: [2, 2] });
  });

  it('takes many answers that compete with the heir in groups, and loses no gain', () => {
    const [left, right] = [answered([0], [1]), answered([3], [5])];
    const copies = [left, left, left, right, right, { ...answered([0], [2]), segment: left.segment }];
    expect(merge(runWith([1, 4]), copies).children).toEqual(['2,5']);
  });

  it('takes all or nothing in the control', () => {
    const answers = [answered([0, 3], [2, 3]), answered([0, 3], [1, 5])];
    expect(merge(runWith([0, 3], false), answers)).toEqual({ children: ['1,5'], gains: [2, 1] });
  });
});

describe('a lineage', () => {
  it('agrees where a search came back to the lead, and leaves open where it did not', () => {
    const run = runWith([0, 3]);
    merge(run, [answered([0], [2]), answered([3], [5], [4])], new Lineage(run));
    const { ones, open } = findSchema(run.members);
    expect([run.members[0].sets, ones, open].map(String)).toEqual(['2,5', '2', '4,5']);
  });

  it('takes the cheaper parts of a dearer stranger into its lead', () => {
    const run = runWith([2, 4]);
    new Lineage(run).placeStranger(coverOf(problem, [0, 5]));
    expect(run.members.map(({ sets }) => String(sets))).toEqual(['2,5', '0,5']);
  });
});
