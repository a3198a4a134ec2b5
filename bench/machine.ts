import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, totalmem } from 'node:os';

/** The hardware and runtime, as one line to print beside figures. */
export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model.trim() ?? 'unknown CPU'}, ${availableParallelism()} cores, ${memory} GiB, Node ${process.version}`;
}

/** The commit that a folder is at, marked if its files have changed since. */
export function describeCommit(folder: string): string {
  const git = spawnSync('git', ['describe', '--always', '--dirty'], { cwd: folder, encoding: 'utf8' });
  return git.status === 0 ? `commit ${git.stdout.trim()}` : 'no commit';
}

/** What a run's line in a results file says of where and when it was made. */
export function describeSetting(folder: string): string {
  return `${describeMachine()}, ${describeCommit(folder)}, ${new Date().toISOString().slice(0, 10)}`;
}

/** The machine and the commit of a table's runs. It throws if they have several. */
export function soleSetting(table: string, runs: readonly { setting: string }[]): string {
  const settings = [...new Set(runs.map(({ setting }) => setting.replace(/, \d{4}-\d\d-\d\d$/, '')))];
  if (settings.length === 1) return settings[0];
  throw new Error(`the table ${table} would mix ${settings.join(' with ')}: repeat the older runs with --again`);
}
