import type { Name } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import { repeatShare } from '../evidence.js';
import { unitIn } from '../places/lengths.js';
import type { Listing } from '../reading.js';
import { orientationOf } from '../sides/across.js';
import type { Format } from '../types.js';
import { quote } from '../words.js';
import { AttributeReader, coordinateOf } from './attributes.js';
import { areMarks, unguarded } from './cells.js';
import { sideOf } from './columns.js';
import { isTotal, plain } from './headings.js';
import { guessedAxes, hasRadii, idleStatusWarning, type ListingPlan, listingPlanOf } from './listing-plan.js';
import { type ReadColumn, totalSignsOf } from './listing-totals.js';
import { isFootnote } from './margins.js';
import { columnNotes, frameNotes, unusedWarnings } from './notes.js';
import type { Grid, Row } from './rows.js';
import type { Sheet } from './sheet.js';

export { labelColumnOf } from './listing-plan.js';

/** Whether a table's lines are points: it has coordinates, and nothing that says what covers what. */
export function holdsPoints(sheet: Sheet): boolean {
  const { columns, options } = sheet;
  if (options.threshold !== undefined || options.distanceColumn !== undefined) return false;
  if (options.format === 'geojson') return true;
  if (guessedAxes(sheet)) return !pairsUp(sheet) && !listsItems(sheet);
  const [lon, lat, x, y] = ['lon', 'lat', 'x', 'y'].map((topic) =>
    columns.find((column) => sheet.topic(column) === topic),
  );
  const axes = lon !== undefined && lat !== undefined ? [lon, lat] : x !== undefined && y !== undefined ? [x, y] : [];
  if (axes.length > 0 && axes[0] === lon && sheet.body.length === 0) return true;
  const cells = axes.flatMap((column) => sheet.filled(column));
  if (cells.length === 0 || cells.filter((cell) => Number.isNaN(coordinateOf(cell))).length > cells.length / 2)
    return false;
  if (options.radius !== undefined || (hasRadii(sheet) && !pairsUp(sheet) && !listsItems(sheet)))
    return !columns.some((column) => sheet.topic(column) === 'distance') || !pairsUp(sheet);
  const others = columns.filter((column) => !axes.includes(column) && sheet.topic(column) === undefined);
  const areNames =
    axes[0] === x && (areMarks(cells) || others.some((column) => /^[a-z]$/i.test(sheet.heading(column) ?? '')));
  return (
    !areNames &&
    !listsItems(sheet) &&
    !pairsUp(sheet) &&
    others.filter((column) => areMarks(sheet.cells(column), 1)).length < 2
  );
}

function listsItems(sheet: Sheet): boolean {
  return sheet.columns.some((column) => sheet.role(column) === 'elements' || sheet.role(column) === 'sets');
}

function pairsUp(sheet: Sheet): boolean {
  const { setColumn, elementColumn } = sheet.options;
  const has = (role: string): boolean => sheet.columns.some((column) => sheet.role(column) === role);
  const isPaired = (setColumn !== undefined || has('set')) && (elementColumn !== undefined || has('element'));
  return (
    isPaired ||
    (sheet.columns.some((column) => sheet.topic(column) === 'distance') &&
      repeatShare(sheet.cells(sheet.columns[0])) > 0.25)
  );
}

/** A line a point, which is both a set and an element; or a side table, with a line for each of one of those. */
export class ListingReader {
  private readonly collector: Collector;
  private readonly sheet: Sheet;
  private readonly plan: ListingPlan;
  private readonly readers: ReadColumn[] = [];
  /** Whether each line is a point of its own, whatever its name. */
  private readonly areOwnPoints: boolean;
  /** Whether the table runs across the sheet, and has been taken whole. */
  private readonly isAcross: boolean;
  private hasRenamed = false;
  /** There may be thousands, and each would sum the lines above it. */
  private hasPlaceCalledTotal = false;

  constructor(
    given: Sheet,
    private readonly grid: Grid,
  ) {
    const { lists, radius } = given.options;
    const { reading: sheet, warnings } = lists ? orientationOf(given) : { reading: given, warnings: [] };
    this.sheet = sheet;
    this.collector = new Collector(sheet.file);
    if (!lists) this.collector.sets.shareNamesOf(this.collector.elements);
    this.plan = listingPlanOf(sheet);
    const { attributes, axes, guess } = this.plan;
    this.areOwnPoints = axes.length > 0 && (!lists || radius !== undefined || hasRadii(sheet));
    for (const warning of [...(sheet === given ? given.doubts : []), ...warnings, guess]) this.collector.warn(warning);
    for (const { column, meaning } of attributes) {
      const side = sideOf(meaning) ?? lists ?? 'element';
      const reader = new AttributeReader(
        this.collector,
        meaning,
        side,
        sheet.cells(column),
        grid.delimiter,
        sheet.heading(column),
      );
      this.readers.push({ column, reader });
    }
    const metres = axes.length > 0 ? unitIn(sheet.heading(axes[0]) ?? '') : undefined;
    if (metres) this.collector.catalog(lists ?? 'element').system = { metres };
    this.isAcross = sheet !== given;
    if (this.isAcross) for (const row of sheet.body) this.takeLine(row);
  }

  take(row: Row): undefined {
    if (!this.isAcross) this.takeLine(row);
  }

