import type { Input } from '../input/input.js';
import { LIMITS } from '../limits.js';
import { markOf } from '../table/cells.js';
import type { Row } from '../table/rows.js';
import type { Archive, XmlHandler } from './archive.js';
import { type Book, TextRuns } from './book.js';

/** Cells that show one value. Rows count from 1 and columns from 0. */
interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
  value?: string;
}

const DAY = 86_400_000;
const MOST_COLUMNS = 16_384;

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** The merged cells, the highest last. They are listed after the rows, so they take a pass of their own. */
export async function readMerges(archive: Archive, part: string, input: Input): Promise<Merge[]> {
  const merges: Merge[] = [];
  let carried = '';
  for await (const piece of archive.texts(part)) {
    const text = carried + piece;
    const end = text.lastIndexOf('>') + 1;
    carried = text.slice(end).slice(-200);
    for (const [, left, top, right, bottom] of text
      .slice(0, end)
      .matchAll(/mergeCell\s+ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)/g)) {
      merges.push({ top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) });
    }
    if (merges.length > LIMITS.mergedCells)
      throw input.error(`the sheet is past the limit of ${LIMITS.mergedCells} merged ranges`);
    await input.pause();
  }
  return merges.sort((a, b) => b.top - a.top);
}

/** Turns the XML of a sheet into rows of text. A formula gives the value that was stored with it. */
export class CellReader implements XmlHandler {
  readonly rows: Row[] = [];
  hiddenRows = 0;
  private readonly runs = new TextRuns();
  private merged: Merge[] = [];
  private cells: string[] = [];
  private line = 0;
  private column = -1;
  private isHidden = false;
  private cell = { type: '', isDate: false, hasFormula: false };

  constructor(
    private readonly input: Input,
    private readonly book: Book,
    private readonly merges: Merge[],
    readonly afterPiece: XmlHandler['afterPiece'],
  ) {}

  open(tag: string, attribute: (name: string) => string | undefined): void {
    this.runs.open(tag);
    if (tag === 'row') {
      this.line = Number(attribute('r')) || this.line + 1;
      this.column = -1;
      this.isHidden = /^(1|true)$/.test(attribute('hidden') ?? '');
    } else if (tag === 'c') {
      const reference = attribute('r');
      this.column = reference ? columnOf(reference) : this.column + 1;
      if (this.column < 0 || this.column >= MOST_COLUMNS)
        throw this.input.error('the workbook is damaged: a cell lies outside its sheet', this.line);
      this.cell = {
        type: attribute('t') ?? 'n',
        isDate: this.book.dateStyles[Number(attribute('s'))],
        hasFormula: false,
      };
    } else if (tag === 'f') this.cell.hasFormula = true;
  }

  text(text: string): void {
    this.runs.text(text);
  }

  close(tag: string): void {
    this.runs.close(tag);
    if (tag === 'c') this.put(this.column, this.valueOf(this.runs.take()).trim());
    else if (tag === 'row') this.endRow();
  }

  private valueOf(stored: string): string {
    const { type, isDate, hasFormula } = this.cell;
    if (stored === '' && hasFormula && type !== 'str') {
      throw this.input.error(
        `the formula in column ${this.column + 1} has no stored value; open the workbook in a spreadsheet program, and save it`,
        this.line,
      );
    }
    if (stored === '' || (type !== 's' && type !== 'b' && type !== 'n')) return stored;
    if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
    const text = type === 's' ? this.book.strings[Number(stored)] : this.numberOf(Number(stored), isDate);
    if (text === undefined)
      throw this.input.error(`the workbook is damaged: the cell in column ${this.column + 1} has no value`, this.line);
    return text;
  }

  /** A spreadsheet shows 15 digits, which hides the error of 0.1 + 0.2. */
  private numberOf(value: number, isDate: boolean): string | undefined {
    if (!Number.isFinite(value)) return undefined;
    if (!isDate || value < 1 || value > 2e6)
      return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
    return new Date(this.book.epoch + 1000 * Math.round((value * DAY) / 1000))
      .toISOString()
      .slice(0, 19)
      .replace('T00:00:00', '')
      .replace('T', ' ');
  }

  private put(column: number, value: string): void {
    if (value === '') return;
    while (this.cells.length < column) this.cells.push('');
    this.cells[column] = value;
  }

  /** A merged value holds for each row that it spans. Across columns only a mark does, since a title spans them too. */
  private endRow(): void {
    const { line, merges, cells } = this;
    while (merges.length > 0 && merges[merges.length - 1].top <= line) this.merged.push(merges.pop() as Merge);
    this.merged = this.merged.filter(({ bottom }) => bottom >= line);
    if (cells.length === 0) return;
    for (const merge of this.merged) {
      merge.value ??= cells[merge.left] ?? '';
      const right = markOf(merge.value) === undefined ? merge.left : merge.right;
      for (let column = merge.left; column <= right; column++) this.put(column, merge.value);
    }
    this.rows.push({ cells, line });
    this.hiddenRows += Number(this.isHidden);
    this.cells = [];
  }
}
