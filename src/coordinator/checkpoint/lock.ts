import { open, readFile, realpath, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../shared/errors.js';
import { writeAtomically } from './file.js';
import { isAlive, newOwner, parseOwner } from './owner.js';

const HEARTBEAT_MILLISECONDS = 1000;
/** A lock that nobody touches for this long belongs to a run that has crashed. */
const STALE_MILLISECONDS = 10_000;
const POLL_MILLISECONDS = 100;

const codeOf = (error: unknown): unknown => (error as NodeJS.ErrnoException).code;

/**
 * One run's sole right to write a checkpoint, held in FILE.lock. Node has no lock that the system frees after a crash,
 * so the file names its owner, who also touches it every second for those that cannot see the owner's process.
 */
export class CheckpointLock {
  private readonly path: string;
  private readonly text = JSON.stringify(newOwner());
  private heartbeat: NodeJS.Timeout | undefined;
  /** The checkpoint as this run found it or last left it. */
  private version: string | undefined;

  private constructor(private readonly file: string) {
    this.path = `${file}.lock`;
  }

  /** Rejects with an InputError if another run has the file, or may have it when the signal ends the wait. */
  static async acquire(file: string, signal?: AbortSignal): Promise<CheckpointLock> {
    const lock = new CheckpointLock(await realpath(file).catch(() => file));
    try {
      while (!(await lock.create())) await lock.removeIfStale(file, signal);
    } catch (error) {
      // Where no lock can be written, no checkpoint can. The first save says so, and the run goes on.
      if (error instanceof InputError) throw error;
    }
    lock.version = await versionOf(lock.file);
    lock.heartbeat = setInterval(() => lock.touch().catch(() => {}), HEARTBEAT_MILLISECONDS).unref();
    return lock;
  }

  /** Rejects if another run has had the file meanwhile, as it may while this one's machine sleeps. */
  async write(bytes: Uint8Array): Promise<void> {
    if (!(await this.isHeld()) && !(await this.regain())) throw new Error('another run has taken it over');
    await writeAtomically(this.file, bytes);
    this.version = await versionOf(this.file);
  }

  async release(): Promise<void> {
    clearInterval(this.heartbeat);
    if (await this.isHeld()) await rm(this.path).catch(() => {});
  }

  /** Gives false if there is a lock already. */
  private async create(): Promise<boolean> {
    try {
      await writeFile(this.path, this.text, { flag: 'wx' });
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      // A full disk leaves an empty lock, which would pass for another run's.
      if ((error as NodeJS.ErrnoException).syscall === 'write') await rm(this.path, { force: true });
      throw error;
    }
  }

  private async isHeld(): Promise<boolean> {
    return (await readFile(this.path, 'utf8').catch(() => '')) === this.text;
  }

  /** Takes a lock that was deleted or could not be made, unless the checkpoint is now another run's work. */
  private async regain(): Promise<boolean> {
    const version = await versionOf(this.file);
    return (version === undefined || version === this.version) && this.create();
  }

  private async touch(): Promise<void> {
    if (await this.isHeld()) await utimes(this.path, new Date(), new Date());
  }

  /** Watches for a heartbeat in place of reading its age, since the clocks of two machines may differ. */
  private async removeIfStale(file: string, signal: AbortSignal | undefined): Promise<void> {
    const first = await readLock(this.path);
    const owner = first && parseOwner(first.text);
    const alive = owner && isAlive(owner);
    const holder = owner ? ` (process ${owner.pid} on ${owner.host.replace(/\p{C}/gu, ' ')})` : '';
    const inUse = new InputError(`the checkpoint is in use by another run${holder}: give each its own file`, { file });
    if (alive) throw inUse;
    const deadline = performance.now() + (alive === false ? 0 : STALE_MILLISECONDS);
    for (;;) {
      const latest = await readLock(this.path);
      if (!latest || latest.text !== first?.text) return;
      if (latest.touched !== first.touched) throw inUse;
      if (performance.now() >= deadline) return rm(this.path, { force: true });
      if (signal?.aborted) throw inUse;
      await sleep(POLL_MILLISECONDS);
    }
  }
}

/** Opening the file makes NFS look at it afresh. */
async function readLock(path: string): Promise<{ text: string; touched: number } | undefined> {
  const handle = await open(path).catch((error) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error)));
  try {
    return handle && { text: await handle.readFile('utf8'), touched: (await handle.stat()).mtimeMs };
  } finally {
    await handle?.close();
  }
}

async function versionOf(file: string): Promise<string | undefined> {
  const status = await stat(file).catch(() => undefined);
  return status && `${status.ino} ${status.size} ${status.mtimeMs}`;
}
