import type { Cover } from '../cover.js';
import type { Schema } from '../genetic/types.js';
import type { Matrix } from '../matrix.js';
import { intersection, positionOf, union } from '../sorted.js';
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

/** Genes of the first parent to be searched together, and how. */
export interface Freeing {
  readonly freed: Int32Array;
  readonly tactic: Tactic;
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

  /** The small problems that are left when these genes are freed. The `busy` ones were freed earlier, and may yet go. */
  cut(couple: Couple, freeings: readonly Freeing[], multipliers: Float64Array, busy?: Uint16Array): Segment[] {
    const { first, second, schema } = couple;
    this.load(first.sets, busy);
    const elements = freeings.map(({ freed }) => this.free(freed));
    const open = this.touching(schema.open, freeings.length);
    const otherOpen = intersection(schema.open, second.sets);
    return freeings.map(({ freed, tactic }, at) => {
      const genes = union(freed, new Int32Array(open[at]));
      const frequency = frequenciesOf(schema, genes);
      return {
        elements: elements[at],
        multipliers: pick(multipliers, elements[at]),
        genes,
        frequency,
        first: freed,
        second:
          first === second ? freed : genes.filter((gene, i) => frequency[i] === 1 || positionOf(otherOpen, gene) >= 0),
        firstCost: first.cost,
        secondCost: second.cost,
        tactic,
      };
    });
  }

  private load(sets: Int32Array, busy: Uint16Array | undefined): void {
    const { setStart, setElements } = this.problem;
    const coverCount = this.coverCount.fill(0);
    for (let i = 0; i < sets.length; i++) {
      if (busy && busy[sets[i]] > 0) continue;
      for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) coverCount[setElements[k]]++;
    }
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

  /** For each of the latest segments, those of the genes that hold one of its elements. */
  private touching(genes: Int32Array, count: number): number[][] {
    const { setStart, setElements } = this.problem;
    const { segmentOf } = this;
    const firstCut = this.cuts - count + 1;
    const found = Array.from({ length: count }, (): number[] => []);
    for (let i = 0; i < genes.length; i++) {
      for (let k = setStart[genes[i]], end = setStart[genes[i] + 1], last = -1; k < end; k++) {
        const at = segmentOf[setElements[k]] - firstCut;
        if (at < 0 || at === last) continue;
        if (found[at].at(-1) !== genes[i]) found[at].push(genes[i]);
        last = at;
      }
    }
    return found;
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
