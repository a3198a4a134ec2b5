import type { Highs, Model } from 'highs';
import { BANNED, type Prices, TAKEN } from '../../shared/goal/bound.js';
import type { GoalProblem } from '../../shared/goal.js';
import { elementsOf } from '../../shared/matrix.js';
import { CALL_ITERATIONS, SETUP_ITERATIONS } from '../../shared/proof/parameters.js';
import type { Meter } from '../context.js';

/** HiGHS has absolute tolerances, so the objective is scaled until a good answer has this much, and a limit likewise. */
const SCALED_OBJECTIVE = 1e6;
const SCALED_LIMIT = 1e2;
/** A budget that does not bind is still priced at this share of the objective, since weight is priced in its terms. */
const LEAST_PRICE = 1e-13;

/**
 * A goal's linear relaxation in HiGHS. Beside the sets, a share or a budget has a column for leaving out each element,
 * and a last row for its limit. What HiGHS gives is advice: nothing is concluded from it without a check.
 */
export class GoalSimplex {
  private readonly iterationWork: number;
  private readonly objectiveScale: number;
  private readonly limitScale: number;

  /** `objective` is that of some answer, and positive. */
  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly problem: GoalProblem,
    private readonly objective: number,
    private readonly meter: Meter,
  ) {
    const { kind, limit, times, weights } = problem.goal;
    this.objectiveScale = SCALED_OBJECTIVE / objective;
    this.limitScale = SCALED_LIMIT / (limit || 1);
    const colCost: number[] = [];
    const matrix = { starts: [0], indices: [] as number[], values: [] as number[] };
    const addColumn = (rows: Iterable<number>, amount: number, isLimited: boolean): void => {
      for (const row of rows) matrix.values[matrix.indices.push(row) - 1] = 1;
      const usage = Math.min(2 * SCALED_LIMIT, amount * this.limitScale);
      if (isLimited) matrix.values[matrix.indices.push(times.length) - 1] = -usage;
      colCost.push(isLimited ? 0 : Math.min(2 * SCALED_OBJECTIVE, amount * this.objectiveScale));
      matrix.starts.push(matrix.indices.length);
    };
    for (const [set, cost] of problem.costs.entries()) addColumn(elementsOf(problem, set), cost, kind === 'budget');
    if (kind !== 'times')
      for (const [element, weight] of weights.entries()) addColumn([element], weight, kind === 'share');
    const size = { numRows: times.length + 1, numCols: colCost.length };
    model.options.set({ output_flag: false, presolve: 'off' });
    model.passModel({
      ...size,
      colCost,
      colLower: new Float64Array(size.numCols),
      colUpper: new Float64Array(size.numCols).fill(1).fill(highs.infinity, problem.setCount),
      rowLower: [...times, -limit * this.limitScale],
      rowUpper: new Float64Array(size.numRows).fill(highs.infinity),
      matrix: { format: 'csc', ...size, ...matrix },
    });
    this.iterationWork = 1000 + 25 * size.numRows + 3 * size.numCols + (matrix.values.length >> 1);
    meter.work += SETUP_ITERATIONS * this.iterationWork;
  }

  /** Gives a fraction for each set and the prices, or nothing if `work` is not enough to find them. */
  solve(decisions: Uint8Array, work: number): { fractions: Float64Array; prices: Prices } | undefined {
    const { model, meter, iterationWork } = this;
    const lower = new Float64Array(decisions.map((decision) => +(decision === TAKEN)));
    const upper = new Float64Array(decisions.map((decision) => +(decision !== BANNED)));
    model.changeColsBounds({ kind: 'range', from: 0, to: decisions.length - 1 }, lower, upper);
    model.options.set({ simplex_iteration_limit: Math.ceil(work / iterationWork) });
    const { modelStatus } = model.run();
    meter.work += (CALL_ITERATIONS + Math.max(0, Number(model.info.get('simplex_iteration_count')))) * iterationWork;
    if (modelStatus === this.highs.constants.modelStatus.iterationLimit) return undefined;
    const { colValue, rowDual } = model.getSolution();
    return { fractions: colValue.subarray(0, decisions.length), prices: this.pricesOf(rowDual) };
  }

  private pricesOf(rowDual: Float64Array): Prices {
    const { elementCount, goal } = this.problem;
    const duals = rowDual.map((dual) => (dual > 0 ? dual / this.objectiveScale : 0));
    const multipliers = duals.subarray(0, elementCount);
    const price = duals[elementCount] * this.limitScale;
    if (goal.kind !== 'budget') return { multipliers, weightPrice: price };
    const costPrice = Math.max(price, (LEAST_PRICE * this.objective) / goal.limit);
    return { multipliers: multipliers.map((value) => value / costPrice), weightPrice: 1 / costPrice };
  }
}
