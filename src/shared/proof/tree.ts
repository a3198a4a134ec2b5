import { cheaperLimit, costUnit } from '../costs.js';
import type { Cover } from '../cover.js';
import { type Repairer, repairerOf } from '../genetic/repairer.js';
import { answerOf, type GoalProblem, objectiveTerms, type Prices } from '../goal.js';
import { nonzerosOf } from '../matrix.js';
import type { Branch, Tree } from '../protocol/proof.js';
import { Branching } from './branching.js';
import { Choices } from './choices.js';
import { fractionOf, opposite, setOf, take } from './moves.js';
import { MAX_OPEN, PLUNGE, PROBED_SETS, PROBING_ITERATIONS } from './parameters.js';

/** A relaxer is asked to pass the limit by this share, so that its prices still pass it when they are checked. */
const CUTOFF_MARGIN = 1e-7;

export type Status = 'solved' | 'cut off' | 'unfinished';

/** Solves the linear relaxation at a node. What it gives is advice: nothing is concluded from it without a check. */
export interface Relaxer {
  /** Goes on until the relaxation is solved, or its bound passes `cutoff`, or the meter reaches `workLimit`. */
  solve(choices: Choices, workLimit: number, cutoff: number): Status;
  /** Takes a few iterations, if that tells anything. */
  probe?(choices: Choices, iterations: number, cutoff: number): void;
  /** A fraction for each free set, and the prices. */
  solution(): { fractions: Float64Array; prices: Prices };
}

/** What the search is after. */
export interface Collector {
  /** Only answers whose objective is at most this are of use. It never rises. */
  readonly limit: number;
  /** Takes any distinct sets. */
  keep(sets: number[]): void;
}

/** The collector that wants a better answer than the best so far, and none above a `ceiling`. */
export class BestAnswer implements Collector {
  private readonly unit: number;
  private readonly repairer: Repairer;

  constructor(
    problem: GoalProblem,
    public best: Cover,
    private readonly ceiling = Infinity,
  ) {
    this.unit = costUnit({ costs: objectiveTerms(problem) });
    this.repairer = repairerOf(problem);
  }

  get limit(): number {
    return this.best.cost > 0 ? Math.min(this.ceiling, cheaperLimit(this.best.cost, this.unit)) : -Infinity;
  }

  keep(sets: number[]): void {
    const answer = this.repairer.run(sets);
    if (answer.cost < this.best.cost) this.best = answer;
  }
}

/**
 * Branch and bound, for every goal. A branch is closed only by a bound that is recomputed from the relaxer's prices with
 * rounding on the safe side, so bad advice costs time and nothing else. Invariant: every answer within the collector's
 * limit that holds no useless set has been kept, or lies in an open branch.
 */
export class TreeSearch {
  open: Branch[];
  readonly branching: Branching;
  private readonly choices: Choices;

  /** If it `seeks`, it probes moves and returns to low bounds. That finds better answers sooner, and ends later. */
  constructor(
    private readonly problem: GoalProblem,
    private readonly relaxer: Relaxer,
    private readonly collector: Collector,
    tree: Pick<Tree, 'open' | 'gains'>,
    private readonly seeks = false,
  ) {
    this.open = [...tree.open];
    this.choices = new Choices(problem);
    const { costs, goal } = problem;
    // A move gains about its set's cost, and under a budget any amount of the objective will do for a unit.
    this.branching = new Branching(
      goal.kind === 'budget' ? costs.map(() => Math.abs(collector.limit) || 1) : costs,
      tree.gains,
    );
  }

  /** Explores until no branch is open or the meter reaches `workLimit`, and tells whether it has finished. */
  explore(meter: { work: number }, workLimit: number): boolean {
    for (let branch = this.next(); branch; branch = meter.work < workLimit ? this.next() : undefined) {
      meter.work += 2 * nonzerosOf(this.problem) + 20 * this.problem.setCount + 500;
      if (this.visit(branch, workLimit)) continue;
      this.open.push(branch);
      break;
    }
    return this.open.length === 0;
  }

  /** The latest branch is the quickest to solve, and the one of least bound the likeliest to hold a better answer. */
  private next(): Branch | undefined {
    const { limit } = this.collector;
    const open = this.open.filter(({ bound }) => bound <= limit);
    this.open = open;
    const latest = open.at(-1);
    if (!latest || !this.seeks || open.length > MAX_OPEN) return open.pop();
    const least = open.reduce((best, branch) => (branch.bound < best.bound ? branch : best));
    const stays = latest.bound - least.bound <= PLUNGE * (limit - least.bound);
    return stays ? open.pop() : open.splice(open.indexOf(least), 1)[0];
  }

