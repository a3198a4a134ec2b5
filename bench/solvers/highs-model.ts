import type { Highs } from 'highs';
import type { Problem } from '../../dist/index.js';
import { elementsOf } from '../../dist/shared/matrix.js';
import type { Model } from '../instances/model.js';

/** The textbook model of a problem, set to be solved in silence and to a gap of 0. */
export function highsModelOf(
  highs: Highs,
  { elementCount, costs, start, elements }: Model,
): ReturnType<Highs['createModel']> {
  const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);

  const shape = { numCols: costs.length, numRows: elementCount };
  const model = highs.createModel({
    ...shape,
    colCost: costs,
    colLower: filled(costs.length, 0),
    colUpper: filled(costs.length, 1),
    rowLower: filled(elementCount, 1),
    rowUpper: filled(elementCount, highs.infinity),
    integrality: new Int32Array(costs.length).fill(highs.constants.variableType.integer),
    matrix: { ...shape, format: 'csc', starts: start, indices: elements, values: filled(elements.length, 1) },
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  return model;
}

/** The textbook model of the most weight for a budget: a set is chosen or not, and an element counts as far as sets hold it. */
export function highsBudgetModelOf(highs: Highs, problem: Problem, budget: number): ReturnType<Highs['createModel']> {
  const { setCount, elementCount, costs, weights = new Float64Array(elementCount).fill(1) } = problem;
  const columns = [
    ...Array.from(costs, (cost, set) => [
      ...Array.from(elementsOf(problem, set), (row) => [row, -1]),
      [elementCount, cost],
    ]),
    ...Array.from(weights, (_, row) => [[row, 1]]),
  ];
  const starts = new Int32Array(columns.length + 1);
  for (const [at, { length }] of columns.entries()) starts[at + 1] = starts[at] + length;
  const shape = { numCols: columns.length, numRows: elementCount + 1 };
  const { integer, continuous } = highs.constants.variableType;
  const model = highs.createModel({
    ...shape,
    colCost: Float64Array.from(columns, (_, at) => (at < setCount ? 0 : -weights[at - setCount])),
    colLower: new Float64Array(columns.length),
    colUpper: new Float64Array(columns.length).fill(1),
    rowLower: new Float64Array(shape.numRows).fill(-highs.infinity),
    rowUpper: new Float64Array(shape.numRows).fill(budget, elementCount),
    integrality: Int32Array.from(columns, (_, at) => (at < setCount ? integer : continuous)),
    matrix: {
      ...shape,
      format: 'csc',
      starts,
      indices: Int32Array.from(columns.flat(), ([row]) => row),
      values: Float64Array.from(columns.flat(), ([, value]) => value),
    },
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  return model;
}
