/**
 * Branch and bound that keeps ties. Each branch takes a set or rules it out, and a branch is closed only when no answer
 * within the limits lies in it. So a search that ends by itself has met every such answer that has no redundant set.
 */
import type { Steps } from '../../shared/steps.js';
import type { Effort } from './effort.js';
import type { Limits, Question } from './question.js';
import { relax } from './relaxation.js';
import { type Decided, narrow, type Subproblem } from './subproblem.js';

/** Sums are kept step by step here, so a branch is closed only if it misses a limit by this share. */
const SAFETY = 1e-9;
const NODE_STEPS = 12;
/** The work of making a subproblem, whatever its size. */
const NODE_WORK = 1500;

export interface Enumeration {
  readonly question: Question;
  /** Asked anew at each branch, since an answer may tighten them. */
  readonly limits: () => Limits;
  /** What the bound is on: the sets' costs, or their number. */
  readonly counts: 'cost' | 'sets';
  readonly rootSteps: number;
  readonly effort: Effort;
  readonly onAnswer: (answer: Decided) => void;
  readonly hasEnough: () => boolean;
}

interface Branch {
  readonly parent: Subproblem;
  readonly take: readonly number[];
  readonly isOut: (at: number) => boolean;
}

/** Returns whether it has searched everything. */
export function* enumerate(root: Subproblem, search: Enumeration): Steps<boolean> {
  const { question, effort } = search;
  const stack: Branch[] = [{ parent: root, take: [], isOut: () => false }];
  let steps = search.rootSteps;
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    if (effort.isSpent || search.hasEnough()) return false;
    const limits = widened(search.limits(), question.constant);
    const node = narrow(question, branch.parent, branch, limits);
    effort.work += NODE_WORK + 4 * (branch.parent.entries.length + branch.parent.missing.length) + node.taken.length;
    yield;
    const slack = node.weights.reduce((sum, weight) => sum + weight, node.covered) - limits.minCovered;
    if (slack < 0 || node.cost > limits.maxCost || node.size > limits.maxSets) continue;
    if (node.sets.length === 0 || (!question.maximises && node.covered >= limits.minCovered)) {
      search.onAnswer(node);
      // Within the safety margin the goal may not be met yet, and then more sets are to come.
      if (node.sets.length === 0 || node.covered >= search.limits().minCovered) continue;
    }
    const forced = forcedSets(node, slack);
    if (forced.length > 0) {
      stack.push({ parent: node, take: forced, isOut: () => false });
      continue;
    }
    const byCost = search.counts === 'cost';
    const prices = node.sets.map((set) => (byCost ? question.matrix.costs[set] : 1));
    const room = byCost ? limits.maxCost - node.cost : (limits.maxSets - node.size) * (1 + SAFETY);
    const { bound, reduced } = yield* relax(node, { prices, slack, room, steps }, effort);
    steps = NODE_STEPS;
    if (bound <= room) stack.push(...branches(node, reduced, room - bound));
  }
  return true;
}

function widened({ maxCost, maxSets, minCovered }: Limits, constant: number): Limits {
  return {
    maxCost: maxCost + SAFETY * (Math.abs(maxCost) + Math.abs(constant)),
    maxSets,
    minCovered: minCovered - SAFETY * Math.abs(minCovered),
  };
}

/** The sets of the elements that are too heavy to lose, and need every set that is left to them. */
function forcedSets({ sets, start, entries, missing, holders, weights }: Subproblem, slack: number): number[] {
  const isTight = missing.map((need, element) => need === holders[element] && weights[element] > slack);
  if (!isTight.includes(true)) return [];
  return [...sets.keys()].filter((at) => entries.slice(start[at], start[at + 1]).some((element) => isTight[element]));
}

/** Fixes the sets whose reduced price is beyond the gap, and branches on one more. The last is searched first. */
function branches(parent: Subproblem, reduced: readonly number[], gap: number): Branch[] {
  const isOut = (at: number): boolean => reduced[at] > gap;
  const take = [...reduced.keys()].filter((at) => -reduced[at] > gap);
  if (take.length > 0) return [{ parent, take, isOut }];
  const pivot = branchingSet(parent, reduced);
  const without = { parent, take, isOut: (at: number) => at === pivot || isOut(at) };
  return isOut(pivot) ? [without] : [without, { parent, take: [pivot], isOut }];
}

/** The most promising set of the element that is dearest to cover for the choice that it has. */
function branchingSet(
  { start, entries, multipliers, holders, missing }: Subproblem,
  reduced: readonly number[],
): number {
  const urgency = (element: number): number => multipliers[element] / (1 + holders[element] - missing[element]);
  let element = 0;
  for (let other = 1; other < holders.length; other++) if (urgency(other) > urgency(element)) element = other;
  let best = -1;
  for (let at = 0; at < reduced.length; at++) {
    if (best >= 0 && reduced[at] >= reduced[best]) continue;
    for (let k = start[at]; k < start[at + 1]; k++) if (entries[k] === element) best = at;
  }
  return best;
}
