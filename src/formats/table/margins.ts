/** Tells a table's data from the lines that people put around it: units below the header, and totals. */
import { areMarks, isAmount, markOf } from './cells.js';
import { roleOf } from './headings.js';
import type { Row } from './rows.js';

const UNITS_LABEL = /^(units?:?|-?)$/i;

/**
 * Whether the line below a header gives units, as `,EUR,-,-` does. A set may be called "unit" too, so each unit must
 * stand above costs or marks and be unlike them.
 */
export function isUnitsLine(header: Row, [line, ...body]: readonly Row[]): boolean {
  if (!line || header.cells.length < 3 || !UNITS_LABEL.test(line.cells[0])) return false;
  const isUnit = (column: number): boolean => {
    const cell = line.cells[column];
    const below = body.map(({ cells }) => cells[column]).filter(Boolean);
    if (isAmount(cell) || markOf(cell) || below.length === 0 || below.includes(cell)) return false;
    const role = roleOf(header.cells[column] ?? '');
    return role ? role === 'cost' : areMarks(below, 1);
  };
  const filled = [...line.cells.keys()].filter((column) => column > 0 && line.cells[column]);
  return filled.length > 0 && filled.every(isUnit);
}

/** Whether a line's cells in these columns count the marks of the other lines. */
export function countsMarks(line: Row, others: readonly Row[], columns: readonly number[]): boolean {
  const countOf = (column: number): number => others.filter(({ cells }) => markOf(cells[column] ?? '')).length;
  return columns.every((column) => Number(line.cells[column] ?? '') === countOf(column));
}
