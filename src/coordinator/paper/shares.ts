import { MIN_SHARE_CELLS } from './parameters.js';

/**
 * Deals segments out to at most `workers` shares of about the same number of genes, given the column at which each
 * segment starts and the last one ends. Returns the segment at which each share starts and the last one ends.
 * There is always a share, even an empty one, so that every round waits for a worker and frees the event loop.
 */
export function dealSegments(starts: readonly number[], children: number, workers: number): number[] {
  const segments = starts.length - 1;
  const genes = starts[segments];
  const shares = Math.max(1, Math.min(workers, Math.floor((genes * children) / MIN_SHARE_CELLS)));
  const bounds = [0];
  for (let segment = 1; segment < segments; segment++) {
    if (starts[segment] * shares >= bounds.length * genes) bounds.push(segment);
  }
  return [...bounds, segments];
}
