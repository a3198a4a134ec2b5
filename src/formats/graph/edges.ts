import type { Steps } from '../../shared/steps.js';
import { NameTable } from '../build/names.js';
import type { Input } from '../input/input.js';
import { headText } from '../input/lines.js';
import { measureOf } from '../options.js';
import type { Reading } from '../reading.js';
import { isUsualHeading, plain, roleOf, topicOf } from '../table/headings.js';
import { delimiterOf, type Row, readRows, sampleRows } from '../table/rows.js';
import type { ReadOptions } from '../types.js';
import { counted, parseDecimal, quote, quoteAll } from '../words.js';
import { Graph, questionOf } from './graph.js';

const ENDS = [
  /^(source|src|from|start|tail|u)(node|id|vertex)*$/,
  /^(target|dst|dest|to|end|head|v)(node|id|vertex)*$/,
];
const isNumber = (cell: string): boolean => !Number.isNaN(parseDecimal(cell));

/** Reads a line an edge, or a line a vertex with its neighbours. */
export async function readEdges(input: Input, options: ReadOptions): Promise<Reading> {
  const head = headText(input).replace(/^[#%].*/gm, '');
  if (/^\s*(\*vertices|\*network|(strict )?(di)?graph\b[^\n]*\s*[[{]|Creator ")/i.test(head)) {
    throw input.error('this is a graph in GML, DOT or Pajek; write it as a line an edge', 1);
  }
  const delimiter = delimiterOf(head.replace(/\{.*/g, ''));
  const reader = new EdgeReader(
    input,
    options,
    sampleRows(head, delimiter).map(({ cells }) => withoutData(cells)),
  );
  await readRows(input, delimiter, (rows) => reader.takeAll(rows));
  return input.finish(reader.finish());
}

/** NetworkX writes an edge's data in braces after it. People put arrows between its ends, or brackets around them. */
function withoutData(cells: string[]): string[] {
  const data = cells.findIndex((cell, at) => (at > 1 && cell.startsWith('{')) || cell === '#');
  return (data < 0 ? cells : cells.slice(0, data))
    .flatMap((cell) => cell.split('\t'))
    .filter((cell) => !/^<?-+>?$/.test(cell))
    .map((cell) => cell.replace(/^[([](?=[^)\]]*$)|(?<=^[^([]*)[)\]]$/g, ''));
}

class EdgeReader {
  line = 1;
  readonly file: string | undefined;
  private readonly graph: Graph;
  private readonly vertices = new NameTable('set', this);
  private readonly notes: string[] = [];
  private readonly warnings: string[] = [];
  private readonly header: readonly string[] | undefined;
  private readonly ends: readonly number[];
  private readonly listsNeighbours: boolean;
  private readonly measure: ((value: number) => boolean) | undefined;
  private readonly valueColumn: number;
  /** A first line that may hold the numbers of vertices and edges. Only the end of the file shows it. */
  private counts: string[] | undefined;
  private rows = 0;
  private words = 0;

  constructor(
    private readonly input: Input,
    options: ReadOptions,
    sample: readonly string[][],
  ) {
    this.file = input.file;
    this.graph = new Graph(questionOf(options.graph, input), this);
    const flags = [options.setColumn, options.elementColumn];
    this.header = this.headerOf(sample, flags);
    this.ends = flags.map(
      (flag, side) =>
        this.columnOf(flag, (heading) => ENDS[side].test(plain(heading))) ?? side + Number(this.header?.[0] === ''),
    );
    this.measure = measureOf(options);
    this.valueColumn =
      this.columnOf(
        options.distanceColumn,
        (heading) => topicOf(heading) === 'distance' || roleOf(heading) === 'cost',
      ) ?? Math.max(...this.ends) + 1;
    const body = sample.slice(1).filter((cells) => cells.length > 1);
    const isEven = body.every((cells) => cells.length === body[0].length);
    this.listsNeighbours =
      !this.header &&
      flags[0] === undefined &&
      (!isEven ||
        (body[0]?.length > 2 && startAlone(body)) ||
        (body[0]?.length === 2 && sample[0].length > 2 && !sample[0].every(isNumber)));
    if (this.listsNeighbours) this.notes.push('a line a vertex with its neighbours');
    else if (
      !this.measure &&
      body[0]?.length > 2 &&
      isNumber(body[0][this.valueColumn] ?? '') &&
      body.some((cells) => Number(cells[this.valueColumn]) !== 1)
    ) {
      this.warnings.push(
        `the numbers in column ${this.valueColumn + 1} are not used, and every line is an edge; --radius or --threshold tests them`,
      );
    }
  }

  *takeAll(rows: readonly Row[]): Steps<void> {
    for (const row of rows) {
      if (/^(%|#(?!\w+$))/.test(row.cells[0]) || (this.rows === 0 && row.cells[0].startsWith('#'))) continue;
      this.line = row.line;
      const cells = withoutData(row.cells);
      if (this.rows++ > 0) this.take(cells);
      else if (this.header) continue;
      else if (cells.length <= 2 && cells.every((cell) => /^\d+$/.test(cell))) this.counts = cells;
      else this.take(cells);
    }
    yield;
  }

  *finish(): Steps<Reading> {
    const { vertices } = this;
    if (
      this.counts &&
      this.words === 2 * Number(this.counts[1]) &&
      this.rows - 1 !== Number(this.counts[1]) &&
      this.rows - 1 <= Number(this.counts[0])
    ) {
      throw this.input.error(
        "the counts suggest METIS's format, whose lines do not name their vertex; write it as a line an edge",
        1,
      );
    }
    if (this.counts && !this.takeCounts(this.counts.map(Number))) this.take(this.counts);
    if (this.words < this.rows + 1 && this.rows > 2)
      throw this.input.error('no line has the two ends of an edge, parted by a space or a comma', 1);
    return yield* this.graph.finish(
      'edges',
      { count: vertices.size, names: vertices.names },
      this.notes,
      this.warnings,
    );
  }

  private take(cells: readonly string[]): void {
    const { vertices, graph, measure } = this;
    const [from, ...others] = (this.listsNeighbours ? cells : this.ends.map((column) => cells[column])).filter(Boolean);
    if (from === undefined) throw this.input.error('the line names no vertex', this.line);
    if (!this.listsNeighbours && !this.header && cells.length > 4)
      throw this.input.error(`an edge has 2 ends, and the line has ${counted(cells.length, 'word')}`, this.line);
    this.words += cells.length;
    const vertex = vertices.indexOf(from);
    const ends = others.map((name) => vertices.indexOf(name));
    if (measure && ends.length > 0 && !isNumber(cells[this.valueColumn] ?? ''))
      throw this.input.error(`there is no number to test in column ${this.valueColumn + 1}`, this.line);
    if (!measure || measure(Number(cells[this.valueColumn]))) for (const end of ends) graph.addEdge(vertex, end);
  }

  /** With the number of vertices come those that lie on no edge. */
  private takeCounts([vertexCount, edgeCount]: readonly number[]): boolean {
    const { vertices } = this;
    const base = vertices.find(0) === undefined ? 1 : 0;
    const isNumbered = vertices.names.every((name) => /^\d+$/.test(String(name)) && Number(name) < vertexCount + base);
    const fits = isNumbered ? vertexCount <= 4 * vertices.size + 1000 : vertexCount === vertices.size;
    if (!fits || (edgeCount !== undefined && edgeCount !== this.rows - 1)) return false;
    const reading = 'the first line is read as counts';
    if (isNumbered && edgeCount !== undefined && edgeCount < vertexCount + base)
      this.warnings.push(`${reading} of vertices and edges; if it is an edge, move it down`);
    else this.notes.push(reading);
    for (let vertex = 0; isNumbered && vertex < vertexCount; vertex++) vertices.indexOf(String(vertex + base));
    return true;
  }

  private headerOf(
    [first = [], ...body]: readonly string[][],
    flags: readonly (string | undefined)[],
  ): string[] | undefined {
    if (flags.some((flag) => flag !== undefined && !/^\d+$/.test(flag))) return first;
    const words = new Set(body.flat());
    if (body.length === 0 || first.length < 2 || first.some((cell) => isNumber(cell) || words.has(cell)))
      return undefined;
    const isKnown = (cell: string): boolean =>
      ENDS.some((end) => end.test(plain(cell))) || isUsualHeading(cell.replace(/[\s_]?[12ab]$/i, ''));
    if (first.filter(isKnown).length > 1 || first.some((_, at) => body.every((cells) => isNumber(cells[at] ?? ''))))
      return first;
    if (body.length > 3)
      this.warnings.push(
        `the first line, ${quoteAll(first)}, is read as an edge; if it is a header, give --set-column and --element-column`,
      );
    return undefined;
  }

  private columnOf(flag: string | undefined, isUsual: (heading: string) => boolean): number | undefined {
    const column =
      this.header?.findIndex(flag === undefined ? isUsual : (heading) => plain(heading) === plain(flag)) ?? -1;
    if (column >= 0 || flag === undefined) return column < 0 ? undefined : column;
    if (/^[1-9]\d*$/.test(flag)) return Number(flag) - 1;
    throw this.input.error(`there is no column ${quote(flag)}: the columns are ${quoteAll(this.header ?? [])}`);
  }
}

/** Whether lines of equal length each start with another vertex, and end in a vertex and not in a weight. */
function startAlone(lines: readonly string[][]): boolean {
  const firsts = new Set(lines.map(([first]) => first));
  const lists = (line: readonly string[], vertex: string): boolean =>
    lines.some((other) => other[0] === vertex && other.includes(line[0], 1));
  return (
    firsts.size === lines.length &&
    lines.slice(0, 50).every((line) => !isNumber(line[2]) || !firsts.has(line[2]) || lists(line, line[2])) &&
    lines.some((line) => firsts.has(line[2]))
  );
}
