import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CheckpointLock } from '../../../src/coordinator/checkpoint/lock.js';
import { newOwner } from '../../../src/coordinator/checkpoint/owner.js';
import { solve } from '../../../src/solve.js';
import { folderWith, islecover, startIslecover } from '../../support/cli.js';
import { until } from '../../support/cluster.js';
import { hardProblemFile } from '../../support/remote-run.js';

const freshFile = () => join(folderWith(), 'run.ckpt');
const IN_USE = { code: 'BAD_INPUT', message: expect.stringContaining('in use by another run') };
const ELSEWHERE = { ...newOwner(), host: 'far', namespace: 'another machine' };

async function acquire(file: string, signal?: AbortSignal) {
  const lock = await CheckpointLock.acquire(file, signal);
  onTestFinished(() => lock.release());
  return lock;
}

function speedUpTime(factor: number) {
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => factor * now());
  onTestFinished(() => clock.mockRestore());
}

test('a second command is refused while the first lives, even frozen, and continues once it is killed', async () => {
  const { folder, file } = hardProblemFile();
  const checkpoint = join(folder, 'run.ckpt');
  const args = ['solve', file, '--threads', '1', '--checkpoint', checkpoint];
  const first = startIslecover([...args, '--time-limit', '100']);
  await until(() => fs.existsSync(checkpoint));
  first.child.kill('SIGSTOP');
  expect(await islecover([...args, '--target', '1e9'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`in use by another run (process ${first.child.pid} on `),
  });
  first.child.kill('SIGKILL');
  await first.ended;
  expect((await islecover([...args, '--target', '1e9'])).code).toBe(0);
  expect(fs.existsSync(`${checkpoint}.lock`)).toBe(false);
});

test('of runs that start together in one process, under any name of the file, one gets it', async () => {
  const file = freshFile();
  fs.writeFileSync(file, '');
  fs.symlinkSync(file, `${file}.link`);
  const outcomes = await Promise.allSettled([file, file, `${file}.link`].map((name) => acquire(name)));
  expect(outcomes.flatMap((outcome) => outcome.reason ?? [])).toMatchObject([IN_USE, IN_USE]);
});

test('a run that fails leaves no lock', async () => {
  const checkpoint = freshFile();
  await expect(solve([[1]], { checkpoint, require: ['nobody'] })).rejects.toThrow('nobody');
  fs.writeFileSync(checkpoint, 'not a checkpoint');
  await expect(solve([[1]], { checkpoint })).rejects.toThrow('not a checkpoint');
  expect(fs.readdirSync(join(checkpoint, '..'))).toEqual(['run.ckpt']);
});

describe('a lock that is found', () => {
  test.each([
    ['from another machine', JSON.stringify(ELSEWHERE)],
    ['from a thread of this process', JSON.stringify(newOwner())],
    ['cut short', ''],
  ])('%s is taken over if it has no heartbeat', async (_, text) => {
    const file = freshFile();
    fs.writeFileSync(`${file}.lock`, text);
    await expect(acquire(file, AbortSignal.abort())).rejects.toMatchObject(IN_USE);
    speedUpTime(50);
    await (await acquire(file)).write(Buffer.from('mine'));
    expect(fs.readFileSync(file, 'utf8')).toBe('mine');
  });

  test("with a heartbeat holds, however wrong its machine's clock is", async () => {
    const file = freshFile();
    fs.writeFileSync(`${file}.lock`, JSON.stringify(ELSEWHERE));
    let seconds = 0;
    const heartbeat = setInterval(() => fs.utimesSync(`${file}.lock`, ++seconds, seconds), 50);
    onTestFinished(() => clearInterval(heartbeat));
    await expect(acquire(file)).rejects.toThrow(/in use by another run .* on far/);
  });

  test.runIf(process.platform === 'linux')('is taken at once if another process has inherited its pid', async () => {
    const file = freshFile();
    fs.writeFileSync(`${file}.lock`, JSON.stringify({ ...newOwner(), pid: process.ppid, started: 'long ago' }));
    await expect(acquire(file, AbortSignal.abort())).resolves.toBeInstanceOf(CheckpointLock);
  });
});

describe('a run whose lock is gone', () => {
  test('takes it again', async () => {
    const file = freshFile();
    const lock = await acquire(file);
    await lock.write(Buffer.from('early'));
    fs.rmSync(`${file}.lock`);
    await lock.write(Buffer.from('late'));
    expect([fs.readFileSync(file, 'utf8'), fs.existsSync(`${file}.lock`)]).toEqual(['late', true]);
  });

  test('never overwrites the run that took over, not even after that has ended', async () => {
    const file = freshFile();
    const overtaken = await acquire(file);
    fs.rmSync(`${file}.lock`);
    const successor = await acquire(file);
    await expect(overtaken.write(Buffer.from('worse'))).rejects.toThrow('taken it over');
    await overtaken.release();
    await successor.write(Buffer.from('better'));
    await successor.release();
    await expect(overtaken.write(Buffer.from('worse'))).rejects.toThrow('taken it over');
    expect(fs.readFileSync(file, 'utf8')).toBe('better');
  });
});
