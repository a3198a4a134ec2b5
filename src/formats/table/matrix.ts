import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { MEASURE_FLAGS } from '../evidence.js';
import { counted, quote } from '../words.js';
import { Amounts, isAmount } from './amounts.js';
import { AttributeReader } from './attributes.js';
import { areMarks, CROSSES, isPlaceholder, markOf, TICKS, unguarded } from './cells.js';
import { rowAttributeOf, sideOf } from './columns.js';
import { isTotal } from './headings.js';
import { countsMarks } from './margins.js';
import type { MatrixPlan, Plan } from './plan.js';
import { TableReader } from './reader.js';
import type { Grid, Row } from './rows.js';
import type { Sheet } from './sheet.js';

/** A line a set and a column an element, or the other way round. A cell is a mark, or a number to test. */
export class MatrixReader extends TableReader<Plan & MatrixPlan> {
  /** What each column of marks stands for. */
  private readonly markNames: readonly Name[];
  private readonly crossSaysNo: boolean;
  private readonly values: Amounts;
  /** Whether the lines and the columns are the same places, with a distance given on one side of the diagonal only. */
  private readonly isTriangle: boolean;

  constructor(sheet: Sheet, plan: Plan & MatrixPlan, grid: Grid) {
    super(sheet, plan, grid);
    this.markNames = this.declareColumns();
    const used = [
      ...new Set(
        sheet.body.flatMap(({ cells }) => plan.marks.slice(0, cells.length).map((column) => cells[column] ?? '')),
      ),
    ];
    this.values = new Amounts(this.measure ? used : [], grid.delimiter);
    this.crossSaysNo = this.judgeCrosses(used);
    this.isTriangle = this.judgeTriangle();
  }

  protected takeData(row: Row): Steps<void> | undefined {
    const { collector } = this;
    if (this.isTotals(row)) return void collector.notes.add('a line of totals skipped');
    if (this.takeAttributeLine(row)) return undefined;
    const name = this.takeName(row.cells);
    if (name && isTotal(name)) collector.notes.add(`${quote(name)} read as a name, not as a line of totals`);
    if (!this.isTriangle) return collector.addRecord(name, this.marked(row.cells, name));
    for (const other of this.marked(row.cells, name)) {
      collector.addPair(name as string, other);
      collector.addPair(other, name as string);
    }
    return undefined;
  }

  /** A column with no mark at all is still an element, or if transposed a set. */
  private declareColumns(): Name[] {
    const { sheet, collector, plan } = this;
    return plan.marks.map((column, at) => {
      const heading = sheet.heading(column);
      if (heading === '')
        throw sheet.error(`${sheet.label(column)} has no heading; give it one, or --ignore-column ${column + 1}`);
      const name = heading === undefined ? at + 1 : unguarded(heading);
      const index = plan.transposed ? collector.addSet(name) : collector.elements.indexOf(name);
      if (index < at) throw sheet.error(`two columns are headed ${quote(name)}`);
      return name;
    });
  }

  /** Whether a cross says no. Beside ticks it does, unless something else in the matrix says no. */
  private judgeCrosses(used: readonly string[]): boolean {
    const ticks = [...TICKS, '○'];
    if (!ticks.some((tick) => used.includes(tick)) || !CROSSES.some((cross) => used.includes(cross))) return false;
    const saysNo = !used.some((cell) => markOf(cell) === false);
    this.collector.notes.add(saysNo ? 'crosses read as no' : 'ticks and crosses both read as yes');
    if (!saysNo)
      this.collector.warn('the matrix has ticks, crosses and blanks; both ticks and crosses are read as yes');
    return saysNo;
  }

  private judgeTriangle(): boolean {
    const { key, marks } = this.plan;
    const { body, options } = this.sheet;
    if (options.radius === undefined || key === undefined || body.length < 3) return false;
    if (!body.every(({ cells }, at) => cells[key] === this.markNames[at])) return false;
    const isBlank = (above: boolean): boolean =>
      body.every(({ cells }, row) =>
        marks.every((column, at) => at === row || at > row !== above || !cells[column] || isPlaceholder(cells[column])),
      );
    const isTriangle = isBlank(true) || isBlank(false);
    if (isTriangle) this.collector.notes.add('a distance holds both ways');
    return isTriangle;
  }

