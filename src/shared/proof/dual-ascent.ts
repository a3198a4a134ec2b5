import type { GoalProblem, Prices } from '../goal.js';
import { nonzerosOf } from '../matrix.js';

/**
 * One pass of coordinate ascent, which never lowers the bound. Gradient steps leave many similar sets with a reduced cost
 * just below 0, and each of them counts against the bound. An element that needs n sets is priced best where just n of
 * its sets have a reduced cost below 0, and its multiplier moves to the nearest such value.
 */
export function ascend(problem: GoalProblem, prices: Prices, meter: { work: number }): Prices {
  const { setCount, costs, setStart, setElements, elementStart, elementSets, goal } = problem;
  const multipliers = prices.multipliers.slice();
  const reduced = costs.slice();
  for (let set = 0, k = 0; set < setCount; set++) {
    for (const end = setStart[set + 1]; k < end; k++) reduced[set] -= multipliers[setElements[k]];
  }
  const least = new Float64Array(goal.times.reduce((most, count) => Math.max(most, count), 0) + 1);
  for (let element = 0; element < multipliers.length; element++) {
    const needs = goal.times[element];
    const from = elementStart[element];
    const end = elementStart[element + 1];
    for (let at = 0; at <= needs; at++) least[at] = Infinity;
    for (let k = from; k < end; k++) {
      const cost = reduced[elementSets[k]];
      if (cost >= least[needs]) continue;
      let at = needs;
      for (; at > 0 && least[at - 1] > cost; at--) least[at] = least[at - 1];
      least[at] = cost;
    }
    const price = goal.kind === 'times' ? Infinity : prices.weightPrice * goal.weights[element];
    const before = multipliers[element];
    const nearest = needs === 0 ? 0 : before + Math.min(least[needs], Math.max(least[needs - 1], 0));
    const moved = Math.max(0, Math.min(price, nearest));
    if (moved === before || moved === Infinity) continue;
    multipliers[element] = moved;
    for (let k = from; k < end; k++) reduced[elementSets[k]] -= moved - before;
  }
  meter.work += 2 * nonzerosOf(problem) + 5 * multipliers.length;
  return { ...prices, multipliers };
}
