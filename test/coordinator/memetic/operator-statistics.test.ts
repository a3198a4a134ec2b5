import { describe, expect, it } from 'vitest';
import { OperatorStatistics } from '../../../src/coordinator/memetic/operator-statistics.js';

const [WIDE_GAP, NARROW_GAP] = [0.2, 0.01];
const founders = (costs) => Object.entries(costs).map(([method, cost]) => ({ method, cost }));
const near = (shares) => Object.fromEntries(Object.entries(shares).map(([key, it]) => [key, expect.closeTo(it, 1)]));

describe('the statistics', () => {
  it('starts even, and gives rounding nothing while the gap is wide', () => {
    expect(new OperatorStatistics().chances(WIDE_GAP)).toEqual({ penalty: 0.5, weighting: 0.5, rounding: 0 });
    expect(new OperatorStatistics().chances(NARROW_GAP)).toEqual(
      near({ penalty: 1 / 3, weighting: 1 / 3, rounding: 1 / 3 }),
    );
  });

  it.each([
    [{ penalty: 101, weighting: 100 }, [0.05, 0.9, 0.05]],
    [{ penalty: 101, weighting: 110, rounding: 100 }, [0.05, 0.05, 0.9]],
    [{ penalty: 100, weighting: 110, rounding: 100 }, [0.475, 0.05, 0.475]],
    [{ weighting: 100 }, [0.05, 0.9, 0.05]],
    [{ penalty: 100, weighting: 100, rounding: 100 }, [1 / 3, 1 / 3, 1 / 3]],
  ])('follows the contest of the first founders, %o', (costs, [penalty, weighting, rounding]) => {
    const statistics = new OperatorStatistics();
    statistics.noteContest(founders(costs));
    expect(statistics.dues(NARROW_GAP)).toEqual(near({ penalty, weighting, rounding }));
  });

  it('turns to the method that gains, whichever won the contest, and never starves the other', () => {
    const statistics = new OperatorStatistics();
    statistics.noteContest(founders({ penalty: 101, weighting: 100 }));
    for (let i = 0; i < 100; i++) {
      statistics.note({ method: 'penalty', work: 1e6, gained: true });
      statistics.note({ method: 'weighting', work: 1e6, gained: false });
    }
    expect(new OperatorStatistics(statistics.save()).dues(WIDE_GAP).weighting).toBeCloseTo(0.05);
  });

  it('draws a method less often where its searches are longer', () => {
    const statistics = new OperatorStatistics();
    for (let i = 0; i < 3; i++) statistics.note({ method: 'penalty', work: 1e6, gained: false });
    statistics.note({ method: 'weighting', work: 3e6, gained: false });
    expect(statistics.dues(WIDE_GAP).penalty).toBeCloseTo(0.5);
    expect(statistics.chances(WIDE_GAP).penalty).toBeCloseTo(0.75);
  });
});
