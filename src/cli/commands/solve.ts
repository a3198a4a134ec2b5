import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { ThreadPool } from '../../coordinator/dispatch/threads.js';
import { availableCores } from '../../shared/resources.js';
import { addClusterFlags } from '../cluster-flags.js';
import { addCoverFlags, addSearchFlags, addStopFlags, parseNumber } from '../flags.js';
import { addInputFlags } from '../input.js';
import { watchInterrupts } from '../interrupt.js';
import type { SolveFlags } from '../solve/flags.js';

const EXAMPLES = `
Ctrl-C stops the search and prints the best cover so far.

Examples:
  islecover solve sets.csv
  islecover solve rail507.txt.gz --time-limit 30 -o cover.json
  echo '{"a": [1, 2], "b": [2, 3], "c": [3]}' | islecover solve - --forbid b --json`;

/** A smaller file is likely to be solved without threads. */
const BYTES_WORTH_A_HEAD_START = 32_768;

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('find a cheap cover')
    .argument('<file>', 'the problem, in any format, gzipped or not; - for standard input')
    .option('--json', 'print the result as JSON')
    .option('-o, --output <file>', 'write the result to a file: JSON, or one set a line if it ends in .txt')
    .option('--pace', 'write the cover as the PACE challenge does: its size, then one set a line')
    .option('-q, --quiet', 'show no progress, and do not say how the problem was read')
    .option('--assign', 'say which chosen sets cover each element')
    .option('--initial <file>', 'start from this cover, repaired if it is partial')
    .option('--checkpoint <file>', 'save the run every few seconds and on exit; continue from the file if it exists')
    .option('--trace <file>', "write the run's events as JSON Lines")
    .option('--report <file>', 'write a self-contained HTML report')
    .optionsGroup('More than one answer:')
    .option('--alternatives <n>', 'give up to this many different answers, the best first', parseNumber)
    .option('--within <percent>', 'how much worse than the best an alternative may be (default: 0)', parseNumber)
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(solveFile);
  for (const add of [addStopFlags, addCoverFlags, addInputFlags, addSearchFlags, addClusterFlags]) add(command);
}

/** Threads boot while everything else loads and the problem is read. */
async function solveFile(file: string, flags: SolveFlags): Promise<void> {
  const interrupt = watchInterrupts();
  const threads = new ThreadPool(flags.threads, flags.operators);
  try {
    // --threads has not been checked yet, so an absurd number must start nothing.
    if (threads.size <= availableCores() && mayNeedThreads(file)) threads.start();
    const { runSolve } = await import('../solve/run.js');
    await runSolve(file, flags, threads, interrupt);
  } finally {
    await threads.close();
  }
}

function mayNeedThreads(file: string): boolean {
  try {
    const status = statSync(file);
    return !status.isFile() || status.size >= BYTES_WORTH_A_HEAD_START;
  } catch {
    return file === '-';
  }
}
