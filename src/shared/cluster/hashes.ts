/** The hashes by which a coordinator and a node know that they hold the same thing. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { loadOperators } from '../genetic/operators.js';
import type { Steps } from '../steps.js';

const BYTES_PER_STEP = 2 ** 20;

export function* hashProblem(buffer: SharedArrayBuffer): Steps<string> {
  const hash = createHash('sha256');
  for (let start = 0; start < buffer.byteLength; start += BYTES_PER_STEP) {
    // On Node 20 no one typed array can span more than 4 GiB.
    hash.update(new Uint8Array(buffer, start, Math.min(BYTES_PER_STEP, buffer.byteLength - start)));
    yield;
  }
  return hash.digest('hex');
}

/** The hash of a module's text, or null if there is no module. Rejects if it does not load. */
export async function hashOperators(path: string | URL | undefined): Promise<string | null> {
  if (path === undefined) return null;
  await loadOperators(path);
  const source = await readFile(String(path).startsWith('file:') ? new URL(path) : path, 'utf8');
  return createHash('sha256').update(source.replaceAll('\r\n', '\n')).digest('hex');
}
