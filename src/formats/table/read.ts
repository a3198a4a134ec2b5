import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { headText } from '../input/lines.js';
import { COLUMN_OPTIONS, isMeasured } from '../options.js';
import type { Listing, Reading } from '../reading.js';
import type { Format, ReaderOptions } from '../types.js';
import { isQuantity } from './amounts.js';
import { readRows } from './csv.js';
import { chooseDelimiter } from './delimiter.js';
import { plain } from './headings.js';
import { holdsPoints, ListingReader } from './listing.js';
import { isMarkdown, readMarkdown } from './markdown.js';
import { MatrixReader } from './matrix.js';
import { measureAdvice } from './notes.js';
import { PairsReader } from './pairs.js';
import { choosePlan } from './plan.js';
import { type Positions, positionsIn } from './positions.js';
import type { TableReader } from './reader.js';
import { RecordsReader } from './records.js';
import { type Grid, type Row, SAMPLE_ROWS } from './rows.js';
import { Sheet } from './sheet.js';

const SAMPLE_CELLS = 200_000;
const FEWEST_SAMPLE_ROWS = 8;

/** Reads a table that is stored as text. */
export async function readTable(input: Input, options: ReaderOptions): Promise<Reading | Listing> {
  const head = headText(input);
  if (isMarkdown(head)) return readMarkdown(input, (grid) => new Table(input.file, options, grid));
  const { reading: likely, warnings } = chooseDelimiter(head);
  input.warnings.push(...warnings);
  // A side table may be one column of names, which may hold spaces.
  const delimiter =
    options.lists &&
    likely === ' ' &&
    !/^(.+ [\d.]+ *[\r\n]*)+$/.test(head.slice(0, 2000).replace(/^.*[\r\n]+|[\r\n].*$/g, ''))
      ? ','
      : likely;
  const table = new Table(input.file, options, { delimiter });
  await readRows(input, delimiter, (rows) => table.takeAll(rows));
  return input.finish(table.finish('csv'));
}

/** Takes rows from text, a workbook or JSON. The first ones wait until they have shown what kind of table it is. */
export class Table {
  private readonly sample: Row[] = [];
  private sampleCells = 0;
  private reader: TableReader | ListingReader | undefined;
  private positions: Positions | undefined;

  constructor(
    private readonly file: string | undefined,
    private readonly options: ReaderOptions,
    private readonly grid: Grid,
  ) {}

  *takeAll(rows: Iterable<Row>): Steps<void> {
    for (const row of rows) {
      if (this.reader) {
        const steps = this.reader.take(this.positions ? this.positions.split(row) : row);
        if (steps) yield* steps;
        continue;
      }
      this.sampleCells += row.cells.length;
      const count = this.sample.push(row);
      if (count >= SAMPLE_ROWS || (this.sampleCells >= SAMPLE_CELLS && count >= FEWEST_SAMPLE_ROWS))
        yield* this.start();
    }
  }

  *finish(format: Format): Steps<Reading | Listing> {
    const found = yield* (this.reader ?? (yield* this.start())).finish(format);
    if ('entries' in found) found.entries.warn(this.positions?.guess);
    return found;
  }

  private *start(): Steps<TableReader | ListingReader> {
    const options = this.ownOptions();
    const sheetOf = (rows: Row[]): Sheet => new Sheet(rows, this.file, options, this.grid.startsWithHeader);
    const whole = sheetOf(this.sample);
    const positions = positionsIn(whole);
    const parted = positions && sheetOf(this.sample.map(positions.split));
    const sheet = parted && (options.lists || holdsPoints(parted)) ? parted : whole;
    this.reader = readerOf(sheet, this.grid);
    yield* this.takeAll(sheet.body);
    if (sheet === parted) this.positions = positions;
    return this.reader;
  }

  /** A flag that names a heading which a side table lacks is meant for the main file. */
  private ownOptions(): ReaderOptions {
    const { options } = this;
    if (!options.lists) return options;
    const words = new Set(this.sample.slice(0, 20).flatMap(({ cells }) => cells.map(plain)));
    const foreign = COLUMN_OPTIONS.filter((option) => !words.has(plain(options[option] ?? '')));
    return { ...options, ...Object.fromEntries(foreign.map((option) => [option, undefined])) };
  }
}

function readerOf(sheet: Sheet, grid: Grid): TableReader | ListingReader {
  if (sheet.options.lists || holdsPoints(sheet)) return new ListingReader(sheet, grid);
  const choice = choosePlan(sheet);
  if (!choice)
    throw sheet.error(
      `cannot tell which columns hold the sets and the elements: ${sheet.listing()}; ${adviceOn(sheet)}`,
    );
  const plan = choice.reading;
  if (plan.kind === 'matrix') return new MatrixReader(sheet, choice, grid);
  if (isMeasured(sheet.options) && (plan.kind !== 'pairs' || plan.value === undefined)) {
    throw sheet.error(
      `--radius and --threshold need numbers to test, or coordinates: ${sheet.listing()}; give --distance-column`,
    );
  }
  return plan.kind === 'pairs' ? new PairsReader(sheet, choice, grid) : new RecordsReader(sheet, choice, grid);
}

function adviceOn(sheet: Sheet): string {
  if (isMeasured(sheet.options))
    return 'give --set-column, --element-column and --distance-column, or for points head the coordinates lat and lon, or x and y';
  const flags = 'give --set-column and --element-column, or for a 0/1 matrix --ignore-column';
  const hasNumbers = sheet.columns.slice(1, 100).some((column) => sheet.filled(column).every(isQuantity));
  return hasNumbers ? `${flags}; if numbers say what covers what, ${measureAdvice(sheet)}` : flags;
}
