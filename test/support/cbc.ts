import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { setsOf } from '../../src/shared/matrix.js';
import { cbcEnvironment } from './cbc-binary.js';

/** The sets of a cheapest cover according to CBC. */
export function cbcOptimum(problem): Promise<number[]> {
  return cbcGoalOptimum(problem, {});
}

/** The sets of a best answer to a goal according to CBC. In the model, x chooses a set and y leaves out an element. */
export function cbcGoalOptimum(problem, { times = 1, share, budget, maxSets }): Promise<number[]> {
  const names = [...problem.costs.keys()].map((set) => `x${set}`);
  const weights: number[] = [...(problem.weights ?? Array(problem.elementCount).fill(1))];
  const cost = names.map((name, set) => `${maxSets === undefined ? problem.costs[set] : 1} ${name}`).join('\n + ');
  const leftOut = weights.map((weight, element) => `${weight} y${element}`).join('\n + ');
  const limit = budget ?? maxSets;
  const rows = weights.map((_, element) => {
    const terms = Array.from(setsOf(problem, element), (set) => names[set]);
    if ((share ?? limit) !== undefined) terms.push(`y${element}`);
    return `e${element}: ${terms.join(' + ')} >= ${times}`;
  });
  if (limit !== undefined) rows.push(`budget: ${cost} <= ${limit}`);
  if (share !== undefined) rows.push(`share: ${leftOut} <= ${(weights.reduce((a, b) => a + b) * (100 - share)) / 100}`);
  return chosenIn([
    'Minimize',
    `goal: ${limit === undefined ? cost : leftOut}`,
    'Subject To',
    ...rows,
    'Binary',
    ...names,
    'End\n',
  ]);
}

async function chosenIn(model: string[]): Promise<number[]> {
  const folder = await mkdtemp(join(tmpdir(), 'islecover-cbc-'));
  try {
    await writeFile(join(folder, 'model.lp'), model.join('\n'));
    const commands = 'model.lp ratio 0 allowableGap 0 cuts off heuristics off solve solution answer.txt';
    await promisify(execFile)('cbc', commands.split(' '), { cwd: folder, env: cbcEnvironment() });
    const answer = await readFile(join(folder, 'answer.txt'), 'utf8');
    if (!answer.startsWith('Optimal')) throw new Error(`CBC answered: ${answer}`);
    const values = [...answer.matchAll(/ x(\d+) +(\S+)/g)];
    return values.filter(([, , value]) => Number(value) > 0.5).map(([, set]) => Number(set));
  } finally {
    await rm(folder, { recursive: true });
  }
}
