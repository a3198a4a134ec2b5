import { cheaperLimit, costUnit } from '../../shared/costs.js';
import type { Cover } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import { BANNED, FREE, goalBound, type Prices, TAKEN } from '../../shared/goal/bound.js';
import { answerOf, type GoalProblem, objectiveTerms, sumAt, totalsOf } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { GoalBranch } from '../../shared/protocol/goal.js';
import type { Payload, Result } from '../../shared/protocol/index.js';
import { positionOf, union } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import { allocateLocal, subproblemOf, toSubproblem, toWhole } from '../../shared/subproblem.js';
import type { Meter } from '../context.js';
import { Branching } from '../proof/branching.js';
import { ban, fractionOf, opposite, setOf, take } from '../proof/moves.js';
import { withModel } from '../proof/simplex.js';
import type { GoalContext } from './context.js';
import { GoalSimplex } from './simplex.js';

const NONE = new Int32Array(0);
/** Keeps a bound true when an offset is added to it or taken off. */
const SHAVED = 1 - 4 * Number.EPSILON;

/** A branch, and how far its last move shifts its set from the parent's fraction if that is known. */
type Branch = GoalBranch & { shift?: number };

/**
 * Goes on with a branch and bound, among the sets whose reduced costs leave room for a better answer. Those get fewer
 * from task to task, so a branch that took one of the others is closed, and a ban on one is dropped.
 */
export async function prove(payload: Payload<'goalProof'>, context: GoalContext): Promise<Result<'goalProof'>> {
  const { prices, best, work } = payload;
  const { problem, meter } = context;
  const unit = costUnit({ costs: objectiveTerms(problem) });
  const reducedCosts = new Float64Array(problem.setCount);
  const room = cheaperLimit(best.cost, unit) - finish(goalBound(problem, prices, { reducedCosts }));
  const hopeful = range(0, problem.setCount).filter((set) => reducedCosts[set] <= room);
  const core = finish(subproblemOf(problem, NONE, union(hopeful, best.sets), allocateLocal));
  meter.work += nonzerosOf(problem) + 10 * nonzerosOf(core.problem);
  const known = new GoalRepair(core.problem).run(toSubproblem(core, best.sets));
  if (known.cost === 0) return { sets: toWhole(core, known.sets), open: [], stuck: false };

  const renumber = (move: number, set: number): number => (fractionOf(move) === 1 ? take : ban)(set);
  const open = payload.open.flatMap(({ path, bound }) => {
    const moves = path.map((move) => renumber(move, positionOf(core.sets, setOf(move))));
    return moves.includes(take(-1))
      ? []
      : [{ path: moves.filter((move) => move >= 0), bound: bound * SHAVED - core.offset }];
  });
  const decided = Uint8Array.from(core.sets, (set) =>
    Math.abs(reducedCosts[set]) <= room ? FREE : reducedCosts[set] < 0 ? TAKEN : BANNED,
  );
  return withModel((highs, model) => {
    const simplex = new GoalSimplex(highs, model, core.problem, known.cost, meter);
    const search = new TreeSearch(core.problem, simplex, { decided, unit, meter }, known, open);
    const stuck = !search.explore(work);
    return {
      sets: toWhole(core, search.best.sets),
      open: search.open.map(({ path, bound }) => ({
        path: path.map((move) => renumber(move, core.sets[setOf(move)])),
        bound: Math.max(0, (bound + core.offset) * SHAVED),
      })),
      stuck,
    };
  });
}

/**
 * Depth first. HiGHS proposes prices and fractions, and a branch is closed only by a bound that is recomputed from
 * them with rounding on the safe side. Invariant: every answer that is better than `best` lies in an open branch.
 */
class TreeSearch {
  private readonly decisions: Uint8Array;
  private readonly reducedCosts: Float64Array;
  private readonly branching: Branching;
  private readonly repair: GoalRepair;

  /** `decided` holds for every better answer, whatever the branch. */
  constructor(
    private readonly problem: GoalProblem,
    private readonly simplex: GoalSimplex,
    private readonly given: { decided: Uint8Array; unit: number; meter: Meter },
    public best: Cover,
    readonly open: Branch[],
  ) {
    this.decisions = new Uint8Array(problem.setCount);
    this.reducedCosts = new Float64Array(problem.setCount);
    const typicalGains = problem.goal.kind === 'budget' ? problem.costs.map(() => best.cost) : problem.costs;
    this.branching = new Branching(typicalGains, new Float64Array(0));
    this.repair = new GoalRepair(problem);
  }

