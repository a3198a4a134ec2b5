import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Figures } from '../job.js';
import type { Assignment } from './solver.js';

const HAS_GNU_TIME = spawnSync('time', ['-f', '%M', 'true']).status === 0;

/** Enough of standard error to hold the report of an abort, with its stack. */
const KEPT_ERROR = 20_000;

/** The process groups that are running, so that none outlives the benchmark. */
const groups = new Set<number>();

process.on('exit', () => {
  for (const group of groups) signal(group, 'SIGKILL');
});

function signal(group: number, name: NodeJS.Signals): void {
  try {
    process.kill(-group, name);
  } catch {
    // It has just ended.
  }
}

/** A look at the running solver, which is given its process id after some seconds. */
interface Probe {
  readonly seconds: number;
  readonly probe: (pid: number) => void;
}

export interface Exit {
  readonly figures: Figures & { readonly seconds: number };
  readonly code: number | null;
  readonly lines: string[];
  /** The exit code and the telling part of standard error, for a message. */
  readonly lastWords: string;
}

/** GNU time's clock is used where there is one, since the benchmark may be busy when the solver ends. */
function readUsage(file: string): Figures {
  const last = readFileSync(file, 'utf8').trim().split('\n').at(-1) ?? '';
  const [seconds, user, system, kibibytes] = last.split(' ').map(Number);
  if (kibibytes === undefined) return {};
  return { seconds, cpuSeconds: user + system, megabytes: Math.round((kibibytes * 1024) / 1e6) };
}

/** An abort names its cause before a long stack, and any other failure in its last lines. */
function tellingEnd(stderr: string): string {
  const abort = stderr.search(/fatal (error|process)/i);
  return abort < 0 ? stderr.slice(-300) : stderr.slice(abort, abort + 2000);
}

function solverOf(group: number): number {
  return HAS_GNU_TIME ? Number.parseInt(readFileSync(`/proc/${group}/task/${group}/children`, 'utf8'), 10) : group;
}

/** Runs a command to its end as a process group of its own. One that hangs is killed. */
export async function measure(
  command: string[],
  { job, scratch, core }: Pick<Assignment, 'job' | 'scratch' | 'core'>,
  probes: Probe[] = [],
): Promise<Exit> {
  const usage = join(scratch, 'usage');
  const [program, ...args] = [
    ...(core === undefined ? [] : ['taskset', '-c', String(core)]),
    ...(HAS_GNU_TIME ? ['time', '-f', '%e %U %S %M', '-o', usage] : []),
    ...command,
  ];
  // Node takes several times as long to start when it has further certificates to load.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(program, args, { detached: true, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const began = performance.now();
  const elapsed = (): number => Math.round(performance.now() - began) / 1000;
  await once(child, 'spawn');
  const group = child.pid as number;
  groups.add(group);

  const after = (seconds: number, act: () => void): NodeJS.Timeout => setTimeout(act, 1000 * (seconds - elapsed()));
  const timers = [
    after(60 + 4 * job.limit * (job.simulated ? 1 + job.simulated.workers : 1), () => signal(group, 'SIGKILL')),
  ];
  if (job.interruptAt) timers.push(after(job.interruptAt, () => signal(group, 'SIGINT')));
  for (const { seconds, probe } of probes) timers.push(after(seconds, () => tryProbe(probe, group)));

  const lines: string[] = [];
  createInterface({ input: child.stdout }).on('line', (line) => lines.push(line));
  let stderr = '';
  let secondsToProgress: number | undefined;
  child.stderr.on('data', (chunk) => {
    secondsToProgress ??= elapsed();
    stderr = `${stderr}${chunk}`.slice(-KEPT_ERROR);
  });

  const [code, killedBy] = await once(child, 'close');
  groups.delete(group);
  for (const timer of timers) clearTimeout(timer);
  return {
    figures: { seconds: elapsed(), secondsToProgress, ...(HAS_GNU_TIME && readUsage(usage)) },
    code,
    lines,
    lastWords: `it ended with ${code ?? killedBy}: ${tellingEnd(stderr).trim().replaceAll('\n', ' / ')}`,
  };
}

function tryProbe(probe: (pid: number) => void, group: number): void {
  try {
    probe(solverOf(group));
  } catch {
    // The process has ended or the system has no /proc, and the figure stays unmeasured.
  }
}

/** The cores that a process can be pinned to, if the system can pin. */
export function pinnableCores(count: number): number[] {
  const cores = Array.from({ length: count }, (_, core) => core);
  return cores.filter((core) => spawnSync('taskset', ['-c', String(core), 'true']).status === 0);
}
