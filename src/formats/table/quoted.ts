/** Parses delimited text that has quotes. */
import { type CsvError, type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { LINE_BREAK } from '../input/lines.js';

export function firstRecords(head: string, delimiter: string, count: number): string[][] {
  return parse(head, { ...optionsFor(delimiter), skip_records_with_error: true, to: count });
}

/** Hands over each record with the number of its lines, instead of queueing it in a stream. */
export class QuotedParser extends Parser {
  private linesCounted = 0;

  constructor(
    delimiter: string,
    private readonly onRecord: (record: string[], lines: number) => void,
  ) {
    super(optionsFor(delimiter));
    // The callbacks of `write` and `end` get the error too.
    this.on('error', () => {});
  }

  /** Takes a piece of the text, or its end, and returns what is wrong with it. */
  async feed(text: string | undefined): Promise<string | undefined> {
    const error = await new Promise<unknown>((done) =>
      text === undefined ? this.end(done as () => void) : this.write(text, done),
    );
    if (!error) return undefined;
    return (error as CsvError).code === 'CSV_QUOTE_NOT_CLOSED'
      ? 'a quote is never closed'
      : 'a cell goes on after its closing quote';
  }

  override push(record: string[] | null): boolean {
    if (!record) return super.push(null);
    // The parser's own count takes a quoted CR LF for two lines.
    this.onRecord(record, this.info.lines > this.linesCounted + 1 ? record.join(' ').split(LINE_BREAK).length : 1);
    this.linesCounted = this.info.lines;
    return true;
  }
}

function optionsFor(delimiter: string): Options {
  const record_delimiter = ['\n', '\r\n', '\r'];
  return { delimiter, record_delimiter, trim: delimiter !== ' ', relax_column_count: true, relax_quotes: true };
}
