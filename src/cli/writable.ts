import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { OptionError } from '../shared/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** To open /dev/stdout as a file would empty a log that standard output is appended to. */
export function isStandardOutput(file: string | undefined): boolean {
  return file === '-' || file === '/dev/stdout';
}

/** Two paths to one file have the same identity. A stream or a device, such as /dev/null, has none. */
export function identityOf(file: string | undefined): string | undefined {
  if (file === undefined || file === '-') return undefined;
  try {
    const status = statSync(file, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return resolve(file);
  }
}

/** Says why `what`, such as "the result", cannot be written. */
export function cannotWrite(what: string, file: string, cause: unknown): string {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return `cannot write ${what} to ${file}: ${CAUSES[code] ?? message}`;
}

/** Finds out before a run, and without touching the file, whether it can be written afterwards. */
export function checkWritable(what: string, file: string): void {
  try {
    if (file === '') throw new Error('the name is empty');
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory() || file.endsWith('/')) throw new Error('it is a folder');
    accessSync(existing ? file : `${dirname(file)}/`, constants.W_OK);
  } catch (cause) {
    throw new OptionError(cannotWrite(what, file, cause), { cause });
  }
}
