/** Parts delimited text into rows. Until a quote comes the lines are only split, which is three times as fast as parsing. */
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { CODE_FENCE, LINE_BREAK, texts } from '../input/lines.js';
import { LIMITS, longLine } from '../limits.js';
import type { QuotedParser } from './quoted.js';
import { type Row, SAMPLE_ROWS } from './rows.js';

/** The first rows of a text, as far as they can be parsed. */
export async function sampleRows(head: string, delimiter: string): Promise<Row[]> {
  const records = head.includes('"')
    ? (await import('./quoted.js')).firstRecords(head, delimiter, SAMPLE_ROWS)
    : head.split(LINE_BREAK, SAMPLE_ROWS).map((line) => cellsIn(line, delimiter));
  return records.flatMap((record, at) => rowOf(record, at + 1, delimiter) ?? []);
}

/** Hands over the rows of the input, a batch at a time. */
export async function readRows(input: Input, delimiter: string, take: (rows: Row[]) => Steps<void>): Promise<void> {
  const splitter = new RowSplitter(delimiter);
  const flush = async (text?: string): Promise<void> => {
    const fault = await splitter.feed(text);
    await input.finish(take(splitter.rows.splice(0)));
    if (fault) throw input.error(fault, splitter.line);
  };
  let [characters, cells] = [0, 0];
  for await (const text of texts(input)) {
    const { line } = splitter;
    await flush(text);
    characters = splitter.line > line ? 0 : characters + text.length;
    cells = splitter.line > line ? 0 : cells + text.split(delimiter).length - 1;
    if (characters > LIMITS.lineBytes) throw input.error(longLine(), line);
    if (cells > LIMITS.columns) throw input.error(`the line is past the limit of ${LIMITS.columns} columns`, line);
  }
  await flush();
}

class RowSplitter {
  readonly rows: Row[] = [];
  /** Where the next row starts. */
  line = 1;
  private unfinished = '';
  private parser: QuotedParser | undefined;

  constructor(private readonly delimiter: string) {}

  /** Takes a piece of the text, or its end, and returns what is wrong with it. */
  async feed(text: string | undefined): Promise<string | undefined> {
    const { delimiter } = this;
    if (this.parser) return this.parser.feed(text);
    if (text?.includes('"')) {
      const { QuotedParser } = await import('./quoted.js');
      this.parser = new QuotedParser(delimiter, (record, lines) => this.add(record, lines));
      return this.parser.feed(this.unfinished + text);
    }
    const lines = (text ?? '\n').split(text?.includes('\r') ? LINE_BREAK : '\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    for (const line of lines) this.add(cellsIn(line, delimiter), 1);
    return undefined;
  }

  private add(record: string[], lines: number): void {
    const row = rowOf(record, this.line, this.delimiter);
    if (row) this.rows.push(row);
    this.line += lines;
  }
}

function cellsIn(line: string, delimiter: string): string[] {
  const cells = line.split(delimiter);
  if (delimiter !== ' ') for (let at = 0; at < cells.length; at++) cells[at] = cells[at].trim();
  return cells;
}

function rowOf(record: string[], line: number, delimiter: string): Row | undefined {
  const cells = delimiter === ' ' ? record.filter(Boolean) : record;
  const isComment =
    (cells.length === 1 || (delimiter === ' ' && cells[0] === '#')) &&
    (/^#(\s|$)/.test(cells[0]) || CODE_FENCE.test(cells[0]));
  return isComment || cells.every((cell) => cell === '') ? undefined : { cells, line };
}
