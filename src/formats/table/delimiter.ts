/** The marks that may part the cells of a text compete. */
import { type Choice, HINT, PROOF, prefer, SIGN, weigh } from '../compete.js';
import { commonest } from '../evidence.js';
import { LINE_BREAK } from '../input/lines.js';
import { roleOf } from './headings.js';

export const DELIMITERS = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'bars'],
  [' ', 'spaces'],
]);

const SAMPLE_LINES = 50;
/** The evidence of a mark that parts all lines into equally many cells. */
const EVEN = 8 * PROOF;

export function chooseDelimiter(head: string): Pick<Choice<string>, 'reading' | 'warnings'> {
  const declared = /^"?sep=(.)"?\s*$/im.exec(head.slice(0, 12))?.[1];
  if (declared && DELIMITERS.has(declared)) return { reading: declared, warnings: [] };
  const lines = head
    .replace(/"([^"]*)"/g, (_, cell) => (roleOf(cell) ? cell.replace(/\W/g, '') : '_'))
    .split(LINE_BREAK, 2 * SAMPLE_LINES)
    .filter((line) => line.trim() !== '' && !line.startsWith('# '))
    .slice(0, SAMPLE_LINES);
  const candidates = [...DELIMITERS].map(([mark, name]) => ({
    reading: mark,
    as: `a table parted by ${name}`,
    advice: 'put a line with "sep=" and that mark at the top',
    evidence: evidenceOf(lines, mark),
  }));
  const choice = prefer(candidates.filter(({ evidence }) => evidence > 0));
  // Marks that part few lines are no rivals for a table of one column.
  const isParted = lines.length > 1 && candidates.some(({ evidence }) => evidence > EVEN / 2);
  return { reading: choice?.reading ?? ',', warnings: isParted ? (choice?.warnings ?? []) : [] };
}

/** Known headings count most. Else it is the share of lines that are evenly parted; more cells break a tie. */
function evidenceOf(lines: readonly string[], mark: string): number {
  const rows = lines.map((line) => (mark === ' ' ? line.trim().split(/ +/) : line.split(mark)));
  const parted = rows.filter((cells) => cells.length > 1);
  if (parted.length === 0) return 0;
  const isHeader = (cells: string[]): boolean =>
    cells.length < 100 && new Set(cells.map(roleOf).filter(Boolean)).size > 1;
  // Spaces are in names and titles too, so any other mark that most lines have comes first.
  if (mark === ' ') return (isHeader(rows[0]) && rows[0].every(roleOf) ? 1.5 : 0.4) * EVEN;
  // Within a cell of a table that another mark parts, such words are elements.
  const isInTable = (at: number): boolean =>
    at > 0 &&
    [...'\t;,'].some((other) => other !== mark && lines.slice(0, at + 1).every((line) => line.includes(other)));
  if (rows.some((cells, at) => isHeader(cells) && !isInTable(at))) return 3 * EVEN;
  // The mark within a list may stand on every line, but the first cell ends before it.
  if (mark !== '\t' && parted.every(([first]) => /[;\t]/.test(first))) return 0.45 * EVEN;
  const width = commonest(parted.map((cells) => cells.length));
  const even = parted.filter((cells) => cells.length === width).length;
  const doubt = weigh([SIGN + HINT, mark === ',' && lines.every(hasDecimalCommas)]);
  return (EVEN * (parted.length + even)) / (2 * rows.length) + (HINT / 16) * (1 - 1 / width) - doubt;
}

/** Whether another mark parts the line, and each cell has at most one comma, between digits. */
function hasDecimalCommas(line: string): boolean {
  return /[;\t]/.test(line) && !/\D,|,\D|,[^;\t]*,/.test(line);
}
