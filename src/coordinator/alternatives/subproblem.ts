import type { Limits, Question } from './question.js';

/** What has been decided on the way to a subproblem. */
export interface Decided {
  /** The sets taken since the root, in the user's indices. The three sums also count what the root had. */
  readonly taken: readonly number[];
  readonly cost: number;
  readonly size: number;
  readonly covered: number;
}

/** What is left to decide, with elements numbered afresh: sets that are free, and elements that they may still cover. */
export interface Subproblem extends Decided {
  /** The user's index of each set, and its elements: entries[start[s] .. start[s + 1]). */
  readonly sets: readonly number[];
  readonly start: readonly number[];
  readonly entries: readonly number[];
  /** For each element: how many more sets it needs, how many hold it, its weight and its multiplier. */
  readonly missing: readonly number[];
  readonly holders: readonly number[];
  readonly weights: readonly number[];
  multipliers: readonly number[];
}

/** The subproblem of choosing among some sets, when each element already lies in `coverers` chosen ones. */
export function subproblemOf(question: Question, decided: Decided, sets: number[], coverers: Int32Array): Subproblem {
  const { matrix, times } = question;
  const numbers = new Map<number, number>();
  const [start, entries, missing, holders, weights]: number[][] = [[0], [], [], [], []];
  for (const set of sets) {
    for (let k = matrix.setStart[set]; k < matrix.setStart[set + 1]; k++) {
      const element = matrix.setElements[k];
      if (coverers[element] >= times[element]) continue;
      let number = numbers.get(element);
      if (number === undefined) {
        number = holders.push(0) - 1;
        numbers.set(element, number);
        missing.push(times[element] - coverers[element]);
        weights.push(question.weights[element]);
      }
      holders[number]++;
      entries.push(number);
    }
    start.push(entries.length);
  }
  return { ...decided, sets, start, entries, missing, holders, weights, multipliers: missing.map(() => 0) };
}

/** What is left once some sets are taken and some are ruled out. Sets and elements that no longer matter go too. */
export function narrow(
  { matrix: { costs } }: Question,
  parent: Subproblem,
  { take, isOut }: { take: readonly number[]; isOut: (at: number) => boolean },
  limits: Limits,
): Subproblem {
  const needs = [...parent.missing];
  let { cost, covered } = parent;
  for (const at of take) {
    cost += costs[parent.sets[at]];
    for (let k = parent.start[at]; k < parent.start[at + 1]; k++) {
      if (--needs[parent.entries[k]] === 0) covered += parent.weights[parent.entries[k]];
    }
  }
  const size = parent.size + take.length;
  const isTaken = new Set(take);
  const free: number[] = [];
  const supply = needs.map(() => 0);
  for (let at = 0; at < parent.sets.length && size < limits.maxSets; at++) {
    if (isOut(at) || isTaken.has(at) || cost + costs[parent.sets[at]] > limits.maxCost) continue;
    free.push(at);
    for (let k = parent.start[at]; k < parent.start[at + 1]; k++) supply[parent.entries[k]]++;
  }
  const open: number[] = [];
  const numbers = needs.map((need, element) =>
    need > 0 && need <= supply[element] && parent.weights[element] > 0 ? open.push(element) - 1 : -1,
  );
  const ofOpen = (values: readonly number[]): number[] => open.map((element) => values[element]);
  return {
    taken: [...parent.taken, ...take.map((at) => parent.sets[at])],
    cost,
    size,
    covered,
    ...renumbered(parent, free, numbers),
    missing: ofOpen(needs),
    holders: ofOpen(supply),
    weights: ofOpen(parent.weights),
    multipliers: ofOpen(parent.multipliers),
  };
}

/** Some of the sets, with their elements' new numbers. An element at -1 goes, and so does a set that is left empty. */
function renumbered(
  parent: Subproblem,
  kept: number[],
  numbers: number[],
): Pick<Subproblem, 'sets' | 'start' | 'entries'> {
  const [sets, start, entries]: number[][] = [[], [0], []];
  for (const at of kept) {
    for (let k = parent.start[at]; k < parent.start[at + 1]; k++) {
      if (numbers[parent.entries[k]] >= 0) entries.push(numbers[parent.entries[k]]);
    }
    if (entries.length === start[sets.length]) continue;
    sets.push(parent.sets[at]);
    start.push(entries.length);
  }
  return { sets, start, entries };
}
