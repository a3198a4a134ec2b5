import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import { dropPlaceholders, extractUniverse } from '../build/universe.js';
import type { Choice } from '../compete.js';
import { measureOf } from '../options.js';
import { lengthIn, unitIn } from '../places/lengths.js';
import type { Reading } from '../reading.js';
import type { Format } from '../types.js';
import { quote } from '../words.js';
import { type Amounts, isAmount } from './amounts.js';
import { AttributeReader } from './attributes.js';
import { isPlaceholder, isUnreachable, markOf, minutesIn, unguarded } from './cells.js';
import { isTotal } from './headings.js';
import type { Layout } from './layout.js';
import { isFootnote } from './margins.js';
import { attributeNotes, frameWarnings, notesOn } from './notes.js';
import type { Plan } from './plan.js';
import type { Grid, Row } from './rows.js';
import type { Sheet } from './sheet.js';
import { judgeTotals } from './totals.js';

/** The metres in the unit of the distances, where their cells or their heading give it. "m" may be minutes. */
function unitOf(sheet: Sheet, plan: Layout): number | undefined {
  if (plan.kind !== 'pairs' || plan.value === undefined) return undefined;
  const heading = sheet.heading(plan.value) ?? '';
  if (/time|duration/i.test(heading)) return undefined;
  return lengthIn(sheet.filled(plan.value)[0] ?? '').unit ?? unitIn(heading);
}

/** What the readers of the three layouts have in common. */
export abstract class TableReader<L extends Layout = Layout> {
  protected readonly plan: Plan & L;
  readonly collector: Collector;
  /** The columns that give attributes, the costs first. */
  protected readonly attributes: { readonly column: number; readonly reader: AttributeReader }[];
  protected readonly measure: ((value: number, set?: Name) => boolean) | undefined;
  private readonly placeholders = new Set<string>();

  constructor(
    protected readonly sheet: Sheet,
    private readonly choice: Choice<Plan>,
    protected readonly grid: Grid,
  ) {
    this.plan = choice.reading as Plan & L;
    this.collector = new Collector(sheet.file, this.plan.transposed);
    this.measure = measureOf(sheet.options, unitOf(sheet, this.plan));
    this.attributes = this.plan.attributes.map(({ column, meaning, side }) => {
      const [cells, heading] = [sheet.cells(column), sheet.heading(column)];
      return { column, reader: new AttributeReader(this.collector, meaning, side, cells, grid.delimiter, heading) };
    });
  }

  protected abstract takeData(row: Row): Steps<void> | undefined;

  /** It returns steps if the line can be long. */
  take(row: Row): Steps<void> | undefined {
    const { sheet, plan, collector } = this;
    const { cells } = row;
    collector.line = row.line;
    // Files that were joined end to end repeat their header.
    if (cells[0] === sheet.header?.cells[0] && sheet.header.cells.every((heading, column) => heading === cells[column]))
      return undefined;
    if (isFootnote(row, sheet.body) && !(plan.cost !== undefined && isAmount(cells[plan.cost] ?? ''))) {
      collector.notes.add('a footnote skipped');
      if (cells.filter(Boolean).length > 1)
        collector.warn(`line ${row.line}, which starts with ${quote(cells[0])}, is skipped as a footnote`);
      return undefined;
    }
    if (cells.length > sheet.width && !(plan.kind === 'records' && plan.spills)) this.checkSurplus(cells);
    return this.takeData(row);
  }

  *finish(format: Format): Steps<Reading> {
    const { sheet, plan, collector, attributes } = this;
    for (const warning of [...this.choice.warnings, ...frameWarnings(sheet)]) collector.warn(warning);
    if (attributes.some(({ reader }) => reader.amounts.usesCommas)) collector.notes.add('decimal commas');
    collector.line = undefined;
    yield* dropPlaceholders(collector, this.placeholders);
    if (plan.kind === 'records') yield* extractUniverse(collector);
    const labels = plan.label === undefined ? [] : [`labels in ${sheet.label(plan.label)}`];
    const columns = attributeNotes(sheet, plan.attributes, this.choice.ignored);
    const notes = [...notesOn(sheet, plan, this.grid), ...labels, ...columns, ...collector.notes];
    return { format, problem: yield* collector.finish(), notes, isMatrix: plan.kind === 'matrix' };
  }

