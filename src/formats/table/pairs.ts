import { GRAPH_FLAGS, joinOneKind, repeatShare } from '../evidence.js';
import { quote } from '../words.js';
import { Amounts, isAmount } from './amounts.js';
import { markOf, unguarded } from './cells.js';
import { isTotal, usualSideOf } from './headings.js';
import type { PairsPlan, Plan } from './plan.js';
import { TableReader } from './reader.js';
import { type Grid, type Row, SAMPLE_ROWS } from './rows.js';
import type { Sheet } from './sheet.js';

/** A line a pair. A blank element makes a set that may be empty, and a blank set an element that may be in none. */
export class PairsReader extends TableReader<Plan & PairsPlan> {
  private readonly values: Amounts;
  /** The column in which a blank repeats the name above it, as merged cells do once they are saved as text. */
  private readonly merged: number | undefined;
  private above = '';
  /** Distances between places of one kind often leave out that of a place to itself, and the way back. */
  private readonly addsSelf: boolean;
  private readonly addsReturn: boolean;

  constructor(sheet: Sheet, plan: Plan & PairsPlan, grid: Grid) {
    super(sheet, plan, grid);
    const { setColumn, elementColumn, radius, graph } = sheet.options;
    if (sheet.mayHaveHeader && setColumn === undefined && elementColumn === undefined) {
      const flags = 'give --set-column and --element-column, as headings if it is a header and as positions if not';
      throw sheet.error(`the first line may be a header or a pair: ${sheet.listing()}; ${flags}`);
    }
    this.values = new Amounts(plan.value === undefined ? [] : sheet.cells(plan.value), grid.delimiter);
    const [first, second] = [Math.min(plan.key, plan.item), Math.max(plan.key, plan.item)];
    const isSetLast = (plan.transposed ? plan.item : plan.key) === second;
    this.merged = this.mergedColumn(first, second) ?? (isSetLast ? this.mergedColumn(second, first) : undefined);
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

  protected takeData({ cells }: Row): undefined {
    const { collector, merged } = this;
    const { key, item, transposed } = this.plan;
    if (this.isTotals(cells)) return void collector.notes.add('a line of totals skipped');
    if (cells.length <= Math.max(key, item))
      throw collector.error(`the line ends before ${this.sheet.label(Math.max(key, item))}`);
    if (merged !== undefined) this.above = cells[merged] || this.above;
    const [line, other] = [merged === key ? this.above : cells[key], merged === item ? this.above : cells[item]];
    const [set, element] = (transposed ? [other, line] : [line, other]).map((cell) =>
      cell === '' ? undefined : unguarded(cell),
    );
    this.suspect(other);
    if (set !== undefined) collector.addSet(set);
    if (element !== undefined) collector.elements.indexOf(element);
    if (set !== undefined && element !== undefined) this.takePair(set, element, cells);
    this.takeAttributes(cells, set, element);
  }

  private takePair(set: string, element: string, cells: readonly string[]): void {
    const { collector } = this;
    if (this.addsSelf) for (const place of [set, element]) if (!this.placed.has(place)) this.addPlace(place);
    if (!this.holds(cells)) return;
    collector.addPair(set, element);
    if (this.addsReturn) collector.addPair(element, set);
  }

  private readonly placed = new Set<string>();

  private addPlace(place: string): void {
    this.placed.add(place);
    this.collector.addPair(place, place);
  }

  private holds(cells: readonly string[]): boolean {
    const { value: column } = this.plan;
    if (column === undefined) return true;
    const mark = this.measure ? undefined : markOf(cells[column] ?? '');
    if (mark !== undefined) return mark;
    const value = this.valueOf(cells[column], column, this.values);
    if (this.measure) return this.measure(value);
    if (value > 0)
      this.collector.warn(
        `any number above 0 in ${this.sheet.label(column)} counts as covering; --threshold sets the least that does`,
      );
    return value > 0;
  }

  /** A line called "Total" that has no element, or a count where the others have words, or the sum of the costs. */
  private isTotals(cells: readonly string[]): boolean {
    const { key, item } = this.plan;
    const [label, other = ''] = key < item ? [cells[key], cells[item]] : [cells[item], cells[key]];
    if (!label || !isTotal(label) || this.collector.sets.find(label) !== undefined) return false;
    const others = this.sheet.body.filter((row) => !isTotal(row.cells[Math.min(key, item)] ?? ''));
    const isCount =
      isAmount(other) && others.length > 0 && !others.some((row) => isAmount(row.cells[Math.max(key, item)] ?? ''));
    if (this.sumsCosts(cells) ? other === '' || isAmount(other) : isCount || (other === '' && others.length > 0))
      return true;
    if (isAmount(other)) this.collector.warn(`${quote(label)} is read as a name, not as a line of totals`);
    return false;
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
    if (repeatShare(names) > 0 && !(isListedAgain && blanks.length > rows.length / 2)) {
      if (isListedAgain)
        collector.warn(
          `${quote(blanks[0][second])} has a blank in ${sheet.label(first)}, so that line pairs it with nothing`,
        );
      return undefined;
    }
    if (!isListedAgain && !goesOn) {
      collector.warn(
        `${quote(blanks[0][second])} has a blank in ${sheet.label(first)}, so that line pairs it with nothing`,
      );
      return undefined;
    }
    const reading = `a blank in ${sheet.label(first)} repeats the name above it`;
    if (isListedAgain) collector.notes.add(reading);
    else collector.warn(reading);
    return first;
  }
}
