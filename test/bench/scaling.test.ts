import { execSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generated } from '../../bench/instances/catalogue.js';
import { Store } from '../../bench/instances/store.js';
import { chartOf } from '../../bench/scaling/chart.js';
import { planStudies } from '../../bench/scaling/plan.js';
import { describeRuns } from '../../bench/scaling/tables.js';
import { courseOf } from '../../bench/solvers/course.js';
import { folderWith } from '../support/cli.js';

test.each([
  ['towns3000-2', '95dfb5b4143df361'],
  ['sites3000-2', 'b772a7f894b2864f'],
  ['masts3000-2', '8e3baea12275f126'],
  ['vertices3000-2', 'ed087ba523d7c4e5'],
  ['network3000-2', 'bdb7e33e8e7eb74d'],
])('%s is the problem that the costs on record refer to', (name, hash) => {
  const bytes = readFileSync(new Store('', folderWith({})).file(generated(name)));
  expect(createHash('sha256').update(bytes).digest('hex').slice(0, 16)).toBe(hash);
});

test('the wait for work runs from the first cover to the start of the last worker’s first task', () => {
  const task = (worker, seconds, duration) => ({ type: 'task', worker, seconds, duration });
  const events = [{ type: 'improvement', seconds: 2, cost: 9 }, task('a', 4, 1), task('a', 9, 4), task('b', 10, 3)];
  expect(courseOf(events, 2, 10)).toEqual({ improvements: [[2, 9]], secondsToAllAtWork: 5, busyShare: 0.5 });
  expect(courseOf(events, 3, 10).secondsToAllAtWork).toBe(8);
});

/** A run that first held its cost after `at` seconds. */
function run(job, cost, at) {
  const whole = { instance: 'masts5000', solver: 'islecover', seed: 1, limit: 100, ...job };
  return { job: whole, cost, improvements: [[at, cost]], seconds: at + 1, megabytes: 100, secondsToAllAtWork: 0.5 };
}

const on = (workers, more = {}) => ({ suite: 'cores', simulated: { workers, delay: 0.3 }, ...more });
const RACE = [
  run(on(1), 50, 80),
  run(on(8, { target: 50 }), 50, 10),
  run(on(64, { target: 50 }), 51, 6),
  run(on(64, { target: 70 }), 70, 1),
  run(on(8, { target: 50, flags: '--schema off' }), 49, 40),
];

describe('bars', () => {
  test('a speed-up is the ratio of the times to one cost, and a run that fell short has none', () => {
    const text = describeRuns(RACE);
    expect(text).toMatch(/default +\| 80 s +\| 10 s +\| not in 7 s/);
    expect(text).toMatch(/8 workers are 5 times.*\| 8× +\| met/);
    expect(text).toMatch(/64 workers are 16 times.*missed/);
  });

  test.each([
    [79221, 79300, 19, ['met', 'met', 'met']],
    [79221, 79221, 21, ['missed', 'missed', 'met']],
    [79300, 79200, 19, ['missed', 'missed', 'missed']],
  ])('a cost of %d beside the control’s %d, after %d s', (cost, control, at, verdicts) => {
    const large = { suite: 'large', limit: 20 };
    const text = describeRuns([run(large, cost, at), run({ ...large, flags: '--schema off' }, control, 1)]);
    expect(text.match(/\b(met|missed)\b/g)).toEqual([...verdicts, 'met']);
  });
});

test('a chaser is planned once its reference has a cost', () => {
  const selection = { suite: ['schema'], instance: ['masts5000'], workers: [], delay: 1 };
  const plan = (find) => planStudies(selection, generated, find).map(({ flags, target }) => [flags, target]);
  expect(plan(() => undefined)).toEqual([['--schema off', undefined]]);
  expect(plan(() => ({ cost: 7 })).at(-1)).toEqual([undefined, 7]);
});

test('the chart says that it is simulated, and tells the runs that fell short from the others', () => {
  const svg = chartOf(RACE);
  expect(svg).toContain('after 100 s (simulated)');
  expect(svg.match(/<circle/g)).toHaveLength(3);
  expect(svg).toContain('not reached');
});

test('the command simulates the real solver up to a cost, and continues from its file', () => {
  execSync('npx tsc -p bench --noCheck');
  const folder = folderWith({});
  const results = join(folder, 'runs.jsonl');
  const flags = `--suite cores --instance masts1500 --seconds 2 --workers 3 --results ${results} --cache ${folder}`;
  const bench = () => spawnSync(process.execPath, ['dist-bench/main.js', 'scaling', ...flags.split(' ')]);
  const first = bench();
  expect(first.status, String(first.stderr)).toBe(0);
  expect(String(bench().stdout)).toBe(String(first.stdout));
  const [reference, chaser, ...more] = readFileSync(results, 'utf8').trim().split('\n').map(JSON.parse);
  expect(more).toEqual([]);
  expect(chaser.job).toMatchObject({ target: reference.cost, simulated: { workers: 3 } });
  expect(chaser.stop === 'time' || chaser.cost <= reference.cost).toBe(true);
});
