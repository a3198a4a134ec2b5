import type { Cover } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { Random } from '../../shared/random.js';
import type { TaskContext } from '../context.js';

/** Step 1 of the paper, once for each seed: a random set for each element, then repair. */
export function randomIndividuals(seeds: readonly number[], { problem, meter }: TaskContext): Cover[] {
  const { elementCount, elementStart, elementSets } = problem;
  const repair = new Repair(problem);
  const individuals = seeds.map((seed) => {
    const random = new Random(seed);
    const sets = new Set<number>();
    for (let element = 0; element < elementCount; element++) {
      sets.add(elementSets[elementStart[element] + random.below(elementStart[element + 1] - elementStart[element])]);
    }
    return repair.run([...sets]);
  });
  meter.work += repair.work;
  return individuals;
}