  *finish(format: Format): Steps<Listing> {
    const { sheet, collector } = this;
    const { attributes, key, label, sides } = this.plan;
    collector.line = undefined;
    const { sets, elements } = collector;
    if (!sheet.options.lists) sets.adopt(elements, Int32Array.from(elements.names.keys()), ['x', 'y']);
    const isUsed = (column: number): boolean =>
      column === key || column === label || attributes.some((known) => known.column === column);
    const flags = { set: ['--cost-column'], element: ['--weight-column', '--times-column'] };
    const advice = sides.flatMap((side) => flags[side]).join(' or ');
    const isSpare = (column: number): boolean =>
      isUsed(column) ||
      sheet.role(column) === 'name' ||
      (this.plan.axes.length > 0 && sheet.isCoordinate(column)) ||
      (sheet.options.lists === 'set' && sheet.topic(column) === 'weight');
    for (const warning of unusedWarnings(sheet, isSpare, () => advice)) collector.warn(warning);
    if (sides.includes('set')) collector.warn(idleStatusWarning(sheet, isUsed));
    const notes = [
      ...(this.isAcross ? ['it runs across the sheet'] : frameNotes(sheet, this.grid)),
      ...(key === undefined ? [] : [`names in ${sheet.label(key)}`]),
      ...(label === undefined ? [] : [`labels in ${sheet.label(label)}`]),
      ...columnNotes(sheet, attributes, isUsed),
    ];
    return { format, entries: collector, notes, headings: sheet.header?.cells.map(plain) ?? [] };
  }

  private takeLine(row: Row): void {
    const { collector, sheet, areOwnPoints } = this;
    const { key, axes, sides } = this.plan;
    const { cells } = row;
    collector.line = row.line;
    if (sheet.header?.cells.every((heading, column) => heading === cells[column])) return;
    const isPlaced = axes.some((column) => cells[column]);
    const isTotals =
      isTotal(cells[key ?? 0] ?? '') || (!isPlaced && (cells[key ?? 0] ? this.sumsUp(row) : cells.some(isTotal)));
    if (!isPlaced && isFootnote(row, sheet.body)) collector.notes.add('a footnote skipped');
    else if (isTotals && this.skipsTotals(row, isPlaced)) collector.notes.add('a line of totals skipped');
    else if (cells.length > sheet.width && cells.slice(sheet.width).some(Boolean))
      throw collector.error(`the line has ${cells.length} cells, where the table has ${sheet.width} columns`);
    else {
      const name = this.nameOf(cells);
      if (!areOwnPoints && collector.catalog(sides[0]).find(name) !== undefined) this.setAside(row, name, true);
      else this.takeCells(cells, name);
      if (areOwnPoints && !isPlaced) throw collector.error(`${quote(name)} has no coordinates`);
    }
  }

  private takeCells(cells: readonly string[], name: Name): void {
    const { key, label } = this.plan;
    const shown = (label !== undefined && cells[label]) || (key !== undefined && cells[key]) || '';
    const catalog = this.collector.catalog(this.sheet.options.lists ?? 'element');
    catalog.indexOf(name);
    if (shown !== name) catalog.label(name, unguarded(shown));
    for (const { column, reader } of this.readers) reader.take(name, cells[column]);
  }

  private setAside({ cells, line }: Row, name: Name, isRepeat: boolean): void {
    const take = (own: Name): void => {
      this.collector.line = line;
      this.takeCells(cells, own);
      this.collector.line = undefined;
    };
    this.collector.pending.push({ name, isRepeat, take });
  }

  /** A label such as "County total" is a name, unless its amounts are the sums. */
  private sumsUp(row: Row): boolean {
    const { key = 0, axes } = this.plan;
    return this.sheet.mayHoldTotals(row, key) && totalSignsOf(row.cells, this.readers, axes).sumsAmounts;
  }

  private skipsTotals(row: Row, isPlaced: boolean): boolean {
    const { collector } = this;
    const { key, axes } = this.plan;
    const name = row.cells[key ?? 0];
    if (isPlaced && this.hasPlaceCalledTotal) return false;
    const { sumsAmounts, liesNowhere, liesAmid } = totalSignsOf(row.cells, this.readers, axes);
    if (!isPlaced && !sumsAmounts && key !== undefined && name && !this.areOwnPoints) this.setAside(row, name, false);
    if (liesNowhere) return true;
    if (sumsAmounts && liesAmid) {
      collector.warn(`${quote(name)} sums the lines above it, so it is skipped; if it is a place, rename it`);
      return true;
    }
    collector.notes.add(`${quote(name)} read as a name, not as a line of totals`);
    if (sumsAmounts)
      collector.warn(`${quote(name)} is read as a place, though it sums the lines above it; if it is none, remove it`);
    this.hasPlaceCalledTotal = true;
    return false;
  }

  /** Two towns may share a name, and both must be covered. */
  private nameOf(cells: readonly string[]): Name {
    const { collector, areOwnPoints } = this;
    const { key, sides } = this.plan;
    const catalog = collector.catalog(sides[0]);
    if (key === undefined) return catalog.size + 1;
    if (!cells[key] && !areOwnPoints) throw collector.error(`the line has no name in ${this.sheet.label(key)}`);
    const name = cells[key] ? unguarded(cells[key]) : '';
    if (name !== '' && (!areOwnPoints || catalog.claim(name))) return name;
    const renamed = `${name} (line ${collector.line})`.trim();
    if (!this.hasRenamed)
      collector.warn(`a point whose name is blank or taken is called by its line, as in ${quote(renamed)}`);
    this.hasRenamed = true;
    return catalog.find(renamed) === undefined ? renamed : `${renamed} ${catalog.size + 1}`;
  }
}
