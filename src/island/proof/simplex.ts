import { createRequire } from 'node:module';
import type { Highs, Model } from 'highs';
import { messageOf } from '../../shared/errors.js';
import { nonzerosOf } from '../../shared/matrix.js';
import { CALL_ITERATIONS, LEAST_ITERATIONS, SETUP_ITERATIONS } from '../../shared/proof/parameters.js';
import type { Basis } from '../../shared/protocol/proof.js';
import type { Meter } from '../context.js';
import type { Part } from '../search/part.js';

/** HiGHS has absolute tolerances, so costs are scaled until a good cover costs this much. */
const SCALED_COST = 1e6;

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

type Status = 'solved' | 'cut off' | 'unfinished';

/** What to relax. `cost` is that of some cover, and sets the scale. */
interface Program {
  readonly part: Part;
  readonly cost: number;
  readonly basis: Basis | null;
}

/** Lends out the linear relaxation of a part. */
export function withSimplex<T>(program: Program, meter: Meter, use: (simplex: Simplex) => T): Promise<T> {
  return withModel((highs, model) => use(new Simplex(highs, model, program, meter)));
}

/** Lends out an empty model. After a failure HiGHS is loaded anew, since its heap may be corrupt. */
export async function withModel<T>(use: (highs: Highs, model: Model) => T): Promise<T> {
  try {
    loading ??= loadHighs();
    const highs = await loading;
    return highs.withModel((model) => use(highs, model));
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

/** HiGHS's dual simplex method. What it gives is advice: nothing is concluded from it without a check. */
export class Simplex {
  private readonly iterationWork: number;
  private hasRun = false;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly program: Program,
    private readonly meter: Meter,
  ) {
    const { part, cost, basis } = program;
    const { elementCount: numRows, setCount: numCols } = part;
    const values = new Float64Array(nonzerosOf(part)).fill(1);
    model.options.set({ output_flag: false, presolve: 'off', simplex_scale_strategy: 0 });
    model.passModel({
      numRows,
      numCols,
      colCost: part.costs.map((setCost) => (setCost < 2 * cost ? setCost / cost : 2) * SCALED_COST),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      rowLower: new Float64Array(numRows).fill(1),
      rowUpper: new Float64Array(numRows).fill(highs.infinity),
      matrix: { format: 'csc', numRows, numCols, starts: part.setStart, indices: part.setElements, values },
    });
    if (basis)
      model.setBasis({
        colStatus: this.statuses(part.sets, basis.sets),
        rowStatus: this.statuses(part.elements, basis.elements),
      });
    this.iterationWork = 1000 + 25 * numRows + 3 * numCols + (values.length >> 1);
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
    };
  }

  /** Holds each set's fraction between two values. */
  restrict(lower: Float64Array, upper: Float64Array): void {
    this.model.changeColsBounds({ kind: 'range', from: 0, to: lower.length - 1 }, lower, upper);
  }

  /** Iterates until the relaxation is solved, or its bound passes `cutoff`, or the meter reaches `workLimit`. */
  solve(workLimit: number, cutoff = Infinity): Status {
    const affordable = Math.ceil((workLimit - this.meter.work) / this.iterationWork);
    return this.iterate(Math.max(LEAST_ITERATIONS, affordable), cutoff);
  }

  iterate(iterations: number, cutoff: number): Status {
    const { model, meter, iterationWork } = this;
    model.options.set({
      simplex_iteration_limit: iterations,
      objective_bound: Math.min(4, cutoff / this.program.cost) * SCALED_COST,
    });
    const { modelStatus } = model.run();
    this.hasRun = true;
    meter.work += (CALL_ITERATIONS + Math.max(0, Number(model.info.get('simplex_iteration_count')))) * iterationWork;
    const { iterationLimit, objectiveBound } = this.highs.constants.modelStatus;
    return modelStatus === iterationLimit ? 'unfinished' : modelStatus === objectiveBound ? 'cut off' : 'solved';
  }

  /** A fraction for each set, and a multiplier for each element that is finite and not negative. */
  solution(): { fractions: Float64Array; multipliers: Float64Array } {
    const { colValue, rowDual } = this.model.getSolution();
    const { cost } = this.program;
    return {
      fractions: colValue,
      multipliers: rowDual.map((dual) => (dual > 0 ? Math.min(1, dual / SCALED_COST) * cost : 0)),
    };
  }

  private statuses(all: Int32Array, basics: Int32Array): Int32Array {
    const { basic, lower } = this.highs.constants.basisStatus;
    const isBasic = new Set(basics);
    return all.map((index) => (isBasic.has(index) ? basic : lower));
  }
}
