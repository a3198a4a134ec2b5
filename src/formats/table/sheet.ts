import { InputError } from '../../shared/errors.js';
import { repeatShare } from '../evidence.js';
import { ignoredColumns, isMeasured, namedColumns } from '../options.js';
import type { ReaderOptions, Side } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { aggregatesOf, areAggregates, numberIn } from './aggregates.js';
import { isAmount } from './amounts.js';
import { topicsOf } from './axes.js';
import { markOf } from './cells.js';
import { chooseFrame } from './frame.js';
import { isRemarks, isRouteDetail, isTotal, plain, type Role, rolesOf, type Topic } from './headings.js';
import type { Row } from './rows.js';

const MOST_SUBTOTALLED = 300;

/** The first rows of a table, parted into a title, a header, its units and a body. */
export class Sheet {
  readonly titles: readonly Row[];
  /** Undefined if the first row is data, or if nothing shows that it is not. */
  readonly header: Row | undefined;
  readonly hasUnits: boolean;
  /** The warnings on that parting. */
  readonly doubts: readonly string[];
  readonly body: readonly Row[];
  readonly width: number;
  /** The columns that are not ignored, not blank and not for remarks, totals or a route's details. */
  readonly columns: readonly number[];
  /** The columns that the user said to ignore. */
  readonly ignored: ReadonlySet<number>;
  private readonly roles: readonly (Role | undefined)[];
  private readonly topics: readonly (Topic | undefined)[];
  /** Pairs repeat a name many times in a row. */
  private lastName: string | undefined;
  private headed: Map<string, number[]> | undefined;
  private readonly read = new Map<number, string[]>();

  constructor(
    rows: readonly Row[],
    readonly file: string | undefined,
    readonly options: ReaderOptions,
    startsWithHeader = false,
  ) {
    const { reading: frame, warnings } = chooseFrame(rows, options, startsWithHeader);
    this.titles = frame.titles;
    this.header = frame.header;
    this.hasUnits = frame.hasUnits;
    this.body = frame.body;
    this.doubts = warnings;
    this.width = this.header?.cells.length ?? this.body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    this.roles = rolesOf(this.header?.cells ?? []);
    const { topics, ends } = topicsOf(this.header?.cells ?? []);
    this.topics = topics;
    this.ignored = new Set(
      ignoredColumns(options)
        .filter((name) => !options.lists || this.has(name))
        .flatMap((name) => this.findAll(name)),
    );
    this.columns = this.dataColumns(ends);
  }

  heading(column: number): string | undefined {
    return this.header?.cells[column];
  }

  /** A column as a message shows it. */
  label(column: number): string {
    const heading = this.heading(column);
    const hasTwin = heading && this.findAll(heading).length > 1;
    return hasTwin ? `column ${column + 1} (${quote(heading)})` : `column ${quote(heading || column + 1)}`;
  }

  /** A column as a flag takes it. */
  argument(column: number): string {
    const heading = this.heading(column);
    if (!heading || this.findAll(heading).length > 1) return String(column + 1);
    return /^\w+$/.test(heading) ? heading : quote(heading);
  }

  cells(column: number): string[] {
    const known = this.read.get(column) ?? this.body.map(({ cells }) => cells[column] ?? '');
    this.read.set(column, known);
    return known;
  }

  /** The cells of a column, but for those of lines that are exact repeats. */
  distinct(column: number): string[] {
    return [...new Map(this.body.map(({ cells }) => [cells.join('\0'), cells[column]])).values()];
  }

  /** How many lines give a name in column `key` another value in this column than its last line does. */
  clashes(column: number, key: number): number {
    const [names, cells] = [this.cells(key), this.cells(column)];
    const values = new Map<string, string>();
    for (const [at, cell] of cells.entries()) if (cell && names[at]) values.set(names[at], cell);
    return cells.filter((cell, at) => cell && names[at] && values.get(names[at]) !== cell).length;
  }

  areAlike(column: number, other: number): boolean {
    return this.body.every(({ cells }) => cells[column] === cells[other]);
  }

  /** Whether a column has just one value for each name in column `key`. */
  belongsTo(column: number, key: number | undefined): boolean {
    return key === undefined || this.clashes(column, key) === 0;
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
    return this.findAll(name)[0];
  }

