import { breedingOperators } from '../../shared/genetic/operators.js';
import type { Share } from '../../shared/paper/share.js';
import { FIRST_SEGMENT_STREAM } from '../../shared/paper/streams.js';
import { deriveSeed, Random } from '../../shared/random.js';
import type { TaskContext } from '../context.js';

/** Steps 3 and 4 of the paper on each segment of each child of a share. Returns the children's cells that are on. */
export function breedShare(share: Share, context: TaskContext): Int32Array {
  const width = share.genes.length;
  const parents = new Uint8Array(share.parentCosts.length * width);
  for (let i = 0; i < share.parentCells.length; i++) parents[share.parentCells[i]] = 1;
  const children = new Uint8Array(share.seeds.length * width);
  const random = new Random(0);
  for (let segment = 0; segment < share.segmentEnds.length; segment++) {
    breedSegment(share, segment, parents, children, random, context);
  }
  context.meter.work += children.length;
  context.meter.matings += share.seeds.length * share.segmentEnds.length;
  return cellsOf(children);
}

function breedSegment(
  { rules, firstSegment, segmentEnds, genes, frequency, parentCosts, seeds, pairs }: Share,
  segment: number,
  parents: Uint8Array,
  children: Uint8Array,
  random: Random,
  { problem, operators }: TaskContext,
): void {
  const { crossover, mutation } = breedingOperators(rules, operators);
  const start = segment > 0 ? segmentEnds[segment - 1] : 0;
  const end = segmentEnds[segment];
  const child = new Uint8Array(end - start);
  const mating = {
    genes: genes.subarray(start, end),
    frequency: frequency.subarray(start, end),
    first: new Uint8Array(end - start),
    second: new Uint8Array(end - start),
    firstCost: 0,
    secondCost: 0,
    problem,
    random,
  };
  for (let row = 0; row < seeds.length; row++) {
    const first = pairs[2 * row];
    const second = pairs[2 * row + 1];
    for (let i = 0; i < child.length; i++) {
      mating.first[i] = parents[first * genes.length + start + i];
      mating.second[i] = parents[second * genes.length + start + i];
      // A gene that a user's crossover leaves alone must not depend on the child before.
      child[i] = mating.first[i];
    }
    mating.firstCost = parentCosts[first];
    mating.secondCost = parentCosts[second];
    random.reseed(deriveSeed(seeds[row], FIRST_SEGMENT_STREAM + firstSegment + segment));
    crossover(child, mating);
    mutation(child, mating);
    for (let i = 0; i < child.length; i++) children[row * genes.length + start + i] = child[i];
  }
}

function cellsOf(table: Uint8Array): Int32Array {
  let count = 0;
  for (let cell = 0; cell < table.length; cell++) count += table[cell] === 0 ? 0 : 1;
  const cells = new Int32Array(count);
  for (let cell = 0, next = 0; next < count; cell++) if (table[cell] !== 0) cells[next++] = cell;
  return cells;
}
