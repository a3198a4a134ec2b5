import type { Input } from '../input/input.js';
import { markOf } from '../table/cells.js';
import type { Row } from '../table/rows.js';
import type { XmlHandler } from './archive.js';
import { type Book, isTrue, TextRuns } from './book.js';
import { columnOf, type Merge } from './merges.js';
import { isoText, textOf } from './numbers.js';
import type { Style } from './styles.js';

/**
 * A cell of which the text does not tell all. A `zero` is a formula's, and `unset` is a formula with no value. `grouped`
 * is text such as "1.250", whose point may mark thousands as that of a stored number cannot.
 */
export interface Flag {
  readonly kind: 'unset' | 'zero' | 'error' | 'hidden' | 'time' | 'percent' | 'grouped';
  readonly column: number;
  /** The number and the format of a time. */
  readonly days?: number;
  readonly style?: Style;
}

export interface SheetRow extends Row {
  readonly flags: readonly Flag[];
  readonly isHidden: boolean;
}

type Attributes = (name: string) => string | undefined;

const MOST_COLUMNS = 16_384;

/** Turns the XML of a sheet into rows of text. A formula gives the value that was stored with it. */
export class CellReader implements XmlHandler {
  readonly rows: SheetRow[] = [];
  /** How many formulas have a value other than 0. */
  calculated = 0;
  private readonly runs = new TextRuns();
  private readonly hiddenColumns = new Uint8Array(MOST_COLUMNS);
  private merged: Merge[] = [];
  private cells: string[] = [];
  private flags: Flag[] = [];
  private line = 0;
  private column = -1;
  private isInData = false;
  private isHidden = false;
  private cell = { type: '', style: undefined as Style, hasFormula: false, hasValue: false };

  constructor(
    private readonly input: Input,
    private readonly book: Book,
    private readonly merges: Merge[],
    readonly afterPiece: XmlHandler['afterPiece'],
  ) {}

  open(tag: string, attribute: Attributes): void {
    this.runs.open(tag);
    if (!this.isInData) this.openOutside(tag, attribute);
    else if (tag === 'c') this.openCell(attribute);
    else if (tag === 'v') this.cell.hasValue = true;
    else if (tag === 'f') this.cell.hasFormula = true;
    else if (tag === 'is') {
      // It may repeat what a "v" before it holds.
      this.runs.take();
      this.cell.hasValue = true;
    } else if (tag === 'row') {
      this.line = Number(attribute('r')) || this.line + 1;
      this.column = -1;
      this.isHidden = isTrue(attribute('hidden')) || Number(attribute('ht') || 1) === 0;
    }
  }

  text(text: string): void {
    if (this.isInData) this.runs.text(text);
  }

  close(tag: string): void {
    this.runs.close(tag);
    if (!this.isInData) return;
    if (tag === 'c') this.closeCell(this.runs.take());
    else if (tag === 'row') this.closeRow();
    else if (tag === 'sheetData') this.isInData = false;
  }

  private openOutside(tag: string, attribute: Attributes): void {
    this.isInData = tag === 'sheetData';
    if (tag === 'col' && (isTrue(attribute('hidden')) || Number(attribute('width') || 1) === 0))
      this.hiddenColumns.fill(1, Number(attribute('min')) - 1, Number(attribute('max')));
  }

  private openCell(attribute: Attributes): void {
    const reference = attribute('r');
    this.column = reference ? columnOf(reference) : this.column + 1;
    if (this.column < 0 || this.column >= MOST_COLUMNS)
      throw this.input.error('the workbook is damaged: a cell lies outside its sheet', this.line);
    const style = this.book.styles[Number(attribute('s') ?? 0)];
    this.cell = { type: attribute('t') ?? 'n', style, hasFormula: false, hasValue: false };
  }

  private closeCell(stored: string): void {
    const { column, flags } = this;
    const { type, hasFormula, hasValue } = this.cell;
    const isUnset = hasFormula && stored === '' && !(hasValue && /str$/i.test(type));
    if (isUnset) flags.push({ kind: 'unset', column });
    else if (hasFormula && type === 'n' && Number(stored) === 0) flags.push({ kind: 'zero', column });
    else if (hasFormula) this.calculated++;
    const text = isUnset ? '0' : stored && this.textOf(stored).trim();
    if (text !== '' && this.hiddenColumns[column]) flags.push({ kind: 'hidden', column });
    this.put(column, text);
  }

  private textOf(stored: string): string {
    const { column, flags } = this;
    const { type } = this.cell;
    if (type === 'e') flags.push({ kind: 'error', column });
    if (type === 'b') return isTrue(stored.trim()) ? 'TRUE' : 'FALSE';
    if (type === 'd') return isoText(stored.trim());
    const text = type === 's' ? this.book.strings[Number(stored)] : type === 'n' ? this.numberOf(stored) : stored;
    if (text === undefined)
      throw this.input.error(`the workbook is damaged: the cell in column ${column + 1} has no value`, this.line);
    if (type !== 'n' && /^[1-9]\d{0,2}\.\d{3}$/.test(text)) flags.push({ kind: 'grouped', column });
    return text;
  }

  private numberOf(stored: string): string | undefined {
    const { column, flags } = this;
    const { style } = this.cell;
    const value = Number(stored);
    if (!Number.isFinite(value)) return undefined;
    // Two long ids must not become one.
    if (value > Number.MAX_SAFE_INTEGER && /^\d+$/.test(stored)) return stored;
    if (style?.kind === 'time' || style?.kind === 'duration') flags.push({ kind: 'time', column, days: value, style });
    if (style?.kind === 'percent') flags.push({ kind: 'percent', column });
    return textOf(value, style, this.book.dateSystem);
  }

  private put(column: number, value: string): void {
    if (value === '' && column >= this.cells.length) return;
    while (this.cells.length < column) this.cells.push('');
    this.cells[column] = value;
  }

  /**
   * A merged value holds for each row that it spans. Across columns only a mark does, since a title spans them too.
   * What the other cells still hold is not shown, and does not count.
   */
  private closeRow(): void {
    const { line, merges, cells, flags, isHidden } = this;
    while (merges.length > 0 && merges[merges.length - 1].top <= line) this.merged.push(merges.pop() as Merge);
    this.merged = this.merged.filter(({ bottom }) => bottom >= line);
    if (cells.length === 0) return;
    for (const merge of this.merged) {
      merge.value ??= merge.top === line ? (cells[merge.left] ?? '') : '';
      const rest = markOf(merge.value) === undefined ? '' : merge.value;
      const right = Math.min(merge.right, rest ? MOST_COLUMNS : cells.length);
      this.put(merge.left, merge.value);
      for (let column = merge.left + 1; column <= right; column++) this.put(column, rest);
    }
    if (cells.some(Boolean)) this.rows.push({ cells, line, flags, isHidden });
    this.cells = [];
    this.flags = [];
  }
}
