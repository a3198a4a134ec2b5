import type { StopReason } from '../../coordinator/stop.js';
import { printable } from '../../formats/words.js';
import type { SolveResult } from '../../result.js';
import { countCoverers } from '../../shared/cover.js';
import { elementsOf } from '../../shared/matrix.js';
import type { Problem } from '../../shared/problem.js';
import { amount, counted, listed, percent } from '../wording.js';

export const STOPS: Record<StopReason, string> = {
  optimal: 'Proven',
  target: 'Reached the target',
  gap: 'Reached the gap',
  time: 'Reached the time limit',
  rounds: 'Reached the last round',
  stalled: 'Stalled (--time-limit searches for longer)',
  interrupted: 'Interrupted',
};

/** The chosen sets, one a line. Names come last, so that no name can upset the columns. */
export function setTable(problem: Problem, { sets, indices }: SolveResult, unicost: boolean): string {
  if (indices.length === 0) return '';
  const coverers = countCoverers(problem, indices);
  const costs = indices.map((set) => amount(unicost ? 1 : problem.costs[set]));
  const width = costs.reduce((most, cost) => Math.max(most, cost.length), 'cost'.length);
  const line = (cost: string, alone: string, name: string): string =>
    `${cost.padStart(width)}  ${alone.padStart('only it covers'.length)}  ${name}\n`;
  const lines = indices.map((set, at) => {
    const alone = elementsOf(problem, set).reduce((sum, element) => sum + Number(coverers[element] === 1), 0);
    return line(costs[at], String(alone), printable(String(sets[at])));
  });
  return `${line('cost', 'only it covers', 'set')}${lines.join('')}\n`;
}

/** What was found, how good it is, and why the run ended. */
export function summary(problem: Problem, result: SolveResult, unicost: boolean): string {
  const { uncovered, lowerBound, gap, seconds, secondsToBest } = result;
  const constant = problem.costOffset && !unicost ? `, of which ${amount(problem.costOffset)} is a constant` : '';
  const lines = [`${counted(result.sets.length, 'set')}, cost ${amount(result.cost)}${constant}: ${result.status}`];
  if (result.status !== 'optimal') {
    lines[0] += ` (lower bound ${amount(lowerBound)}, gap ${percent(gap)})`;
    const found = `The cover was found at ${secondsToBest.toFixed(1)} s with seed ${result.seed}.`;
    lines.push(`${STOPS[result.stop]} after ${seconds.toFixed(1)} s. ${found}`);
  }
  if (uncovered.length > 0) lines.push(`No set covers ${counted(uncovered.length, 'element')}: ${listed(uncovered)}`);
  return `${lines.join('\n')}\n`;
}

/** Each element, and the chosen sets that hold it. */
export function assignmentText({ assignment }: SolveResult): string {
  if (!assignment) return '';
  const lines = assignment.map(({ element, sets }) =>
    printable(`${element}: ${sets.length > 0 ? sets.join(', ') : '(no chosen set)'}`),
  );
  return `\nThe chosen sets of each element:\n${lines.join('\n')}\n`;
}
