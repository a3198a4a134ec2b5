import { cheaperLimit, costUnit } from '../../shared/costs.js';
import { type Cover, countCoverers } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import { addToSets, answerOf, type GoalProblem, objectiveTerms } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';

const MAX_NONZEROS = 2000;
/** Matrix entries: some twenty milliseconds' worth. */
const MAX_WORK = 1e6;
/** The relative error of a bound, at worst. */
const ERROR = 2 * MAX_NONZEROS * Number.EPSILON;

/** A best answer, without any worker. It is undefined if that takes more than a moment. */
export function solveTinyGoal(problem: GoalProblem): Cover | undefined {
  if (nonzerosOf(problem) > MAX_NONZEROS) return undefined;
  const repair = new GoalRepair(problem);
  const search = new Enumeration(problem, repair.run([]));
  return search.explore([], [...range(0, problem.setCount)]) ? repair.run(search.best.sets) : undefined;
}

/** Takes or bans one set after another. No sets add more together than each would alone, which gives a bound. */
class Enumeration {
  private work = 0;
  private readonly unit: number;

  constructor(
    private readonly problem: GoalProblem,
    public best: Cover,
  ) {
    this.unit = costUnit({ costs: objectiveTerms(problem) });
  }

  /** Searches every way to add free sets to those taken, and tells whether it got to the end. */
  explore(taken: readonly number[], free: readonly number[]): boolean {
    const { problem } = this;
    const { costs, goal } = problem;
    this.work += 100 + nonzerosOf(problem) + 10 * free.length;
    if (this.work > MAX_WORK) return false;
    const answer = answerOf(problem, new Int32Array(taken).sort());
    if (answer && answer.cost < this.best.cost) this.best = answer;
    if (this.best.cost === 0 || (goal.kind === 'budget' ? !answer : answer)) return true;

    const { gains, lacking } = this.shortfall(taken);
    const spent = taken.reduce((sum, set) => sum + costs[set], 0);
    const limit = cheaperLimit(this.best.cost, this.unit);
    // A better answer spends at most the one amount more, and gains at least the other.
    const room = (goal.kind === 'budget' ? goal.limit : limit) * (1 + ERROR) - spent;
    const needed = lacking * (1 - ERROR) - (goal.kind === 'budget' ? limit : goal.limit);
    const ranked = free.filter((set) => gains[set] > 0 && costs[set] <= room);
    ranked.sort((a, b) => gains[b] / costs[b] - gains[a] / costs[a]);
    for (let first = 0; first < ranked.length; first++) {
      if (this.mostGained(ranked.slice(first), gains, room) * (1 + ERROR) < needed) break;
      if (!this.explore([...taken, ranked[first]], ranked.slice(first + 1))) return false;
    }
    return true;
  }

  /** The weight that is short, once for each coverer that it lacks, and how much of that each set would make up. */
  private shortfall(taken: readonly number[]): { gains: Float64Array; lacking: number } {
    const { problem } = this;
    const { times, weights } = problem.goal;
    const gains = new Float64Array(problem.setCount);
    let lacking = 0;
    for (const [element, coverers] of countCoverers(problem, taken).entries()) {
      if (coverers >= times[element]) continue;
      lacking += (times[element] - coverers) * weights[element];
      addToSets(problem, element, gains, weights[element]);
    }
    return { gains, lacking };
  }

  /** The fractional knapsack of sets that are ranked by their gain for their cost. */
  private mostGained(ranked: readonly number[], gains: Float64Array, room: number): number {
    const { costs } = this.problem;
    let gained = 0;
    for (let at = 0, left = room; at < ranked.length && left > 0; left -= costs[ranked[at++]]) {
      gained += gains[ranked[at]] * Math.min(1, left / costs[ranked[at]]);
    }
    return gained;
  }
}
