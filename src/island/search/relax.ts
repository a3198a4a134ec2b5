import type { Matrix } from '../../shared/matrix.js';
import type { TaskContext } from '../context.js';
import { pickCore } from './core.js';
import { cutPart, type Part } from './part.js';
import type { Volume } from './volume.js';

/** A set with less of a share than this in the fractional cover may leave the core. */
const LEAST_SHARE = 0.0005;

/** A fractional cover: for each set that it uses, the share. */
export type Support = Map<number, number>;

interface Ascent {
  /** The elements that `volume` has multipliers for, in the same order. */
  readonly elements: Int32Array;
  readonly volume: Volume;
  readonly width: number;
  readonly steps: number;
  /** Sets that belong to the core whatever their price. */
  readonly keep: readonly number[];
  /** The fractional cover of the cycle before. */
  readonly support: Support;
}

/** One cycle of relaxation: prices every set of some elements, cuts out a core, and improves the multipliers on it. */
export function relax(
  matrix: Matrix,
  ascent: Ascent,
  { random, meter }: TaskContext,
): { core: Part; support: Support } {
  const { elements, volume, width } = ascent;
  const keep = [...ascent.keep, ...ascent.support.keys()];
  const sets = pickCore(matrix, { elements, multipliers: volume.multipliers, width, keep, salt: random.bits() }, meter);
  const core = cutPart(matrix, elements, sets, meter);
  const shares = new Float64Array(core.setCount);
  const support: Support = new Map();
  if (ascent.steps === 0) return { core, support };
  for (let set = 0; set < core.setCount; set++) shares[set] = ascent.support.get(core.sets[set]) ?? 0;
  volume.ascend(core, ascent.steps, shares, meter);
  for (let set = 0; set < core.setCount; set++) if (shares[set] > LEAST_SHARE) support.set(core.sets[set], shares[set]);
  return { core, support };
}
