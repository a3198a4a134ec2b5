import { undercuts } from '../../shared/cover.js';
import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import type { Input } from '../input/input.js';
import { headText } from '../input/lines.js';
import type { Reading, ReadOptions } from '../types.js';
import { counted, quote } from '../words.js';
import { Amounts, CROSSES, markOf, namesIn, TICKS, unguarded } from './cells.js';
import { isTotal, roleOf } from './headings.js';
import { countsMarks } from './margins.js';
import { notesOn } from './notes.js';
import { type MatrixPlan, type PairsPlan, type Plan, planOf, type RecordsPlan } from './plan.js';
import { delimiterOf, type Row, readRows, SAMPLE_ROWS } from './rows.js';
import { Sheet } from './sheet.js';

const SAMPLE_CELLS = 200_000;
const FEWEST_SAMPLE_ROWS = 8;

/** Reads a table of pairs, of sets, or of zeros and ones. Its first rows wait until they have shown which it is. */
export async function readTable(input: Input, options: ReadOptions): Promise<Reading> {
  const delimiter = delimiterOf(headText(input));
  const sample: Row[] = [];
  let sampleCells = 0;
  let reader: TableReader | undefined;

  function* start(): Steps<TableReader> {
    const started = new TableReader(new Sheet(sample, input.file, options), delimiter);
    for (const row of started.sheet.body) yield* started.take(row);
    return started;
  }

  await readRows(input, delimiter, function* (rows) {
    for (const row of rows) {
      if (reader) yield* reader.take(row);
      else {
        sampleCells += row.cells.length;
        const count = sample.push(row);
        if (count >= SAMPLE_ROWS || (sampleCells >= SAMPLE_CELLS && count >= FEWEST_SAMPLE_ROWS))
          reader = yield* start();
      }
    }
  });
  reader ??= await input.finish(start());
  const notes = reader.notes();
  return { format: 'csv', problem: await input.finish(reader.collector.finish()), notes };
}

class TableReader {
  readonly collector: Collector;
  private readonly plan: Plan;
  private readonly amounts: Amounts;
  /** In a matrix, what each column of marks stands for. */
  private readonly markNames: readonly Name[] = [];
  private readonly crossSaysNo: boolean = false;

  constructor(
    readonly sheet: Sheet,
    private readonly delimiter: string,
  ) {
    const plan = planOf(sheet);
    if (!plan) {
      const flags = 'give --set-column and --element-column, or for a 0/1 matrix --ignore-column';
      throw sheet.error(`cannot tell which columns hold the sets and the elements: ${sheet.listing()}; ${flags}`);
    }
    if (plan.transposed && plan.cost !== undefined && plan.layout !== 'pairs') {
      throw sheet.error(
        `the lines are elements, which have no cost; give --ignore-column for ${sheet.label(plan.cost)}`,
      );
    }
    const { setColumn, elementColumn } = sheet.options;
    if (plan.layout === 'pairs' && sheet.mayHaveHeader && setColumn === undefined && elementColumn === undefined) {
      const flags = 'give --set-column and --element-column, as headings if it is a header and as positions if not';
      throw sheet.error(`the first line may be a header or a pair: ${sheet.listing()}; ${flags}`);
    }
    this.plan = plan;
    this.collector = new Collector(sheet.file, plan.transposed);
    const costRow = sheet.body.find((row) => this.isCostRow(row));
    this.amounts = new Amounts(plan.cost === undefined ? (costRow?.cells ?? []) : sheet.cells(plan.cost), delimiter);
    if (plan.layout === 'matrix') {
      this.markNames = this.declareColumns(plan);
      this.crossSaysNo = this.judgeCrosses(plan);
    }
  }

  *take(row: Row): Steps<void> {
    const { plan, sheet, collector } = this;
    const { cells } = row;
    collector.line = row.line;
    // Files that were joined end to end repeat their header.
    if (sheet.header?.cells.every((heading, column) => heading === cells[column])) return;
    if (cells.length > sheet.width && !(plan.layout === 'records' && plan.spills)) this.checkSurplus(cells);
    if (plan.layout === 'pairs') this.takePair(cells, plan);
    else if (plan.layout === 'matrix' && this.isTotalsRow(row, plan)) collector.notes.add('a line of totals skipped');
    else if (plan.layout === 'matrix' && this.isCostRow(row)) {
      plan.marks.forEach((column, at) => void this.takeCost(this.markNames[at], cells[column]));
    } else {
      const name = plan.key === undefined ? undefined : this.nameAt(cells, plan.key);
      if (name && isTotal(name)) collector.notes.add(`${quote(name)} read as a name, not as a line of totals`);
      if (plan.cost !== undefined) this.takeCost(name ?? collector.nextPosition, cells[plan.cost]);
      yield* collector.addRecord(name, plan.layout === 'matrix' ? this.marked(cells, plan) : itemsOf(cells, plan));
    }
  }

  notes(): string[] {
    const { collector, plan } = this;
    const notes = notesOn(this.sheet, plan, this.delimiter);
    if (this.amounts.usesCommas) notes.push('decimal commas');
    const costless = plan.cost === undefined ? 0 : collector.countCostless();
    if (costless > 0) notes.push(`cost 1 for ${counted(costless, 'set')} with none`);
    return [...notes, ...collector.notes];
  }

