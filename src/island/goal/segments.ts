/** The two ways in which a worker makes an answer: from the relaxation, and from a parent with some genes freed. */
import type { Cover } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import type { Prices } from '../../shared/goal/bound.js';
import { SEGMENT_STEPS, WIDE_CORE } from '../../shared/goal/parameters.js';
import { answerOf } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import { elementsOf } from '../../shared/matrix.js';
import type { GoalSegment, GoalTactic, Relaxed } from '../../shared/protocol/goal.js';
import { difference, union } from '../../shared/sorted.js';
import { toSubproblem, toWhole } from '../../shared/subproblem.js';
import type { GoalContext } from './context.js';
import { chooseCore, cutCore, type Fractions, fractionsIn, halfChosen, pricesIn } from './core.js';
import { Pricing } from './pricing.js';
import { Relaxation } from './relaxation.js';
import { search } from './search.js';

/** A new member, which owes nothing to the others. */
export function found(relaxed: Relaxed, tactic: GoalTactic, context: GoalContext): Int32Array {
  const repair = new GoalRepair(context.problem);
  const rounded = repair.run(halfChosen(relaxed)).sets;
  context.meter.work += repair.work;
  return searchCore(relaxed, rounded, relaxed, tactic, context);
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

function searchSegment(fixed: Int32Array, segment: GoalSegment, whole: Prices, context: GoalContext): Int32Array {
  const { problem, meter } = context;
  const { genes, offered, start, tactic } = segment;
  const pricing = new Pricing(problem, whole.multipliers, fixed, meter);
  const others =
    tactic.width > 0
      ? pricing.core(WIDE_CORE.perElement, WIDE_CORE.perGene * (genes.length + 4))
      : difference(offered, fixed).filter((set) => elementsOf(problem, set).some((it) => pricing.isShort(it)));
  const wide = cutCore(fixed, union(genes, others), context);
  if (wide.elements.length === 0) return genes.subarray(0, 0);
  const inner = { ...context, problem: wide.problem };
  const prices = pricesIn(wide, whole);
  const fractions = fractionsIn(wide, wholly(start));
  if (tactic.width === 0) return toWhole(wide, search(prices, fractions, tactic, inner).sets);

  // Fixing the other genes changes what each element is worth, and the segment's own prices choose a far better core.
  const relaxation = new Relaxation(wide.problem, prices, fractions);
  const relaxed = { prices: relaxation.solve(SEGMENT_STEPS), pool: range(0, fractions.length), fractions };
  meter.work += relaxation.work;
  const own = toSubproblem(wide, genes);
  return toWhole(wide, searchCore(relaxed, own, wholly(own), tactic, inner));
}

function wholly(pool: Int32Array): Fractions {
  return { pool, fractions: new Float64Array(pool.length).fill(1) };
}

/** Searches the sets that a relaxation leaves in doubt. `known` is an answer, which makes sure that they hold one. */
function searchCore(
  relaxed: Relaxed,
  known: Int32Array,
  start: Fractions,
  tactic: GoalTactic,
  context: GoalContext,
): Int32Array {
  const { fixed, free } = chooseCore(relaxed, known, tactic.width, context);
  const core = cutCore(fixed, free, context);
  if (core.elements.length === 0) return fixed;
  const inner = { ...context, problem: core.problem };
  const answer = search(pricesIn(core, relaxed.prices), fractionsIn(core, start), tactic, inner);
  return union(fixed, toWhole(core, answer.sets));
}
