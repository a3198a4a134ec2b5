import { describe, expect, it } from 'vitest';
import { OperatorStatistics } from '../../../src/coordinator/memetic/operator-statistics.js';
import { METHODS, SIZES } from '../../../src/shared/memetic/choices.js';
import { drawTactics, SETUP_EFFORT } from '../../../src/shared/memetic/tactics.js';
import { Random } from '../../../src/shared/random.js';
import { EVEN_PRIORS, guideFor, tacticFor } from '../../support/context.js';

const [WIDE_GAP, NARROW_GAP] = [0.2, 0.01];
const founders = (costs) => Object.entries(costs).map(([method, cost]) => ({ method, cost }));
const tally = (method, gain, changes = {}) => ({ ...tacticFor(method), work: 1e6, gain, ...changes });
const leaders = (dues) => METHODS.filter((method) => dues[method] === Math.max(...Object.values<number>(dues)));

/** Statistics that have heard of the same searches a hundred times. */
function taught(tallies, statistics = new OperatorStatistics()) {
  for (let i = 0; i < 100; i++) for (const each of tallies) statistics.note(each);
  return new OperatorStatistics(statistics.save());
}

describe('the statistics', () => {
  it('start even, and give rounding nothing while the gap is wide', () => {
    const duesAt = (gap) => Object.values(new OperatorStatistics().dues(gap, EVEN_PRIORS));
    expect(duesAt(WIDE_GAP)).toEqual([0.25, 0.25, 0, 0.25, 0.25]);
    expect(duesAt(NARROW_GAP)).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
  });

  it.each([
    [{ penalty: 101, weighting: 100 }, ['weighting']],
    [{ penalty: 101, weighting: 110, rounding: 100 }, ['rounding']],
    [{ penalty: 100, weighting: 110, rounding: 100 }, ['penalty', 'rounding']],
  ])('follow the contest of the first founders, %o', (costs, winners) => {
    const statistics = new OperatorStatistics();
    statistics.noteContest(founders(costs));
    const dues = statistics.dues(NARROW_GAP, EVEN_PRIORS);
    expect(leaders(dues)).toEqual(winners);
    expect(winners.length * dues[winners[0]]).toBeGreaterThan(0.85);
  });

  it('turn to the method that gains, whichever won the contest', () => {
    const statistics = new OperatorStatistics();
    statistics.noteContest(founders({ penalty: 101, weighting: 100 }));
    const dues = taught([tally('penalty', 1), tally('weighting', 0)], statistics).dues(WIDE_GAP, EVEN_PRIORS);
    expect(leaders(dues)).toEqual(['penalty']);
    expect(dues.weighting).toBeLessThan(0.01);
  });

  it('go by the size of the gains and by their work, not by their number', () => {
    const many = Array.from({ length: 3 }, () => tally('weighting', 1));
    const leaderOf = (other) => leaders(taught([...many, other]).dues(WIDE_GAP, EVEN_PRIORS));
    expect(leaderOf(tally('penalty', 10, { work: 3e6 }))).toEqual(['penalty']);
    expect(leaderOf(tally('penalty', 10, { work: 1e8 }))).toEqual(['weighting']);
  });

  it('do not favour what was tried early, when every gain was large', () => {
    const statistics = taught([tally('weighting', 1e6)]);
    const dues = taught([tally('weighting', 1), tally('flip', 3)], statistics).dues(WIDE_GAP, EVEN_PRIORS);
    expect(leaders(dues)).toEqual(['flip']);
  });

  it.each([SIZES[1], SIZES[4]])('learn that segments of size %i pay', (paying) => {
    const statistics = taught(SIZES.map((size) => tally('penalty', size === paying ? 5 : 1, { size })));
    const { shares } = statistics.advise(WIDE_GAP, EVEN_PRIORS, 1).penalty;
    expect(shares.size[SIZES.indexOf(paying)]).toBeGreaterThan(0.8);
  });
});

it('each method is drawn for its due of the work, however long its searches are', () => {
  const guide = guideFor({ budget: 1e12 });
  const work = Object.fromEntries(METHODS.map((method) => [method, 0]));
  for (const { method, genes, effort } of drawTactics(guide, Infinity, 30_000, new Random(1))) {
    work[method] += genes * (SETUP_EFFORT + effort);
  }
  const total = Object.values(work).reduce((sum, each) => sum + each);
  for (const method of METHODS) expect(work[method] / total).toBeCloseTo(0.2, 1);
});
