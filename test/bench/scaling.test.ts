import { execSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generated } from '../../bench/instances/catalogue.js';
import { Store } from '../../bench/instances/store.js';
import { planStudies, turnsOf } from '../../bench/scaling/plan.js';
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

const on = (workers, more = {}) => ({ suite: 'cores', simulated: { workers, profile: 'threads' }, ...more });

test('each simulation of the check is in one short turn with its real run', () => {
  const selection = { suite: ['check', 'cores'], instance: ['masts5000'], workers: [16], profile: 'threads' };
  const turns = turnsOf(planStudies(selection, () => undefined));
  const shown = turns.map((jobs) =>
    jobs.map(({ suite, seed, simulated }) => `${suite} ${seed}${simulated ? 's' : ''}`),
  );
  expect(shown).toEqual([
    ['check 1', 'check 1s', 'check 2', 'check 2s'],
    ['check 3', 'check 3s', 'check 4', 'check 4s'],
    ['cores 1s'],
  ]);
});

describe('bars', () => {
  test('a speed-up is the ratio of the times to one cost, and a run that fell short has none', () => {
    const race = [
      run(on(2), 50, 80),
      run(on(16, { target: 50 }), 50, 10),
      run(on(64, { target: 50 }), 51, 6),
      run(on(64, { target: 70 }), 70, 1),
    ];
    const text = describeRuns(race.map((it) => ({ ...it, coordinatorBusy: 0.6 })));
    expect(text).toMatch(/\| 80 s, 60% +\| 10 s, 60% +\| not in 7 s/);
    expect(text).toMatch(/16 workers are 3 times.*\| 8× +\| met/);
    expect(text).toMatch(/64 are no later.*missed/);
    expect(text).toMatch(/less than half.*missed/);
  });

  test.each([
    [1000, 1001, 1001, ['met', 'met', 'met']],
    [1000, 1000, 999, ['missed', 'met', 'missed']],
    [1000, 998, 1000, ['missed', 'missed', 'missed']],
  ])('a cost of %d beside the control’s %d, and %d without fixing', (cost, control, unfixed, verdicts) => {
    const large = (flags, reached, seed = 1) => run({ suite: 'large', limit: 30, flags, seed }, reached, 1);
    const runs = [
      large(undefined, cost),
      large(undefined, 1, 2),
      large('--schema off', control),
      large('--without fixing', unfixed),
    ];
    expect(describeRuns(runs).match(/\b(met|missed)\b/g)).toEqual(verdicts);
  });

  test.each([
    [110, 5.5, 'met'],
    [130, 5.5, 'missed'],
    [110, 3, 'missed'],
  ])('a simulation that does work %d for 100, and takes %d s for 5', (work, at, verdict) => {
    const course = (steep) => [
      [1, 100],
      [steep, 20],
      [9, 0],
    ];
    const real = { ...run({ suite: 'check' }, 0, 9), work: 100, improvements: course(5) };
    const simulated = { ...run(on(2, { suite: 'check' }), 0, 9), work, improvements: course(at) };
    expect(describeRuns([real, simulated]).match(/\b(met|missed)\b/g)).toEqual([verdict]);
  });
});

test('a chaser is planned once its reference has a cost', () => {
  const selection = { suite: ['schema'], instance: ['masts5000'], workers: [], profile: 'threads' };
  const plan = (find) => planStudies(selection, find).map(({ flags, target }) => [flags, target]);
  expect(plan(() => undefined)).toEqual([['--schema off', undefined]]);
  expect(plan(() => ({ cost: 7 })).at(-1)).toEqual([undefined, 7]);
});

test('the command simulates the real solver up to a cost, and continues from its file', () => {
  execSync('npx tsc -p bench --noCheck');
  const folder = folderWith({});
  const results = join(folder, 'runs.jsonl');
  const flags = `--suite cores --instance masts1500 --seconds 2 --workers 3 --profile nats --results ${results} --cache ${folder}`;
  const bench = () => spawnSync(process.execPath, ['dist-bench/main.js', 'scaling', ...flags.split(' ')]);
  const first = bench();
  expect(first.status, String(first.stderr)).toBe(0);
  expect(String(bench().stdout)).toBe(String(first.stdout));
  const [reference, chaser, ...more] = readFileSync(results, 'utf8').trim().split('\n').map(JSON.parse);
  expect(more).toEqual([]);
  expect(chaser.job).toMatchObject({ target: reference.cost, simulated: { workers: 3 } });
  expect(chaser.stop === 'time' || chaser.cost <= reference.cost).toBe(true);
});
