import { z } from 'zod';
import { greatestCost, type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { lagrangianBound } from '../../shared/proof/bound.js';
import type { Payload, Result } from '../../shared/protocol/index.js';
import { memeticKinds } from '../../shared/protocol/memetic.js';
import type { Steps } from '../../shared/steps.js';
import type { Run } from '../run.js';
import { pricePool } from './pricing.js';
import { isGraphLike } from './scale.js';

type Ascent = Payload<'relax'>['ascent'];

const FIRST_PACE = 0.2;
/** A task runs as many cycles as this much work allows, within limits. */
const TASK_WORK = 5e7;
/** Checking a bound is a pass over the matrix, so once the search is under way a task does this many passes' work. */
const WORK_PER_ENTRY = 25;
const LEAST_CYCLES = 3;
const MOST_CYCLES = 20;
/** The search begins once the bound is this near its core's, or after this many tasks. */
const NEAR = 0.03;
const TASKS_BEFORE_SEARCH = 5;
/** The ascent ends after so many tasks in a row that each close less than this share of the gap. */
const LEAST_GAIN = 0.01;
const PATIENCE = 2;
/** While the bound lags its core's, the core is still changing, and a task without a gain counts for little. */
const FAR_SETBACK = 0.1;
/** The share of the run's work that it may take once the search has begun. */
const SHARE = 0.25;

interface State {
  readonly ascent: Ascent;
  /** The multipliers that gave the best bound. */
  readonly multipliers: Float64Array;
  readonly bound: number;
  readonly tasks: number;
  readonly isReady: boolean;
  readonly setbacks: number;
  readonly cycleWork: number;
  /** The work that it has taken since the search began. */
  readonly work: number;
}

/** Raises the Lagrangian bound, one task at a time, and keeps the multipliers that guide the search. */
export class Bound {
  private state: State | undefined;
  private isAway = false;
  /** An honest worker sends no multiplier above this, and the next ascent could overflow from one. */
  private readonly ceiling: number;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    this.ceiling = greatestCost(run.problem);
    if (saved !== undefined) this.state = stateSchema(run.problem).parse(saved);
  }

  get multipliers(): Float64Array {
    return this.state?.multipliers ?? new Float64Array(this.run.problem.elementCount);
  }

  /** How far the best cover lies above the bound before rounding, as a share of its cost. */
  get gap(): number {
    return Math.max(0, 1 - Math.max(0, this.state?.bound ?? 0) / this.run.best.cost) || 0;
  }

  /** Resolves once the multipliers are good enough to search by. A graph-like problem does not wait for that. */
  async prepare(): Promise<void> {
    const { run } = this;
    this.state ??= await run.compute(firstState(run.problem));
    run.raiseBound(this.state.bound);
    if (isGraphLike(run.problem)) return;
    while (!this.state.isReady) this.state = { ...(await this.ascend(this.state)), work: 0 };
  }

  /** Goes on beside the search for as long as that pays. */
  dispatch(): Promise<void>[] {
    const { state, run } = this;
    if (!state || this.isAway || state.setbacks >= PATIENCE || state.work > SHARE * run.work) return [];
    this.isAway = true;
    const back = this.ascend(state).then((next) => {
      this.state = next;
      this.isAway = false;
    });
    return [back];
  }

  save(): unknown {
    return this.state;
  }

  /** Sends the ascent out for one task. */
  private async ascend(state: State): Promise<State> {
    const { run } = this;
    const pool = await pricePool(run, state.ascent);
    const budget = Math.max(TASK_WORK, state.isReady ? WORK_PER_ENTRY * nonzerosOf(run.problem) : 0);
    const cycles = Math.max(LEAST_CYCLES, Math.min(MOST_CYCLES, Math.floor(budget / state.cycleWork)));
    const isSane = (multiplier: number): boolean => multiplier <= this.ceiling;
    const check = ({ ascent }: { ascent: Ascent }): boolean =>
      ascent.multipliers.every(isSane) && ascent.anchor.every(isSane);
    const { result, work, disown } = await run.submit('relax', { ascent: state.ascent, pool, cycles }, { check });
    // On very many sets a slight gain is not worth the pass that would check it, and is not taken.
    const isSlight = pool !== null && !this.isGain(state, result.bound);
    const bound = isSlight ? Math.min(result.bound, state.bound) : await this.verified(result);
    if (bound === undefined) {
      disown('a bound that its multipliers do not give');
      return state;
    }
    run.raiseBound(bound);
    const judged = this.judge(state, { ...result, bound }, pool !== null);
    return { ...judged, cycleWork: 1 + work / cycles, work: state.work + work };
  }

  /** The bound that the multipliers really give, unless the worker claimed more. */
  private async verified({ ascent, bound: claim }: Result<'relax'>): Promise<number | undefined> {
    const bound = await this.run.compute(lagrangianBound(this.run.problem, ascent.multipliers));
    return claim > bound + 1e-9 * Math.abs(bound) ? undefined : bound;
  }

  /** Keeps the best multipliers, and decides whether the search may begin and whether the ascent still pays. */
  private judge(state: State, { ascent, bound, coreBound }: Result<'relax'>, isPooled: boolean): State {
    const isNear = bound >= (1 - NEAR) * coreBound;
    // A task on a pool has few cycles, so there the core's bound may itself be far from its end.
    const isSettled = isNear && (!isPooled || state.bound >= (1 - 2 * NEAR) * bound);
    const tasks = state.tasks + 1;
    return {
      ...state,
      ascent,
      multipliers: bound > state.bound ? ascent.multipliers : state.multipliers,
      bound: Math.max(bound, state.bound),
      tasks,
      isReady: state.isReady || isSettled || tasks >= TASKS_BEFORE_SEARCH,
      setbacks: this.isGain(state, bound) ? 0 : state.setbacks + (isNear ? 1 : FAR_SETBACK),
    };
  }

  /** Before the search the gap is that of a greedy cover and says nothing, so every bound counts. */
  private isGain(state: State, bound: number): boolean {
    return !state.isReady || bound - state.bound > LEAST_GAIN * (this.run.best.cost - bound);
  }
}

