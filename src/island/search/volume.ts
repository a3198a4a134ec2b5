import { type Matrix, nonzerosOf } from '../../shared/matrix.js';
import type { Meter } from '../context.js';

/** At a pace of 1, a step aims to raise the bound by this share. */
const AIM = 0.05;
/** The pace rises with each step that gains, and falls after a run of steps that do not or a core that misled. */
const QUICKENING = 1.1;
const SLOWING = 0.66;
const FAILURES_BEFORE_SLOWING = 10;
const RETREAT = 0.3;
const LEAST_PACE = 1e-7;
/** The most weight that a new subgradient gets in the average. */
const BLEND = 0.2;

/**
 * The volume algorithm (Barahona and Anbil): Lagrangian ascent along an average of past subgradients. The same average
 * of past solutions is a fractional cover. Its state is by element, so it carries over from one core to the next.
 */
export class Volume {
  /** The best multipliers found, and the bound that they give on the last core. */
  multipliers: Float64Array;
  bound = -0;
  /** For each element, one less how far the fractional cover covers it. */
  readonly direction: Float64Array;
  /** The multipliers as they were when the last core was fresh. */
  anchor: Float64Array | undefined;
  /** How many solutions the fractional cover averages. */
  steps = 0;
  private trial: Float64Array;
  private readonly subgradient: Float64Array;
  private failures = 0;
  /** The sets of negative reduced cost at the last multipliers tried. */
  private picked = new Int32Array(0);
  private pickedCount = 0;

  constructor(
    multipliers: Float64Array,
    public pace: number,
  ) {
    this.multipliers = multipliers.slice();
    this.direction = new Float64Array(multipliers.length);
    this.trial = new Float64Array(multipliers.length);
    this.subgradient = new Float64Array(multipliers.length);
  }

  /** Takes some steps on a core, and blends what they pick into `fraction`, which has an entry for each of its sets. */
  ascend(core: Matrix, steps: number, fraction: Float64Array, meter: Meter): void {
    if (this.picked.length < core.setCount) this.picked = new Int32Array(core.setCount);
    this.settleOn(core);
    // The true fraction is `scale` times the stored one, so a step touches only the sets that it picks.
    let scale = 1;
    for (let step = 0; step < steps; step++) {
      if (this.steps > 0) this.judge(this.evaluate(core, this.advance()));
      const blend = this.blend();
      if (blend < 1) scale *= 1 - blend;
      for (let i = 0; i < this.pickedCount; i++) fraction[this.picked[i]] += blend / scale;
    }
    for (let set = 0; set < fraction.length; set++) fraction[set] *= scale;
    meter.work += steps * (((nonzerosOf(core) + 2 * core.setCount) >> 1) + 4 * core.elementCount);
  }

  /** A core flatters the multipliers that were tuned on it. If a fresh core shows them to be a step back, undo it. */
  private settleOn(core: Matrix): void {
    const before = this.anchor ? this.evaluate(core, this.anchor) : -Infinity;
    this.bound = this.evaluate(core, this.multipliers);
    if (this.anchor && before > this.bound) {
      this.multipliers.set(this.anchor);
      this.bound = this.evaluate(core, this.multipliers);
      this.pace = Math.max(LEAST_PACE, this.pace * RETREAT);
    }
    this.anchor = this.multipliers.slice();
  }

  /** The Lagrangian bound on the core. It leaves the subgradient and the picked sets behind. */
  private evaluate({ setCount, costs, setStart, setElements }: Matrix, multipliers: Float64Array): number {
    const { subgradient, picked } = this;
    let bound = 0;
    let count = 0;
    for (let element = 0; element < multipliers.length; element++) {
      bound += multipliers[element];
      subgradient[element] = 1;
    }
    for (let set = 0, k = 0; set < setCount; set++) {
      let price = costs[set];
      const end = setStart[set + 1];
      for (; k + 1 < end; k += 2) price -= multipliers[setElements[k]] + multipliers[setElements[k + 1]];
      if (k < end) price -= multipliers[setElements[k++]];
      if (price >= 0) continue;
      bound += price;
      picked[count++] = set;
      for (let j = setStart[set]; j < end; j++) subgradient[setElements[j]]--;
    }
    this.pickedCount = count;
    return bound;
  }

  /** Steps from the best multipliers along the direction. */
  private advance(): Float64Array {
    const { multipliers, direction, trial } = this;
    let norm = 1e-9;
    let total = 0;
    for (let element = 0; element < trial.length; element++) {
      const slope = direction[element];
      total += multipliers[element];
      if (slope > 0 || multipliers[element] > 0) norm += slope * slope;
    }
    const length = (this.pace * AIM * Math.max(this.bound, total / 2)) / norm;
    for (let element = 0; element < trial.length; element++) {
      const moved = multipliers[element] + length * direction[element];
      trial[element] = Math.max(0, moved);
    }
    return trial;
  }

  /** Keeps a trial that raised the bound, and sets the pace by how the trials fare. */
  private judge(bound: number): void {
    if (bound > this.bound) {
      [this.multipliers, this.trial] = [this.trial, this.multipliers];
      this.bound = bound;
      this.failures = 0;
      this.pace = Math.min(2, this.pace * QUICKENING);
    } else if (++this.failures >= FAILURES_BEFORE_SLOWING) {
      this.failures = 0;
      this.pace = Math.max(LEAST_PACE, this.pace * SLOWING);
    }
  }

  /** Blends the subgradient into the direction with the weight that makes it shortest, and returns that weight. */
  private blend(): number {
    const { direction, subgradient, multipliers } = this;
    let along = 0;
    let apart = 1e-12;
    for (let element = 0; element < direction.length; element++) {
      if (multipliers[element] === 0 && direction[element] < 0) continue;
      const difference = direction[element] - subgradient[element];
      along += direction[element] * difference;
      apart += difference * difference;
    }
    const shortest = Math.min(BLEND, Math.max(BLEND / 10, along / apart));
    const blend = Math.max(shortest, 1 / ++this.steps);
    for (let element = 0; element < direction.length; element++) {
      direction[element] += blend * (subgradient[element] - direction[element]);
    }
    return blend;
  }
}

/** What an element costs on average, by the multipliers. It is never 0. */
export function priceUnit({ elementCount, costs }: Matrix, multipliers: Float64Array): number {
  return multipliers.reduce((sum, value) => sum + value, 0) / elementCount || costs[0] || 1;
}
