/** Tells a table's data from the lines that people put around it: units below the header, totals and footnotes. */
import { isAmount } from './amounts.js';
import { areMarks, markOf } from './cells.js';
import { isUsualHeading, roleOf } from './headings.js';
import { countFilled, type Row } from './rows.js';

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
    if (role) return role === 'cost';
    return areMarks(below, 1) || (line.cells[0] === '' && below.every(isAmount));
  };
  const filled = [...line.cells.keys()].filter((column) => column > 0 && line.cells[column]);
  return filled.length > 0 && filled.every(isUnit);
}

/** Whether the line below a header only says what the names below it are, as pandas writes above a matrix. */
export function isIndexLine(header: Row, [line, ...body]: readonly Row[]): boolean {
  const width = header.cells.length;
  if (!line || width < 3 || body.length < 2 || countFilled(line.cells) > 1) return false;
  const isFull = ({ cells }: Row): boolean => cells.length === width && cells.slice(1).every(isAmount);
  return (isUsualHeading(line.cells[0]) || roleOf(line.cells[0]) !== undefined) && body.every(isFull);
}

const FOOTNOTE =
  /^((data )?sources?|notes?|n\.?b\.?|legend|key|quelle|fuente|(last )?updated|generated|exported|created|author)\s*:|^(\*+|†|©|#)\s|^\(\d+ rows?\)$/i;
const MOST_FOOTNOTES = 5;

/** Whether a line starts as a footnote does, in a table whose names do not. */
export function isFootnote({ cells }: Row, sample: readonly Row[]): boolean {
  const isAlone = cells.length === 1 || cells.findLastIndex(Boolean) === 0;
  if (isAlone && /^\*|^(\S+ ){3,}\S+\.$/.test(cells[0].slice(0, 1000)) && sample.length > 2) return true;
  if (!FOOTNOTE.test(cells[0])) return false;
  const alike = sample.filter((row) => FOOTNOTE.test(row.cells[0])).length;
  return alike <= MOST_FOOTNOTES && alike < sample.length / 2;
}
