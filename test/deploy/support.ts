import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { folderWith, MAIN, ROOT } from '../support/cli.js';
import { until } from '../support/cluster.js';
import { SERVER_PATH } from '../support/nats-server.js';
import { expectTrueCover } from '../support/remote-run.js';

export const deployFile = (name: string) => readFileSync(join(ROOT, 'deploy', name), 'utf8');

/** A PATH with nats-server, an installed islecover, and these shell scripts. */
export function pathWith(scripts: Record<string, string> = {}) {
  const all = Object.entries({ islecover: `exec node "${MAIN}" "$@"`, ...scripts });
  const folder = folderWith(Object.fromEntries(all.map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])));
  for (const [name] of all) chmodSync(join(folder, name), 0o755);
  return [folder, dirname(process.execPath), SERVER_PATH].join(delimiter);
}

/** Starts a command in a process group of its own, with no environment but the one given and a PATH. */
export function launch([program, ...args]: string[], env: object = {}, cwd?: string) {
  const child = spawn(program, args, { cwd, env: { PATH: pathWith(), ...env }, detached: true });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (text) => {
      seen[stream] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));
  const signalAll = (signal: string) => child.exitCode === null && process.kill(-child.pid, signal);
  onTestFinished(() => void (child.signalCode ?? signalAll('SIGKILL')));
  const says = (pattern: RegExp) =>
    until(() => pattern.exec(seen.stderr) ?? (child.exitCode !== null && expect.fail(seen.stderr)));
  return { child, ended, says, signalAll };
}

/** Runs a server as it is configured, but on free ports of the loopback address, and gives its address. */
export async function launchServer(args: string[], env?: object, cwd?: string) {
  const server = launch(['nats-server', ...args, '-a', '127.0.0.1', '-p', '-1', '-m', '-1'], env, cwd);
  const [, monitor, address] = await server.says(/monitor on (\S+).*client connections on (\S+).*is ready/s);
  return { monitor, address };
}

export function expectSolvedOnNodes({ code, stdout, stderr }) {
  expect(code, stderr).toBe(0);
  const result = JSON.parse(stdout);
  expectTrueCover(result);
  expect(result.stats.remoteTasks).toBeGreaterThan(0);
}

/** A short run, in place of the minute that the files' examples ask for. */
export const BRIEFLY = ['--algorithm', 'paper', '--rounds', '2', '--json'];
