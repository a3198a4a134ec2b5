import { Sum } from '../costs.js';
import { type GoalProblem, type Prices, sumAt } from '../goal.js';
import { finish } from '../steps.js';
import { lagrangianBound } from './bound.js';
import { ban, fractionOf, setOf, take } from './moves.js';

/** Keeps a comparison of sums true whatever their rounding. */
const SHAVED = 1 - 4 * Number.EPSILON;

/** The moves that lead to one node of a search tree, and the bounds that hold there. */
export class Choices {
  /** 1 for a set that is taken. */
  readonly lower: Float64Array;
  /** 0 for a set that is banned. */
  readonly upper: Float64Array;
  /** What is left to decide. A set that is not free costs Infinity, and the taken ones count against demands and budget. */
  readonly residual: GoalProblem & { readonly goal: { limit: number } };
  /** Of the free sets, as of the last call of `bound`. */
  readonly reducedCosts: Float64Array;
  /** The moves that were branched on, and for each the length of the trail before it. */
  private readonly path: { move: number; depth: number }[] = [];
  /** Those moves, and after each the ones that followed from it. */
  private readonly trail: number[] = [];
  /** For each element, how many of its sets are taken, and how many are not banned. */
  private readonly taken: Int32Array;
  private readonly allowed: Int32Array;

  /** A set of infinite cost is banned throughout. */
  constructor(private readonly problem: GoalProblem) {
    const { setCount, elementCount, elementStart, costs, goal } = problem;
    this.lower = new Float64Array(setCount);
    this.upper = new Float64Array(setCount).fill(1);
    this.reducedCosts = new Float64Array(setCount);
    this.residual = { ...problem, costs: costs.slice(), goal: { ...goal, times: goal.times.slice() } };
    this.taken = new Int32Array(elementCount);
    this.allowed = this.taken.map((_, element) => elementStart[element + 1] - elementStart[element]);
    for (let set = 0; set < setCount; set++) if (costs[set] === Infinity) this.apply(ban(set), 1);
  }

  isFree(set: number): boolean {
    return this.lower[set] < this.upper[set];
  }

  get takenSets(): number[] {
    return this.trail.filter((move) => fractionOf(move) === 1).map(setOf);
  }

  /** The weight that is lost for good, since too many of its sets are banned. */
  get lost(): number {
    const { times, weights } = this.problem.goal;
    const lost = new Sum();
    for (let element = 0; element < times.length; element++)
      if (this.allowed[element] < times[element]) lost.add(weights[element]);
    return lost.value * SHAVED;
  }

  /** Goes to the end of a path and keeps what was learnt on the way there. Tells whether an answer may be left below. */
  follow(path: readonly number[]): boolean {
    const fork = this.path.findIndex(({ move }, at) => move !== path[at]);
    if (fork >= 0) for (const move of this.trail.splice(this.path.splice(fork)[0].depth)) this.apply(move, -1);
    for (const move of path.slice(this.path.length)) {
      const set = setOf(move);
      if (!this.isFree(set) && this.lower[set] !== fractionOf(move)) return false;
      this.path.push({ move, depth: this.trail.length });
      if (this.isFree(set)) this.make(move);
    }
    return this.settle();
  }

  /** Makes each move whose opposite would raise the last bound by more than `room`, and tells whether an answer may be left. */
  fixByReducedCost(room: number): boolean {
    const { reducedCosts } = this;
    for (let set = 0; set < reducedCosts.length; set++) {
      if (Math.abs(reducedCosts[set]) > room && this.isFree(set))
        this.make(reducedCosts[set] > 0 ? ban(set) : take(set));
    }
    return this.settle();
  }

  /** The free sets of the element with the fewest of them, among those that are short and of some weight. */
  get scarcest(): number[] {
    const { elementStart, elementSets, goal } = this.residual;
    const { taken, allowed } = this;
    let best = -1;
    for (let element = 0; element < taken.length; element++) {
      if (goal.times[element] === 0 || goal.weights[element] === 0 || allowed[element] === taken[element]) continue;
      if (best < 0 || allowed[element] - taken[element] < allowed[best] - taken[best]) best = element;
    }
    return best < 0
      ? []
      : [...elementSets.subarray(elementStart[best], elementStart[best + 1])].filter((set) => this.isFree(set));
  }

  /** What every answer below this node has at least of the objective, whatever the prices. */
  bound(prices: Prices): number {
    const { residual } = this;
    const multipliers = prices.multipliers.map((value, element) => (residual.goal.times[element] > 0 ? value : 0));
    const rest = finish(lagrangianBound(residual, { ...prices, multipliers }, this.reducedCosts));
    return residual.goal.kind === 'budget' ? rest : this.spent + rest;
  }

  private get spent(): number {
    return sumAt(this.problem.costs, this.takenSets) * SHAVED;
  }

  /** Tells whether the goal's limit can still be kept. It bans the sets that no longer fit a budget. */
  private settle(): boolean {
    const { costs, goal } = this.problem;
    if (goal.kind !== 'budget') return this.lost <= goal.limit;
    const { spent } = this;
    this.residual.goal.limit = Math.max(0, goal.limit - spent) / SHAVED;
    for (let set = 0; set < costs.length; set++) {
      if (this.isFree(set) && (spent + costs[set]) * SHAVED > goal.limit) this.make(ban(set));
    }
    return spent <= goal.limit;
  }

  private make(move: number): void {
    this.trail.push(move);
    this.apply(move, 1);
  }

  /** Counts a move in if `sign` is 1, and out again if it is -1. */
  private apply(move: number, sign: number): void {
    const { costs, setStart, setElements, goal } = this.problem;
    const { taken, allowed, residual } = this;
    const set = setOf(move);
    residual.costs[set] = sign > 0 ? Infinity : costs[set];
    if (move === ban(set)) {
      this.upper[set] -= sign;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) allowed[setElements[k]] -= sign;
      return;
    }
    this.lower[set] += sign;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const element = setElements[k];
      taken[element] += sign;
      residual.goal.times[element] = Math.max(0, goal.times[element] - taken[element]);
    }
  }
}
