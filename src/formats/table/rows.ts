/** A table's rows, however they were stored. */

/** A line of a table that is not blank. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** How the rows were stored. */
export interface Grid {
  /** Empty where cells come whole and numbers as numbers: from a workbook or from JSON. */
  readonly delimiter: string;
  readonly startsWithHeader?: boolean;
}

export const SAMPLE_ROWS = 1000;

export function countFilled(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + Number(cell !== ''), 0);
}
