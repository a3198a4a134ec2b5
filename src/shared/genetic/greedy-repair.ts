import { type Cover, countCoverers } from '../cover.js';
import { addToSets, answerOf, type GoalProblem, totalsOf } from '../goal.js';
import { finish, type Steps } from '../steps.js';

const ENTRIES_PER_STEP = 1 << 18;
const SETS_PER_STEP = 1 << 14;
/** Each greedy pass takes the sets within this share of the best ratio, which spares a heap of every set. */
const NEAR_BEST = 0.9;

/**
 * Turns any sets into an answer that keeps the goal's constraint and holds no useless set, the best ratio first. The goal must be one that
 * can be met. A set of infinite cost is never added.
 */
export class GreedyRepair {
  private readonly coverers: Int32Array;
  private readonly isChosen: Uint8Array;
  /** For a candidate, at least the weight that it would add. All zero between calls. */
  private readonly gains: Float64Array;
  private readonly leastCost: number;
  private chosen: number[] = [];
  /** Running totals. They drift with fractions, so `recount` has the last word. */
  private cost = 0;
  private uncovered = 0;
  /** The matrix entries visited so far. */
  work = 0;

  /** While it must hurry, it takes any set that is of use. */
  constructor(
    private readonly problem: GoalProblem,
    private readonly mustHurry = (): boolean => false,
  ) {
    this.coverers = new Int32Array(problem.elementCount);
    this.isChosen = new Uint8Array(problem.setCount);
    this.gains = new Float64Array(problem.setCount);
    this.leastCost = problem.costs.reduce((least, cost) => Math.min(least, cost), Infinity);
  }

  /** The sets are distinct, and in any order. An answer that was allowed comes back no worse. */
  run(sets: ArrayLike<number>): Cover {
    return finish(this.steps(sets));
  }

  /** The same in steps. Nothing else may use this object meanwhile. */
  *steps(sets: ArrayLike<number>): Steps<Cover> {
    const { kind, limit } = this.problem.goal;
    this.chosen = Array.from(sets);
    for (const set of this.chosen) this.isChosen[set] = 1;
    this.recount();
    // Where the running totals have drifted across the limit, the next round keeps clear of it.
    for (let margin = 0; ; margin = 16 * margin + 4 * Number.EPSILON * limit + Number.MIN_VALUE) {
      const aim = Math.max(0, limit - margin);
      if (kind === 'budget') this.shed(aim);
      yield;
      yield* this.fill(aim);
      this.prune(kind === 'share' ? aim : 0);
      yield;
      const answer = answerOf(this.problem, this.recount(), this.coverers);
      if (!answer && aim === 0 && margin > limit + 1) throw new Error('the goal cannot be met');
      if (!answer) continue;
      for (const set of this.chosen) this.isChosen[set] = 0;
      return answer;
    }
  }

  /** Counts everything anew, and returns the chosen sets in rising order. */
  private recount(): Int32Array {
    const sets = this.listChosen().sort();
    const totals = totalsOf(this.problem, sets, countCoverers(this.problem, sets, this.coverers));
    this.cost = totals.cost;
    this.uncovered = totals.uncovered;
    this.work += 4 * this.coverers.length + 40 * sets.length;
    return sets;
  }

  /** Clears the list of the sets that were dropped, and of the repeats of those that came back. */
  private listChosen(): Int32Array {
    const { isChosen } = this;
    this.chosen = this.chosen.filter((set) => isChosen[set] === 1 && isChosen[set]--);
    for (const set of this.chosen) isChosen[set] = 1;
    return new Int32Array(this.chosen);
  }

  /** Drops the sets that cover least for their cost, until the rest fit a budget. */
  private shed(budget: number): void {
    const { costs } = this.problem;
    while (this.cost > budget) {
      const ranked = this.byUse((set) => costs[set] > 0);
      if (ranked.length === 0) return;
      for (const { set, loss } of ranked) if (this.cost > budget && this.weightOf(set, 1) <= loss) this.drop(set);
    }
  }

  /** Adds the sets that cover most for their cost, until a budget is spent or little enough is left out. */
  private *fill(aim: number): Steps<void> {
    if (this.isFull(aim)) return;
    const candidates = yield* this.candidates();
    for (let threshold = Infinity; threshold > 0 && !this.isFull(aim); ) {
      let best = 0;
      for (let from = 0; from < candidates.length; from += SETS_PER_STEP) {
        if (this.mustHurry()) threshold = Number.MIN_VALUE;
        best = Math.max(best, this.addAbove(threshold, candidates.subarray(from, from + SETS_PER_STEP), aim));
        yield;
      }
      threshold = NEAR_BEST * best;
    }
    for (let i = 0; i < candidates.length; i++) this.gains[candidates[i]] = 0;
  }

