import type { Highs } from 'highs';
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
