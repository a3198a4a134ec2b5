import type { Input } from '../input/input.js';
import type { Listing, Reading } from '../reading.js';
import { Table } from '../table/read.js';
import type { Row } from '../table/rows.js';
import type { ReaderOptions } from '../types.js';
import { counted, quote, quoteAll } from '../words.js';
import { Archive } from './archive.js';
import { type Book, readBook, type SheetPart, WORKBOOK_PART } from './book.js';
import { CellReader, readMerges } from './cells.js';

const SAMPLE_ROWS = 100;
const REMARKS = /^(read ?me|notes?|about|instructions|legend)$/i;

/** Reads one sheet of an Excel workbook as a table. */
export async function readWorkbook(input: Input, options: ReaderOptions): Promise<Reading | Listing> {
  if (!input.isArchive) throw input.error('this is no workbook: an xlsx file is a zip archive');
  const archive = await Archive.open(input);
  if (!archive.has(WORKBOOK_PART))
    throw input.error(
      'this is a zip archive or a workbook that is not xlsx; unpack it, or save the sheet as xlsx or CSV',
    );
  const book = await readBook(archive);
  const sampleOf = async ({ part }: SheetPart): Promise<Row[]> => {
    const reader: CellReader = new CellReader(input, book, [], () => reader.rows.length >= SAMPLE_ROWS);
    await archive.parse(part, reader);
    return reader.rows.slice(0, SAMPLE_ROWS);
  };
  const sheet = await chooseSheet(input, book, options, sampleOf);
  const sample = await sampleOf(sheet);
  if (sample.length === 0) throw input.error(`the sheet ${quote(sheet.name)} is empty`);
  const frame = frameOf(sample);
  const table = new Table(input.file, options, { delimiter: '' });
  const takeRows = async (): Promise<undefined> =>
    void (await input.finish(table.takeAll(reader.rows.splice(0).map(frame))));
  const reader: CellReader = new CellReader(input, book, await readMerges(archive, sheet.part, input), takeRows);
  await archive.parse(sheet.part, reader);
  await takeRows();
  const reading = await input.finish(table.finish('xlsx'));
  const hidden =
    reader.hiddenRows > 0 ? [`${counted(reader.hiddenRows, 'hidden row')} of the sheet read like the others`] : [];
  const notes = [`sheet ${quote(sheet.name)}`, ...reading.notes];
  if ('problem' in reading)
    return {
      ...reading,
      notes,
      problem: { ...reading.problem, warnings: [...(reading.problem.warnings ?? []), ...hidden] },
    };
  reading.entries.warn(hidden[0]);
  return { ...reading, notes };
}

/** The sheet that the option names, or the only one that shows data. */
async function chooseSheet(
  input: Input,
  { sheets }: Book,
  { sheet: wanted, lists }: ReaderOptions,
  sampleOf: (sheet: SheetPart) => Promise<Row[]>,
): Promise<SheetPart> {
  const namesOf = (some: readonly SheetPart[]): string => quoteAll(some.map(({ name }) => name));
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw input.error(`there is no sheet ${quote(wanted)}: the sheets are ${namesOf(sheets)}`);
    return sheet;
  }
  const filled: SheetPart[] = [];
  for (const sheet of sheets) if (sheets.length === 1 || (await sampleOf(sheet)).length > 0) filled.push(sheet);
  const prominent = filled.filter(({ name, isHidden }) => !isHidden && !REMARKS.test(name));
  const shown = prominent.length > 0 ? prominent : filled;
  if (shown.length === 1) return shown[0];
  const advice = lists ? 'add #SHEET to the name of the file' : 'give --sheet';
  throw input.error(
    shown.length === 0 ? 'the workbook is empty' : `several sheets hold data: ${namesOf(shown)}; ${advice}`,
  );
}

/** Makes the rows as a saved CSV file would have them: equally wide, and without the blank margin on the left. */
function frameOf(sample: readonly Row[]): (row: Row) => Row {
  const margin = Math.min(...sample.map(({ cells }) => cells.findIndex(Boolean)));
  const width = Math.max(...sample.map(({ cells }) => cells.length));
  return ({ cells, line }) => {
    while (cells.length < width) cells.push('');
    return { cells: cells.slice(Math.min(margin, cells.findIndex(Boolean))), line };
  };
}
