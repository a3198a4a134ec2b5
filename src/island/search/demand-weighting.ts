import { type Cover, costOf } from '../../shared/cover.js';
import { type GoalProblem, sumOf } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Random } from '../../shared/random.js';
import { IndexSet } from './index-set.js';
import type { Choice, Kernel, Setup } from './kernel.js';

/** The running cost drifts by less than this share. The repair that follows a search counts exactly. */
const DRIFT = 1e-9;
/** In units of the mean multiplier: how far above its multiplier a penalty starts, and what a step adds to it. */
const PENALTY = { margin: 0.2, rise: 0.01 };
/** Of more chosen sets than this, only so many in a row are looked at for one to drop. */
const MOST_SCANNED = 1000;

/**
 * Row weighting for demands above 1. It stays below the best cost, and swaps sets to serve a random short element. An
 * element's penalty starts at its multiplier and rises with each step that leaves it short.
 */
export class DemandWeighting implements Kernel {
  /** The matrix entries visited so far. */
  work = -0;
  private readonly penalties: Float64Array;
  private readonly rise: number;
  /** What a set would save in penalties if it were added, or for a chosen one, what it saves. */
  private readonly scores: Float64Array;
  /** Each element's coverers less those that it needs. */
  private readonly spare: Int32Array;
  /** The step in which each set was last added or dropped. */
  private readonly movedAt: Int32Array;
  private readonly chosen: IndexSet;
  private readonly short: IndexSet;
  private readonly inverseCosts: Float64Array;
  private cost = -0;
  private step = 0;

  private ceiling = Infinity;
  private found: Int32Array | undefined;
  private readonly problem: GoalProblem;
  private readonly random: Random;

  constructor({ problem, multipliers, start, random }: Setup) {
    this.problem = problem;
    this.random = random;
    const { elementCount, setCount, costs, goal } = problem;
    const unit = (sumOf(multipliers) || sumOf(costs)) / elementCount;
    this.rise = PENALTY.rise * unit;
    this.penalties = new Float64Array(elementCount);
    this.scores = new Float64Array(setCount);
    this.spare = goal.times.map((times) => -times);
    this.movedAt = new Int32Array(setCount).fill(-2);
    this.chosen = new IndexSet(setCount);
    this.short = new IndexSet(elementCount);
    this.inverseCosts = costs.map((cost) => 1 / cost);
    for (let element = 0; element < elementCount; element++) {
      this.short.add(element);
      this.raise(element, start.weights[element] || multipliers[element] + PENALTY.margin * unit);
    }
    for (const set of start.sets) this.add(set);
  }

  position(): Choice {
    return { sets: this.chosen.view(), weights: this.penalties, weightPrice: Infinity };
  }

  takeFound(): Int32Array | undefined {
    const { found } = this;
    this.found = undefined;
    return found;
  }

  follow({ cost }: Cover): void {
    this.ceiling = cost * (1 - DRIFT);
    this.cost = costOf(this.problem, this.chosen.view());
  }

  advance(): void {
    const { short, chosen } = this;
    for (const end = this.work + nonzerosOf(this.problem); this.work < end; this.step++) {
      if (short.size === 0) {
        this.found = chosen.view().slice();
        this.ceiling = Math.min(this.ceiling, this.cost * (1 - DRIFT));
      } else this.add(this.bestToAdd(short.items[this.random.below(short.size)]));
      while (this.cost > this.ceiling && chosen.size > 0) this.drop(this.bestToDrop());
      for (let i = 0; i < short.size; i++) this.raise(short.items[i], this.rise);
      this.work += 10;
    }
  }

  /** The element's set that saves most for its cost, and not one that has just been dropped. Ties go to the oldest. */
  private bestToAdd(element: number): number {
    const { elementStart, elementSets } = this.problem;
    const { scores, inverseCosts, movedAt, chosen } = this;
    const recent = this.step - 1;
    let best = -1;
    let most = -Infinity;
    for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
      const set = elementSets[k];
      if (chosen.has(set)) continue;
      const ratio = movedAt[set] >= recent ? -1 : scores[set] * inverseCosts[set];
      if (best >= 0 && (ratio < most || (ratio === most && movedAt[set] >= movedAt[best]))) continue;
      best = set;
      most = ratio;
    }
    this.work += 20 + elementStart[element + 1] - elementStart[element];
    return best;
  }

  /** The chosen set that saves least for its cost. Half of the time, one that has just been added is spared. */
  private bestToDrop(): number {
    const { scores, inverseCosts, movedAt } = this;
    const { items, size } = this.chosen;
    const recent = this.step - this.random.below(2);
    let best = items[0];
    let least = Infinity;
    const count = Math.min(size, MOST_SCANNED);
    for (let i = this.random.below(size - count + 1), end = i + count; i < end; i++) {
      const set = items[i];
      const ratio = scores[set] * inverseCosts[set];
      if (ratio > least || movedAt[set] >= recent || (ratio === least && movedAt[set] >= movedAt[best])) continue;
      best = set;
      least = ratio;
    }
    this.work += count >> 1;
    return best;
  }

  private add(set: number): void {
    const { setStart, setElements, costs } = this.problem;
    const { spare, penalties } = this;
    const score = this.scores[set];
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      const now = ++spare[element];
      if (now === 0) this.short.delete(element);
      if (now === 0 || now === 1) this.spread(element, now === 1, -penalties[element]);
    }
    this.chosen.add(set);
    this.scores[set] = score;
    this.cost += costs[set];
    this.movedAt[set] = this.step;
  }

  private drop(set: number): void {
    const { setStart, setElements, costs } = this.problem;
    const { spare, penalties } = this;
    const score = this.scores[set];
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      const now = --spare[element];
      if (now === -1) this.short.add(element);
      if (now === 0 || now === -1) this.spread(element, now === 0, penalties[element]);
    }
    this.chosen.delete(set);
    this.scores[set] = score;
    this.cost -= costs[set];
    this.movedAt[set] = this.step;
  }

  private raise(element: number, amount: number): void {
    this.penalties[element] += amount;
    if (this.spare[element] < 0) this.spread(element, false, amount);
    if (this.spare[element] <= 0) this.spread(element, true, amount);
  }

  /** Adds an amount to the scores of an element's chosen sets, or to those of its others. */
  private spread(element: number, isChosen: boolean, amount: number): void {
    const { elementStart, elementSets } = this.problem;
    const { scores, chosen } = this;
    const end = elementStart[element + 1];
    for (let k = elementStart[element]; k < end; k++) {
      const set = elementSets[k];
      scores[set] += amount * +(chosen.has(set) === isChosen);
    }
    this.work += 4 + end - elementStart[element];
  }
}
