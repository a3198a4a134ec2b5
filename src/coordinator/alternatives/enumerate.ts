/** Lists the ways to finish a selection, by the tree search of proofs with a limit that keeps ties. */
import { answerOf, sumOf, totalsOf } from '../../shared/goal.js';
import { elementsOf } from '../../shared/matrix.js';
import { cutPart, type Part } from '../../shared/part.js';
import { roughTree } from '../../shared/proof/tiny.js';
import type { Steps } from '../../shared/steps.js';
import type { Effort } from './effort.js';
import type { Limits, Question } from './question.js';
import type { Decided, Selection } from './selection.js';

/** Sums are kept step by step here, so a branch is closed only if it misses the objective's limit by this share. */
const SAFETY = 1e-9;

export interface Enumeration {
  readonly question: Question;
  /** Asked anew at each branch, since an answer may tighten them. */
  readonly limits: () => Limits;
  readonly effort: Effort;
  /** It may hear of one answer more than once. */
  readonly onAnswer: (answer: Decided) => void;
  readonly hasEnough: () => boolean;
}

/** Returns whether it has met every answer within the limits that adds only `candidates`, and no redundant one. */
export function* enumerate(selection: Selection, candidates: readonly number[], search: Enumeration): Steps<boolean> {
  const { question, effort } = search;
  const { decided } = selection;
  const open = partOf(question, selection, candidates, effort);
  const reach = decided.covered + sumOf(open.goal.weights);
  const { maxCost, maxSets, minCovered } = question.limits;
  const limit = !question.maximises
    ? reach - minCovered
    : maxSets < Infinity
      ? maxSets - decided.size
      : maxCost - decided.cost;
  if (limit < 0) return true;
  const part = { ...open, goal: { ...open.goal, limit } };
  const collector = {
    get limit(): number {
      const { maxCost, minCovered } = search.limits();
      if (question.maximises) return reach - minCovered + SAFETY * reach;
      return maxCost - decided.cost + SAFETY * (Math.abs(maxCost) + Math.abs(question.constant));
    },
    keep(chosen: number[]): void {
      const sets = new Int32Array(chosen).sort();
      if (!((answerOf(part, sets)?.cost ?? Infinity) <= this.limit)) return;
      const taken = Array.from(sets, (set) => part.sets[set]);
      const cost = taken.reduce((sum, set) => sum + question.matrix.costs[set], decided.cost);
      search.onAnswer({
        taken,
        cost,
        size: decided.size + sets.length,
        covered: reach - totalsOf(part, sets).uncovered,
      });
    },
  };
  const tree = roughTree(part, collector, effort);
  for (; !tree.explore(effort, 0); yield) if (effort.isSpent || search.hasEnough()) return false;
  return true;
}

/** The candidates, and the elements of some weight that they may still cover. */
function partOf({ problem }: Question, selection: Selection, candidates: readonly number[], effort: Effort): Part {
  const { times, weights } = problem.goal;
  const found = new Set<number>();
  for (const set of candidates) {
    for (const element of elementsOf(problem, set))
      if (selection.isOpen(element) && weights[element] > 0) found.add(element);
  }
  const elements = new Int32Array(found).sort();
  const lacking = elements.map((element) => times[element] - selection.coverers[element]);
  return cutPart(problem, { elements, times: lacking, limit: 0 }, new Int32Array(candidates), effort);
}
