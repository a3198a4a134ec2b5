import { isTotal } from '../table/headings.js';
import { counted, quote } from '../words.js';
import type { Frame } from './header.js';
import { isNumber, type Line, type Sample } from './layout.js';
import { NamedReader } from './named.js';

/** Reads a line an edge. `value` is the column that a radius or a threshold tests. */
export class EdgeReader extends NamedReader {
  private isFootnoteTold = false;

  constructor(
    sample: Sample,
    frame: Frame,
    private readonly ends: readonly [number, number],
    private readonly value: number | undefined,
    private readonly width: number,
  ) {
    super(sample, frame);
    if (width > 2) this.notes.push(`ends in columns ${ends[0] + 1} and ${ends[1] + 1}`);
  }

  protected takeLine({ cells, data }: Line): void {
    const { vertices, ends, value } = this;
    if (data && cells.length !== 2 && this.sample.delimiter === ' ')
      throw this.error(
        `an edge has 2 ends, and the line has ${counted(cells.length, 'word')} before its data; if names hold spaces, write the graph with another delimiter`,
      );
    if (cells.length > this.width && cells.slice(this.width).some(Boolean))
      throw this.error(
        `the line has ${counted(cells.length, 'cell')}, and the others have ${this.width}; if a line is a vertex with its neighbours, give --format adjlist`,
      );
    const [from, to] = [cells[ends[0]], cells[ends[1]]];
    if (from && to && this.holdsTotals(cells)) this.tellFootnote(`line ${this.line} is skipped as a line of totals`);
    else if (from && to) this.addEdge(vertices.indexOf(from), to, value === undefined ? value : cells[value], data);
    else if (from || to) this.takeLone(from || to);
    else this.tellFootnote(`line ${this.line} names no vertex, and is left out`);
  }

  /** Ends that are numbers get summed with the other columns. A vertex may be called "Total" among those with names. */
  private holdsTotals([first]: readonly string[]): boolean {
    const { names } = this.vertices;
    return (
      first.length > 2 && names.length > 1 && isTotal(first) && isNumber(String(names[0])) && isNumber(String(names[1]))
    );
  }

  /** A line with one name is a vertex that may lie on no edge, or else a note below the table. */
  private takeLone(name: string): void {
    const { vertices } = this;
    const usual = String(vertices.names[0] ?? name);
    const isOdd = isTotal(name) || isNumber(usual) !== isNumber(name) || (/\s/.test(name) && !/\s/.test(usual));
    if (isOdd && vertices.find(name) === undefined)
      this.tellFootnote(
        `${quote(name)} on line ${this.line} is read as a vertex with no edge; if it is a note, delete the line`,
      );
    vertices.indexOf(name);
  }

  private tellFootnote(warning: string): void {
    if (!this.isFootnoteTold) this.warnings.push(warning);
    this.isFootnoteTold = true;
  }
}
