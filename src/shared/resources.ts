/** The cores and the memory that this process may use: the machine's, or less in a container or a job. */
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { posix } from 'node:path';

/** Node 20 knows of no CPU quota, and of no limit that is set on a group above the process's own. */
export function availableCores(root = '/'): number {
  const quotas = controlGroups('cpu', root).map((folder) => {
    const [quota, period] = words(folder, 'cpu.max') ?? [
      words(folder, 'cpu.cfs_quota_us')?.[0],
      words(folder, 'cpu.cfs_period_us')?.[0],
    ];
    return Math.ceil(Number(quota) / Number(period));
  });
  return least([availableParallelism(), ...quotas]);
}

/** In bytes. */
export function memoryLimit(root = '/'): number {
  const limits = controlGroups('memory', root).map((folder) =>
    Number((words(folder, 'memory.max') ?? words(folder, 'memory.limit_in_bytes'))?.[0]),
  );
  return least([totalmem(), process.constrainedMemory() ?? 0, ...limits]);
}

let dataLimit: number | undefined;

/**
 * The bytes that `ulimit -d` still allows. It counts memory that is only reserved too, and the engine crashes when it
 * is refused any.
 */
export function dataLeft(): number {
  dataLimit ??= Number(/^Max data size +(\d+)/m.exec(read('/', 'proc/self/limits') ?? '')?.[1] ?? Infinity);
  if (dataLimit === Infinity) return dataLimit;
  return dataLimit - 1024 * Number(/^VmData:\s+(\d+)/m.exec(read('/', 'proc/self/status') ?? '')?.[1] ?? 0);
}

/** "No limit" is written as "max", as -1 or as 0. */
function least(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The folders of the process's Linux control group and of those above it, in versions 1 and 2. */
function controlGroups(controller: string, root: string): string[] {
  const folders: string[] = [];
  for (const line of read(root, 'proc/self/cgroup')?.split('\n') ?? []) {
    const [, controllers, path] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (path === undefined || (controllers !== '' && !controllers.split(',').includes(controller))) continue;
    // A container may see its own group at the top, under a path that only its host has.
    const names = path.split('/').filter((name) => name !== '' && name !== '..');
    const top = posix.join(root, 'sys/fs/cgroup', controllers === '' ? '' : controller);
    for (let depth = 0; depth <= names.length; depth++) folders.push(posix.join(top, ...names.slice(0, depth)));
  }
  return folders;
}

function words(folder: string, file: string): string[] | undefined {
  return read(folder, file)?.trim().split(' ');
}

function read(folder: string, file: string): string | undefined {
  try {
    return readFileSync(posix.join(folder, file), 'utf8');
  } catch {
    return undefined;
  }
}