  private isFull(aim: number): boolean {
    return this.problem.goal.kind === 'budget' ? this.cost + this.leastCost > aim : aim > 0 && this.uncovered <= aim;
  }

  /** Adds each candidate whose gain for its cost reaches the threshold, and returns the best ratio of the others. */
  private addAbove(threshold: number, candidates: Int32Array, aim: number): number {
    const { gains } = this;
    const { costs, goal } = this.problem;
    const isBudget = goal.kind === 'budget';
    let best = 0;
    for (let i = 0; i < candidates.length; i++) {
      const set = candidates[i];
      if (gains[set] === 0 || costs[set] === Infinity || (isBudget && this.cost + costs[set] > aim)) continue;
      // Weight beyond what a share still needs is of no use.
      const needed = isBudget || aim === 0 ? Infinity : this.uncovered - aim;
      if (gains[set] / costs[set] + Number.MIN_VALUE >= threshold) gains[set] = this.weightOf(set, 0);
      const ratio = gains[set] > 0 && needed > 0 ? Math.min(gains[set], needed) / costs[set] + Number.MIN_VALUE : 0;
      if (ratio >= threshold) this.add(set);
      else if (ratio > best) best = ratio;
    }
    this.work += candidates.length;
    return best;
  }

  /** The sets of the elements that are short, in rising order and with their gains. */
  private *candidates(): Steps<Int32Array> {
    const { elementCount, setCount, goal } = this.problem;
    const { coverers, gains, isChosen } = this;
    let entries = 0;
    for (let element = 0; element < elementCount; element++) {
      if (coverers[element] >= goal.times[element]) continue;
      const before = entries;
      entries += addToSets(this.problem, element, gains, goal.weights[element]);
      if (Math.floor(before / ENTRIES_PER_STEP) < Math.floor(entries / ENTRIES_PER_STEP)) yield;
    }
    const found = new Int32Array(Math.min(entries, setCount));
    let count = 0;
    for (let set = 0; entries > 0 && set < setCount; set++) {
      if (isChosen[set] === 1) gains[set] = 0;
      if (gains[set] > 0) found[count++] = set;
    }
    this.work += entries + setCount;
    return found.subarray(0, count);
  }

  /** Drops the sets that cover nothing alone, and those without which no more than `allowance` is left out. */
  private prune(allowance: number): void {
    const canGo = (loss: number): boolean => loss === 0 || this.uncovered + loss <= allowance;
    for (const { set } of this.byUse((_, loss) => canGo(loss))) if (canGo(this.weightOf(set, 1))) this.drop(set);
  }

  /** Some of the chosen sets, by the weight that only they cover for their cost, and then the dearest first. */
  private byUse(isWanted: (set: number, loss: number) => boolean): { set: number; loss: number; use: number }[] {
    const { costs } = this.problem;
    const uses = [];
    for (const set of this.listChosen()) {
      const loss = this.weightOf(set, 1);
      if (isWanted(set, loss)) uses.push({ set, loss, use: loss === 0 ? 0 : loss / costs[set] });
    }
    this.work += 40 * uses.length;
    return uses.sort((a, b) => a.use - b.use || costs[b.set] - costs[a.set] || b.set - a.set);
  }

  /** The weight of a set's elements that are short, or would be with `fewer` coverers less. */
  private weightOf(set: number, fewer: 0 | 1): number {
    const { setStart, setElements, goal } = this.problem;
    const { coverers } = this;
    const { times, weights } = goal;
    let total = 0;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      if (coverers[element] - fewer < times[element]) total += weights[element];
    }
    this.work += setStart[set + 1] - setStart[set];
    return total;
  }

  private add(set: number): void {
    const { costs, setStart, setElements, goal } = this.problem;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      if (++this.coverers[element] === goal.times[element]) this.uncovered -= goal.weights[element];
    }
    this.cost += costs[set];
    this.gains[set] = 0;
    this.isChosen[set] = 1;
    this.chosen.push(set);
  }

  private drop(set: number): void {
    const { costs, setStart, setElements, goal } = this.problem;
    for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) {
      const element = setElements[k];
      if (this.coverers[element]-- === goal.times[element]) this.uncovered += goal.weights[element];
    }
    this.cost -= costs[set];
    this.isChosen[set] = 0;
  }
}
