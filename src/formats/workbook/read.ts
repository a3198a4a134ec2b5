import { IslecoverError } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { type Listing, type Reading, withWarnings } from '../reading.js';
import { Table } from '../table/read.js';
import type { Row } from '../table/rows.js';
import type { ReaderOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { Archive } from './archive.js';
import { type Book, readBook, type SheetPart } from './book.js';
import { CellReader, type SheetRow } from './cells.js';
import { Doubts } from './doubts.js';
import { Frame } from './frame.js';
import { readMerges } from './merges.js';

const SAMPLE_ROWS = 100;
const REMARKS = /^(read ?me|notes?|about|instructions|legend)$/i;

/** Reads one sheet of an Excel workbook as a table. */
export async function readWorkbook(input: Input, options: ReaderOptions): Promise<Reading | Listing> {
  if (!input.isArchive) throw input.error('this is no workbook: an xlsx file is a zip archive');
  const archive = await Archive.open(input);
  const book = await readBook(archive);
  if (!book)
    throw input.error(
      'this is a zip archive or a workbook that is not xlsx; unpack it, or save the sheet as xlsx or CSV',
    );
  const sampleOf = async ({ part }: SheetPart): Promise<SheetRow[]> => {
    const reader: CellReader = new CellReader(input, book, [], () => reader.rows.length >= SAMPLE_ROWS);
    await archive.parse(part, reader);
    return reader.rows.slice(0, SAMPLE_ROWS);
  };
  const { sheet, passedOver } = await chooseSheet(input, book, options, sampleOf);
  const sample = await sampleOf(sheet);
  if (sample.length === 0) throw input.error(`the sheet ${quote(sheet.name)} is empty`);
  const { reading, warnings } = await readSheet(input, options, { archive, book, sheet, sample });
  const hidden = passedOver.filter(({ isHidden, name }) => isHidden && !REMARKS.test(name));
  if (hidden.length > 0)
    warnings.push(
      `the sheet ${quote(sheet.name)} is read, and not the hidden ${namesOf(hidden)}; to choose, ${adviceOnSheets(options)}`,
    );
  const others = passedOver.length > 0 ? `, not ${namesOf(passedOver)}` : '';
  const notes = [`sheet ${quote(sheet.name)}${others}`, ...reading.notes];
  return withWarnings({ ...reading, notes }, warnings);
}

async function readSheet(
  input: Input,
  options: ReaderOptions,
  { archive, book, sheet, sample }: { archive: Archive; book: Book; sheet: SheetPart; sample: readonly SheetRow[] },
): Promise<{ reading: Reading | Listing; warnings: string[] }> {
  const frame = new Frame(sample, options);
  const top = sample.map((row) => frame.cut(row));
  const edges =
    options.graph && !options.lists
      ? (await import('../graph/table.js')).edgeColumnsAbove(top, options)
      : { options, warnings: [] };
  const open = (): Table => new Table(input.file, edges.options, { delimiter: '' });
  const doubts = new Doubts(input.file, options, book, frame, (rows) => input.finish(problemOf(open(), rows)));
  const table = open();
  async function takeRows(): Promise<undefined> {
    const rows = cells.rows.splice(0).map((row) => frame.withAmounts(row));
    for (const row of rows) doubts.take(row);
    await input.finish(table.takeAll(rows.map((row) => frame.cut(row))));
  }
  const cells: CellReader = new CellReader(input, book, await readMerges(archive, sheet.part, input), takeRows);
  let reading: Reading | Listing;
  try {
    await archive.parse(sheet.part, cells);
    await takeRows();
    reading = await input.finish(table.finish('xlsx'));
  } catch (error) {
    // A formula with no value is the likelier cause of whatever fault the table has.
    if (error instanceof IslecoverError) await doubts.checkFormulas(cells.calculated);
    throw error;
  }
  await doubts.checkFormulas(cells.calculated);
  if ('problem' in reading) doubts.checkNames(reading.problem.setNames, reading.problem.elementNames);
  else doubts.checkNames(reading.entries.sets.names, reading.entries.elements.names);
  return { reading, warnings: [...edges.warnings, ...(await doubts.warnings(cells.calculated))] };
}

function* problemOf(reader: Table, rows: readonly Row[]): Steps<Problem> {
  yield* reader.takeAll(rows);
  const reading = yield* reader.finish('xlsx');
  return 'problem' in reading ? reading.problem : yield* reading.entries.finish();
}

/** The sheet that the option names, or the only one that shows data. Those that hold data too are passed over. */
async function chooseSheet(
  input: Input,
  { sheets }: Book,
  options: ReaderOptions,
  sampleOf: (sheet: SheetPart) => Promise<Row[]>,
): Promise<{ sheet: SheetPart; passedOver: SheetPart[] }> {
  const wanted = options.sheet;
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw input.error(`there is no sheet ${quote(wanted)}: the sheets are ${namesOf(sheets)}`);
    return { sheet, passedOver: [] };
  }
  const filled: SheetPart[] = [];
  for (const sheet of sheets) if (sheets.length === 1 || (await sampleOf(sheet)).length > 0) filled.push(sheet);
  const prominent = filled.filter(({ name, isHidden }) => !isHidden && !REMARKS.test(name));
  const shown = prominent.length > 0 ? prominent : filled;
  if (shown.length === 1) return { sheet: shown[0], passedOver: filled.filter((sheet) => sheet !== shown[0]) };
  throw input.error(
    shown.length === 0
      ? 'the workbook is empty'
      : `several sheets hold data: ${namesOf(shown)}; ${adviceOnSheets(options)}`,
  );
}

function namesOf(sheets: readonly SheetPart[]): string {
  return quoteAll(sheets.map(({ name }) => name));
}

function adviceOnSheets({ lists }: ReaderOptions): string {
  return lists ? 'add #SHEET to the name of the file' : 'give --sheet';
}
