import { type Cover, countCoverers } from '../cover.js';
import type { Schema } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import { intersection, union } from '../sorted.js';
import type { Segment } from './segment.js';
import type { Tactic } from './tactics.js';

/** Two members, and what their population agrees on. */
export interface Couple {
  /** The first parent's place in the population. */
  readonly place: number;
  readonly first: Cover;
  readonly second: Cover;
  readonly schema: Schema;
  /** What the cheapest member costs. */
  readonly least: number;
}

/**
 * Cuts one child's segments out of its first parent, one after another. An element belongs to the segment that frees
 * the last of its genes, so answers that each cover their own segment make a cover together.
 */
export class Cutter {
  /** For each element, how many of the parent's genes that are not yet freed hold it. */
  private readonly coverCount: Int32Array;
  /** For each element, the number of the last segment that it belonged to. */
  private readonly segmentOf: Int32Array;
  private readonly opened: Int32Array;
  private cuts = 0;

  constructor(private readonly problem: Matrix) {
    this.coverCount = new Int32Array(problem.elementCount);
    this.segmentOf = new Int32Array(problem.elementCount);
    this.opened = new Int32Array(problem.elementCount);
  }

  /** Starts on a new child. */
  load({ sets }: Cover): void {
    countCoverers(this.problem, sets, this.coverCount);
  }

  /** The small problem that is left when these genes of the loaded parent are freed too. */
  cut({ first, second, schema }: Couple, freed: Int32Array, multipliers: Float64Array, tactic: Tactic): Segment {
    const elements = this.free(freed);
    const genes = union(freed, this.touching(schema.open));
    return {
      elements,
      multipliers: pick(multipliers, elements),
      genes,
      frequency: frequenciesOf(schema, genes),
      first: freed,
      second: first === second ? freed : intersection(genes, second.sets),
      firstCost: first.cost,
      secondCost: second.cost,
      tactic,
    };
  }

  /** Returns the elements that lose their last gene, in rising order. */
  private free(genes: Int32Array): Int32Array {
    const { setStart, setElements } = this.problem;
    const { coverCount, segmentOf, opened } = this;
    const cut = ++this.cuts;
    let count = 0;
    for (let i = 0; i < genes.length; i++) {
      for (let k = setStart[genes[i]], end = setStart[genes[i] + 1]; k < end; k++) {
        if (--coverCount[setElements[k]] > 0) continue;
        segmentOf[setElements[k]] = cut;
        opened[count++] = setElements[k];
      }
    }
    // Where they are a good part of all, a pass over the marks is quicker than a sort.
    if (16 * count < opened.length) return opened.slice(0, count).sort();
    for (let element = 0, next = 0; next < count; element++) if (segmentOf[element] === cut) opened[next++] = element;
    return opened.slice(0, count);
  }

  /** Those of the genes that hold an element of the latest segment. */
  private touching(genes: Int32Array): Int32Array {
    const { setStart, setElements } = this.problem;
    const { segmentOf, cuts } = this;
    const found = new Int32Array(genes.length);
    let count = 0;
    for (let i = 0; i < genes.length; i++) {
      let k = setStart[genes[i]];
      const end = setStart[genes[i] + 1];
      while (k < end && segmentOf[setElements[k]] !== cuts) k++;
      if (k < end) found[count++] = genes[i];
    }
    return found.subarray(0, count);
  }
}

function pick(values: Float64Array, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** The share of the members that hold each of some genes, in rising order, which at least one of them holds. */
function frequenciesOf({ open, frequency }: Schema, genes: Int32Array): Float64Array {
  const shares = new Float64Array(genes.length);
  for (let i = 0, at = 0; i < genes.length; i++) {
    while (at < open.length && open[at] < genes[i]) at++;
    shares[i] = at < open.length && open[at] === genes[i] ? frequency[at] : 1;
  }
  return shares;
}
