import { type CsvError, type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { CODE_FENCE, LINE_BREAK, texts } from '../input/lines.js';
import { LIMITS, longLine } from '../limits.js';
import { roleOf } from './headings.js';

/** A line of a table that is not blank. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** How the rows were stored. */
export interface Grid {
  /** Empty where cells come whole and numbers as numbers: from a workbook or from JSON. */
  readonly delimiter: string;
  readonly startsWithHeader?: boolean;
}

export const DELIMITERS = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'bars'],
  [' ', 'spaces'],
]);

export const SAMPLE_ROWS = 1000;
const SAMPLE_LINES = 50;

/** The mark that parts a line into known headings or, failing that, the most lines into equally many cells. */
export function delimiterOf(head: string): string {
  const declared = /^"?sep=(.)"?\s*$/im.exec(head.slice(0, 12))?.[1];
  if (declared && DELIMITERS.has(declared)) return declared;
  const lines = head
    .replace(/"([^"]*)"/g, (_, cell) => (roleOf(cell) ? cell.replace(/\W/g, '') : '_'))
    .split(LINE_BREAK, 2 * SAMPLE_LINES)
    .filter((line) => line.trim() !== '' && !line.startsWith('# '))
    .slice(0, SAMPLE_LINES);
  const scored = [...DELIMITERS.keys()].map((mark) => ({ mark, score: scoreOf(lines, mark) }));
  const best = scored.reduce((first, next) => (next.score > first.score ? next : first));
  return best.score > 0 ? best.mark : ',';
}

/** Known headings score highest. Else it is the share of lines that are evenly parted; more cells break a tie. */
function scoreOf(lines: readonly string[], mark: string): number {
  const rows = lines.map((line) => (mark === ' ' ? line.trim().split(/ +/) : line.split(mark)));
  const parted = rows.filter((cells) => cells.length > 1);
  if (parted.length === 0) return 0;
  const isHeader = (cells: string[]): boolean =>
    cells.length < 100 && new Set(cells.map(roleOf).filter(Boolean)).size > 1;
  // Spaces are in names and titles too, so any other mark that most lines have comes first.
  if (mark === ' ') return isHeader(rows[0]) && rows[0].every(roleOf) ? 1.5 : 0.4;
  if (parted.some(isHeader)) return 3;
  // A decimal comma may stand on every line, but the first cell ends before it.
  if (mark === ',' && parted.every(([first]) => /[;\t]/.test(first))) return 0.45;
  const width = commonest(parted.map((cells) => cells.length));
  const even = parted.filter((cells) => cells.length === width).length;
  return (parted.length + even) / (2 * rows.length) + 0.001 * (1 - 1 / width);
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] >= best[1] ? next : best), [0, 0])[0];
}

/** Gathers rows in an array, each with the line that it starts on, instead of queueing them in a stream. */
class RowParser extends Parser {
  readonly rows: Row[] = [];
  /** Where the next row starts. */
  line = 1;
  private linesCounted = 0;

  constructor(private readonly delimiter: string) {
    super(optionsFor(delimiter));
    // The callbacks of `write` and `end` get the error too.
    this.on('error', () => {});
  }

  override push(record: string[] | null): boolean {
    if (!record) return super.push(null);
    const row = rowOf(record, this.line++, this.delimiter);
    if (row) this.rows.push(row);
    // The parser's own count takes a quoted CR LF for two lines.
    if (this.info.lines > this.linesCounted + 1) this.line += record.join(' ').split(LINE_BREAK).length - 1;
    this.linesCounted = this.info.lines;
    return true;
  }
}

function optionsFor(delimiter: string): Options {
  const record_delimiter = ['\n', '\r\n', '\r'];
  return { delimiter, record_delimiter, trim: delimiter !== ' ', relax_column_count: true, relax_quotes: true };
}

function rowOf(record: string[], line: number, delimiter: string): Row | undefined {
  const cells = delimiter === ' ' ? record.filter(Boolean) : record;
  const isComment =
    (cells.length === 1 || (delimiter === ' ' && cells[0] === '#')) &&
    (/^#(\s|$)/.test(cells[0]) || CODE_FENCE.test(cells[0]));
  return isComment || cells.every((cell) => cell === '') ? undefined : { cells, line };
}

/** The first rows of a text, as far as they can be parsed. */
export function sampleRows(head: string, delimiter: string): Row[] {
  const records = parse(head, { ...optionsFor(delimiter), skip_records_with_error: true, to: SAMPLE_ROWS });
  return records.flatMap((record, at) => rowOf(record, at + 1, delimiter) ?? []);
}

/** Hands over the rows of the input, a batch at a time. */
export async function readRows(input: Input, delimiter: string, take: (rows: Row[]) => Steps<void>): Promise<void> {
  const parser = new RowParser(delimiter);
  const flush = async (send: (done: (error?: Error | null) => void) => void): Promise<void> => {
    const error = await new Promise<Error | null | undefined>(send);
    await input.finish(take(parser.rows.splice(0)));
    if (error) throw input.error(causeOf(error as CsvError), parser.line);
  };
  let [characters, cells] = [0, 0];
  for await (const text of texts(input)) {
    const { line } = parser;
    await flush((done) => parser.write(text, done));
    characters = parser.line > line ? 0 : characters + text.length;
    cells = parser.line > line ? 0 : cells + text.split(delimiter).length - 1;
    if (characters > LIMITS.lineBytes) throw input.error(longLine(), line);
    if (cells > LIMITS.columns) throw input.error(`the line is past the limit of ${LIMITS.columns} columns`, line);
  }
  await flush((done) => parser.end(done));
}

function causeOf({ code }: CsvError): string {
  return code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'a cell goes on after its closing quote';
}
