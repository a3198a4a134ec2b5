import { missing } from '../genetic/operators.js';
import { positionalSegments, structuralSegments, wholeSegments } from '../genetic/segments.js';
import type { Operators, Schema, SEGMENT_RULES, Segmenter } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import type { Random } from '../random.js';

export type SegmentRule = (typeof SEGMENT_RULES)[number] | 'own';

/** A chromosome that is not cut is one segment. */
const SEGMENTERS = {
  positional: positionalSegments,
  structural: structuralSegments,
  whole: wholeSegments,
  none: wholeSegments,
};

export function segmenterFor(rule: SegmentRule, own: Operators): Segmenter {
  return rule === 'own' ? (own.segments ?? missing('segments')) : SEGMENTERS[rule];
}

/** A round's segments laid end to end, a column for each gene. A gene outside them comes from the first parent. */
export class Layout {
  readonly segments: readonly ArrayLike<number>[];
  /** Segment k has the columns from starts[k] up to starts[k + 1]. */
  readonly starts: number[] = [0];
  readonly genes: number[] = [];
  readonly frequency: number[] = [];
  /** Each set's column plus one, or 0. */
  private readonly columns: Int32Array;

  constructor(problem: Matrix, schema: Schema, segmenter: Segmenter, random: Random) {
    this.segments = segmenter(schema, problem, random);
    this.columns = new Int32Array(problem.setCount);
    for (const segment of this.segments) this.append(segment);
    for (const gene of schema.ones) this.setFrequency(gene, 1);
    for (let i = 0; i < schema.open.length; i++) this.setFrequency(schema.open[i], schema.frequency[i]);
  }

  /** A gene's column, or -1 if it lies in no segment. */
  columnOf(gene: number): number {
    return this.columns[gene] - 1;
  }

  private append(segment: ArrayLike<number>): void {
    for (let i = 0; i < segment.length; i++) {
      this.columns[segment[i]] = this.genes.push(segment[i]);
      this.frequency.push(0);
    }
    this.starts.push(this.genes.length);
  }

  private setFrequency(gene: number, frequency: number): void {
    if (this.columns[gene] > 0) this.frequency[this.columnOf(gene)] = frequency;
  }
}