  /** Closes a branch or replaces it with narrower ones, unless the work runs out first. */
  private visit(branch: Branch, workLimit: number): boolean {
    const { choices, branching, collector } = this;
    if (!choices.follow(branch.path) || this.closeLeaf()) return true;
    const relaxed = this.relax(workLimit);
    if (!relaxed) return false;
    const { bound, fractions } = relaxed;
    const move = branch.path.at(-1);
    if (move !== undefined) branching.learn(move, branch.shift, Math.min(bound, collector.limit) - branch.bound);
    if (bound > collector.limit) return true;
    // Repair makes good answers of a rounded relaxation under a limit, and seldom of a full cover that is not whole.
    if (this.problem.goal.kind !== 'times' || branching.rank(fractions, choices).length === 0) {
      collector.keep(
        [...fractions.keys()].filter((set) => (choices.isFree(set) ? fractions[set] > 0.5 : choices.lower[set])),
      );
    }
    if (bound > collector.limit || !choices.fixByReducedCost(collector.limit - bound) || this.closeLeaf()) return true;
    this.split(branch.path, Math.max(bound, branch.bound), fractions);
    return true;
  }

  /** Tells whether no further set can be of use, and then keeps the taken ones if they are an answer. */
  private closeLeaf(): boolean {
    const { choices, problem, collector } = this;
    const isBudget = problem.goal.kind === 'budget';
    if (isBudget && choices.lost > collector.limit) return true;
    const { takenSets } = choices;
    const isAnswer = answerOf(problem, new Int32Array(takenSets).sort()) !== undefined;
    const isLeaf = (isAnswer && !isBudget) || choices.scarcest.length === 0;
    if (isLeaf && isAnswer) collector.keep(takenSets);
    return isLeaf;
  }

  /** Solves the relaxation here, unless the work runs out. A cut-off that the true bound does not confirm is lifted. */
  private relax(workLimit: number): { bound: number; fractions: Float64Array } | undefined {
    const { choices, relaxer } = this;
    const { limit } = this.collector;
    for (let cutoff = limit * (1 + CUTOFF_MARGIN); ; cutoff = Infinity) {
      const status = relaxer.solve(choices, workLimit, cutoff);
      if (status === 'unfinished') return undefined;
      const { fractions, prices } = relaxer.solution();
      const bound = choices.bound(prices);
      if (status === 'solved' || bound > limit || cutoff === Infinity) return { bound, fractions };
    }
  }

  /** Opens both branches on one set. The likelier move goes last, and so is visited first. */
  private split(path: number[], bound: number, fractions: Float64Array): void {
    const { choices, branching } = this;
    const likeliest = branching.rank(fractions, choices).slice(0, PROBED_SETS);
    // Rounding error can leave the bound of a whole solution a hair too low, and ties have to be listed too.
    const lastResort = take(choices.scarcest.reduce((best, set) => (fractions[set] > fractions[best] ? set : best)));
    let first = likeliest.at(0);
    if (this.seeks) {
      for (const move of likeliest.flatMap((move) => [move, opposite(move)])) this.probe(path, move, bound, fractions);
      choices.follow(path);
      first = branching
        .rank(fractions, choices)
        .find((move) => likeliest.includes(move) || likeliest.includes(opposite(move)));
    }
    first ??= lastResort;
    // Rough fractions say little of which move is likelier, and taking a set leads to a leaf sooner.
    if (!this.relaxer.probe) first = take(setOf(first));
    for (const move of [opposite(first), first])
      this.open.push({ path: [...path, move], bound, shift: shiftOf(move, fractions) });
  }

  /** Learns what an untried move gains from a few iterations. */
  private probe(path: number[], move: number, bound: number, fractions: Float64Array): void {
    const { choices, relaxer, branching, collector } = this;
    if (branching.gains[move] > 0 || !choices.follow([...path, move])) return;
    relaxer.probe?.(choices, PROBING_ITERATIONS, collector.limit);
    const reached = Math.min(choices.bound(relaxer.solution().prices), collector.limit);
    branching.learn(move, shiftOf(move, fractions), reached - bound);
  }
}

/** A tree whose root is still open. */
export function freshTree(): Tree {
  return { open: [{ path: [], bound: 0, shift: 0 }], gains: new Float64Array(0), basis: null };
}

/** How far a move shifts its set's fraction. It is 0 if the relaxer gave no number. */
function shiftOf(move: number, fractions: Float64Array): number {
  return Math.abs(fractionOf(move) - fractions[setOf(move)]) || 0;
}