  private get limit(): number {
    return this.best.cost > 0 ? cheaperLimit(this.best.cost, this.given.unit) : -Infinity;
  }

  /** Explores until no branch is open or the work is done. It is false if one branch took more than all that work. */
  explore(work: number): boolean {
    const { open, given } = this;
    for (const end = given.meter.work + work; open.length > 0 && given.meter.work < end; ) {
      const children = this.visit(open[open.length - 1], work);
      if (!children) return false;
      open.splice(-1, 1, ...children);
      given.meter.work += 3 * nonzerosOf(this.problem) + 50 * this.problem.setCount;
    }
    return true;
  }

  /** The branches that take this one's place, with the likelier last. */
  private visit({ path, bound: inherited, shift }: Branch, work: number): Branch[] | undefined {
    const { decisions, branching } = this;
    if (inherited > this.limit || !this.follow(path) || this.isSettled()) return [];
    const solution = this.simplex.solve(decisions, work);
    if (!solution) return undefined;
    const { fractions, prices } = solution;
    const own = this.boundAt(prices);
    if (shift) branching.learn(path[path.length - 1], shift, Math.min(own, this.best.cost) - inherited);
    if (own > this.limit) return [];
    this.keep(this.repair.run(this.setsWhere((set) => fractions[set] > 0.5)));
    if (own > this.limit) return [];
    const move = branching.rank(fractions, { isFree: (set) => decisions[set] === FREE }).at(0) ?? this.lastResort(own);
    if (move === undefined) return [];
    const bound = Math.max(own, inherited);
    return [opposite(move), move].map((it) => ({
      path: [...path, it],
      bound,
      shift: Math.abs(fractionOf(it) - fractions[setOf(it)]),
    }));
  }

  /** Makes the decisions of a branch, and tells whether they agree with those that hold for all. */
  private follow(path: readonly number[]): boolean {
    const { decisions } = this;
    decisions.set(this.given.decided);
    return path.every((move) => {
      const before = decisions[setOf(move)];
      decisions[setOf(move)] = fractionOf(move) === 1 ? TAKEN : BANNED;
      return before === FREE || before === decisions[setOf(move)];
    });
  }

  /** Whether counting alone settles the branch. It bans the sets that no longer fit a budget. */
  private isSettled(): boolean {
    const { problem, decisions } = this;
    const { kind, limit } = problem.goal;
    const taken = this.setsWhere((set) => decisions[set] === TAKEN);
    const answer = answerOf(problem, taken);
    if (answer) this.keep(answer);
    if (kind === 'budget') {
      if (!answer) return true;
      const spent = sumAt(problem.costs, taken);
      for (const [set, cost] of problem.costs.entries()) {
        if (decisions[set] === FREE && (spent + cost) * SHAVED > limit) decisions[set] = BANNED;
      }
    } else if (answer) return true;
    const { uncovered } = totalsOf(
      problem,
      this.setsWhere((set) => decisions[set] !== BANNED),
    );
    return !decisions.includes(FREE) || (kind === 'budget' ? uncovered >= this.best.cost : uncovered > limit);
  }

  private boundAt(prices: Prices): number {
    const { problem, decisions, reducedCosts } = this;
    return finish(goalBound(problem, prices, { decisions, reducedCosts }));
  }

  /**
   * Rounding error can leave the bound of a whole solution a hair too low. The search then goes on with a set that
   * its reduced cost does not decide. If there is none, only one choice is left to try.
   */
  private lastResort(bound: number): number | undefined {
    const { decisions, reducedCosts } = this;
    const room = this.limit - bound;
    const set = decisions.findIndex((decision, at) => decision === FREE && !(Math.abs(reducedCosts[at]) > room));
    if (set >= 0) return take(set);
    const isChosen = (at: number): boolean => (decisions[at] === FREE ? reducedCosts[at] < 0 : decisions[at] === TAKEN);
    const answer = answerOf(this.problem, this.setsWhere(isChosen));
    if (answer) this.keep(answer);
    return undefined;
  }

  private setsWhere(holds: (set: number) => boolean): Int32Array {
    return range(0, this.problem.setCount).filter(holds);
  }

  private keep(answer: Cover): void {
    if (answer.cost < this.best.cost) this.best = answer;
  }
}
