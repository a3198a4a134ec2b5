import { InputError } from '../../shared/errors.js';
import type { ReadOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { areMarks, isAmount, markOf } from './cells.js';
import { isRemarks, isTotal, isUsualHeading, plain, type Role, roleOf } from './headings.js';
import { isUnitsLine } from './margins.js';
import { commonest, type Row } from './rows.js';

const MOST_TITLE_ROWS = 20;
const COLUMNS_SEEN = 100;

/** The first rows of a table, parted into a title, a header, its units and a body. */
export class Sheet {
  readonly titleRows: number;
  /** Undefined if the first row is data, or if nothing shows that it is not. */
  readonly header: Row | undefined;
  readonly hasUnits: boolean;
  readonly body: readonly Row[];
  readonly width: number;
  /** The columns that are not ignored, not blank and not for remarks or totals. */
  readonly columns: readonly number[];
  private readonly roles: readonly (Role | undefined)[];

  constructor(
    rows: readonly Row[],
    readonly file: string | undefined,
    readonly options: ReadOptions,
  ) {
    const ignored = [options.ignoreColumn ?? []].flat();
    const named = [options.setColumn, options.elementColumn, options.costColumn, ...ignored];
    const sure = sureHeader(rows, named.filter((name) => name !== undefined).map(plain));
    this.titleRows = sure >= 0 ? sure : countTitleRows(rows);
    const [first, ...rest] = rows.slice(this.titleRows);
    this.hasUnits = first !== undefined && isWordy(first) && isUnitsLine(first, rest);
    const below = this.hasUnits ? rest.slice(1) : rest;
    const isHeaded = sure >= 0 || this.hasUnits || (first !== undefined && standsOut(first, below));
    this.header = isHeaded ? padded(first, below) : undefined;
    this.body = isHeaded ? below : rows.slice(this.titleRows);
    this.width = this.header?.cells.length ?? this.body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    this.roles = this.header?.cells.map(roleOf) ?? [];
    const left = new Set(ignored.map((name) => this.find(name)));
    const used = new Uint8Array(this.width);
    for (const { cells } of this.header ? [this.header, ...this.body] : this.body) {
      for (let column = 0; column < cells.length; column++) if (cells[column]) used[column] = 1;
    }
    const kept = [...used.keys()].filter((column) => used[column] && !left.has(column));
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

/** The first row that has the headings which the flags name, or else two known ones. */
function sureHeader(rows: readonly Row[], named: readonly string[]): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const wanted = named.filter((name) => !/^\d+$/.test(name));
  const hasWanted = ({ cells }: Row): boolean =>
    filled(cells) > 1 && wanted.length > 0 && wanted.every((name) => cells.some((cell) => plain(cell) === name));
  const byFlags = top.findIndex(hasWanted);
  if (byFlags >= 0) return byFlags;
  const roles = top.map(({ cells }) => new Set(cells.map(roleOf).filter(Boolean)).size);
  return roles.findIndex((count) => count > 1);
}

/** A title fills one cell, holds groups or totals above a header, or is narrower than a table that is otherwise even. */
function countTitleRows(rows: readonly Row[]): number {
  const width = commonest(rows.map(({ cells }) => cells.length));
  const isTitle = ({ cells }: Row, at: number): boolean => {
    if (filled(cells) === 1 && cells[0] !== '') return true;
    const rest = rows.slice(at + 1);
    // A line that groups the headings below it has gaps where its cells were merged.
    const next = rest[0]?.cells ?? [];
    const groups = !cells.some(isAmount) && (filled(cells) < filled(next) || next.every(isUsualHeading));
    if (
      (groups || (isTotal(cells[0]) && cells.some(isAmount))) &&
      rest.length > 1 &&
      isWordy(rest[0]) &&
      standsOut(rest[0], rest.slice(1)) &&
      (filled(next) > 2 || !next.some(markOf))
    )
      return true;
    if (cells.length === width || rest.length < 3 || rest.some((row) => row.cells.length < width - 1)) return false;
    return cells.length !== width - 1 || standsOut(rest[0], rest.slice(1));
  };
  const count = rows.slice(0, MOST_TITLE_ROWS).findIndex((row, at) => !isTitle(row, at));
  return Math.max(0, count);
}

/** Whether a row is unlike those below it, as a header is. */
function standsOut({ cells }: Row, rest: readonly Row[]): boolean {
  // The header may lack a cell above the names: see `padded`.
  const shift = rest.length > 0 && rest.every((row) => row.cells.length === cells.length + 1) ? 1 : 0;
  const tops = cells.slice(0, COLUMNS_SEEN).map((cell, column) => {
    const below = rest.map((row) => row.cells[column + shift] ?? '').filter(Boolean);
    return { cell, below, isNew: cell !== '' && !below.includes(cell) };
  });
  if (tops.some(({ cell, isNew }) => isNew && roleOf(cell))) return true;
  if (rest.length === 0) return false;
  if (cells[0] === '' && rest.every((row) => row.cells[0] !== '')) return true;
  if (headsMatrix(tops.slice(1 - shift), rest, cells.length + shift)) return true;
  if (tops.some(({ cell, isNew }) => cell !== '' && (!isNew || isAmount(cell)))) return false;
  return tops.some(({ cell, below }) => {
    if (cell === '' || below.length === 0) return false;
    const lacksDigits = below.length > 1 && !/\d/.test(cell) && below.every((other) => /\d/.test(other));
    return lacksDigits || below.every(isAmount) || isUsualHeading(cell);
  });
}

/** A cell of a row that may be the header, the filled cells below it, and whether it is unlike them all. */
interface Top {
  readonly cell: string;
  readonly below: readonly string[];
  readonly isNew: boolean;
}

/** Whether there are marks below, and mostly other things above them. */
function headsMatrix(tops: readonly Top[], rest: readonly Row[], width: number): boolean {
  const marks = tops.flatMap(({ below }) => below);
  const hasDigits = marks.some((mark) => /\d/.test(mark));
  if (marks.length === 0 || !areMarks(marks) || (tops.length < 2 && !hasDigits)) return false;
  if (!hasDigits && rest.some(({ cells }) => cells.length < width)) return false;
  const used = new Set(marks);
  const odd = tops.filter(
    ({ cell, isNew }) => isNew && (markOf(cell) === undefined || (/^[a-z]$/i.test(cell) && !used.has(cell))),
  );
  return odd.length >= tops.length / 2 && (tops.length > 1 || !isAmount(tops[0].cell));
}

/** R writes no heading at all above the names of the rows. */
function padded(header: Row, body: readonly Row[]): Row {
  const isShort =
    body.length > 0 && body.every(({ cells }) => cells.length === header.cells.length + 1 && cells.at(-1));
  const namesNothing = header.cells.every((cell) => (roleOf(cell) ?? 'cost') === 'cost');
  return isShort && namesNothing ? { ...header, cells: ['', ...header.cells] } : header;
}

function isWordy({ cells }: Row): boolean {
  return cells.every((cell) => (cell.length < 2 ? !isAmount(cell) : !isAmount(cell) && markOf(cell) === undefined));
}

function filled(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + Number(cell !== ''), 0);
}
