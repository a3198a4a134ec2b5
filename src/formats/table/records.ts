import type { Steps } from '../../shared/steps.js';
import type { Choice } from '../compete.js';
import { areMeasures, firstStandsApart, loneNumberIn, numbersOf, partedName, repeatShare, rises } from '../evidence.js';
import { quote } from '../words.js';
import { isPlaceholder, namesIn, rangeIn, unguarded } from './cells.js';
import type { Records } from './layout.js';
import { measureAdvice } from './notes.js';
import type { Plan } from './plan.js';
import { TableReader } from './reader.js';
import type { Grid, Row } from './rows.js';
import type { Sheet } from './sheet.js';

/** A line a set, with its elements in one cell or in cells of their own. */
export class RecordsReader extends TableReader<Records> {
  private readonly isFromR: boolean;

  constructor(sheet: Sheet, choice: Choice<Plan>, grid: Grid) {
    super(sheet, choice, grid);
    const { plan } = this;
    this.isFromR = sheet.cells(plan.item).some((cell) => cell.startsWith('c('));
    const lines = sheet.body.map(({ cells }) => this.itemsOf(cells));
    const place = plan.cost === undefined && loneNumberIn(lines);
    if (place && sheet.options.elementColumn === undefined) {
      throw sheet.error(
        `the ${place} element of each line is a number, and may be its cost; give the costs a column headed "cost", or give --element-column ${plan.item + 1} if they are elements`,
      );
    }
    const mayBeHeader =
      !sheet.header && sheet.doubts.length === 0 && !sheet.body[0]?.cells.some((cell) => /\d/.test(cell));
    if (mayBeHeader && sheet.options.elementColumn === undefined && firstStandsApart(lines)) {
      this.collector.warn(
        `the first line is read as data: ${sheet.listing()}; give --set-column and --element-column, as headings if it is a header and as positions if not`,
      );
    }
    const parted = plan.spills && grid.delimiter === ' ' && partedName(lines);
    if (parted)
      this.collector.warn(
        `${quote(parted)} is parted at each space; if names have several words, part the cells by commas`,
      );
    if (!plan.spills || sheet.role(plan.item) || sheet.options.elementColumn !== undefined) return;
    if (
      repeatShare(sheet.cells(plan.item)) === 0 &&
      lines.every(([first = '', ...rest]) => first.includes(' ') && !rest.join('').includes(' '))
    ) {
      this.collector.warn(
        `${sheet.label(plan.item)} is read as elements; if it holds descriptions, give --ignore-column ${plan.item + 1}`,
      );
    }
    const numbers = numbersOf(lines);
    const fillsHeader =
      sheet.header && numbers?.every((line) => line.length === numbers[0].length) && !numbers.every(rises);
    const namesItems = /^(elem|item|member)/i.test(sheet.heading(plan.item) ?? '');
    if (numbers && (areMeasures(numbers) || (fillsHeader && !namesItems))) {
      throw sheet.error(
        `the cells look like a matrix of numbers; ${measureAdvice(sheet)}; give --element-column ${plan.item + 1} if they are elements`,
      );
    }
  }

  protected takeData(row: Row): Steps<void> | undefined {
    const { collector, plan } = this;
    const { cells } = row;
    const items = this.itemsOf(cells);
    const label = plan.key === undefined ? '' : (cells[plan.key] ?? '');
    if (label === '' && items.length === 0 && this.sumsCosts(cells))
      return void collector.notes.add('a line of totals skipped');
    if (this.sheet.mayHoldTotals(row, plan.key) && this.skipsTotals(row, plan.key, this.itemColumns(cells)))
      return undefined;
    if (items.length === 1) this.suspect(cells[plan.item]);
    return collector.addRecord(this.takeName(cells), items);
  }

  private itemColumns(cells: readonly string[]): number[] {
    const { item, spills, skipped } = this.plan;
    return [item, ...[...cells.keys()].filter((column) => spills && column > item && !skipped.includes(column))];
  }

  private itemsOf(cells: readonly string[]): string[] {
    const { item, spills, skipped, separator } = this.plan;
    const cell = cells[item] ?? '';
    if (!spills) return (this.isFromR && rangeIn(cell)) || namesIn(cell, separator);
    const names = cells.filter((name, at) => name && at >= item && !skipped.includes(at));
    // R and pandas fill up the shorter lines.
    let end = names.length;
    while (end > 1 && this.pads(names[end - 1])) end--;
    return names.slice(0, end).map(unguarded);
  }

  private readonly padding = new Map<string, boolean>();

  /** A placeholder that some line ends in twice is no name. */
  private pads(cell: string): boolean {
    if (!isPlaceholder(cell)) return false;
    const isTwice = ({ cells }: Row): boolean => cells.at(-1) === cell && cells.at(-2) === cell;
    if (!this.padding.has(cell)) this.padding.set(cell, this.sheet.body.some(isTwice));
    return this.padding.get(cell) as boolean;
  }
}
