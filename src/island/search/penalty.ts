import { type Cover, costOf, undercuts } from '../../shared/cover.js';
import { objectiveOf, sumOf, usageOf } from '../../shared/goal.js';
import { marked } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import type { Random } from '../../shared/random.js';
import { Exchanges } from './exchanges.js';
import { IndexSet } from './index-set.js';
import type { Kernel, Setup } from './kernel.js';

/** At a local optimum, an uncovered element's weight rises by up to this share of its height above the multiplier. */
const RISE = 0.4;
/** The share of its height above the floor that a weight loses when the weights fall. */
const FALL = 0.3;
/** After so many falls in a row the search is stuck, and the floor itself sinks with each. */
const SINKING = { after: 5, rate: 0.98 };
/** The price of weight rises by this factor with the weights, and falls by it with them. */
const PRICE_STEP = 1.005;

/**
 * Descends by exchanges, with weights that swing just above the multipliers: they rise while too much is uncovered, and
 * fall once the cost is too high. So the search keeps crossing the border of feasibility. The tactic's `heat` is the
 * margin by which they start above the multipliers, as a share of their mean.
 */
export class PenaltySearch extends Exchanges implements Kernel {
  private readonly multipliers: Float64Array;
  private readonly margin: number;
  private readonly random: Random;
  /** The elements near which a move may pay. */
  private readonly pending: IndexSet;
  /** Every uncovered element, and some that have been covered since the weights last changed. */
  private readonly suspects: IndexSet;
  private record = Infinity;
  private found: Int32Array | undefined;
  private falls = 0;

  constructor(setup: Setup) {
    const { problem, multipliers, tactic, scale } = setup;
    const margin = tactic.heat * (sumOf(multipliers) / problem.elementCount || scale.element);
    super(setup, (element) => multipliers[element] + margin);
    this.multipliers = multipliers;
    this.margin = margin;
    this.random = setup.random;
    this.pending = IndexSet.full(problem.elementCount);
    this.suspects = IndexSet.full(problem.elementCount);
  }

  follow(incumbent: Cover): void {
    this.record = incumbent.cost;
    // Adding and taking away fractions drifts, by far more than the rounding of one sum.
    this.cost = costOf(this.problem, marked(this.isChosen));
  }

  takeFound(): Int32Array | undefined {
    const { found } = this;
    this.found = undefined;
    return found;
  }

  advance(): void {
    const { goal } = this.problem;
    for (const end = this.work + nonzerosOf(this.problem); this.work < end; ) {
      this.descend(end);
      if (this.pending.size > 0) return;
      const totals = { cost: this.cost, uncovered: this.uncoveredWeight() };
      const isAllowed = usageOf(goal, totals) <= goal.limit;
      const objective = objectiveOf(goal, totals);
      if (isAllowed && !undercuts(this.record, objective)) {
        this.record = objective;
        this.found = marked(this.isChosen);
        this.work += this.isChosen.length >> 1;
      }
      const lacksSets = goal.kind === 'budget' ? isAllowed : !isAllowed && undercuts(this.cost, this.record);
      if (lacksSets && totals.uncovered > 0) this.raiseWeights();
      else this.lowerWeights();
    }
  }

  /** Makes moves that pay until there are none, or the work reaches a limit. */
  private descend(limit: number): void {
    const { pending, isChosen } = this;
    const { elementStart, elementSets } = this.problem;
    const tolerance = 1e-8 * this.margin;
    while (pending.size > 0 && this.work < limit) {
      const element = pending.items[this.random.below(pending.size)];
      pending.delete(element);
      let best = -1;
      let bestSaving = tolerance;
      for (let k = elementStart[element], end = elementStart[element + 1]; k < end; k++) {
        const saving = isChosen[elementSets[k]] === 1 ? 0 : this.savingOf(elementSets[k]);
        if (saving <= bestSaving) continue;
        best = elementSets[k];
        bestSaving = saving;
      }
      if (best < 0 || !(this.savingOf(best) > 0 && this.exchange(best, tolerance))) continue;
      for (let i = 0; i < this.droppedCount; i++) this.reviewUncovered(this.dropped[i]);
      for (let i = 0; i < this.rivalCount; i++) this.reviewHeaviest(this.rivals[i]);
    }
  }

  private uncoveredWeight(): number {
    const { suspects, owner } = this;
    const { setCount, goal } = this.problem;
    let total = 0;
    for (let i = suspects.size - 1; i >= 0; i--) {
      const element = suspects.items[i];
      if (owner[element] === setCount) total += goal.weights[element];
      else suspects.delete(element);
    }
    this.work += 10 + 2 * suspects.size;
    return total;
  }

  private reviewUncovered(set: number): void {
    const { setCount, setStart, setElements } = this.problem;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      if (this.owner[setElements[k]] !== setCount) continue;
      this.pending.include(setElements[k]);
      this.suspects.include(setElements[k]);
    }
  }

  /** A weakened set that stays may now be replaced by one that holds the heaviest element which only it covers. */
  private reviewHeaviest(set: number): void {
    const { setCount, setStart, setElements } = this.problem;
    const { owner, weight } = this;
    if (set >= setCount || this.isChosen[set] === 0) return;
    let heaviest = -1;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const element = setElements[k];
      if (owner[element] === set && (heaviest < 0 || weight[element] > weight[heaviest])) heaviest = element;
    }
    if (heaviest >= 0) this.pending.include(heaviest);
  }

  private raiseWeights(): void {
    const { suspects, weight, multipliers, margin } = this;
    const { weights } = this.problem.goal;
    this.price = Math.min(this.price * PRICE_STEP, Math.max(this.price, Number.MAX_VALUE));
    for (let i = 0; i < suspects.size; i++) {
      const element = suspects.items[i];
      const rise = RISE * this.random.fraction() * Math.max(margin, weight[element] - multipliers[element]);
      weight[element] = Math.min(weight[element] + rise, this.price * weights[element]);
      this.pending.include(element);
    }
    this.falls = 0;
    this.work += 10 * suspects.size;
  }

  private lowerWeights(): void {
    const { weight, multipliers, margin, slack, owner } = this;
    const { setCount, goal } = this.problem;
    const depth = pow(SINKING.rate, Math.max(0, ++this.falls - SINKING.after));
    this.price /= PRICE_STEP;
    for (let element = 0; element < weight.length; element++) {
      const fall = Math.max(
        FALL * (weight[element] - depth * (multipliers[element] + margin)),
        weight[element] - this.price * goal.weights[element],
      );
      if (owner[element] !== setCount) slack[owner[element]] += fall;
      weight[element] -= fall;
    }
    for (let element = 0; element < weight.length; element++) {
      const set = owner[element];
      if (set >= setCount || slack[set] <= 0) continue;
      this.drop(set);
      this.reviewUncovered(set);
    }
    this.work += 4 * weight.length;
  }
}
