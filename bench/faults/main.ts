import { Command } from 'commander';
import { prepareEnvironment } from '../cluster/processes.js';
import { describeCommit, describeMachine } from '../machine.js';
import { markdownTable } from '../markdown.js';
import { positive, ROOT } from '../options.js';
import { sum } from '../statistics.js';
import { prepareCases } from './cases.js';
import { inProcess } from './in-process.js';
import { withProcesses } from './real-processes.js';
import { runTrial, type Verdict } from './trials.js';

interface Flags {
  readonly simulated: number;
  readonly real: number;
  readonly seed: number;
}

async function run({ simulated, real, seed: first }: Flags): Promise<void> {
  prepareEnvironment();
  const cases = await prepareCases();
  const rows: (string | number)[][] = [];
  for (const [label, trial, count] of [
    ['simulated server and clock', inProcess, simulated],
    ['real server and processes', withProcesses, real],
  ] as const) {
    if (count === 0) continue;
    console.error(`Running ${count} schedules: ${label}`);
    const verdicts: Verdict[] = [];
    for (let seed = first; seed < first + count; seed++) {
      const verdict = await runTrial(trial, cases, seed);
      verdicts.push(verdict);
      if (!verdict.failure) continue;
      console.log(`Seed ${seed} failed (${label}): ${verdict.failure}\n  after ${JSON.stringify(verdict.faults)}`);
      process.exitCode = 1;
    }
    const passed = verdicts.filter(({ failure }) => !failure).length;
    rows.push([label, count, sum(verdicts.map(({ faults }) => faults.length)), passed]);
  }
  const table = markdownTable(['cluster', 'schedules', 'faults that happened', 'ended as without faults'], rows);
  console.log(`${table}\n\nSeeds from ${first}, on ${describeMachine()}, ${describeCommit(ROOT)}.`);
}

const count = (text: string): number => (text === '0' ? 0 : positive(text));

export async function benchFaults(args: string[]): Promise<void> {
  await new Command('npm run bench -- faults')
    .description('Check that deterministic runs end alike with and without seeded faults.')
    .option('--simulated <n>', 'how many schedules to run in this process', count, 1000)
    .option('--real <n>', 'how many to run with real processes and a real server', count, 50)
    .option('--seed <n>', 'the seed of the first schedule', count, 1)
    .action(run)
    .parseAsync(args, { from: 'user' });
}
