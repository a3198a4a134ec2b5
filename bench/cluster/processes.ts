/** The processes of a cluster. None outlives the benchmark. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { SolveResult } from '../../dist/result.js';
import { ROOT } from '../options.js';

/** A machine, real or made. */
export interface Host {
  readonly address: string;
  /** What stands before a command to run it there. */
  readonly prefix: readonly string[];
}

const LOOPBACK: Host = { address: '127.0.0.1', prefix: [] };
export const ISLECOVER = [process.execPath, join(ROOT, 'dist/cli/main.js')];

/** Debian keeps nats-server, ip and nft in /usr/sbin. The user's NATS settings are for another cluster. */
export function prepareEnvironment(): void {
  process.env.PATH = [process.env.PATH, '/usr/sbin', '/sbin'].join(delimiter);
  for (const name of Object.keys(process.env)) if (/^(NATS_|NODE_EXTRA_CA_CERTS)/.test(name)) delete process.env[name];
}

const cleanUps: (() => void)[] = [];

/** Registers something to undo at the next `cleanUp`, or when the benchmark ends in any way. */
export function later(action: () => void): void {
  cleanUps.push(action);
}

export function cleanUp(): void {
  for (const action of cleanUps.splice(0).reverse()) action();
}

process.on('exit', cleanUp);

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'islecover-bench-'));
  later(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export class Process {
  readonly child: ChildProcessWithoutNullStreams;
  private readonly said = { stdout: '', stderr: '' };
  private readonly closed: Promise<unknown>;

  constructor(
    private readonly command: readonly string[],
    host = LOOPBACK,
  ) {
    const [program, ...args] = [...host.prefix, ...command];
    this.child = spawn(program, args);
    later(() => this.child.kill('SIGKILL'));
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream].on('data', (text) => {
        this.said[stream] += text;
      });
    }
    this.closed = once(this.child, 'close').catch((error) => {
      this.said.stderr = error.message;
    });
  }

  get stderr(): string {
    return this.said.stderr;
  }

  async kill(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.closed;
  }

  /** Resolves when its standard error matches, and rejects if it ends first. */
  async says(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      const match = pattern.exec(this.said.stderr);
      if (match) return match;
      await Promise.race([once(this.child.stderr, 'data'), this.closed.then(() => this.fail())]);
    }
  }

  /** Its standard output as JSON, once it has ended well. */
  async result<T>(): Promise<T> {
    await this.closed;
    if (this.child.exitCode !== 0) this.fail();
    return JSON.parse(this.said.stdout);
  }

  private fail(): never {
    throw new Error(`${this.command.slice(0, 3).join(' ')} failed: ${this.said.stderr.trim().slice(-500)}`);
  }
}

export interface Server {
  readonly url: string;
  /** The URL of its monitoring pages. */
  readonly monitor: string;
  readonly process: Process;
}

/** Starts a stock nats-server, by default on a free port. */
export async function startServer(host = LOOPBACK, port = -1): Promise<Server> {
  const server = new Process(['nats-server', '-a', host.address, '-p', String(port), '-m', '-1'], host);
  const [, monitor, client] = await server.says(/monitor on (\S+).*client connections on (\S+).*is ready/s);
  return { url: `nats://${client}`, monitor: `http://${monitor}`, process: server };
}

/** Starts `islecover node`, and gives its name. */
export async function startNode(url: string, threads: number, host = LOOPBACK): Promise<string> {
  const node = new Process([...ISLECOVER, 'node', '--nats', url, '--threads', String(threads)], host);
  return (await node.says(/node (\S+) is ready/))[1];
}

export function solve(file: string, seconds: number, flags: string[], host = LOOPBACK): Promise<SolveResult> {
  const common = ['--time-limit', String(seconds), '--json', '--quiet'];
  return new Process([...ISLECOVER, 'solve', file, ...common, ...flags], host).result();
}
