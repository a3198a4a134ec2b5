import type { Name } from '../../shared/problem.js';
import type { Collector } from '../build/collector.js';
import type { Side } from '../types.js';
import { parseDecimal, quote } from '../words.js';
import { Amounts, withPlainDigits } from './amounts.js';
import { isPlaceholder, markOf } from './cells.js';
import { lockOf, type Meaning } from './columns.js';

/** Reads the cells of one column, or of one line of a matrix, as an attribute of sets or of elements. */
export class AttributeReader {
  readonly amounts: Amounts;

  constructor(
    private readonly collector: Collector,
    readonly meaning: Meaning,
    readonly side: Side,
    sample: readonly string[],
    delimiter: string,
  ) {
    this.amounts = new Amounts(sample, delimiter);
    if (meaning === 'lon' || meaning === 'lat') collector.catalog(side).geographic = true;
  }

  take(name: Name, cell: string | undefined): void {
    if (!cell || isPlaceholder(cell)) return;
    const { meaning, collector } = this;
    const catalog = collector.catalog(this.side);
    if (meaning === 'status') {
      const lock = lockOf(cell);
      if (!lock)
        throw collector.error(`the status of set ${quote(name)}, ${quote(cell)}, is not 0 to 3, required or forbidden`);
      if (lock !== 'free') catalog.give(name, lock, 1);
    } else if (meaning === 'required' || meaning === 'forbidden') {
      catalog.give(name, meaning, Number(markOf(cell) ?? (lockOf(cell) === meaning || Number.NaN)), cell);
    } else if (meaning === 'cost' || meaning === 'weight' || meaning === 'times') {
      catalog.give(name, meaning, this.amountOf(name, cell), cell);
    } else catalog.give(name, meaning === 'lon' || meaning === 'x' ? 'x' : 'y', coordinateOf(cell), cell);
  }

  amountOf(name: Name, cell: string): number {
    const { collector, amounts } = this;
    const value = amounts.valueOf(cell, (cause) =>
      collector.error(`the ${this.meaning} of ${this.side} ${quote(name)}, ${quote(cell)}, ${cause}`),
    );
    collector.warn(amounts.doubt);
    return value;
  }
}

/** A coordinate has no thousands, so a comma is a decimal comma. It may end in a degree sign and a compass point. */
export function coordinateOf(cell: string): number {
  const [, number = '', direction = ''] = /^([^\s°]+?)\s?°?\s?([NSEW]?)$/.exec(withPlainDigits(cell)) ?? [];
  return (direction === 'S' || direction === 'W' ? -1 : 1) * parseDecimal(number.replace(',', '.').replace('−', '-'));
}
