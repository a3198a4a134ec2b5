import { z } from 'zod';
import { greatestCost, type Matrix, nonzerosOf } from '../../shared/matrix.js';
import { lagrangianBound } from '../../shared/proof/bound.js';
import type { Payload, Result } from '../../shared/protocol/index.js';
import { memeticKinds } from '../../shared/protocol/memetic.js';
import type { Steps } from '../../shared/steps.js';
import type { Run } from '../run.js';
import {
  ASCENT_WORK,
  BOUND_PATIENCE,
  BOUND_SHARE,
  FAR_SETBACK,
  FIRST_PACE,
  LEAST_CYCLES,
  LEAST_GAIN,
  MOST_CYCLES,
  NEAR_CORE_BOUND,
  TASKS_BEFORE_SEARCH,
  WORK_PER_ENTRY,
} from './parameters.js';
import { pricePool } from './pricing.js';

type Ascent = Payload<'relax'>['ascent'];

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

  /** Whether the multipliers are good enough to search by. */
  get isReady(): boolean {
    return this.state?.isReady ?? false;
  }

  /** Makes the first multipliers. Founders need good ones, and `waits` for them. A segment can find its own. */
  async prepare(waits: boolean): Promise<void> {
    const { run } = this;
    this.state ??= await run.compute(firstState(run.problem));
    run.raiseBound(this.state.bound);
    while (waits && !this.state.isReady) this.state = { ...(await this.ascend(this.state)), work: 0 };
  }

  /** Goes on beside the search for as long as that pays. The `reliance` is the share of the search that needs it. */
  dispatch(reliance: number): Promise<void>[] {
    const { state, run } = this;
    const { least, most, mostWhileCold } = BOUND_SHARE;
    const share = least + ((this.isReady ? most : mostWhileCold) - least) * reliance;
    if (!state || this.isAway || state.setbacks >= BOUND_PATIENCE || state.work > share * run.work) return [];
    // A task of a large problem is long, and the first cover is poor, so the search goes first.
    if (state.tasks === 0 && LEAST_CYCLES * state.cycleWork > share * run.work) return [];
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
    const budget = Math.max(ASCENT_WORK, state.isReady ? WORK_PER_ENTRY * nonzerosOf(run.problem) : 0);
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
    const isNear = bound >= (1 - NEAR_CORE_BOUND) * coreBound;
    // A task on a pool has few cycles, so there the core's bound may itself be far from its end.
    const isSettled = isNear && (!isPooled || state.bound >= (1 - 2 * NEAR_CORE_BOUND) * bound);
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
