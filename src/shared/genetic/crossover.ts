import type { Crossover, Mating } from './types.js';

/** Keeps rounding from deciding a tie. */
const TIE = 0.5 - 1e-12;

/** The paper's crossover [6-8]: where the parents differ the heavier value wins, and a tie goes to the first. */
export const dominanceCrossover: Crossover = (child, mating) => {
  const { first, second } = mating;
  for (let i = 0; i < child.length; i++) {
    child[i] = first[i] === second[i] || shareOfFirst(mating, i) >= TIE ? first[i] : second[i];
  }
};

/** Like dominance, but the winner is drawn in proportion to the two weights. */
export const sampledCrossover: Crossover = (child, mating) => {
  const { first, second, random } = mating;
  for (let i = 0; i < child.length; i++) {
    child[i] = first[i] === second[i] || random.fraction() < shareOfFirst(mating, i) ? first[i] : second[i];
  }
};

/** The control: where the parents differ, a fair coin decides. */
export const uniformCrossover: Crossover = (child, { first, second, random }) => {
  for (let i = 0; i < child.length; i++) {
    child[i] = first[i] === second[i] || random.fraction() < 0.5 ? first[i] : second[i];
  }
};

/** By the name of their rule. */
export const CROSSOVERS = { dominance: dominanceCrossover, sampled: sampledCrossover, uniform: uniformCrossover };

/**
 * The first parent's part of the two weights at a gene where the parents differ. A weight is the parent's fitness 1/f
 * times the frequency of its value [7, 8]. Both are multiplied by the two costs, so that a cost may be zero.
 */
function shareOfFirst({ first, frequency, firstCost, secondCost }: Mating, i: number): number {
  const support = first[i] === 1 ? frequency[i] : 1 - frequency[i];
  const firstWeight = secondCost * support;
  const total = firstWeight + firstCost * (1 - support);
  return total > 0 ? firstWeight / total : support;
}
