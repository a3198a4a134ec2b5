/** Turns a lack of memory into an error, before the system or the engine ends the process for it. */
import { freemem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';
import { RunError } from './errors.js';
import { dataLeft, memoryLimit } from './resources.js';

const MEGABYTE = 2 ** 20;
const WORTH_CHECKING = 64 * MEGABYTE;
/** What the engine may take between two checks, for a collection or for the young generation. */
const ENGINE_ROOM = 40 * MEGABYTE;
/** The share of the old generation at which the heap counts as full. */
const FULL = 0.85;
/** The most that the engine gives the young generation unasked, in bytes and as a share of the heap. */
const YOUNG_GENERATION = { bytes: (parseInt(process.versions.node, 10) <= 22 ? 48 : 192) * MEGABYTE, share: 0.3 };

let oldGeneration: number | undefined;

/** The system grants memory that it does not have and kills the process that uses it, so ask beforehand. */
export function checkMemory(bytes: number): void {
  checkDataLimit(bytes);
  if (bytes < WORTH_CHECKING) return;
  const allowed = memoryLimit() - process.memoryUsage.rss();
  // Only Linux counts the file cache, which is given up on demand, as free.
  const free = process.platform === 'linux' ? Math.min(allowed, freemem()) : allowed;
  if (bytes > free) throw outOfMemory(bytes);
}

export function isNearDataLimit(): boolean {
  return dataLeft() < ENGINE_ROOM;
}

/** Refuses to reserve what would leave the engine too little of `ulimit -d`. */
export function checkDataLimit(bytes: number): void {
  if (bytes < MEGABYTE || bytes + ENGINE_ROOM <= dataLeft()) return;
  throw new RunError('not enough memory: the problem does not fit in the data size that "ulimit -d" allows');
}

export function outOfMemory(bytes: number): RunError {
  return new RunError(`not enough memory: the problem needs another ${Math.ceil(bytes / MEGABYTE)} MB`);
}

/** Names and the reductions' records live on the JavaScript heap, and a full heap ends the process with no error to catch. */
export function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: heapLimit } = getHeapStatistics();
  // An array or a Map on the heap grows by a copy of itself.
  checkDataLimit(used / 4);
  oldGeneration ??= oldGenerationLimit(heapLimit);
  if (used < FULL * oldGeneration) return;
  throw new RunError(
    `not enough memory: the problem fills Node's heap of ${Math.round(oldGeneration / MEGABYTE)} MB; ` +
      'raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  );
}

/**
 * All that lasts must fit in the old generation. The engine tells only the limit of the whole heap, of which the young
 * generation's part differs between releases, so the setting that was given is read where there is one.
 */
function oldGenerationLimit(heapLimit: number): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const megabytes = Number(given) || resourceLimits.maxOldGenerationSizeMb;
  if (megabytes) return Math.min(heapLimit, megabytes * MEGABYTE);
  return heapLimit - Math.min(YOUNG_GENERATION.bytes, YOUNG_GENERATION.share * heapLimit);
}
