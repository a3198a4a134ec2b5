/** Turns a lack of memory into an error, before the system or the engine ends the process for it. */
import { freemem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { RunError } from './errors.js';

const MEGABYTE = 2 ** 20;
const WORTH_CHECKING = 64 * MEGABYTE;

/** The system grants memory that it does not have and kills the process that uses it, so ask beforehand. */
export function checkMemory(bytes: number): void {
  if (bytes < WORTH_CHECKING) return;
  const allowed = (process.constrainedMemory() || Number.POSITIVE_INFINITY) - process.memoryUsage.rss();
  // Only Linux counts the file cache, which is given up on demand, as free.
  const free = process.platform === 'linux' ? Math.min(allowed, freemem()) : allowed;
  if (bytes > free) throw outOfMemory(bytes);
}

export function outOfMemory(bytes: number): RunError {
  return new RunError(`not enough memory: the problem needs another ${Math.ceil(bytes / MEGABYTE)} MB`);
}

/** Names and the reductions' records live on the JavaScript heap, and a full heap ends the process with no error to catch. */
export function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const youngGeneration = 48 * MEGABYTE;
  if (used < Math.max(0.85 * (limit - youngGeneration), limit / 4)) return;
  throw new RunError(
    `not enough memory: the problem fills Node's heap of ${Math.round(limit / MEGABYTE)} MB; ` +
      'raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  );
}
