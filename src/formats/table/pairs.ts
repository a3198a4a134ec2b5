import type { Choice } from '../compete.js';
import { GRAPH_FLAGS, joinOneKind, repeatShare } from '../evidence.js';
import { quote } from '../words.js';
import { Amounts } from './amounts.js';
import { markOf, namesIn, unguarded } from './cells.js';
import { usualSideOf } from './headings.js';
import { numberOf } from './items.js';
import type { Pairs } from './layout.js';
import type { Plan } from './plan.js';
import { TableReader } from './reader.js';
import { type Grid, type Row, SAMPLE_ROWS } from './rows.js';
import type { Sheet } from './sheet.js';

/** A line a pair. A blank element makes a set that may be empty, and a blank set an element that may be in none. */
export class PairsReader extends TableReader<Pairs> {
  private readonly values: Amounts;
  /** The column in which a blank repeats the name above it, as merged cells do once they are saved as text. */
  private readonly merged: number | undefined;
  private above = '';
  /** Whether each of the first lines has a set of its own, so that later ones may yet show lists or merged cells. */
  private readonly mayBeRecords: boolean;
  private isListTold = false;
  /** The marks that lie within the names of those lines. */
  private readonly marks: ReadonlySet<string>;
  /** Distances between places of one kind often leave out that of a place to itself, and the way back. */
  private readonly addsSelf: boolean;
  private readonly addsReturn: boolean;

  constructor(sheet: Sheet, choice: Choice<Plan>, grid: Grid) {
    super(sheet, choice, grid);
    const { plan } = this;
    const { setColumn, elementColumn, radius, graph } = sheet.options;
    if (sheet.mayHaveHeader && setColumn === undefined && elementColumn === undefined) {
      const flags = 'give --set-column and --element-column, as headings if it is a header and as positions if not';
      throw sheet.error(`the first line may be a header or a pair: ${sheet.listing()}; ${flags}`);
    }
    this.values = new Amounts(plan.value === undefined ? [] : sheet.cells(plan.value), grid.delimiter);
    const [first, second] = [Math.min(plan.key, plan.item), Math.max(plan.key, plan.item)];
    const isSetLast = (plan.transposed ? plan.item : plan.key) === second;
    this.merged = this.mergedColumn(first, second) ?? (isSetLast ? this.mergedColumn(second, first) : undefined);
    const isLong = sheet.body.length >= SAMPLE_ROWS - 100;
    this.mayBeRecords =
      isLong && plan.value === undefined && this.merged === undefined && repeatShare(sheet.cells(plan.key)) === 0;
    this.marks = new Set(
      this.mayBeRecords
        ? sheet
            .cells(plan.item)
            .join('')
            .match(/[\s,;|]/g)
        : [],
    );
    const pairs = sheet.body.map(({ cells }) => [cells[plan.key], cells[plan.item]]);
    const sides = [plan.key, plan.item].map((column) => sheet.role(column) ?? usualSideOf(sheet.heading(column) ?? ''));
    const isGraph = graph === undefined && sides.every((side) => !side) && joinOneKind(pairs);
    const listed = new Set(pairs.map((pair) => pair.join('\0')));
    this.addsSelf = isGraph && radius !== undefined;
    this.addsReturn =
      this.addsSelf && !pairs.some(([from, to]) => listed.has(`${to}\0${from}`)) && pairs.length < SAMPLE_ROWS - 1;
    if (this.addsSelf)
      this.collector.warn(
        `both columns name the same places, so each covers itself${this.addsReturn ? ', and a distance holds both ways' : ''}; if not, head them "set" and "element"`,
      );
    else if (isGraph)
      this.collector.warn(`both columns hold the same names; if the lines are a graph's edges, give ${GRAPH_FLAGS}`);
  }

  protected takeData(row: Row): undefined {
    const { cells } = row;
    const { collector, merged } = this;
    const { key, item } = this.plan;
    const first = Math.min(key, item);
    if (
      this.sheet.mayHoldTotals(row, first) &&
      !this.isKnown(cells, first) &&
      this.skipsTotals(row, first, [Math.max(key, item)])
    )
      return;
    if (cells.length <= Math.max(key, item))
      throw collector.error(`the line ends before ${this.sheet.label(Math.max(key, item))}`);
    if (merged !== undefined) this.above = cells[merged] || this.above;
    const line = merged === key ? this.above : cells[key];
    const other = merged === item ? this.above : cells[item];
    if (this.mayBeRecords) for (const name of this.namesAt(line, other)) this.takeNames(line, name, cells);
    else this.takeNames(line, other, cells);
  }

