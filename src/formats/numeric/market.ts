import type { Steps } from '../../shared/steps.js';
import { Pairs } from '../build/pairs.js';
import { MEASURE_FLAGS } from '../evidence.js';
import { Graph, questionOf } from '../graph/graph.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import { checkCount, LIMITS } from '../limits.js';
import { measureOf } from '../options.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { parseDecimal, quote } from '../words.js';

const BANNER =
  /^%{1,2}MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|integer)\s+(general|symmetric)\s*$/i;

/** Reads Matrix Market. A row is an element and a column is a set, as in Ax >= 1. */
export async function readMarket(input: Input, options: ReadOptions): Promise<Reading> {
  const reader = new MarketReader(input, options);
  await readLines(input, (text, line) => void reader.take(text.trim(), line));
  return input.finish(reader.finish());
}

class MarketReader {
  line = 1;
  readonly file: string | undefined;
  private banner: { isArray: boolean; isPattern: boolean; isSymmetric: boolean } | undefined;
  private size: { rows: number; columns: number; entries: number } | undefined;
  private entries = 0;
  /** Where the next value of an array stands. */
  private readonly next = { row: 0, column: 0 };
  private readonly pairs = new Pairs(this);
  private graph: Graph | undefined;
  private readonly measure: ((value: number) => boolean) | undefined;

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
  ) {
    this.file = input.file;
    this.measure = measureOf(options);
  }

  take(text: string, line: number): void {
    this.line = line;
    if (!this.banner) this.takeBanner(text);
    else if (text[0] === '%') return;
    else if (!this.size) this.takeSize(text, this.banner.isArray, this.banner.isSymmetric);
    else this.takeEntry(text, this.banner, this.size);
  }

  *finish(): Steps<Reading> {
    const { size, entries, graph, options } = this;
    if (!size || entries < size.entries)
      throw this.error(`the file ends after ${entries} of ${size?.entries ?? 'its'} entries: it is truncated`);
    if (Math.max(size.rows, size.columns) > 2 * entries + LIMITS.unmentioned)
      throw this.error(
        `the header promises ${size.rows} by ${size.columns}, but the file holds only ${entries} entries`,
      );
    if (graph) return yield* graph.finish('mtx', { count: size.rows });
    for (let place = 0; this.banner?.isSymmetric && options.radius !== undefined && place < size.rows; place++)
      this.pairs.add(place, place);
    const [sets, elements] = options.transpose ? [size.rows, size.columns] : [size.columns, size.rows];
    const problem = yield* this.pairs.toMatrix(new Float64Array(sets).fill(1), elements);
    return { format: 'mtx', problem, notes: [`a row ${options.transpose ? 'a set' : 'an element'}`] };
  }

  private takeBanner(text: string): void {
    const [, storage, field, symmetry] = BANNER.exec(text.toLowerCase()) ?? [];
    if (!storage)
      throw this.error(
        `expected "%%MatrixMarket matrix" with real numbers or a pattern, general or symmetric, not ${quote(text)}`,
      );
    this.banner = {
      isArray: storage === 'array',
      isPattern: field === 'pattern',
      isSymmetric: symmetry === 'symmetric',
    };
    if (this.measure && field === 'pattern')
      throw this.error('a pattern holds no numbers for --radius or --threshold to test');
    if (this.options.graph || (this.banner.isSymmetric && !this.measure))
      this.graph = new Graph(questionOf(this.options.graph, this), this);
  }

  private takeSize(text: string, isArray: boolean, isSymmetric: boolean): void {
    if (!(isArray ? /^\d+\s+\d+$/ : /^\d+\s+\d+\s+\d+$/).test(text))
      throw this.error(`expected the matrix's size, not ${quote(text)}`);
    const [rows, columns, entries = isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns] = text
      .split(/\s+/)
      .map(Number);
    checkCount('element', rows, this);
    checkCount('set', columns, this);
    if (rows !== columns && (this.graph || isSymmetric))
      throw this.error(`the matrix is ${rows} by ${columns}, where it must be square`);
    this.size = { rows, columns, entries };
  }

  private takeEntry(
    text: string,
    { isArray, isPattern, isSymmetric }: NonNullable<typeof this.banner>,
    size: NonNullable<typeof this.size>,
  ): void {
    const { next, graph } = this;
    const numbers = text.split(/\s+/, 4).map(parseDecimal);
    if (++this.entries > size.entries)
      throw this.error(`the file goes on after the ${size.entries} entries that its header promises`);
    if (numbers.length !== (isArray ? 1 : isPattern ? 2 : 3) || numbers.some(Number.isNaN))
      throw this.error(`${quote(text)} is not an entry`);
    const [row, column, value = 1] = isArray
      ? [next.row, next.column, numbers[0]]
      : [numbers[0] - 1, numbers[1] - 1, numbers[2]];
    if (![row, column].every(Number.isInteger) || row < 0 || column < 0 || row >= size.rows || column >= size.columns) {
      throw this.error(`${quote(text)} is out of range: the matrix is ${size.rows} by ${size.columns}`);
    }
    if (++next.row === size.rows) next.row = ++next.column * Number(isSymmetric);
    if (!this.measure && !graph && value !== 0 && value !== 1)
      throw this.error(`the matrix holds ${value}, not just 0 and 1; give ${MEASURE_FLAGS}`);
    if (this.measure ? !this.measure(value) : value === 0) return;
    if (graph) graph.addEdge(row, column);
    else if (this.options.transpose) this.pairs.add(row, column);
    else this.pairs.add(column, row);
    if (isSymmetric && !graph)
      this.pairs.add(this.options.transpose ? column : row, this.options.transpose ? row : column);
  }

  private error(cause: string): Error {
    return this.input.error(cause, this.line);
  }
}
