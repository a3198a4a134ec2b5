/** Searches a core, which is the context's problem here. */
import { type Cover, cheapest } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import { findSchema } from '../../shared/genetic/schema.js';
import type { Prices } from '../../shared/goal/bound.js';
import { MOST_PAIRS, MOST_SEARCH_WORK, RECOMBINING } from '../../shared/goal/parameters.js';
import { answerOf } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { GoalTactic } from '../../shared/protocol/goal.js';
import { union } from '../../shared/sorted.js';
import { toSubproblem, toWhole } from '../../shared/subproblem.js';
import { Annealing } from './annealing.js';
import type { GoalContext } from './context.js';
import { cutCore, halfChosen, pricesIn } from './core.js';
import { Relaxation } from './relaxation.js';
import { round } from './rounding.js';
import { mergeTwins } from './twins.js';
import { RowWeighting } from './weighting.js';

/** Searches from the sets that are more than half chosen. A core that is too large for a local search is rounded. */
export function search(prices: Prices, fractions: Float64Array, tactic: GoalTactic, context: GoalContext): Cover {
  const { problem, random, meter } = context;
  const repair = new GoalRepair(problem);
  const start = repair.run(halfChosen({ pool: range(0, fractions.length), fractions }));
  let answer: Cover;
  if (start.sets.length * problem.setCount > MOST_PAIRS) {
    const relaxation = new Relaxation(problem, prices, fractions);
    answer = cheapest([repair.run(round(relaxation, tactic, random)), start]);
    meter.work += relaxation.work;
  } else if (tactic.tries === 0) answer = improve(start, prices, tactic, context);
  else {
    const anew = (): Cover => repair.run(start.sets.filter(() => random.below(2) === 0));
    const tries = Array.from({ length: tactic.tries }, () => improve(anew(), prices, tactic, context));
    answer = recombine([...tries, start], prices, context);
  }
  meter.work += repair.work;
  return answer;
}

/** Each answer is good in some places. Their common genes are fixed, and the search among the others is quick. */
function recombine(answers: Cover[], prices: Prices, context: GoalContext): Cover {
  const best = cheapest(answers);
  const { ones, open } = findSchema(answers);
  const core = cutCore(ones, open, context);
  if (core.elements.length === 0) return best;
  const start = new GoalRepair(core.problem).run(toSubproblem(core, best.sets));
  const { sets } = improve(start, pricesIn(core, prices), RECOMBINING, { ...context, problem: core.problem });
  return cheapest([answerOf(context.problem, union(ones, toWhole(core, sets))) ?? best, best]);
}

function improve(
  start: Cover,
  prices: Prices,
  tactic: Pick<GoalTactic, 'heat' | 'sweeps'>,
  context: GoalContext,
): Cover {
  const { problem, random, meter } = context;
  const kernel =
    problem.goal.kind === 'times'
      ? new RowWeighting(problem, prices.multipliers, random)
      : new Annealing(mergeTwins(problem), random);
  const repair = new GoalRepair(problem);
  const answer = repair.run(kernel.run(start.sets, tactic, MOST_SEARCH_WORK));
  meter.work += kernel.work + repair.work + 10 * nonzerosOf(problem);
  return cheapest([answer, start]);
}