  private isKnown(cells: readonly string[], column: number): boolean {
    const { key, transposed } = this.plan;
    return (
      this.collector.catalog((column === key) === transposed ? 'element' : 'set').find(cells[column]) !== undefined
    );
  }

  /** A table that is sorted by size shows its lists only after the lines by which its layout was chosen. */
  private namesAt(line: string, cell: string): string[] {
    const { sheet, collector, plan } = this;
    if (line === '' && !sheet.cells(plan.key).includes(''))
      collector.warn(
        `a line with a blank in ${sheet.label(plan.key)} pairs with nothing; if it goes with the name above, fill that in`,
      );
    if (numberOf(sheet, plan.item) === 'singular') return [cell];
    const marks = cell.match(/[\s,;|]/g)?.filter((mark) => !this.marks.has(mark)) ?? [];
    const isList = marks.includes(';') || marks.includes('|') || /^\[(["'\d].*)?\]$/.test(cell);
    if (isList) return namesIn(cell).length > 0 ? namesIn(cell) : [''];
    if (marks.length > 0 && !this.isListTold)
      collector.warn(`${quote(cell)} is read as one name; if it lists several, part them by ";"`);
    this.isListTold ||= marks.length > 0;
    return [cell];
  }

  private takeNames(line: string, other: string, cells: readonly string[]): void {
    const { collector } = this;
    const set = nameIn(this.plan.transposed ? other : line);
    const element = nameIn(this.plan.transposed ? line : other);
    this.suspect(other);
    if (set !== undefined) collector.addSet(set);
    if (element !== undefined) collector.elements.indexOf(element);
    if (set !== undefined && element !== undefined) this.takePair(set, element, cells);
    this.takeAttributes(cells, set, element);
  }

  private takePair(set: string, element: string, cells: readonly string[]): void {
    const { collector } = this;
    if (this.addsSelf) for (const place of [set, element]) if (!this.placed.has(place)) this.addPlace(place);
    if (this.holds(cells, set)) collector.addPair(set, element);
    if (this.addsReturn && this.holds(cells, element)) collector.addPair(element, set);
  }

  private readonly placed = new Set<string>();

  private addPlace(place: string): void {
    this.placed.add(place);
    this.collector.addPair(place, place);
  }

  private holds(cells: readonly string[], set: string): boolean {
    const { value: column } = this.plan;
    if (column === undefined) return true;
    const mark = this.measure ? undefined : markOf(cells[column] ?? '');
    if (mark !== undefined) return mark;
    const value = this.valueOf(cells[column], column, this.values);
    if (this.measure) return this.measure(value, set);
    if (value > 0)
      this.collector.warn(
        `any number above 0 in ${this.sheet.label(column)} counts as covering; --threshold sets the least that does`,
      );
    return value > 0;
  }

  /** Each name stands once, and lines without one follow it. An element that no set covers would not be listed again. */
  private mergedColumn(first: number, second: number): number | undefined {
    const { sheet, collector } = this;
    const rows = sheet.body.filter(({ cells }) => cells[second]).map(({ cells }) => cells);
    const blanks = rows.filter((cells) => !cells[first]);
    const names = sheet.filled(first);
    if (blanks.length === 0 || !rows[0][first]) return undefined;
    const isListedAgain = blanks.some((blank) =>
      rows.some((cells) => cells !== blank && cells[second] === blank[second]),
    );
    const goesOn =
      rows.findLastIndex((cells) => cells[first]) > rows.indexOf(blanks[0]) || sheet.body.length >= SAMPLE_ROWS - 1;
    const merges = repeatShare(names) > 0 ? isListedAgain && blanks.length > rows.length / 2 : isListedAgain || goesOn;
    const blank = `a blank in ${sheet.label(first)}`;
    if (merges) collector.notes.add(`${blank} repeats the name above it`);
    if (merges && !isListedAgain)
      collector.warn(`${blank} repeats the name above it; if such a line pairs with nothing, move it to the top`);
    if (!merges && (isListedAgain || repeatShare(names) === 0))
      collector.warn(
        `${quote(blanks[0][second])} has ${blank}, so that line pairs it with nothing; if it goes with the name above, fill that in`,
      );
    return merges ? first : undefined;
  }
}

function nameIn(cell: string): string | undefined {
  return cell === '' ? undefined : unguarded(cell);
}
