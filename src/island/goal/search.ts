/** The two ways in which a worker makes an answer: from the relaxation, and from a parent with some genes freed. */
import { type Cover, cheapest } from '../../shared/cover.js';
import type { Prices } from '../../shared/goal/bound.js';
import { answerOf, type GoalProblem, valuesAt } from '../../shared/goal/goal.js';
import { CORE_SETS, MOST_PAIRS, MOST_SEARCH_WORK } from '../../shared/goal/parameters.js';
import { GoalRepair } from '../../shared/goal/repair.js';
import { allocateLocal, type Subproblem, subproblemOf, toSubproblem, toWhole } from '../../shared/goal/subproblem.js';
import { elementsOf, nonzerosOf } from '../../shared/matrix.js';
import type { GoalSegment, GoalTactic, Relaxed } from '../../shared/protocol/goal.js';
import { difference, positionOf, union } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import { Annealing } from './annealing.js';
import type { GoalContext } from './context.js';
import { Pricing } from './pricing.js';
import { Relaxation } from './relaxation.js';
import { round } from './rounding.js';

const NONE = new Int32Array(0);
/** What making a core costs for each of its entries. */
const COPYING_WORK = 10;

/** A new member. `known` is any answer: the search does not start from it, but its core holds it. */
export function found(relaxed: Relaxed, known: Int32Array, tactic: GoalTactic, context: GoalContext): Int32Array {
  const { problem, meter } = context;
  const { prices, pool, fractions } = relaxed;
  const priced = new Pricing(problem, prices.multipliers, NONE, meter).core(tactic.width, limitOf(tactic, known));
  const core = cut(
    NONE,
    union(
      union(known, priced),
      pool.filter((_, at) => fractions[at] > 0),
    ),
    context,
  );
  const chosen = Float64Array.from(core.sets, (set) => fractions[positionOf(pool, set)] ?? 0);
  return toWhole(core, search(core, prices, chosen, tactic, context).sets);
}

/** The sets that are to take the place of each segment's genes. Each answer is in place while the next is sought. */
export function searchSegments(
  parent: Cover,
  segments: readonly GoalSegment[],
  prices: Prices,
  context: GoalContext,
): Int32Array[] {
  let current = parent;
  return segments.map((segment) => {
    const fixed = difference(current.sets, segment.genes);
    const sets = searchSegment(fixed, segment, prices, context);
    // The core's sums are rounded otherwise than the whole problem's, which have the last word.
    const child = answerOf(context.problem, union(fixed, sets));
    if (!child || child.cost > current.cost) return segment.genes;
    current = child;
    return sets;
  });
}

function searchSegment(fixed: Int32Array, segment: GoalSegment, prices: Prices, context: GoalContext): Int32Array {
  const { problem, meter } = context;
  const { genes, offered, start, tactic } = segment;
  const pricing = new Pricing(problem, prices.multipliers, fixed, meter);
  const useful = difference(offered, fixed).filter((set) => elementsOf(problem, set).some((it) => pricing.isShort(it)));
  const core = cut(fixed, union(union(genes, useful), pricing.core(tactic.width, limitOf(tactic, genes))), context);
  if (core.elements.length === 0) return NONE;
  const chosen = new Float64Array(core.sets.length);
  for (const set of toSubproblem(core, start)) chosen[set] = 1;
  return toWhole(core, search(core, prices, chosen, tactic, context).sets);
}

function limitOf({ width }: GoalTactic, genes: Int32Array): number {
  return CORE_SETS * width * (genes.length + 4);
}

function cut(fixed: Int32Array, sets: Int32Array, { problem, meter }: GoalContext): Subproblem {
  const core = finish(subproblemOf(problem, fixed, sets, allocateLocal));
  meter.work += COPYING_WORK * (nonzerosOf(core.problem) + problem.elementCount);
  return core;
}

/** Searches a core from the sets that are more than half chosen: by annealing, or if it is too large, by rounding. */
function search(
  core: Subproblem,
  whole: Prices,
  fractions: Float64Array,
  tactic: GoalTactic,
  context: GoalContext,
): Cover {
  const { random, meter } = context;
  const problem: GoalProblem = core.problem;
  const prices = { ...whole, multipliers: valuesAt(whole.multipliers, core.elements) };
  const repair = new GoalRepair(problem);
  const start = repair.run(Array.from(fractions.keys()).filter((set) => fractions[set] > 0.5));
  let answer: Cover;
  if (start.sets.length * problem.setCount <= MOST_PAIRS) {
    const annealing = new Annealing(problem, prices.multipliers, random);
    answer = repair.run(annealing.run(start.sets, tactic, MOST_SEARCH_WORK));
    meter.work += annealing.work;
  } else {
    const relaxation = new Relaxation(problem, prices, fractions);
    answer = repair.run(round(relaxation, tactic, random));
    meter.work += relaxation.work;
  }
  meter.work += repair.work;
  return cheapest([answer, start]);
}
