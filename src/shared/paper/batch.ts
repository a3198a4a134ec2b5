import type { Cover } from '../cover.js';
import { parentSelector } from '../genetic/selection.js';
import { thaw } from '../genetic/thaw.js';
import type { Rules } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import { deriveSeed, Random } from '../random.js';
import type { Layout } from './layout.js';
import type { Share } from './share.js';
import { SELECTION_STREAM, THAW_STREAM } from './streams.js';

/** Children of one view of a population: their parents are chosen here, and their segments cut out and merged back. */
export class Batch {
  /** The members that were chosen, each once. */
  private readonly parents: Cover[] = [];
  private readonly pairs: Int32Array;
  private readonly random = new Random(0);

  /** Selects two parents for each seed [5]. */
  constructor(
    members: readonly Cover[],
    private readonly layout: Layout,
    private readonly rules: Rules,
    private readonly seeds: Int32Array,
  ) {
    const select = parentSelector(members, rules.selection);
    const rows = new Array<number>(members.length).fill(-1);
    this.pairs = new Int32Array(2 * seeds.length);
    for (let i = 0; i < this.pairs.length; i++) {
      if (i % 2 === 0) this.random.reseed(deriveSeed(seeds[i / 2], SELECTION_STREAM));
      const member = select(this.random);
      if (rows[member] < 0) rows[member] = this.parents.push(members[member]) - 1;
      this.pairs[i] = rows[member];
    }
  }

  /** How many children it has. */
  get size(): number {
    return this.seeds.length;
  }

  get segmentStarts(): readonly number[] {
    return this.layout.starts;
  }

  /** The work on the segments from `from` up to `to`, for every child. */
  share(from: number, to: number): Share {
    const { starts, genes, frequency } = this.layout;
    return {
      rules: this.rules,
      firstSegment: from,
      segmentEnds: new Int32Array(starts.slice(from + 1, to + 1).map((end) => end - starts[from])),
      genes: new Int32Array(genes.slice(starts[from], starts[to])),
      frequency: new Float64Array(frequency.slice(starts[from], starts[to])),
      parentCosts: new Float64Array(this.parents.map(({ cost }) => cost)),
      parentCells: this.parentCells(starts[from], starts[to] - starts[from]),
      seeds: this.seeds,
      pairs: this.pairs,
    };
  }

  private parentCells(firstColumn: number, width: number): Int32Array {
    const cells = new Int32Array(this.parents.reduce((total, { sets }) => total + Math.min(width, sets.length), 0));
    let count = 0;
    let rising = true;
    for (let row = 0; row < this.parents.length; row++) {
      const { sets } = this.parents[row];
      for (let i = 0, last = -1; i < sets.length; i++) {
        const column = this.layout.columnOf(sets[i]) - firstColumn;
        if (column < 0 || column >= width) continue;
        cells[count++] = row * width + column;
        rising &&= column > last;
        last = column;
      }
    }
    return rising ? cells.slice(0, count) : cells.slice(0, count).sort();
  }

  /** Joins the answers to shares that together hold every segment. Each child is a list of distinct sets. */
  *merge(problem: Matrix, answers: readonly { genes: Int32Array; cells: Int32Array }[]): Generator<number[]> {
    const next = answers.map(() => 0);
    for (let child = 0; child < this.seeds.length; child++) {
      const sets = this.inherited(child);
      for (let i = 0; i < answers.length; i++) next[i] = readRow(answers[i], child, next[i], sets);
      this.random.reseed(deriveSeed(this.seeds[child], THAW_STREAM));
      thaw(problem, sets, this.rules.thaw, this.random);
      yield sets;
    }
  }

  /** The first parent's genes outside every segment. With the built-in segments these are the schema's ones. */
  private inherited(child: number): number[] {
    const { sets } = this.parents[this.pairs[2 * child]];
    const kept: number[] = [];
    for (let i = 0; i < sets.length; i++) if (this.layout.columnOf(sets[i]) < 0) kept.push(sets[i]);
    return kept;
  }
}

/** Adds the genes of the row whose cells begin at `first`, and returns where the next row's begin. */
function readRow(
  { genes, cells }: { genes: Int32Array; cells: Int32Array },
  row: number,
  first: number,
  sets: number[],
): number {
  const offset = row * genes.length;
  let at = first;
  for (; at < cells.length && cells[at] < offset + genes.length; at++) sets.push(genes[cells[at] - offset]);
  return at;
}