/** Starts from each element's least share of a set's cost. No set has a negative reduced cost at these. */
function* firstState(problem: Matrix): Steps<State> {
  const { elementCount, setCount } = problem;
  const multipliers = new Float64Array(elementCount).fill(Infinity);
  for (let set = 0; set < setCount; set += 1 << 14) {
    shareOutCosts(problem, set, Math.min(setCount, set + (1 << 14)), multipliers);
    yield;
  }
  const direction = new Float64Array(elementCount);
  const fraction = { sets: new Int32Array(0), shares: new Float64Array(0) };
  return {
    ascent: { multipliers, anchor: multipliers, direction, pace: FIRST_PACE, steps: 0, ...fraction },
    multipliers,
    bound: yield* lagrangianBound(problem, multipliers),
    tasks: 0,
    isReady: false,
    setbacks: 0,
    cycleWork: 4 * nonzerosOf(problem) + 1000 * elementCount,
    work: 0,
  };
}

function shareOutCosts({ costs, setStart, setElements }: Matrix, from: number, to: number, least: Float64Array): void {
  for (let set = from; set < to; set++) {
    const share = costs[set] / (setStart[set + 1] - setStart[set]);
    for (let k = setStart[set]; k < setStart[set + 1]; k++)
      if (share < least[setElements[k]]) least[setElements[k]] = share;
  }
}

function stateSchema(problem: Matrix): z.ZodType<State> {
  const { relax, found } = memeticKinds(problem);
  const amount = z.number().nonnegative();
  return z.object({
    ascent: relax.payload.shape.ascent,
    multipliers: found.payload.shape.multipliers,
    bound: z.number(),
    tasks: amount,
    isReady: z.boolean(),
    setbacks: amount,
    cycleWork: amount,
    work: amount,
  });
}
