import { createRequire } from 'node:module';
import type { Highs, Model } from 'highs';
import { messageOf } from '../../shared/errors.js';
import type { Prices } from '../../shared/goal.js';
import { nonzerosOf } from '../../shared/matrix.js';
import type { Part } from '../../shared/part.js';
import type { Choices } from '../../shared/proof/choices.js';
import { CALL_ITERATIONS, LEAST_ITERATIONS, SETUP_ITERATIONS } from '../../shared/proof/parameters.js';
import type { Relaxer, Status } from '../../shared/proof/tree.js';
import type { Basis } from '../../shared/protocol/proof.js';
import { positionOf } from '../../shared/sorted.js';
import type { Meter } from '../context.js';

/** HiGHS has absolute tolerances, so the objective is scaled until a good answer has this much, and a limit likewise. */
const SCALED = { objective: 1e6, limit: 1e2 };
/** A budget that does not bind is still priced at this share of the objective, since weight is priced in its terms. */
const LEAST_PRICE = 1e-13;

const NO_ADDRESS_SPACE =
  'WebAssembly was refused the 10 GB of address space that it reserves; under a limit such as ulimit -v, ' +
  'set NODE_OPTIONS=--disable-wasm-trap-handler';

let loading: Promise<Highs> | undefined;

/** HiGHS is loaded by the first task that needs it on a thread. */
async function loadHighs(): Promise<Highs> {
  try {
    if (!('WebAssembly' in globalThis)) throw new Error('WebAssembly is turned off');
    // It would print the cause of a failure as well as throw it.
    return await createRequire(import.meta.url)('highs')({ printErr: () => {} });
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new Error(`HiGHS cannot be loaded: ${/memory/i.test(cause) ? NO_ADDRESS_SPACE : cause}`);
  }
}

/** What to relax. `objective` is that of some answer. It is positive, and sets the scale. */
interface Program {
  readonly part: Part;
  readonly objective: number;
  readonly basis: Basis | null;
}