  protected takeAttributes(cells: readonly string[], set: Name | undefined, element: Name | undefined): void {
    const { label, transposed } = this.plan;
    const line = transposed ? element : set;
    if (label !== undefined && line !== undefined)
      this.collector.catalog(transposed ? 'element' : 'set').label(line, cells[label]);
    for (const { column, reader } of this.attributes) {
      const name = reader.side === 'set' ? set : element;
      if (name !== undefined) reader.take(name, cells[column]);
      else if (cells[column] && reader.meaning === 'cost')
        throw this.collector.error(`the cost ${quote(cells[column])} belongs to no set`);
    }
  }

  /** The name of a line that is a set or an element. Its attributes are taken on the way. */
  protected takeName(cells: readonly string[]): string | undefined {
    const { key, transposed } = this.plan;
    if (key !== undefined && !cells[key])
      throw this.collector.error(`the line has no name in ${this.sheet.label(key)}`);
    const name = key === undefined ? undefined : unguarded(cells[key]);
    const label = name ?? this.collector.nextPosition;
    this.takeAttributes(cells, transposed ? undefined : label, transposed ? label : undefined);
    return name;
  }

  /** Keeps a cell in mind that may turn out to say "nothing". */
  protected suspect(cell: string): void {
    if (isPlaceholder(cell)) this.placeholders.add(cell);
  }

  /** The number in a cell that `--radius` or `--threshold` tests, or NaN if it says that there is none. */
  protected valueOf(cell: string | undefined, column: number, amounts: Amounts): number {
    if (!cell) return Number.NaN;
    const refuse = (cause: string): Error =>
      this.collector.error(`${quote(cell)} in ${this.sheet.label(column)} ${cause}`);
    const value = amounts.valueOf(cell, refuse);
    if (amounts.doubt) this.collector.warn(amounts.doubt);
    if (!Number.isNaN(value) || isUnreachable(cell)) return value;
    if (this.measure && minutesIn(cell) >= 0) {
      this.collector.warn('times written as h:mm:ss are read as minutes; give --radius or --threshold in minutes too');
      return minutesIn(cell);
    }
    if (markOf(cell) === undefined) throw refuse('is not a number');
    return Number(markOf(cell));
  }

  /** Whether a line that says "Total" in column `label` is skipped. Other lines have their elements in `items`. */
  protected skipsTotals(row: Row, label: number | undefined, items: readonly number[]): boolean {
    if (label === undefined || !this.sheet.mayHoldTotals(row, label)) return false;
    const line = { row, label, items, sumsCosts: this.sumsCosts(row.cells) };
    const { reading: skips, warnings } = judgeTotals(this.sheet, this.plan, this.grid.delimiter, line);
    const name = quote(row.cells[label]);
    if (skips || isTotal(row.cells[label]))
      this.collector.notes.add(skips ? 'a line of totals skipped' : `${name} read as a name, not as a line of totals`);
    for (const warning of warnings) this.collector.warn(warning);
    return skips;
  }

  /** Whether the cost on a line, if it has one, is the sum of those of the sets so far or of the other first lines. */
  protected sumsCosts(cells: readonly string[]): boolean | undefined {
    const [cost] = this.attributes;
    if (cost?.reader.meaning !== 'cost' || !isAmount(cells[cost.column] ?? '')) return undefined;
    const amountOf = (cell: string): number => cost.reader.amountOf('Total', cell);
    const { key = 0 } = this.plan;
    const others = this.sheet.body.filter(
      (row) => !isTotal(row.cells[key] || 'total') && isAmount(row.cells[cost.column] ?? ''),
    );
    const sampled = new Map(others.map((row) => [row.cells[key], amountOf(row.cells[cost.column])]));
    return [[...sampled.values()], this.collector.sets.valuesOf('cost') ?? []].some((costs) => {
      let sum = 0;
      for (const value of costs) sum += value || 0;
      return costs.length > 1 && Math.abs(amountOf(cells[cost.column]) - sum) <= 1e-9 * sum;
    });
  }

  private checkSurplus(cells: readonly string[]): void {
    const { width } = this.sheet;
    if (!cells.slice(width).some(Boolean)) return;
    const advice = this.grid.delimiter
      ? `quote a cell that holds ${quote(this.grid.delimiter)}`
      : 'give each a heading';
    throw this.collector.error(`the line has ${cells.length} cells, where the table has ${width} columns; ${advice}`);
  }
}
