import { z } from 'zod';
import { goalBound, type Prices } from '../../shared/goal/bound.js';
import { type GoalProblem, sumAt, sumOf } from '../../shared/goal.js';
import { count } from '../../shared/protocol/fields.js';
import { goalSchemas, type Relaxed } from '../../shared/protocol/goal.js';
import type { Run } from '../run.js';

const TASK_WORK = 1.5e7;
/** The search waits for so many tasks at most, and no longer than until one closes less than this share of the gap. */
const OPENING = { tasks: 5, gain: 0.1 };
/** From then on the relaxation gets this share of the run's work, until so many tasks have gained next to nothing. */
const LATER = { share: 0.15, idle: 8, gain: 0.002 };

function stateSchema(problem: GoalProblem) {
  const { prices, relaxed } = goalSchemas(problem);
  /** The relaxation as it stands, and the prices of the best bound so far, which is not rounded and may be negative. */
  return z.object({ relaxed, prices, bound: z.number(), work: count, tasks: count, idle: count });
}

/** Has the workers solve the linear relaxation, one task at a time, and recomputes the bound from their prices. */
export class GoalBound {
  private state: z.infer<ReturnType<typeof stateSchema>>;
  private busy = false;

  constructor(
    private readonly run: Run,
    private readonly problem: GoalProblem,
    saved?: unknown,
  ) {
    this.state = saved === undefined ? this.firstState() : stateSchema(problem).parse(saved);
  }

  get prices(): Prices {
    return this.state.prices;
  }

  /** What a founder needs of the relaxation: the sets that are chosen at all. */
  get relaxed(): Relaxed {
    const { pool, fractions } = this.state.relaxed;
    return {
      prices: this.prices,
      pool: pool.filter((_, at) => fractions[at] > 0),
      fractions: fractions.filter((it) => it > 0),
    };
  }

  /** Finds prices that are good enough to search by. */
  async prepare(): Promise<void> {
    if (this.state.tasks > 0) return;
    let gain = 1;
    while (this.state.tasks < OPENING.tasks && gain > OPENING.gain) gain = await this.step();
  }

  dispatch(): Promise<void>[] {
    const { idle, work } = this.state;
    if (this.busy || idle >= LATER.idle || work > LATER.share * this.run.work) return [];
    return [this.step().then(() => {})];
  }

  save(): unknown {
    return this.state;
  }

  /** Gives the share of the gap that one more task has closed. */
  private async step(): Promise<number> {
    const { run, problem, state } = this;
    this.busy = true;
    const { result, work } = await run.submit('goalRelax', {
      relaxed: state.relaxed,
      known: run.best.sets,
      work: TASK_WORK,
    });
    const bound = await run.compute(goalBound(problem, result.prices));
    const gain = state.tasks === 0 ? 1 : (bound - state.bound) / (run.best.cost - state.bound);
    this.state = {
      ...state,
      ...(gain > 0 && { prices: result.prices, bound }),
      relaxed: result,
      work: state.work + work,
      tasks: state.tasks + 1,
      idle: gain > LATER.gain ? 0 : state.idle + 1,
    };
    this.busy = false;
    run.raiseBound(bound);
    return gain;
  }

  /** The first answer's cost, shared out by weight. */
  private firstState(): GoalBound['state'] {
    const { costs, goal } = this.problem;
    const { sets } = this.run.best;
    const price = (sumAt(costs, sets) || costs[0]) / sumOf(goal.weights);
    const weightPrice = Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, price));
    const multipliers = goal.weights.map((weight, element) =>
      Math.min(Number.MAX_VALUE, (weightPrice * weight) / 2 / goal.times[element]),
    );
    const prices = { multipliers, weightPrice };
    const relaxed = { prices, pool: sets, fractions: new Float64Array(sets.length).fill(1) };
    return { relaxed, prices, bound: 0, work: 0, tasks: 0, idle: 0 };
  }
}
