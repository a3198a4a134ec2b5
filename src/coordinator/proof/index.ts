import { cheaperLimit, costUnit } from '../../shared/costs.js';
import { messageOf, RunError } from '../../shared/errors.js';
import { objectiveTerms, type Prices, worthOf } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { lagrangianBound, leastPriced } from '../../shared/proof/bound.js';
import {
  FIRST_LOOK,
  HEAD_START,
  MAX_ELEMENTS,
  MAX_FAILURES,
  MAX_NONZEROS,
  NARROWING_WORK,
  PRICING_WORK,
  SETS_WORTH_SIFTING,
  SIFTING_WIDTH,
  WORKERS_PER_COORDINATOR,
} from '../../shared/proof/parameters.js';
import { union } from '../../shared/sorted.js';
import type { Run } from '../run.js';
import { allowance, isHopeless, type Outlook, sliceOf } from './allowance.js';
import { type Attempt, advance, boundOf, isOpen, progressOf, recordCover } from './attempt.js';
import { narrow } from './narrow.js';
import { openState, type State } from './state.js';

/** Tries to prove the run's best cover optimal, or to find a better one, with at most one task out at a time. */
export class Prover {
  private readonly state: State;
  private readonly nonzeros: number;
  private readonly unit: number;
  private busy = false;
  private hasWarned = false;

  constructor(
    private readonly run: Run,
    saved?: unknown,
  ) {
    this.state = openState(run.problem, saved);
    // What ended the proofs of an earlier run, such as a limit on memory, may have been mended since.
    if (this.state.failures >= MAX_FAILURES) this.state.failures = 0;
    this.nonzeros = nonzerosOf(run.problem);
    this.unit = this.nonzeros > MAX_NONZEROS ? 0 : costUnit({ costs: objectiveTerms(run.problem) });
  }

  /** Takes the next step if one is due. The better the multipliers, the less there is to search. */
  dispatch(prices: Prices): Promise<void>[] {
    return !this.busy && this.isDue() ? [this.takeTurn(prices)] : [];
  }

  save(): unknown {
    return { ...this.state };
  }

  private get searchWork(): number {
    return this.run.work - this.state.taskWork;
  }

  private isDue(): boolean {
    const { state, nonzeros, searchWork } = this;
    if (nonzeros > MAX_NONZEROS || state.failures >= MAX_FAILURES || searchWork < HEAD_START) return false;
    const outlook = this.outlook();
    if (state.spent > 0 || !isHopeless(outlook)) return state.spent <= allowance(outlook, searchWork);
    const { problem, workers } = this.run;
    const isAffordable = NARROWING_WORK * nonzeros * workers <= FIRST_LOOK.share * searchWork;
    return isAffordable && problem.elementCount <= FIRST_LOOK.pieces * MAX_ELEMENTS;
  }

  /** The greatest reduced cost that a set of a cheaper cover can have. */
  private roomAbove(bound: number): number {
    return cheaperLimit(this.run.best.cost, this.unit) - bound;
  }

  /** Starting again costs all that was done, and pays when it leaves far fewer sets. */
  private isOutdated(proof: Attempt, room: number): boolean {
    return room < this.state.room / 2 && progressOf(proof) < 1 / 2;
  }

  /** The gap is shared out among the pieces by their elements. */
  private outlook(): Outlook {
    const { best, lowerBound } = this.run;
    const { proof, bound } = this.state;
    const room = this.roomAbove(Math.max(bound, lowerBound - this.unit));
    const gap = (room / worthOf(this.run.problem, best)) * best.sets.length;
    const largest = proof?.pieces.at(-1);
    if (!proof || !largest) return { gap, sets: undefined, remaining: Infinity };
    const elements = proof.pieces.reduce((total, piece) => total + piece.elements.length, 0);
    const ownGap = (gap * largest.elements.length) / elements;
    const progress = progressOf(proof);
    const remaining = progress > 0 ? proof.work / progress - proof.work : Infinity;
    if (this.isOutdated(proof, room)) return { gap: ownGap, sets: undefined, remaining };
    return { gap: largest.elements.length > MAX_ELEMENTS ? Infinity : ownGap, sets: largest.sets.length, remaining };
  }

