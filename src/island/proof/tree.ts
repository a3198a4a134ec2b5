import { cheaperLimit, costUnit } from '../../shared/costs.js';
import type { Cover } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { type Matrix, setsOf } from '../../shared/matrix.js';
import { MAX_OPEN, PLUNGE, PROBED_SETS, PROBING_ITERATIONS } from '../../shared/proof/parameters.js';
import type { Branch, Tree } from '../../shared/protocol/proof.js';
import type { Meter } from '../context.js';
import { Branching } from './branching.js';
import { Choices } from './choices.js';
import { fractionOf, opposite, setOf, take } from './moves.js';
import type { Simplex } from './simplex.js';

/** HiGHS is asked to pass the limit by this share, so that its multipliers still pass it when they are checked. */
const CUTOFF_MARGIN = 1e-7;

interface Assignment {
  readonly tree: Tree;
  readonly limit: number;
  /** Whether to probe moves and return to low bounds. That finds cheaper covers sooner, and proves there are none later. */
  readonly seeks: boolean;
}

/**
 * Branch and bound. HiGHS proposes multipliers and fractions, and a branch is closed only by a bound that
 * is recomputed from them with rounding on the safe side. So a wrong answer from HiGHS costs time and nothing else.
 */
export class TreeSearch {
  /** Every cover that costs at most this lies in an open branch. */
  private limit: number;
  private readonly seeks: boolean;
  private readonly unit: number;
  private open: Branch[];
  private readonly choices: Choices;
  private readonly branching: Branching;
  private readonly repair: Repair;

  constructor(
    private readonly matrix: Matrix,
    private readonly simplex: Pick<Simplex, 'restrict' | 'solve' | 'iterate' | 'solution' | 'basis'>,
    public best: Cover,
    { tree, limit, seeks }: Assignment,
  ) {
    this.seeks = seeks;
    this.unit = costUnit(matrix);
    this.limit = Math.min(limit, cheaperLimit(best.cost, this.unit));
    this.open = tree.open;
    this.choices = new Choices(matrix);
    this.branching = new Branching(matrix.costs, tree.gains);
    this.repair = new Repair(matrix);
  }

  /** Explores until no branch is open or the meter reaches `workLimit`, and gives what is left to do. */
  explore(meter: Meter, workLimit: number): Tree {
    for (let branch = this.next(); branch; branch = meter.work < workLimit ? this.next() : undefined) {
      if (this.visit(branch, workLimit)) continue;
      this.open.push(branch);
      break;
    }
    if (this.open.length === 0) return finishedTree();
    return { open: this.open, gains: this.branching.gains, basis: this.simplex.basis };
  }

  /** The latest branch is the quickest to solve, and the one of least bound the likeliest to hold a cheaper cover. */
  private next(): Branch | undefined {
    const open = this.open.filter(({ bound }) => bound <= this.limit && this.best.cost > 0);
    this.open = open;
    const latest = open.at(-1);
    if (!latest || !this.seeks || open.length > MAX_OPEN) return open.pop();
    const least = open.reduce((best, branch) => (branch.bound < best.bound ? branch : best));
    const stays = latest.bound - least.bound <= PLUNGE * (this.limit - least.bound);
    return stays ? open.pop() : open.splice(open.indexOf(least), 1)[0];
  }

  /** Closes a branch or replaces it with narrower ones, unless the work runs out first. */
  private visit(branch: Branch, workLimit: number): boolean {
    const { choices, branching } = this;
    if (!choices.follow(branch.path) || this.closeLeaf()) return true;
    const relaxed = this.relax(workLimit);
    if (!relaxed) return false;
    const { bound, fractions } = relaxed;
    const move = branch.path.at(-1);
    if (move !== undefined) branching.learn(move, branch.shift, Math.min(bound, this.best.cost) - branch.bound);
    if (bound > this.limit) return true;
    if (branching.rank(fractions, choices).length === 0) this.keep(roundedSets(fractions));
    if (bound > this.limit) return true;
    choices.fixByReducedCost(this.limit - bound);
    if (choices.canCover && !this.closeLeaf()) this.split(branch.path, Math.max(bound, branch.bound), fractions);
    return true;
  }

  /** Tells whether the taken sets are a cover, in which case nothing below is cheaper. */
  private closeLeaf(): boolean {
    if (this.choices.openElement >= 0) return false;
    this.keep(this.choices.takenSets);
    return true;
  }

  /** Solves the relaxation here, unless the work runs out. A cut-off that the true bound does not confirm is lifted. */
  private relax(workLimit: number): { bound: number; fractions: Float64Array } | undefined {
    const { choices, simplex, limit } = this;
    simplex.restrict(choices.lower, choices.upper);
    for (let cutoff = limit * (1 + CUTOFF_MARGIN); ; cutoff = Infinity) {
      const status = simplex.solve(workLimit, cutoff);
      if (status === 'unfinished') return undefined;
      const { fractions, multipliers } = simplex.solution();
      const bound = choices.bound(multipliers);
      if (status === 'solved' || bound > limit || cutoff === Infinity) return { bound, fractions };
    }
  }

  /** Opens both branches on one set. The likelier move goes last, and so is visited first. */
  private split(path: number[], bound: number, fractions: Float64Array): void {
    const { choices, branching } = this;
    const likeliest = branching.rank(fractions, choices).slice(0, PROBED_SETS);
    if (this.seeks) {
      for (const move of likeliest.flatMap((move) => [move, opposite(move)])) this.probe(path, move, bound, fractions);
      choices.follow(path);
    }
    const first =
      branching
        .rank(fractions, choices)
        .find((move) => likeliest.includes(move) || likeliest.includes(opposite(move))) ??
      take(this.likeliestSet(choices.openElement, fractions));
    for (const move of [opposite(first), first])
      this.open.push({ path: [...path, move], bound, shift: shiftOf(move, fractions) });
  }

  /** Learns what an untried move gains from a few iterations. */
  private probe(path: number[], move: number, bound: number, fractions: Float64Array): void {
    const { choices, simplex, branching } = this;
    if (branching.gains[move] > 0 || !choices.follow([...path, move])) return;
    simplex.restrict(choices.lower, choices.upper);
    simplex.iterate(PROBING_ITERATIONS, this.limit);
    const reached = Math.min(choices.bound(simplex.solution().multipliers), this.best.cost);
    branching.learn(move, shiftOf(move, fractions), reached - bound);
  }

  /** Rounding error can leave the bound of a whole solution a hair below its cost, and then the search must go on. */
  private likeliestSet(element: number, fractions: Float64Array): number {
    const free = setsOf(this.matrix, element).filter((set) => this.choices.isFree(set));
    return free.reduce((best, set) => (fractions[set] > fractions[best] ? set : best));
  }

  private keep(sets: number[]): void {
    const cover = this.repair.run(sets);
    if (cover.cost >= this.best.cost) return;
    this.best = cover;
    this.limit = Math.min(this.limit, cheaperLimit(cover.cost, this.unit));
  }
}

export function finishedTree(): Tree {
  return { open: [], gains: new Float64Array(0), basis: null };
}

/** How far a move shifts its set's fraction. It is 0 if HiGHS gave no number. */
function shiftOf(move: number, fractions: Float64Array): number {
  return Math.abs(fractionOf(move) - fractions[setOf(move)]) || 0;
}

function roundedSets(fractions: Float64Array): number[] {
  return [...fractions.keys()].filter((set) => fractions[set] > 0.5);
}
