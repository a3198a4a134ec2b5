/** Who holds a lock, and whether that process still lives, as far as this one can tell. */
import { randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { z } from 'zod';

const owner = z.object({
  /** Tells two runs of one process apart. */
  id: z.string(),
  host: z.string(),
  pid: z.int().positive(),
  /** Where `pid` has its meaning: on Linux one boot of a machine and one container, and elsewhere a host. */
  namespace: z.string(),
  /** On Linux, when the process began, since a later one may get the same `pid`. */
  started: z.string().optional(),
});

export type Owner = z.infer<typeof owner>;

export function newOwner(): Owner {
  const { pid } = process;
  return { id: randomUUID(), host: hostname(), pid, namespace: pidNamespace(), started: statusOf(pid)?.started };
}

/** Gives undefined for a lock that was cut short by a crash, or is being written just now. */
export function parseOwner(text: string): Owner | undefined {
  try {
    return owner.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Gives undefined where only a heartbeat can tell. That includes this process: a run may have died with its thread. */
export function isAlive({ pid, namespace, started }: Owner): boolean | undefined {
  if (namespace !== pidNamespace()) return undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  const status = statusOf(pid);
  if (!status) return undefined;
  if (status.isZombie || status.started !== started) return false;
  return pid === process.pid ? undefined : true;
}

function pidNamespace(): string {
  try {
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

function statusOf(pid: number): { isZombie: boolean; started: string } | undefined {
  try {
    // Fields 3 and 22 of proc_pid_stat(5). The second, the command's name in parentheses, may hold anything.
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return { isZombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}
