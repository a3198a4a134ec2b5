import { Sum } from '../../shared/costs.js';
import type { Matrix } from '../../shared/matrix.js';
import { lagrangianBound } from '../../shared/proof/bound.js';
import { finish } from '../../shared/steps.js';
import { ban, fractionOf, setOf, take } from './moves.js';

/** The moves that lead to one node of a search tree, and the bounds that hold there. */
export class Choices {
  /** The moves that were branched on, and for each the length of the trail before it. */
  private readonly path: { move: number; depth: number }[] = [];
  /** Those moves, and after each the ones that followed from it. */
  private readonly trail: number[] = [];
  /** 1 for a set that is taken. */
  readonly lower: Float64Array;
  /** 0 for a set that is banned. */
  readonly upper: Float64Array;
  /** Of the free sets, as of the last call of `bound`. */
  private readonly reducedCosts: Float64Array;
  /** The matrix with an infinite cost for each set that is not free, which keeps it out of a Lagrangian bound. */
  private readonly free: Matrix;
  /** For each element, how many of its sets are taken, and how many are not banned. */
  private readonly taken: Int32Array;
  private readonly allowed: Int32Array;

  constructor(private readonly matrix: Matrix) {
    const { setCount, elementCount, elementStart } = matrix;
    this.lower = new Float64Array(setCount);
    this.upper = new Float64Array(setCount).fill(1);
    this.reducedCosts = new Float64Array(setCount);
    this.free = { ...matrix, costs: matrix.costs.slice() };
    this.taken = new Int32Array(elementCount);
    this.allowed = this.taken.map((_, element) => elementStart[element + 1] - elementStart[element]);
  }

  isFree(set: number): boolean {
    return this.lower[set] < this.upper[set];
  }

  get canCover(): boolean {
    return !this.allowed.includes(0);
  }

  /** An element that no taken set holds, or -1. */
  get openElement(): number {
    return this.taken.indexOf(0);
  }

  get takenSets(): number[] {
    return this.trail.filter((move) => fractionOf(move) === 1).map(setOf);
  }

  /** Goes to the end of a path and keeps what was learnt on the way there. Tells whether a cover is left below. */
  follow(path: readonly number[]): boolean {
    const fork = this.path.findIndex(({ move }, at) => move !== path[at]);
    if (fork >= 0) this.rewind(this.path.splice(fork)[0].depth);
    for (const move of path.slice(this.path.length)) {
      const set = setOf(move);
      if (!this.isFree(set) && this.lower[set] !== fractionOf(move)) return false;
      this.path.push({ move, depth: this.trail.length });
      if (this.isFree(set)) this.make(move);
    }
    return this.canCover;
  }

  private make(move: number): void {
    this.trail.push(move);
    this.apply(move, 1);
    this.free.costs[setOf(move)] = Infinity;
  }

  private rewind(depth: number): void {
    for (const move of this.trail.splice(depth)) {
      this.apply(move, -1);
      this.free.costs[setOf(move)] = this.matrix.costs[setOf(move)];
    }
  }

  /** What every cover below this node costs at least, whatever the multipliers. It zeroes those of covered elements. */
  bound(multipliers: Float64Array): number {
    for (let element = 0; element < multipliers.length; element++)
      if (this.taken[element] > 0) multipliers[element] = 0;
    const spent = new Sum();
    for (const set of this.takenSets) spent.add(this.matrix.costs[set]);
    return spent.value * (1 - 4 * Number.EPSILON) + finish(lagrangianBound(this.free, multipliers, this.reducedCosts));
  }

  /** Makes each move whose opposite would raise the last bound by more than `room`. */
  fixByReducedCost(room: number): void {
    const { reducedCosts } = this;
    for (let set = 0; set < reducedCosts.length; set++) {
      if (Math.abs(reducedCosts[set]) > room && this.isFree(set))
        this.make(reducedCosts[set] > 0 ? ban(set) : take(set));
    }
  }

  /** Counts a move in if `sign` is 1, and out again if it is -1. */
  private apply(move: number, sign: number): void {
    const { setStart, setElements } = this.matrix;
    const set = setOf(move);
    const [side, counts, change] =
      move === take(set) ? [this.lower, this.taken, sign] : [this.upper, this.allowed, -sign];
    side[set] += change;
    for (let k = setStart[set]; k < setStart[set + 1]; k++) counts[setElements[k]] += change;
  }
}
