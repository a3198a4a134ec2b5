import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import { dropPlaceholders, extractUniverse } from '../build/universe.js';
import { measureOf } from '../options.js';
import type { Reading } from '../reading.js';
import type { Format, Side } from '../types.js';
import { quote } from '../words.js';
import { type Amounts, isAmount } from './amounts.js';
import { AttributeReader } from './attributes.js';
import { isPlaceholder, markOf, unguarded } from './cells.js';
import { type AttributeColumn, sideOf } from './columns.js';
import { isFootnote } from './margins.js';
import { notesOn, warningsOn } from './notes.js';
import type { Plan } from './plan.js';
import type { Grid, Row } from './rows.js';
import { belongsTo, isUnreachable } from './shapes.js';
import type { Sheet } from './sheet.js';

/** What the readers of the three layouts have in common. */
export abstract class TableReader<P extends Plan = Plan> {
  readonly collector: Collector;
  /** The columns that give attributes, the costs first. */
  protected readonly attributes: { readonly column: number; readonly reader: AttributeReader }[] = [];
  protected readonly measure: ((value: number) => boolean) | undefined;
  private readonly placeholders = new Set<string>();

  constructor(
    protected readonly sheet: Sheet,
    protected readonly plan: P,
    protected readonly grid: Grid,
  ) {
    this.collector = new Collector(sheet.file, plan.transposed);
    this.measure = measureOf(sheet.options);
    const cost: AttributeColumn[] =
      plan.cost === undefined ? [] : [{ column: plan.cost, meaning: 'cost', isFlagged: true }];
    for (const attribute of [...cost, ...plan.attributes]) {
      const side = this.ownerOf(attribute);
      if (!side) continue;
      const reader = new AttributeReader(
        this.collector,
        attribute.meaning,
        side,
        sheet.cells(attribute.column),
        grid.delimiter,
      );
      this.attributes.push({ column: attribute.column, reader });
    }
  }

  protected abstract takeData(row: Row): Steps<void> | undefined;

  /** It returns steps if the line can be long. */
  take(row: Row): Steps<void> | undefined {
    const { sheet, plan, collector } = this;
    const { cells } = row;
    collector.line = row.line;
    // Files that were joined end to end repeat their header.
    if (sheet.header?.cells.every((heading, column) => heading === cells[column])) return undefined;
    if (isFootnote(row, sheet.body) && !(plan.cost !== undefined && isAmount(cells[plan.cost] ?? ''))) {
      collector.notes.add('a footnote skipped');
      if (cells.filter(Boolean).length > 1)
        collector.warn(`line ${row.line}, which starts with ${quote(cells[0])}, is skipped as a footnote`);
      return undefined;
    }
    if (cells.length > sheet.width && !(plan.layout === 'records' && plan.spills)) this.checkSurplus(cells);
    return this.takeData(row);
  }

  *finish(format: Format): Steps<Reading> {
    const { sheet, plan, collector, attributes } = this;
    const used = attributes.map(({ column, reader }) => ({ column, meaning: reader.meaning }));
    for (const warning of warningsOn(sheet, plan, used)) collector.warn(warning);
    if (attributes.some(({ reader }) => reader.amounts.usesCommas)) collector.notes.add('decimal commas');
    collector.line = undefined;
    yield* dropPlaceholders(collector, this.placeholders);
    if (plan.layout === 'records') yield* extractUniverse(collector);
    const notes = [...notesOn(sheet, plan, used, this.grid), ...collector.notes];
    return { format, problem: yield* collector.finish(), notes, isMatrix: plan.layout === 'matrix' };
  }

  protected takeAttributes(cells: readonly string[], set: Name | undefined, element: Name | undefined): void {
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
    if (markOf(cell) === undefined) throw refuse('is not a number');
    return Number(markOf(cell));
  }

  /** Whether the cost on a line is the sum of the costs of the sets so far. */
  protected sumsCosts(cells: readonly string[]): boolean {
    const [cost] = this.attributes;
    if (cost?.reader.meaning !== 'cost' || !isAmount(cells[cost.column] ?? '')) return false;
    const sum = this.collector.sets.valuesOf('cost')?.reduce((total, value) => total + (value || 0), 0) ?? 0;
    return (
      this.collector.sets.size > 1 && Math.abs(cost.reader.amountOf('Total', cells[cost.column]) - sum) <= 1e-9 * sum
    );
  }

  /** The side that a column is about, or undefined if this layout has no such thing on its lines. */
  private ownerOf({ column, meaning, isFlagged }: AttributeColumn): Side | undefined {
    const { plan, sheet } = this;
    const wanted = sideOf(meaning);
    if (plan.layout === 'pairs') {
      const keys = plan.transposed ? { set: plan.item, element: plan.key } : { set: plan.key, element: plan.item };
      const sides = wanted ? [wanted] : (['set', 'element'] as const);
      return isFlagged ? wanted : sides.find((side) => belongsTo(sheet, column, keys[side]));
    }
    const side = plan.transposed ? 'element' : 'set';
    if ((wanted ?? side) === side) return side;
    if (!isFlagged) return undefined;
    const advice =
      wanted === 'set'
        ? `give --ignore-column for ${sheet.label(column)}`
        : 'give --element-table, or --transpose if they are elements';
    throw sheet.error(`the lines are ${side}s, which have no ${meaning}; ${advice}`);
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
