import { z } from 'zod';
import { costOf } from '../../shared/cover.js';
import { type GoalProblem, type Prices, sumOf, worthOf } from '../../shared/goal.js';
import { greatestCost, nonzerosOf } from '../../shared/matrix.js';
import { type Fractions, NO_FRACTIONS } from '../../shared/memetic/fractions.js';
import { coreSize } from '../../shared/memetic/tactics.js';
import { lagrangianBound } from '../../shared/proof/bound.js';
import { count, prices } from '../../shared/protocol/fields.js';
import { memeticSchemas } from '../../shared/protocol/memetic.js';
import { inSteps, type Steps } from '../../shared/steps.js';
import type { Run } from '../run.js';
import { type Pace, TASK_WORK } from './pace.js';

/** A task's work for each entry of the matrix. */
const TASK_EFFORT = 40;
/** A task that raises the bound by these shares of the best cost and of the gap is worth the greater share of the run's work. */
const WORTHWHILE = { cost: 0.01, gap: 0.1 };
/** The first tasks may spend themselves on catching up with the first prices, so beside a wide gap they say little. */
const STARTING = { tasks: 2, gap: 0.2 };
const SHARE = { most: 0.5, least: 0.08 };
/** The search can go by the prices once a task raises the bound by less than this share of the best cost. */
const SETTLED = 0.05;
/** It ends after so many tasks in a row that each close less than this share of the gap. */
const PATIENCE = { tasks: 3, gain: 0.002 };

function stateSchema(problem: GoalProblem) {
  return z.object({
    relaxed: memeticSchemas(problem).relaxed,
    /** The prices of the best bound so far, which is not rounded. */
    prices: prices(problem),
    bound: z.number(),
    /** What the latest task added to that, as a share of the best cost. */
    gain: z.number(),
    idle: count,
    work: count,
  });
}

type State = z.infer<ReturnType<typeof stateSchema>>;

/** Has the workers solve the linear relaxation, one task at a time, and recomputes the bound from their prices. */
export class Bound {
  private state: State | undefined;
  private isAway = false;

  constructor(
    private readonly run: Run,
    private readonly pace: Pace,
    saved?: unknown,
  ) {
    this.state = stateSchema(run.problem).optional().parse(saved);
  }

  get prices(): Prices {
    return (this.state as State).prices;
  }

  get fractions(): Fractions {
    return (this.state as State).relaxed.fractions;
  }

  /** Whether the prices are good enough to choose cores by. */
  get isSettled(): boolean {
    return (this.state?.gain ?? 1) < SETTLED;
  }

  /** Rough prices are enough to begin with, unless a core has to pick a few of very many sets. */
  get isUsable(): boolean {
    const { problem } = this.run;
    const isQuick = TASK_EFFORT * nonzerosOf(problem) < TASK_WORK.most / 10;
    return this.isSettled || (!isQuick && coreSize(problem) >= nonzerosOf(problem) && (this.state?.work ?? 0) > 0);
  }

  get isDue(): boolean {
    const { state, run } = this;
    if (!state || this.isAway || state.idle >= PATIENCE.tasks) return false;
    if (!this.isUsable) return true;
    const gap = (run.best.cost - state.bound) / worthOf(run.problem, run.best);
    const isStarting = gap > STARTING.gap && state.work < STARTING.tasks * TASK_EFFORT * nonzerosOf(run.problem);
    const hasGained = state.gain > Math.max(WORTHWHILE.cost, WORTHWHILE.gap * gap);
    const isWanted = isStarting || hasGained || run.settings.needsBound;
    return state.work <= (isWanted ? SHARE.most : SHARE.least) * run.work;
  }

  /** Makes the first prices. */
  async prepare(): Promise<void> {
    const { run } = this;
    if (!this.state) {
      const began = run.seconds;
      this.state = await run.compute(firstState(run.problem, costOf(run.problem, run.best.sets)));
      this.pace.notePricing(run.seconds - began);
    }
    run.raiseBound(this.state.bound);
  }

  /** Sends the relaxation out for one task. */
  async dispatch(): Promise<void> {
    const { run } = this;
    const { problem } = run;
    const state = this.state as State;
    this.isAway = true;
    const sent = run.seconds;
    const wanted = Math.max(TASK_EFFORT * nonzerosOf(problem), state.work / 2);
    const { result, work } = await run.submit('relax', {
      relaxed: state.relaxed,
      work: this.pace.limited('relax', wanted),
    });
    this.pace.note('relax', work, run.seconds - sent);
    const bound = await run.compute(lagrangianBound(problem, result.prices));
    const rise = bound - state.bound;
    const scale = worthOf(problem, run.best);
    this.state = {
      ...state,
      ...(rise > 0 && { prices: result.prices, bound }),
      relaxed: result.relaxed,
      // The first steps may well lower the bound, on their way to far better prices.
      gain: state.work === 0 ? 1 : Math.min(state.gain, 1) * (rise > 0 ? 0 : 0.2) + Math.max(0, rise) / (scale || 1),
      idle: rise > PATIENCE.gain * (run.best.cost - bound) ? 0 : state.idle + 1,
      work: state.work + work,
    };
    this.isAway = false;
    run.raiseBound(bound);
  }

  save(): unknown {
    return this.state;
  }
}

/** Each element starts at its least share of a set's cost, at which no set has a negative reduced cost. */
function* firstState(problem: GoalProblem, cost: number): Steps<State> {
  const { elementCount, costs, setStart, setElements, goal } = problem;
  const multipliers = new Float64Array(elementCount).fill(greatestCost(problem));
  yield* inSteps(problem.setCount, (from, to) => {
    for (let set = from; set < to; set++) {
      const share = costs[set] / (setStart[set + 1] - setStart[set]);
      for (let k = setStart[set]; k < setStart[set + 1]; k++) {
        if (share < multipliers[setElements[k]]) multipliers[setElements[k]] = share;
      }
    }
  });
  // The last weight that an answer covers costs more than its average.
  const weightPrice = Math.max(
    Number.MIN_VALUE,
    Math.min(Number.MAX_VALUE, (2 * (cost || costs[0])) / sumOf(goal.weights)),
  );
  const prices = { multipliers, weightPrice };
  const relaxed = { prices, fractions: NO_FRACTIONS };
  return { relaxed, prices, bound: yield* lagrangianBound(problem, prices), gain: 1, idle: 0, work: 0 };
}