  /** Columns may share a heading. */
  findAll(name: string): number[] {
    const headings = this.header?.cells ?? [];
    this.headed ??= positionsOf(headings);
    const columns = this.headed.get(name) ?? [...headings.keys()].filter((at) => plain(headings[at]) === plain(name));
    if (columns.length > 0) return columns;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= this.width) return [Number(name) - 1];
    throw this.error(`there is no column ${quote(name)}: ${this.listing()}`);
  }

  /** The column that a flag gives to one side or, without the flag, those whose headings do and that no flag takes. */
  holding(side: Side, among: readonly number[]): number[] {
    const name = this.options[`${side}Column`];
    if (name !== undefined) return [this.find(name)];
    const taken = namedColumns(this.options).map((other) => this.find(other));
    return among.filter((column) => this.roles[column]?.startsWith(side) && !taken.includes(column));
  }

  role(column: number): Role | undefined {
    return this.roles[column];
  }

  topic(column: number): Topic | undefined {
    return this.topics[column];
  }

  isCoordinate(column: number): boolean {
    return ['lon', 'lat', 'x', 'y'].includes(this.topics[column] ?? '');
  }

  /** Whether a line of this name may hold totals. pandas calls them "All", in the last line and the last column. */
  namesTotals(name: string): boolean {
    return (
      isTotal(name) || (name === 'All' && this.header?.cells.at(-1) === name && !this.columns.includes(this.width - 1))
    );
  }

  /** Any other label, such as "North Total", is told from a name by the lines above it, which only the first ones have here. */
  mayHoldTotals({ cells, line }: Row, column: number | undefined): boolean {
    const label = cells[column ?? -1] ?? '';
    if (label === this.lastName) return false;
    const isAmongFirst = line <= (this.body[Math.min(this.body.length, MOST_SUBTOTALLED) - 1]?.line ?? 0);
    const may = this.namesTotals(label) || (isAmongFirst && aggregatesOf(label, isMeasured(this.options)).length > 0);
    if (!may) this.lastName = label;
    return may;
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

  /** `ends` hold the coordinates of the two ends of a way. */
  private dataColumns(ends: readonly number[]): number[] {
    const { options } = this;
    const used = new Uint8Array(this.width);
    for (const { cells } of this.header ? [this.header, ...this.body] : this.body) {
      for (let column = 0; column < cells.length; column++) if (cells[column]) used[column] = 1;
    }
    const kept = [...used.keys()].filter((column) => used[column] && !this.ignored.has(column));
    const flagged = namedColumns(options)
      .flatMap((name) => (/^\d+$/.test(name) ? (this.heading(Number(name) - 1) ?? []) : name))
      .map(plain);
    const mayBeRoutes = isMeasured(options) && !options.lists && this.width > 4;
    const data = kept.filter((column) => {
      const heading = this.heading(column) ?? '';
      const holdsRemarks = isRemarks(heading) && !this.filled(column).some((cell) => markOf(cell) !== undefined);
      const describesWay =
        mayBeRoutes && (ends.includes(column) || isRouteDetail(heading)) && !flagged.includes(plain(heading));
      return !holdsRemarks && !describesWay && !this.holdsTotals(column) && !this.indexesPairs(column);
    });
    return data.length > 1 ? data : kept;
  }

  /** Whether a column counts the marks to its left, or sums up their numbers. */
  private holdsTotals(column: number): boolean {
    const heading = this.heading(column) ?? '';
    if (!isTotal(heading) && !(heading === 'All' && this.cells(column).some((cell) => Number(cell) > 1))) return false;
    const rows = this.body.slice(0, -1).map(({ cells }) => cells);
    const left = (cells: readonly string[]): string[] => cells.filter((_, at) => at < column && !this.roles[at]);
    const totals = rows.map((cells) => numberIn(cells[column]));
    if (rows.every((cells, at) => totals[at] === left(cells).filter(markOf).length)) return true;
    const lists = rows.map((cells) => left(cells.with(0, '')).map(numberIn));
    const isMatrix = isMeasured(this.options) && !this.options.lists && column > 2 && rows.length > 1;
    return isMatrix && areAggregates(totals, lists, aggregatesOf(heading, true));
  }

  /** pandas numbers the lines, and the columns that have no heading. Two such columns with no name in common are pairs. */
  private indexesPairs(column: number): boolean {
    if (column > 0 || this.header?.cells.join() !== ',0,1') return false;
    const [sets, elements] = [this.cells(1), new Set(this.cells(2))];
    return (
      repeatShare(sets) > 0 && !sets.some((set) => elements.has(set) || isAmount(set) || markOf(set) !== undefined)
    );
  }

  error(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: (this.header ?? this.body[0])?.line });
  }
}

function positionsOf(headings: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>(headings.map((heading) => [heading, []]));
  for (const [column, heading] of headings.entries()) positions.get(heading)?.push(column);
  return positions;
}
