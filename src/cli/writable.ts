import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { OptionError } from '../shared/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

const STANDARD_STREAMS = /^(?:\/dev\/std(out|err)|\/(?:dev|proc\/self)\/fd\/(\d+))$/;

/** The descriptor that a path such as /dev/stdout stands for. To open that path anew would empty a log that it appends to. */
export function descriptorOf(file: string): number | undefined {
  const [, name, number] = STANDARD_STREAMS.exec(file) ?? [];
  return name ? (name === 'out' ? 1 : 2) : number ? Number(number) : undefined;
}

export function isStandardOutput(file: string | undefined): boolean {
  return file === '-' || descriptorOf(file ?? '') === 1;
}

/** Replaces a file, or adds to the stream that its path stands for. */
export function writeText(file: string, text: string): void {
  const descriptor = descriptorOf(file);
  // A pipe may be full, and these two wait for it.
  if (descriptor === 1 || descriptor === 2) (descriptor === 1 ? process.stdout : process.stderr).write(text);
  else writeFileSync(descriptor ?? file, text);
}

/** Two paths to one file have the same identity. A stream or a device, such as /dev/null, has none. */
export function identityOf(file: string | undefined): string | undefined {
  if (file === undefined || file === '-' || descriptorOf(file) !== undefined) return undefined;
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
  if (descriptorOf(file) === 1 || descriptorOf(file) === 2) return;
  try {
    if (file === '') throw new Error('the name is empty');
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory() || file.endsWith('/')) throw new Error('it is a folder');
    accessSync(existing ? file : `${dirname(file)}/`, constants.W_OK);
  } catch (cause) {
    throw new OptionError(cannotWrite(what, file, cause), { cause });
  }
}
