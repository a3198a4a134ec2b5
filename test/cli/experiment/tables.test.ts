import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { summarize } from '../../../src/cli/experiment/summary.js';
import { TABLES } from '../../../src/cli/experiment/tables.js';

const variant = { settings: { thaw: 5 }, options: {} };
const stats = { offspring: 100, matings: 40, coordinatorSeconds: 0.5, workerSeconds: 1.5 };

function seriesOf(name: string, bestKnown: number | undefined, costs: number[]) {
  const trials = costs.map((cost) => ({ cost, seconds: 2, secondsToBest: 1, stats }));
  return { instance: { name, file: name, bestKnown }, variant, trials };
}

test("the paper's figures, and their mean over the files", () => {
  const rows = summarize([seriesOf('a', 100, [110, 100, 99]), seriesOf('b', 10, [11]), seriesOf('unrun', 1, [])]);
  expect(TABLES.markdown(rows).replace(/ +/g, ' ').replace(/-+/g, '-').split('\n')).toEqual([
    '| instance | thaw | runs | best known | min | max | mean | deviation % | hits | seconds | to best | offspring/s | serial % | matings |',
    '| - | - | -: | -: | -: | -: | -: | -: | -: | -: | -: | -: | -: | -: |',
    '| a | 5 | 3 | 100 | 99 | 110 | 103.00 | 3.00 | 2 | 2.00 | 1.00 | 50 | 25 | 40 |',
    '| b | 5 | 1 | 10 | 11 | 11 | 11.00 | 10.00 | 0 | 2.00 | 1.00 | 50 | 25 | 40 |',
    '| all 2 | 5 | 4 | | | | | 6.50 | 2 | 2.00 | 1.00 | 50 | 25 | 40 |',
    '',
  ]);
});

test('a deviation needs a best known cost that is not zero, and a sum of fractions is a hit', () => {
  const series = [seriesOf('a', undefined, [1]), seriesOf('b', 0, [0, 1]), seriesOf('c', 0.3, [0.1 + 0.2])];
  expect(summarize(series)).toMatchObject([
    { deviation: null, hits: null },
    { deviation: null, hits: 1 },
    { deviation: expect.closeTo(0), hits: 1 },
  ]);
  expect(TABLES.text(summarize(series.slice(0, 1)))).not.toContain('deviation');
});

test('a name stays text in every format', () => {
  const name = '=a,"b"|<i>\u001b[2J';
  const rows = summarize([seriesOf(name, 1, [1])]);
  expect(parse(TABLES.csv(rows), { columns: true })).toMatchObject([{ instance: `'=a,"b"|<i>\\u001b[2J`, min: '1' }]);
  expect(TABLES.markdown(rows)).toContain('=a,"b"\\|\\<i\\>\\\\u001b\\[2J');
  expect(TABLES.text(rows)).not.toContain('\u001b');
  expect(JSON.parse(TABLES.json(rows))[0].instance).toBe(name);
});
