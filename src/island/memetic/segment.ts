import { breedingOperators } from '../../shared/genetic/operators.js';
import type { Rules } from '../../shared/genetic/types.js';
import type { Segment, SegmentAnswer } from '../../shared/memetic/segment.js';
import { positionOf } from '../../shared/sorted.js';
import type { TaskContext } from '../context.js';
import { toPart } from '../search/part.js';
import { prepare, search } from './search.js';

/** Crosses and mutates the parents within a segment, and searches from that child on a core of the segment's own. */
export function optimise(segment: Segment, rules: Rules, context: TaskContext): SegmentAnswer {
  const { meter } = context;
  const before = meter.work;
  if (segment.elements.length === 0) return { sets: new Int32Array(0), variant: new Int32Array(0), work: 0 };
  const priced = prepare(segment, segment.genes, segment.tactic, context);
  const start = toPart(priced.core, offspring(segment, rules, context));
  const { best, last } = search(
    priced,
    { start, incumbent: toPart(priced.core, segment.first) },
    segment.tactic,
    context,
  );
  return { sets: best, variant: last, work: meter.work - before };
}

function offspring(segment: Segment, rules: Rules, { problem, operators, random }: TaskContext): Int32Array {
  const { genes, frequency, firstCost, secondCost } = segment;
  const [first, second] = [segment.first, segment.second].map((sets) =>
    new Uint8Array(genes.length).map((_, i) => +(positionOf(sets, genes[i]) >= 0)),
  );
  const mating = { genes, frequency, first, second, firstCost, secondCost, problem, random };
  const { crossover, mutation } = breedingOperators(rules, operators);
  const child = new Uint8Array(genes.length);
  crossover(child, mating);
  mutation(child, mating);
  return genes.filter((_, i) => child[i] !== 0);
}
