/** The batch script on one machine, with stand-ins for Slurm's commands. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCheckpoint } from '../../src/coordinator/checkpoint/file.js';
import { ROOT } from '../support/cli.js';
import { until } from '../support/cluster.js';
import { expectTrueCover, hardProblemFile } from '../support/remote-run.js';
import { launch, pathWith } from './support.js';

const SRUN = 'echo $$ > step; while [ "$1" != sh ]; do shift; done; exec "$@"';

function startJob(folder: string, flags: string[], srun = SRUN) {
  const slurm = { SLURM_JOB_ID: '7', SLURM_JOB_NUM_NODES: '1', SLURM_CPUS_ON_NODE: '1' };
  const PATH = pathWith({ srun, scancel: 'kill "$(cat step)"' });
  const env = { ...slurm, PATH, HEAD: '127.0.0.1', NATS_CREDS: 'for another cluster' };
  return launch([join(ROOT, 'deploy/slurm.sbatch'), 'hard.txt', '--algorithm', 'paper', ...flags], env, folder);
}

test('a job that Slurm ends leaves its result, and continues when it is requeued', async () => {
  const { folder } = hardProblemFile();
  const result = () => JSON.parse(readFileSync(join(folder, 'islecover-7.json'), 'utf8'));
  const first = startJob(folder, ['--time-limit', '100']);
  await until(async () => (await readCheckpoint(join(folder, 'islecover-7.checkpoint')))?.counts.rounds);
  first.signalAll('SIGTERM');
  expect((await first.ended).code).toBe(143);
  const before = result();
  expect(before.stop).toBe('interrupted');

  const rounds = before.stats.rounds + 2;
  expect(await startJob(folder, ['--rounds', String(rounds)]).ended).toMatchObject({ code: 0 });
  const after = result();
  expectTrueCover(after);
  expect(after).toMatchObject({ seed: before.seed, stats: { rounds } });
  expect(after.stats.remoteTasks).toBeGreaterThan(before.stats.remoteTasks);
});

test('a job whose nodes cannot start fails at once', async () => {
  const { folder } = hardProblemFile();
  const { code, stderr } = await startJob(folder, [], 'exit 1').ended;
  expect([code, existsSync(join(folder, 'islecover-7.json'))]).toEqual([1, false]);
  expect(stderr).toContain('no node started');
});
