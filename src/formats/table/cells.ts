/** What the text of one cell means. */
import { parseDecimal } from '../words.js';

export const TICKS = ['✓', '✔'];
export const CROSSES = ['x', 'X', '×', '✗', '✘'];
const YES = ['1', '1.0', 'true', 't', 'yes', 'y', ...TICKS, ...CROSSES, 'wahr', 'vrai', 'vero', 'verdadero'];
const NO = ['', '0', '0.0', 'false', 'f', 'no', 'n', '-', '–', '.', 'falsch', 'faux', 'falso'];
const MARKS = new Map([...YES.map((mark) => [mark, true] as const), ...NO.map((mark) => [mark, false] as const)]);

/** Whether a cell of a matrix says yes or no, or undefined if it says neither. */
export function markOf(cell: string): boolean | undefined {
  const known = MARKS.get(cell) ?? MARKS.get(cell.trim().toLowerCase());
  if (known !== undefined || /^0\d/.test(cell)) return known;
  const value = parseDecimal(cell.trim().replace(',', '.'));
  return value === 0 || value === 1 ? value === 1 : undefined;
}

/** With fewer marks than this among its cells, a table is no matrix. With more, the other cells are mistakes. */
const MARK_SHARE = 0.7;

/** Whether cells are those of a matrix. One that has both "x" and "y" is naming things, not ticking them. */
export function areMarks(cells: readonly string[], share = MARK_SHARE): boolean {
  const filled = cells.filter(Boolean);
  const letters = new Set(filled.filter((cell) => /^[xyt]$/i.test(cell)).map((cell) => cell.toLowerCase()));
  return letters.size <= 1 && filled.filter((cell) => markOf(cell) !== undefined).length >= share * filled.length;
}

/** What a spreadsheet would run, after any apostrophes; or nothing but apostrophes, which stands for no name. */
const NEEDS_GUARD = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n]|$)/;

/** A spreadsheet shows as text whatever follows an apostrophe. */
export function guarded(name: string): string {
  return NEEDS_GUARD.test(name) ? `'${name}` : name;
}

/** Undoes `guarded`, and leaves any other apostrophe, as in "'s-Hertogenbosch". */
export function unguarded(cell: string): string {
  return cell[0] === "'" && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}

/** The mark that parts the names within these cells: " " for white space, and undefined if no cell has any. */
export function separatorOf(cells: readonly string[]): string | undefined {
  const mark = [';', '|', ',', '\n'].find((candidate) => cells.some((cell) => cell.includes(candidate)));
  const spaced = cells.filter((cell) => /\s/.test(cell) && !(mark && cell.includes(mark)));
  if (!mark || spaced.length === 0) return mark ?? (spaced.length > 0 ? ' ' : undefined);
  // "new york" beside "new york; boston" is one name, but "a b" beside "a, c" is two.
  const names = new Set(cells.flatMap((cell) => namesIn(cell, mark)));
  const lists = spaced.filter((cell) => cell.split(/\s+/).some((word) => names.has(word)));
  const isRare = cells.filter((cell) => cell.includes(mark)).length < spaced.length / 10;
  return isRare || lists.length > spaced.length / 2 ? ' ' : mark;
}

/** The names in one cell, which may be a list as Python or JSON writes it. */
export function namesIn(cell: string, separator: string = separatorOf([cell]) ?? ' '): string[] {
  const inner = /^(?:\[([^[\]]*)\]|\{([^{}]*)\})$/.exec(cell);
  const pieces = (inner ? (inner[1] ?? inner[2]) : cell).split(separator === ' ' ? /[\s,;|]/ : separator);
  const names = pieces.map((name) => name.trim()).filter(Boolean);
  return names.map((name) => (inner ? name.replace(/^(['"])(.*)\1$/, '$2') : unguarded(name)));
}

const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF)\s*|\s?(?:\p{Sc}|EUR|USD|GBP|CHF)$/gu;
const GROUP_SPACE = /(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))/g;
const WITH_POINT = /^[+-]?([1-9]\d{0,2}(,\d{2,3})*,\d{3}|\d*)(\.\d*)?(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?(e[+-]?\d+)?$/i;
const LONGEST_AMOUNT = 400;

/** The value of an amount with a decimal point, and its value with a decimal comma. Either may be NaN. */
function readingsOf(cell: string): [number, number] {
  const text = cell.length > LONGEST_AMOUNT ? '' : cell.trim().replace(CURRENCY, '').replace(GROUP_SPACE, '');
  return [
    WITH_POINT.test(text) ? parseDecimal(text.replaceAll(',', '')) : Number.NaN,
    WITH_COMMA.test(text) ? parseDecimal(text.replaceAll('.', '').replace(',', '.')) : Number.NaN,
  ];
}

export function isAmount(cell: string): boolean {
  return !readingsOf(cell).every(Number.isNaN);
}

/** Reads amounts as spreadsheets show them. "1,250" is read as the other amounts of its column suggest. */
export class Amounts {
  private hasPoints = false;
  private hasCommas = false;

  constructor(
    sample: readonly string[],
    private readonly delimiter: string,
  ) {
    for (const cell of sample) this.readingsOf(cell);
  }

  get usesCommas(): boolean {
    return this.hasCommas;
  }

  /** One value, which is NaN for what is no amount, or two if nothing decides between them. */
  readingsOf(cell: string): number[] {
    if (/^\d+$/.test(cell)) return [Number(cell)];
    const [point, comma] = readingsOf(cell);
    if (Object.is(point, comma)) return [point];
    this.hasPoints ||= Number.isNaN(comma);
    this.hasCommas ||= Number.isNaN(point);
    if (Number.isNaN(point) || Number.isNaN(comma)) return [Number.isNaN(point) ? comma : point];
    if (this.hasPoints !== this.hasCommas) return [this.hasPoints ? point : comma];
    if (!this.hasPoints && !cell.includes(',')) return [point];
    // Spreadsheets part cells with semicolons just where the comma is the decimal mark.
    if (!this.hasPoints && this.delimiter === ';') {
      this.hasCommas = true;
      return [comma];
    }
    return [point, comma];
  }
}
