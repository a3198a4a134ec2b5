import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { availableCores, memoryLimit } from '../../src/shared/resources.js';
import { folderWith } from '../support/cli.js';

/** A file system's root, as Linux shows a process its control groups. */
function rootWith(membership: string, groups: Record<string, string>) {
  const root = folderWith();
  const files = Object.entries(groups).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [['proc/self/cgroup', membership], ...files]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return root;
}

test.each([
  ['a container', '0::/', { 'cpu.max': '50000 100000', 'memory.max': '1000000' }],
  [
    'a job whose limits are on a group above',
    '0::/job/task',
    {
      'job/cpu.max': '100000 100000',
      'job/memory.max': '1000000',
      'job/task/cpu.max': 'max 100000',
      'job/task/memory.max': 'max',
    },
  ],
  [
    'a container under version 1',
    '4:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc',
    { 'cpu/cpu.cfs_quota_us': '100000', 'cpu/cpu.cfs_period_us': '100000', 'memory/memory.limit_in_bytes': '1000000' },
  ],
])('the limits of %s count', (_, membership, groups) => {
  const root = rootWith(membership, groups);
  expect([availableCores(root), memoryLimit(root)]).toEqual([1, 1_000_000]);
});

test("without a quota, or with one above them, the cores are the machine's", () => {
  for (const quota of ['-1', '900000000']) {
    const root = rootWith('1:cpu:/', { 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': '100000' });
    expect(availableCores(root)).toBe(availableParallelism());
  }
  expect(availableCores(folderWith())).toBe(availableParallelism());
});