  /** A blank element makes a set that may be empty, and a blank set an element that may be in none. */
  private takePair(cells: readonly string[], { key, item, cost, transposed }: PairsPlan): void {
    const { collector } = this;
    if (cells.length <= Math.max(key, item))
      throw collector.error(`the line ends before ${this.sheet.label(Math.max(key, item))}`);
    const [set, element] = transposed ? [cells[item], cells[key]] : [cells[key], cells[item]];
    const written = cost === undefined ? undefined : cells[cost];
    if (set === '') {
      if (written) throw collector.error(`the cost ${quote(written)} belongs to no set`);
      if (element !== '') collector.elements.indexOf(unguarded(element));
      return;
    }
    if (element === '') collector.addSet(unguarded(set));
    else collector.addPair(unguarded(set), unguarded(element));
    this.takeCost(unguarded(set), written);
  }

  private takeCost(set: Name, cell: string | undefined): void {
    if (!cell) return;
    const [cost, other] = this.amounts.readingsOf(cell);
    if (other !== undefined) {
      const advice = 'write it without a mark between thousands, and with a decimal point';
      throw this.collector.error(
        `the cost of set ${quote(set)}, ${quote(cell)}, may be ${cost} or ${other}; ${advice}`,
      );
    }
    this.collector.setCost(set, cost, cell);
  }

  private nameAt(cells: readonly string[], column: number): string {
    if (!cells[column]) throw this.collector.error(`the line has no name in ${this.sheet.label(column)}`);
    return unguarded(cells[column]);
  }

  private checkSurplus(cells: readonly string[]): void {
    const { width } = this.sheet;
    if (!cells.slice(width).some(Boolean)) return;
    const advice = `quote a cell that holds ${quote(this.delimiter)}`;
    throw this.collector.error(`the line has ${cells.length} cells, where the table has ${width} columns; ${advice}`);
  }

  /** A column with no mark at all is still an element, or if transposed a set. */
  private declareColumns({ marks, transposed }: MatrixPlan): Name[] {
    const { sheet, collector } = this;
    return marks.map((column, at) => {
      const heading = sheet.heading(column);
      if (heading === '')
        throw sheet.error(`${sheet.label(column)} has no heading; give it one, or --ignore-column ${column + 1}`);
      const name = heading === undefined ? at + 1 : unguarded(heading);
      const index = transposed ? collector.addSet(name) : collector.elements.indexOf(name);
      if (index < at) throw sheet.error(`two columns are headed ${quote(name)}`);
      return name;
    });
  }

  /** Whether a cross says no. Beside ticks it does, unless something else in the matrix says no. */
  private judgeCrosses({ marks }: MatrixPlan): boolean {
    const cellsOf = ({ cells }: Row): string[] => marks.slice(0, cells.length).map((column) => cells[column] ?? '');
    const used = [...new Set(this.sheet.body.flatMap(cellsOf))];
    if (!TICKS.some((tick) => used.includes(tick)) || !CROSSES.some((cross) => used.includes(cross))) return false;
    const saysNo = !used.some((cell) => markOf(cell) === false);
    this.collector.notes.add(saysNo ? 'crosses read as no' : 'ticks and crosses both read as yes');
    return saysNo;
  }

  private isCostRow({ cells }: Row): boolean {
    const { layout, transposed, key } = this.plan;
    return layout === 'matrix' && transposed && key !== undefined && roleOf(cells[key] ?? '') === 'cost';
  }

  /** A set may be called "Total", so the line must hold a count above 1, no marks at all, or the sums of the others. */
  private isTotalsRow(row: Row, { key, marks, cost }: MatrixPlan): boolean {
    const { cells } = row;
    if (key === undefined || !isTotal(cells[key] ?? '')) return false;
    if (marks.some((column) => Number(cells[column]) > 1) || marks.every((column) => !cells[column])) return true;
    const others = this.sheet.body.filter((other) => !isTotal(other.cells[key] ?? '') && !this.isCostRow(other));
    if (!countsMarks(row, others, marks)) return false;
    if (cost === undefined || !cells[cost]) return true;
    const costOf = (line: Row): number => this.amounts.readingsOf(line.cells[cost] || '0')[0];
    const sum = others.reduce((total, other) => total + costOf(other), 0);
    return !undercuts(costOf(row), sum) && !undercuts(sum, costOf(row));
  }

  private marked(cells: readonly string[], { marks, key }: MatrixPlan): Name[] {
    const { sheet, collector } = this;
    // A writer that leaves out blanks at the end of a line does not write zeros before them.
    if (cells.length <= marks[marks.length - 1] && marks.some((column) => cells[column] && !markOf(cells[column]))) {
      throw collector.error(
        `the line has ${counted(cells.length, 'cell')}, where the table has ${sheet.width} columns`,
      );
    }
    return this.markNames.filter((_, at) => {
      const mark = markOf(cells[marks[at]] ?? '');
      if (mark !== undefined) return mark && !(this.crossSaysNo && CROSSES.includes(cells[marks[at]]));
      const isCosts = key !== undefined && roleOf(cells[key]) === 'cost';
      const advice = isCosts
        ? 'if the columns are sets, give --transpose'
        : 'if it is no part of the matrix, give --ignore-column or --cost-column';
      throw collector.error(`${sheet.label(marks[at])} holds ${quote(cells[marks[at]])}, not 0 or 1; ${advice}`);
    });
  }
}

function itemsOf(cells: readonly string[], { item, spills, skipped, separator }: RecordsPlan): string[] {
  if (!spills) return namesIn(cells[item] ?? '', separator);
  return cells.filter((cell, at) => cell && at >= item && !skipped.includes(at)).map(unguarded);
}
