import { costOf } from '../../shared/cover.js';
import { type GoalProblem, hasDemands } from '../../shared/goal.js';
import { hasEqualCosts } from '../../shared/matrix.js';
import { NO_FRACTIONS } from '../../shared/memetic/fractions.js';
import type { Position, Stage } from '../../shared/memetic/segment.js';
import { hasOffers, type Method } from '../../shared/memetic/tactics.js';
import type { TaskContext } from '../context.js';
import { DemandWeighting } from './demand-weighting.js';
import { ExchangeAnnealing } from './exchange.js';
import { FlipAnnealing } from './flip.js';
import { Incumbent } from './incumbent.js';
import type { Kernel, Setup } from './kernel.js';
import { PairWeighting } from './pair-weighting.js';
import { PenaltySearch } from './penalty.js';
import { Rounding } from './rounding.js';
import { SwapAnnealing } from './swap-annealing.js';
import { mergeTwins } from './twins.js';
import { WeightingSearch } from './weighting.js';

/** The search does this many times the work of an offer to the incumbent before the next. */
const SEARCH_PER_OFFER = 15;

const KERNELS: Record<Method, (setup: Setup) => Kernel> = {
  exchange: (setup) => new ExchangeAnnealing(setup),
  flip: (setup) => new FlipAnnealing(setup),
  swap: (setup) => new SwapAnnealing({ ...setup, problem: mergeTwins(setup.problem) }),
  rounding: (setup) => new Rounding(setup),
  penalty: (setup) => new PenaltySearch(setup),
  weighting: rowWeighting,
};

/** Row weighting in the form that suits the demands and the costs. */
function rowWeighting(setup: Setup): Kernel {
  if (hasDemands(setup.problem.goal)) return new DemandWeighting(setup);
  const swapsPairs = setup.tactic.heat === 0 && hasEqualCosts(setup.problem);
  return new (swapsPairs ? PairWeighting : WeightingSearch)(setup);
}

/** Where a stage begins, in the indices of the problem that it searches. */
export interface Opening {
  readonly start: Position;
  /** They are repaired to give the answer to beat. */
  readonly best: Int32Array;
  readonly multipliers: Float64Array;
}

/** Takes a run through one stage. Now and then the kernel's choice is offered to the incumbent. */
export function runStage(
  problem: GoalProblem,
  { start, best, multipliers }: Opening,
  { tactic, from, to, work, byParts }: Stage,
  { random, meter }: Pick<TaskContext, 'random' | 'meter'>,
): { best: Int32Array; end: Position } {
  const incumbent = new Incumbent(problem, best, byParts);
  const { sets } = incumbent.cover;
  const cost = costOf(problem, sets) || problem.costs[0] || 1;
  const scale = { gene: cost / (sets.length || 1), element: cost / problem.elementCount };
  // Rounding finds the fractional cover by itself, and any other search needs a cover to start from.
  const first =
    from > 0
      ? start.sets
      : tactic.method === 'rounding'
        ? new Int32Array(0)
        : start.sets.length > 0
          ? start.sets
          : sets;
  const kernel = KERNELS[tactic.method]({
    problem,
    tactic,
    start: { ...start, sets: first },
    progress: from,
    multipliers,
    scale,
    random,
  });
  const offer = (): void => {
    const found = kernel.takeFound?.();
    if (found) incumbent.offer(found);
    incumbent.offer(kernel.position().sets);
    kernel.follow?.(incumbent.cover);
  };
  kernel.follow?.(incumbent.cover);
  const setupWork = kernel.work;
  for (let nextOffer = 0; kernel.work - setupWork < work; ) {
    const progress = from + ((to - from) * (kernel.work - setupWork)) / work;
    kernel.advance(progress);
    if (kernel.work < nextOffer || !hasOffers(tactic.method, progress)) continue;
    const before = incumbent.work;
    offer();
    nextOffer = kernel.work + SEARCH_PER_OFFER * (incumbent.work - before + problem.setCount);
  }
  if (hasOffers(tactic.method, to)) offer();
  meter.work += kernel.work + incumbent.work;
  return { best: incumbent.cover.sets, end: { ...kernel.position(), fractions: kernel.fractions?.() ?? NO_FRACTIONS } };
}