  /** A task that keeps failing costs the run its proof at worst. What a node has touched may be the cause. */
  private async takeTurn(offered: Prices): Promise<void> {
    const { state } = this;
    this.busy = true;
    try {
      await this.step(offered);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      if (!this.hasWarned) this.run.warn(`a proof of optimality was lost: ${messageOf(error.cause ?? error)}`);
      this.hasWarned = true;
      Object.assign(state, { proof: null, sifting: null, trusted: true, failures: state.failures + 1 });
    }
    this.busy = false;
  }

  /** Prices the sets, narrows the problem if that is due, and then sends out one task if the allowance permits. */
  private async step(offered: Prices): Promise<void> {
    const { run, state } = this;
    const reducedCosts = await this.price(state.prices ?? offered);
    const room = this.roomAbove(state.bound);
    if (!state.proof || this.isOutdated(state.proof, room)) await this.begin(reducedCosts, room);
    const { proof } = state;
    const outlook = this.outlook();
    if (!proof?.pieces.some(isOpen) || isHopeless(outlook)) return;
    // Loading HiGHS is not metered, so the first task waits until the allowance has room for that too.
    if (state.spent + HEAD_START / 2 > allowance(outlook, this.searchWork)) return;
    const isWide = (proof.pieces.at(-1)?.sets.length ?? 0) > SETS_WORTH_SIFTING;
    if (isWide && !state.prices && run.problem.elementCount <= MAX_ELEMENTS) await this.sift(reducedCosts, offered);
    else await this.prove(proof);
  }

  /** Gives each set's reduced cost, and notes the bound. */
  private async price(prices: Prices): Promise<Float64Array> {
    const { run, state } = this;
    const reducedCosts = new Float64Array(run.problem.setCount);
    state.bound = await run.compute(lagrangianBound(run.problem, prices, reducedCosts));
    state.spent += PRICING_WORK * this.nonzeros * Math.ceil(run.workers / WORKERS_PER_COORDINATOR);
    run.raiseBound(state.bound);
    return reducedCosts;
  }

  /** Narrows the problem to the sets that a cheaper cover can hold. If they hold no cover, nothing is left to search. */
  private async begin(reducedCosts: Float64Array, room: number): Promise<void> {
    const { run, state } = this;
    const { best, problem } = run;
    const narrowed = await run.compute(narrow(problem, (set) => reducedCosts[set] <= room, best));
    state.spent += NARROWING_WORK * this.nonzeros;
    state.room = room;
    const fresh = { ceiling: best.cost, remote: false, work: 0 };
    this.keep(recordCover({ ...(narrowed ?? { taken: best.sets, pieces: [] }), ...fresh }, run));
  }

  /** A deterministic run must not depend on who answered, so its proofs never go to a node. */
  private async prove(proof: Attempt): Promise<void> {
    const { run, state, unit } = this;
    const { deterministic } = run.settings;
    const work = sliceOf(this.searchWork, deterministic);
    const advanced = await advance(proof, run, { unit, work, trusted: state.trusted || deterministic });
    this.charge(advanced.work - proof.work);
    this.keep(advanced);
  }

  /** Nothing can check that a node has searched all that it says, so a proof that it helped with is done again here. */
  private keep(proof: Attempt): void {
    const { run, state } = this;
    const bound = boundOf(proof, run.problem, this.unit);
    state.proof = proof;
    if (!proof.remote) run.raiseBound(bound);
    else if (bound >= proof.ceiling) {
      Object.assign(state, { proof: null, trusted: true, spent: Math.max(0, state.spent - proof.work) });
    }
  }

  /** Takes the linear relaxation one task further. Its multipliers are kept only if they truly give a better bound. */
  private async sift(reducedCosts: Float64Array, offered: Prices): Promise<void> {
    const { run, state } = this;
    const sifting = state.sifting ?? {
      sets: union(run.best.sets, leastPriced(reducedCosts, SIFTING_WIDTH * run.problem.elementCount)),
      basis: null,
    };
    const work = sliceOf(this.searchWork, run.settings.deterministic);
    const outcome = await run.submit('exactBound', { sifting, cost: run.best.cost, work }, { trusted: state.trusted });
    const { prices } = outcome.result;
    this.charge(outcome.work);
    state.sifting = prices ? null : outcome.result.sifting;
    if (!prices) return;
    const before = state.bound;
    const exact = await this.price(prices);
    state.prices = state.bound >= before ? prices : offered;
    if (state.bound >= before) await this.begin(exact, this.roomAbove(state.bound));
  }

  private charge(taskWork: number): void {
    this.state.taskWork += taskWork;
    this.state.spent += taskWork;
  }
}