/** Lends out the linear relaxation of a part. After a failure HiGHS is loaded anew, since its heap may be corrupt. */
export async function withSimplex<T>(program: Program, meter: Meter, use: (simplex: Simplex) => T): Promise<T> {
  try {
    loading ??= loadHighs();
    const highs = await loading;
    return highs.withModel((model) => use(new Simplex(highs, model, program, meter)));
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

/** Beside the sets, a goal with a limit has a column for leaving out each element, and a last row for the limit. */
function modelOf({ part, objective }: Program, infinity: number) {
  const { elementCount, setCount, costs, setStart, setElements, goal } = part;
  const hasLimit = goal.kind !== 'times';
  const size = { numRows: elementCount + +hasLimit, numCols: setCount + (hasLimit ? elementCount : 0) };
  const colCost = new Float64Array(size.numCols);
  const starts = new Int32Array(size.numCols + 1);
  const indices = new Int32Array(nonzerosOf(part) + (hasLimit ? setCount + 2 * elementCount : 0));
  const values = new Float64Array(indices.length).fill(1);
  for (let column = 0, at = 0; column < size.numCols; starts[++column] = at) {
    const isSet = column < setCount;
    const amount = isSet ? costs[column] : goal.weights[column - setCount];
    if (isSet) for (let k = setStart[column]; k < setStart[column + 1]; k++) indices[at++] = setElements[k];
    else indices[at++] = column - setCount;
    if (isSet === (goal.kind === 'budget')) {
      values[at] = -Math.min(2, amount / (goal.limit || 1)) * SCALED.limit;
      indices[at++] = elementCount;
    } else colCost[column] = Math.min(2, amount / objective) * SCALED.objective;
  }
  const entries = starts[size.numCols];
  return {
    ...size,
    colCost,
    colLower: new Float64Array(size.numCols),
    colUpper: new Float64Array(size.numCols).fill(1).fill(infinity, setCount),
    rowLower: Float64Array.from(
      { length: size.numRows },
      (_, row) => goal.times[row] ?? -SCALED.limit * Math.sign(goal.limit),
    ),
    rowUpper: new Float64Array(size.numRows).fill(infinity),
    matrix: {
      format: 'csc' as const,
      ...size,
      starts,
      indices: indices.subarray(0, entries),
      values: values.subarray(0, entries),
    },
  };
}

/** HiGHS's dual simplex method. */
export class Simplex implements Relaxer {
  private readonly iterationWork: number;
  private hasRun = false;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly program: Program,
    private readonly meter: Meter,
  ) {
    const { part, basis } = program;
    const lp = modelOf(program, highs.infinity);
    model.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    model.passModel(lp);
    if (basis) {
      const { basic, lower } = highs.constants.basisStatus;
      const statuses = (all: Int32Array, basics: Int32Array): number[] =>
        Array.from(all, (index) => (positionOf(basics, index) >= 0 ? basic : lower));
      const columns = [...statuses(part.sets, basis.sets), ...statuses(part.elements, basis.shortfalls)];
      const rows = [...statuses(part.elements, basis.elements), basis.isSlack ? basic : lower];
      model.setBasis({
        colStatus: new Int32Array(columns.slice(0, lp.numCols)),
        rowStatus: new Int32Array(rows.slice(0, lp.numRows)),
      });
    }
    this.iterationWork = 1000 + 25 * lp.numRows + 3 * lp.numCols + (lp.matrix.values.length >> 1);
    meter.work += SETUP_ITERATIONS * this.iterationWork;
  }

  get basis(): Basis | null {
    if (!this.hasRun) return this.program.basis;
    const { colStatus, rowStatus } = this.model.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const { sets, elements } = this.program.part;
    return {
      sets: sets.filter((_, at) => colStatus[at] === basic).sort(),
      elements: elements.filter((_, at) => rowStatus[at] === basic).sort(),
      shortfalls: elements.filter((_, at) => colStatus[sets.length + at] === basic).sort(),
      isSlack: rowStatus[elements.length] === basic,
    };
  }

  /** Without `choices`, every set is free. */
  solve(choices: Choices | undefined, workLimit: number, cutoff: number): Status {
    const affordable = Math.ceil((workLimit - this.meter.work) / this.iterationWork);
    return this.probe(choices, Math.max(LEAST_ITERATIONS, affordable), cutoff);
  }

  probe(choices: Choices | undefined, iterations: number, cutoff: number): Status {
    const { model, meter, iterationWork } = this;
    if (choices)
      model.changeColsBounds({ kind: 'range', from: 0, to: choices.lower.length - 1 }, choices.lower, choices.upper);
    model.options.set({
      simplex_iteration_limit: iterations,
      objective_bound: Math.min(4, cutoff / this.program.objective) * SCALED.objective,
    });
    const { modelStatus } = model.run();
    this.hasRun = true;
    meter.work += (CALL_ITERATIONS + Math.max(0, Number(model.info.get('simplex_iteration_count')))) * iterationWork;
    const { iterationLimit, objectiveBound } = this.highs.constants.modelStatus;
    return modelStatus === iterationLimit ? 'unfinished' : modelStatus === objectiveBound ? 'cut off' : 'solved';
  }

  /** The prices are finite, and not negative. */
  solution(): { fractions: Float64Array; prices: Prices } {
    const { colValue, rowDual } = this.model.getSolution();
    const { objective, part } = this.program;
    const { elementCount, setCount, goal } = part;
    const duals = rowDual.map((dual) => (dual > 0 ? Math.min(1e9, dual / SCALED.objective) * objective : 0));
    const limitPrice = ((duals[elementCount] ?? 0) * SCALED.limit) / (goal.limit || 1);
    const costPrice = goal.kind === 'budget' ? Math.max(limitPrice, (LEAST_PRICE * objective) / (goal.limit || 1)) : 1;
    const multipliers = duals.slice(0, elementCount).map((dual) => dual / costPrice);
    const weightPrice = goal.kind === 'budget' ? 1 / costPrice : limitPrice || Number.MIN_VALUE;
    return { fractions: colValue.subarray(0, setCount), prices: { multipliers, weightPrice } };
  }
}
