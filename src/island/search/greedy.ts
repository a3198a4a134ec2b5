import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Meter } from '../context.js';
import { Heap } from './heap.js';
import type { Part } from './part.js';

/** Keeps a set's index from mattering except in a tie. */
const TIE = 2 ** -32;

/**
 * The textbook greedy cover: again and again, the set that covers the most anew for its cost. A tie goes to the set that
 * comes first in the whole problem, since a problem with many ties is often written in an order that shows its pattern.
 */
export function greedy(core: Part, meter: Meter): number[] {
  const { setCount, costs, setStart, setElements } = core;
  const covered = new Uint8Array(core.elementCount);
  const keyOf = (set: number, gain: number): number => costs[set] / (gain - core.sets[set] * TIE);
  const gains = new Int32Array(setCount).map((_, set) => setStart[set + 1] - setStart[set]);
  const heap = new Heap(setCount);
  for (let set = 0; set < setCount; set++) heap.set(set, keyOf(set, gains[set]));
  const chosen: number[] = [];
  // Gains only fall, so the set on top is the best one if its gain still holds.
  for (let left = core.elementCount; left > 0; ) {
    const set = heap.top();
    const gain = gainOf(core, set, covered);
    if (gain === gains[set]) {
      for (let k = setStart[set]; k < setStart[set + 1]; k++) covered[setElements[k]] = 1;
      chosen.push(set);
      left -= gain;
    }
    if (gain === gains[set] || gain === 0) heap.delete(set);
    else heap.set(set, keyOf(set, gain));
    gains[set] = gain;
    meter.work += 40;
  }
  meter.work += 3 * nonzerosOf(core);
  return chosen;
}

function gainOf({ setStart, setElements }: Matrix, set: number, covered: Uint8Array): number {
  let gain = 0;
  for (let k = setStart[set]; k < setStart[set + 1]; k++) gain += 1 - covered[setElements[k]];
  return gain;
}
