import fc from 'fast-check';
import { listsOf, problemOf } from '../../support/problems.js';

/** Small problems with many ties, twins and dominated sets. Halves add up exactly, so the oracle needs no tolerance. */
export const problems = fc
  .record({
    sets: fc.array(
      fc.record({
        cost: fc.constantFrom(0, 0.5, 1, 1, 1, 2, 2, 3, 7),
        elements: fc.uniqueArray(fc.nat(6), { maxLength: 4 }),
      }),
      { minLength: 2, maxLength: 10, size: 'max' },
    ),
    weights: fc.option(fc.array(fc.constantFrom(0, 0.5, 1, 2, 5), { minLength: 7, maxLength: 7 })),
    costOffset: fc.constantFrom(0, 0, 4, -30),
  })
  .map(({ sets, weights, costOffset }) => {
    const used = [...new Set(sets.flatMap(({ elements }) => elements))];
    const problem = problemOf(
      sets.map(({ elements }) => elements.map((element) => used.indexOf(element))),
      sets.map(({ cost }) => cost),
    );
    return { ...problem, costOffset, ...(weights && { weights: Float64Array.from(weights.slice(0, used.length)) }) };
  });

/** What some sets cost and cover under the options, and whether they are an answer at all. */
export function judge(problem, options, indices: number[]) {
  const { times = 1, share, budget = Infinity, maxSets = Infinity, require = [], forbid = [], unicost } = options;
  const lists = listsOf(problem);
  const elements = [...Array(problem.elementCount).keys()];
  const weightOf = (some) => some.reduce((sum, element) => sum + (problem.weights?.[element] ?? 1), 0);
  const held = elements.filter((element) => indices.filter((set) => lists[set].includes(element)).length >= times);
  const cost = unicost
    ? indices.length
    : indices.reduce((sum, set) => sum + problem.costs[set], problem.costOffset ?? 0);
  const covered = weightOf(held);
  const maximises = budget < Infinity || maxSets < Infinity;
  const reaches = share === undefined ? held.length === elements.length : 100 * covered >= share * weightOf(elements);
  const keepsLocks =
    require.every((name) => indices.includes(name - 1)) && !forbid.some((name) => indices.includes(name - 1));
  const isValid = keepsLocks && (maximises ? cost <= budget && indices.length <= maxSets : reaches);
  return { indices, cost, covered, isValid, maximises, loss: maximises ? -covered : cost };
}

/** Every answer without a redundant set that lies within the option `within`, the best first, by trying every choice. */
export function allAnswers(problem, options) {
  const sets = [...Array(problem.setCount).keys()];
  const all = Array.from({ length: 2 ** sets.length }, (_, mask) =>
    judge(
      problem,
      options,
      sets.filter((set) => mask & (1 << set)),
    ),
  );
  const isMinimal = ({ indices, maximises, covered }, mask) =>
    indices.every((set) => {
      const without = all[mask ^ (1 << set)];
      return !without.isValid || (maximises && without.covered < covered);
    });
  const answers = all
    .filter((answer, mask) => answer.isValid && isMinimal(answer, mask))
    .sort((a, b) => a.loss - b.loss);
  const best = answers[0]?.loss;
  return answers.filter(({ loss }) => 100 * (loss - best) <= (options.within ?? 0) * Math.abs(best));
}