  /** A line such as "cost" says something of each column. If it could be a line of marks, the columns must be sets. */
  private takeAttributeLine({ cells }: Row): boolean {
    const { key, marks, transposed } = this.plan;
    const { collector } = this;
    const named = key === undefined ? undefined : rowAttributeOf(cells[key] ?? '');
    if (!named) return false;
    const line = marks.map((column) => cells[column] ?? '');
    const meaning = named === 'weight' && transposed ? 'cost' : named;
    const side = transposed ? 'set' : 'element';
    if (!transposed && areMarks(line, 1)) return false;
    const label = quote(cells[key as number]);
    if (meaning === 'demand')
      throw collector.error(`${label} may mean weights or times; call the line "population" or "times"`);
    if (sideOf(meaning) !== side || /^weight/i.test(cells[key as number]) !== (named !== meaning)) {
      if (transposed) return false;
      throw collector.error(
        `the line ${label} holds no marks; if the columns are sets, give --transpose, and if it weighs elements, call it "element weight"`,
      );
    }
    const reader = new AttributeReader(collector, meaning, side, line, this.grid.delimiter);
    line.forEach((cell, at) => void reader.take(this.markNames[at], cell));
    collector.notes.add(`${meaning} in line ${label}`);
    return true;
  }

  /** A set may be called "Total", so the line must hold a count above 1, no marks at all, or the sums of the others. */
  private isTotals(row: Row): boolean {
    const { key, marks, cost } = this.plan;
    const { cells } = row;
    if (key === undefined || !isTotal(cells[key] ?? '')) return false;
    if (marks.some((column) => Number(cells[column]) > 1) || marks.every((column) => !cells[column])) return true;
    const others = this.sheet.body.filter(
      ({ cells: { [key]: name = '' } }) => !isTotal(name) && rowAttributeOf(name) !== 'cost',
    );
    if (!countsMarks(row, others, marks)) return false;
    if (cost === undefined || !cells[cost]) return true;
    const costOf = (line: Row): number => this.attributes[0].reader.amountOf(line.cells[key], line.cells[cost] || '0');
    const sum = others.reduce((total, other) => total + costOf(other), 0);
    return Math.abs(costOf(row) - sum) <= 1e-12 * sum;
  }

  private marked(cells: readonly string[], name: string | undefined): Name[] {
    const { sheet, collector, measure } = this;
    const { marks } = this.plan;
    // A writer that leaves out blanks at the end of a line does not write zeros before them.
    const isShort = cells.length <= marks[marks.length - 1] && this.grid.delimiter !== '' && !this.isTriangle;
    if (isShort && marks.some((column) => cells[column] && (measure || !markOf(cells[column])))) {
      throw collector.error(
        `the line has ${counted(cells.length, 'cell')}, where the table has ${sheet.width} columns`,
      );
    }
    return this.markNames.filter((other, at) => {
      const cell = cells[marks[at]] ?? '';
      if (measure) {
        const value = this.valueOf(cell, marks[at], this.values);
        return Number.isNaN(value) ? other === name && sheet.options.radius !== undefined : measure(value);
      }
      const mark = markOf(cell);
      if (mark !== undefined) return mark && !(this.crossSaysNo && CROSSES.includes(cell));
      if (isPlaceholder(cell)) return void collector.notes.add(`${quote(cell)} read as no`);
      const numbers = isAmount(cell) ? `give ${MEASURE_FLAGS}; ` : '';
      throw collector.error(
        `${sheet.label(marks[at])} holds ${quote(cell)}, not 0 or 1; ${numbers}if it is no part of the matrix, give --ignore-column or --cost-column`,
      );
    });
  }
}
