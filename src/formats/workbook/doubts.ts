/**
 * What is doubtful about the cells of a sheet. A cell counts only if the problem depends on it, which shows when some
 * of the rows are read again with other values in its place.
 */
import { isDeepStrictEqual } from 'node:util';
import { InputError, IslecoverError } from '../../shared/errors.js';
import type { Name, Problem } from '../../shared/problem.js';
import type { Row } from '../table/rows.js';
import type { ReaderOptions } from '../types.js';
import { counted, quote, quoteSome } from '../words.js';
import type { Book } from './book.js';
import type { Flag, SheetRow } from './cells.js';
import type { Frame } from './frame.js';
import { lettersOf } from './merges.js';

type Kind = Flag['kind'];

interface Found extends Flag {
  readonly line: number;
  readonly text: string;
}

/** So many rows from the top are kept, and so many more for each kind of flag in each column. */
const KEPT = { top: 100, flagged: 10, most: 1000 };
/** One of them is on the other side of any radius or threshold, and neither is a mark. */
const STAND_INS = ['0.000123', '987654321'];
const RECALCULATE = 'open the workbook in a spreadsheet program, recalculate it and save it';
const MOST_NAMED = 5;

export class Doubts {
  private readonly rows: SheetRow[] = [];
  private readonly found = new Map<Kind, Map<number, Found[]>>();
  private readonly errors = new Map<string, Found>();
  private readonly hiddenRows: number[] = [];
  /** The problem that the kept rows make, unless they make none. */
  private original: Promise<Problem | undefined> | undefined;
  private names: readonly (ArrayLike<Name> | undefined)[] = [];
  private marginLine: number | undefined;

  constructor(
    private readonly file: string | undefined,
    private readonly options: ReaderOptions,
    private readonly book: Book,
    private readonly frame: Frame,
    private readonly problemOf: (rows: Row[]) => Promise<Problem>,
  ) {}

  take(row: SheetRow): void {
    const { cells, line, flags } = row;
    const { margin } = this.frame;
    let isKept = this.rows.length < KEPT.top;
    for (const flag of flags) isKept = this.note({ ...flag, line, text: cells[flag.column] }) || isKept;
    if (isKept && this.rows.length < KEPT.most) this.rows.push(row);
    if (row.isHidden) this.hiddenRows.push(line);
    if (margin > 0 && cells.findIndex(Boolean) < margin && cells.findLastIndex(Boolean) >= margin)
      this.marginLine ??= line;
  }

  /** Refuses a problem that depends on a formula with no value. `calculated` formulas have one other than 0. */
  async checkFormulas(calculated: number): Promise<void> {
    // XlsxWriter stores 0 for every formula, and asks the next program to calculate them.
    const kinds: Kind[] = this.book.awaitsCalculation && calculated === 0 ? ['unset', 'zero'] : ['unset'];
    const cell = await this.usedCell(kinds);
    if (!cell) return;
    const fault = cell.kind === 'unset' ? 'has no stored value' : 'was never calculated, and is stored as 0';
    throw this.error(
      cell,
      `the formula in cell ${placeOf(cell)} ${fault}; ${RECALCULATE}, or ${this.toIgnore([cell.column])}`,
    );
  }

  /** Refuses error cells that have become names. */
  checkNames(...lists: readonly (ArrayLike<Name> | undefined)[]): void {
    this.names = lists;
    const cells = [...this.errors.values()].filter((cell) => this.isName(cell));
    const faults = cells.map((cell) => `cell ${placeOf(cell)} holds the error ${quote(cell.text)}`).join(' and ');
    if (cells.length > 0) throw this.error(cells[0], `${faults} in place of a name; correct or clear every such cell`);
  }

