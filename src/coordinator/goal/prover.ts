import { z } from 'zod';
import { cheaperLimit, costUnit } from '../../shared/costs.js';
import { messageOf, RunError } from '../../shared/errors.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import type { Prices } from '../../shared/goal/bound.js';
import { type GoalProblem, objectiveTerms, sumOf } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import { count } from '../../shared/protocol/fields.js';
import { goalSchemas } from '../../shared/protocol/goal.js';
import type { Run } from '../run.js';

/** A larger problem is left to the search. */
const MAX_NONZEROS = 1_000_000;
const MAX_ELEMENTS = 3000;
/** A task's work doubles whenever it is too little for one linear program. Beyond the greatest, the proof is given up. */
const SLICE = { least: 3e7, greatest: 1e9 };
/**
 * A tree grows exponentially with the gap, counted in sets of average worth, and each of its branches costs in
 * proportion to the elements. By the product: the work that a proof gets in step with the search, and its share later.
 */
const PROSPECTS = [
  { difficulty: 500, grace: 3e9, share: 0.08 },
  { difficulty: 2000, grace: 1e8, share: 0.02 },
  { difficulty: Infinity, grace: 0, share: 0.005 },
];
/** A proof loses its grace, after a first look, if it would not end within that even at so many times its pace. */
const FIRST_LOOK = 1.5e8;
const SPEED_UP = 30;

function stateSchema(problem: GoalProblem) {
  return z.object({ open: z.array(goalSchemas(problem).branch), spent: count, slice: count });
}

/**
 * Tries to prove the best answer optimal, or to find a better one, with at most one task out at a time. Nothing can
 * check that a node has searched all that it says, so these tasks run on the coordinator's own threads.
 */
export class GoalProver {
  private state: z.infer<ReturnType<typeof stateSchema>>;
  private readonly unit: number;
  private readonly totalWeight: number;
  private busy = false;

  constructor(
    private readonly run: Run,
    private readonly problem: GoalProblem,
    saved?: unknown,
  ) {
    this.state = stateSchema(problem).parse(saved ?? { open: [{ path: [], bound: 0 }], spent: 0, slice: SLICE.least });
    this.unit = costUnit({ costs: objectiveTerms(problem) });
    this.totalWeight = sumOf(problem.goal.weights);
  }

  dispatch(prices: Prices): Promise<void>[] {
    return !this.busy && this.isDue() ? [this.takeTurn(prices)] : [];
  }

  save(): unknown {
    return this.state;
  }

  private isDue(): boolean {
    const { run, problem } = this;
    const { open, spent, slice } = this.state;
    if (nonzerosOf(problem) > MAX_NONZEROS || problem.elementCount > MAX_ELEMENTS || slice > SLICE.greatest)
      return false;
    const { sets, cost } = run.best;
    const worth = (problem.goal.kind === 'budget' ? this.totalWeight - cost : cost) / sets.length;
    const difficulty = ((cost - run.lowerBound) / worth) * problem.elementCount;
    const { grace, share } = PROSPECTS.find((prospect) => !(difficulty > prospect.difficulty)) ?? PROSPECTS[0];
    const searched = run.work - spent;
    // The share of the tree that has been searched, if every branching splits it evenly.
    const progress = 1 - open.reduce((total, { path }) => total + pow(2, -path.length), 0);
    const allowed = progress * grace < spent / SPEED_UP ? Math.min(grace, FIRST_LOOK) : grace;
    return spent + slice - SLICE.least <= searched && spent + slice <= allowed + share * searched;
  }

  /** A task that keeps failing costs the run its proof at worst. */
  private async takeTurn(prices: Prices): Promise<void> {
    this.busy = true;
    try {
      await this.step(prices);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.run.warn(`a proof of optimality was lost: ${messageOf(error.cause ?? error)}`);
      this.state = { ...this.state, slice: 2 * SLICE.greatest };
    }
    this.busy = false;
  }

  private async step(prices: Prices): Promise<void> {
    const { run, problem } = this;
    const { open, spent, slice } = this.state;
    const { result, work } = await run.submit(
      'goalProof',
      { prices, best: run.best, open, work: slice },
      { trusted: true },
    );
    this.state = { open: result.open, spent: spent + work, slice: result.stuck ? 2 * slice : slice };
    run.record(new GoalRepair(problem).run(result.sets), 'exact');
    const bound = result.open.reduce((least, branch) => Math.min(least, branch.bound), Infinity);
    run.raiseBound(bound > cheaperLimit(run.best.cost, this.unit) ? run.best.cost : bound);
  }
}
