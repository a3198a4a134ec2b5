import { InputError } from '../../shared/errors.js';
import { ignoredColumns, isMeasured, namedColumns } from '../options.js';
import type { ReaderOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { isAmount } from './amounts.js';
import { markOf } from './cells.js';
import { countTitleRows, headsNumbers, isWordy, padded, standsOut, sureHeader } from './header.js';
import { isRemarks, isTotal, plain, type Role, roleOf, type Topic, topicOf } from './headings.js';
import { isUnitsLine } from './margins.js';
import type { Row } from './rows.js';

/** The first rows of a table, parted into a title, a header, its units and a body. */
export class Sheet {
  readonly titles: readonly Row[];
  /** Undefined if the first row is data, or if nothing shows that it is not. */
  readonly header: Row | undefined;
  readonly hasUnits: boolean;
  readonly body: readonly Row[];
  readonly width: number;
  /** The columns that are not ignored, not blank and not for remarks or totals. */
  readonly columns: readonly number[];
  /** The columns that the user said to ignore. */
  readonly ignored: ReadonlySet<number>;
  private readonly roles: readonly (Role | undefined)[];

  constructor(
    rows: readonly Row[],
    readonly file: string | undefined,
    readonly options: ReaderOptions,
    startsWithHeader = false,
  ) {
    const ignored = ignoredColumns(options);
    const named = [...namedColumns(options), ...(options.lists ? [] : ignored)];
    const sure = startsWithHeader ? 0 : sureHeader(rows, named.map(plain));
    this.titles = rows.slice(0, sure >= 0 ? sure : countTitleRows(rows));
    const [first, ...rest] = rows.slice(this.titles.length);
    this.hasUnits = first !== undefined && isWordy(first) && isUnitsLine(first, rest);
    const below = this.hasUnits ? rest.slice(1) : rest;
    const isHeaded =
      sure >= 0 ||
      this.hasUnits ||
      (first !== undefined && (standsOut(first, below) || (isMeasured(options) && headsNumbers(first, below))));
    this.header = isHeaded && first ? padded(first, below) : undefined;
    this.body = isHeaded ? below : rows.slice(this.titles.length);
    this.width = this.header?.cells.length ?? this.body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    this.roles = this.header?.cells.map(roleOf) ?? [];
    this.ignored = new Set(ignored.filter((name) => !options.lists || this.has(name)).map((name) => this.find(name)));
    const used = new Uint8Array(this.width);
    for (const { cells } of this.header ? [this.header, ...this.body] : this.body) {
      for (let column = 0; column < cells.length; column++) if (cells[column]) used[column] = 1;
    }
    const kept = [...used.keys()].filter((column) => used[column] && !this.ignored.has(column));
    const holdsRemarks = (column: number): boolean =>
      isRemarks(this.heading(column) ?? '') && !this.cells(column).some((cell) => cell && markOf(cell) !== undefined);
    const data = kept.filter((column) => !holdsRemarks(column) && !this.holdsTotals(column));
    this.columns = data.length > 1 ? data : kept;
  }

  heading(column: number): string | undefined {
    return this.header?.cells[column];
  }

  /** A column as a message shows it. */
  label(column: number): string {
    return `column ${quote(this.heading(column) || column + 1)}`;
  }

  cells(column: number): string[] {
    return this.body.map(({ cells }) => cells[column] ?? '');
  }

  /** The cells of a column that are not blank. */
  filled(column: number): string[] {
    return this.cells(column).filter(Boolean);
  }

  has(heading: string): boolean {
    return this.header?.cells.some((cell) => plain(cell) === plain(heading)) ?? false;
  }

  /** The column that a flag names, by its heading or else by its position. */
  find(name: string): number {
    const headings = this.header?.cells ?? [];
    const exact = headings.indexOf(name);
    const column = exact >= 0 ? exact : headings.findIndex((heading) => plain(heading) === plain(name));
    if (column >= 0) return column;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= this.width) return Number(name) - 1;
    throw this.error(`there is no column ${quote(name)}: ${this.listing()}`);
  }

  /** The column that a flag names or, without the flag, the only one of `among` whose heading has one of these roles. */
  choose(flag: 'set' | 'element' | 'cost', roles: readonly Role[], among: readonly number[]): number | undefined {
    const name = this.options[`${flag}Column`];
    if (name !== undefined) return this.find(name);
    for (const role of roles) {
      const [column, other] = among.filter((candidate) => this.roles[candidate] === role);
      if (other !== undefined) {
        throw this.error(
          `both ${this.label(column)} and ${this.label(other)} may hold the ${flag}s; give --${flag}-column`,
        );
      }
      if (column !== undefined) return column;
    }
    return undefined;
  }

  role(column: number): Role | undefined {
    return this.roles[column];
  }

  topic(column: number): Topic | undefined {
    return topicOf(this.heading(column) ?? '');
  }

  /** Whether the first row, though taken for data, is all words that come nowhere else, as a header's would be. */
  get mayHaveHeader(): boolean {
    if (this.header || this.body.length < 2) return false;
    const [first, ...rest] = this.body;
    const shapeOf = (cell = ''): string => cell.replace(/\d+/g, '0');
    const isOdd = (cell: string, column: number): boolean =>
      cell.length > 1 && !isAmount(cell) && !rest.some(({ cells }) => shapeOf(cells[column]) === shapeOf(cell));
    return this.columns.every((column) => isOdd(first.cells[column] ?? '', column));
  }

  listing(): string {
    if (this.header) return `the columns are ${quoteAll(this.header.cells)}`;
    return `the ${this.width} columns start with ${quoteAll(this.body[0]?.cells ?? [])}`;
  }

  /** Whether a column counts the marks to its left. */
  private holdsTotals(column: number): boolean {
    const count = (cells: readonly string[]): number =>
      cells.filter((cell, at) => at < column && !this.roles[at] && markOf(cell)).length;
    return (
      isTotal(this.heading(column) ?? '') &&
      this.body.slice(0, -1).every(({ cells }) => Number(cells[column]) === count(cells))
    );
  }

  error(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: (this.header ?? this.body[0])?.line });
  }
}