  async warnings(calculated: number): Promise<string[]> {
    const { book, frame, hiddenRows, marginLine } = this;
    const { threshold = 0, radius } = this.options;
    const zero = calculated === 0 || book.awaitsCalculation ? await this.usedCell(['zero']) : undefined;
    const error = await this.usedCell(['error']);
    const time = await this.usedCell(['time']);
    const percent = threshold > 1 || Number(radius) > 1 ? await this.usedCell(['percent']) : undefined;
    const grouped = await this.firstUsed(this.cellsOf(['grouped']).filter((cell) => !this.isName(cell)));
    const hidden = await this.usedColumns('hidden');
    return [
      zero &&
        `the formula in cell ${placeOf(zero)} is stored as 0, and may never have been calculated; if so, ${RECALCULATE}`,
      book.isStale && calculated > 0 && `the formulas were not calculated when the workbook was saved; ${RECALCULATE}`,
      error &&
        `cell ${placeOf(error)} holds the error ${quote(error.text)}, which is read as no value; correct or clear it`,
      time &&
        `times with the format ${quote(time.style?.code ?? '')} are read as ${frame.timeUnit}, so cell ${placeOf(time)} is ${time.text}; --radius, --threshold and --budget are in that unit too`,
      percent &&
        `percentages are read as fractions, so cell ${placeOf(percent)} is ${percent.text}; give --threshold or --radius as a fraction too`,
      grouped &&
        `cell ${placeOf(grouped)} holds the text ${quote(grouped.text)}, whose point may or may not mark thousands; store such amounts as numbers`,
      hidden.length > 0 &&
        `hidden ${hidden.length > 1 ? 'columns' : 'column'} ${hidden.map(lettersOf).join(', ')} of the sheet read like the others; ${this.toIgnore(hidden)}`,
      hiddenRows.length > 0 &&
        `${counted(hiddenRows.length, 'hidden row')} of the sheet read like the others (${quoteSome(hiddenRows)}); delete any that should not count`,
      marginLine && `what stands to the left of the table, as on line ${marginLine}, is left out`,
    ].flatMap((warning) => warning || []);
  }

  /** Returns whether the cell is among the first of its kind in its column. */
  private note(cell: Found): boolean {
    const { kind, column, text, line } = cell;
    if (kind === 'error' && this.errors.size < KEPT.flagged && !this.errors.has(text)) this.errors.set(text, cell);
    if (kind === 'hidden' && !this.frame.isBelowHeader(line)) return false;
    const columns = this.found.get(kind) ?? new Map<number, Found[]>();
    const cells = columns.get(column) ?? [];
    this.found.set(kind, columns.set(column, cells));
    return cells.length < KEPT.flagged && cells.push(cell) > 0;
  }

  private isName({ text }: Found): boolean {
    return this.names.some((names) => Array.prototype.includes.call(names ?? [], text));
  }

  private cellsOf(kinds: readonly Kind[]): Found[] {
    const cells = kinds.flatMap((kind) => [...(this.found.get(kind)?.values() ?? [])].flat());
    return cells.sort((a, b) => a.line - b.line || a.column - b.column);
  }

  private usedCell(kinds: readonly Kind[]): Promise<Found | undefined> {
    return this.firstUsed(this.cellsOf(kinds));
  }

  /** The first of the cells on which the problem depends, by bisection. */
  private async firstUsed(cells: readonly Found[]): Promise<Found | undefined> {
    if (cells.length === 0 || (await this.dependsOn(cells.slice(0, 1)))) return cells[0];
    if (cells.length === 1 || !(await this.dependsOn(cells))) return undefined;
    let [unused, used] = [1, cells.length];
    while (used - unused > 1) {
      const middle = (unused + used) >> 1;
      if (await this.dependsOn(cells.slice(0, middle))) used = middle;
      else unused = middle;
    }
    return cells[used - 1];
  }

  /** The first few columns with such cells on which the problem depends. */
  private async usedColumns(kind: Kind): Promise<number[]> {
    const used: number[] = [];
    while (used.length < MOST_NAMED) {
      const cell = await this.firstUsed(this.cellsOf([kind]).filter(({ column }) => !used.includes(column)));
      if (!cell) break;
      used.push(cell.column);
    }
    return used.sort((a, b) => a - b);
  }

  private async dependsOn(cells: readonly Found[]): Promise<boolean> {
    this.original ??= this.problemWith([], '');
    const original = await this.original;
    for (const standIn of STAND_INS)
      if (!original || !isDeepStrictEqual(original, await this.problemWith(cells, standIn))) return true;
    return false;
  }

  private async problemWith(cells: readonly Found[], text: string): Promise<Problem | undefined> {
    const rows = new Map(this.rows.map(({ line, cells }) => [line, { line, cells: [...cells] }]));
    for (const { line, column } of cells) rows.get(line)?.cells.splice(column, 1, text);
    try {
      return { ...(await this.problemOf([...rows.values()].map((row) => this.frame.cut(row)))), warnings: [] };
    } catch (error) {
      if (error instanceof IslecoverError) return undefined;
      throw error;
    }
  }

  private toIgnore(columns: readonly number[]): string {
    const flags = columns.map((column) => `--ignore-column ${quote(this.frame.nameOf(column))}`);
    return `to leave ${columns.length > 1 ? 'the columns' : 'the column'} out, give ${flags.join(' ')}`;
  }

  private error({ line }: Found, cause: string): InputError {
    return new InputError(cause, { file: this.file, line });
  }
}

function placeOf({ column, line }: Found): string {
  return `${lettersOf(column)}${line}`;
}
