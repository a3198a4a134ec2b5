import { withGoal } from '../../src/shared/goal.js';
import { NO_FRACTIONS } from '../../src/shared/memetic/fractions.js';
import { firstGeneration, Population } from '../../src/shared/memetic/population.js';
import { Relaxation } from '../../src/shared/proof/relaxation.js';
import { Random } from '../../src/shared/random.js';

export const RULES = { crossover: 'dominance', mutation: 'entropy', selection: 'proportional', thaw: 0 } as const;
export const BREEDING = { size: 6, rules: RULES, cut: 'structural', fixes: true, merges: true, mergesOwn: true };

export const contextFor = (problem, seed = 1) => ({
  problem: withGoal(problem),
  operators: {},
  random: new Random(seed),
  meter: { work: 0, matings: 0 },
});

/** Prices near the best. */
export function pricesOf(problem, work = 1e5) {
  const first = { multipliers: new Float64Array(problem.elementCount), weightPrice: 1 };
  return new Relaxation(withGoal(problem), first, new Float64Array(problem.setCount)).solve(work);
}

export function positionAt(sets, weightPrice = 1) {
  return { sets: Int32Array.from(sets), weights: new Float32Array(0), weightPrice, fractions: NO_FRACTIONS };
}

export function populationOf(problem, members, changes = {}) {
  const context = contextFor(problem);
  return new Population(context, { ...BREEDING, ...changes }, members, firstGeneration(context.problem));
}
