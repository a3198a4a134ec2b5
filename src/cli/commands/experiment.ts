import { type Command, Option } from 'commander';
import { addClusterFlags } from '../cluster-flags.js';
import type { ExperimentFlags } from '../experiment/plan.js';
import { addCoverFlags, addSearchFlags, addStopFlags, collect, parseNumber } from '../flags.js';
import { addInputFlags } from '../input.js';
import { watchInterrupts } from '../interrupt.js';

const EXAMPLES = `
The runs have the seeds 1, 2, 3 and so on, or count up from --seed. Each has its own --time-limit, without the reading.
A file that fails is reported and passed over. Ctrl-C prints and writes the runs that have finished.

Examples:
  islecover experiment scp41.txt scp42.txt --runs 15 --algorithm paper --best-known 429,512
  islecover experiment scp41.txt --algorithm paper --grid thaw=0,10 --grid crossover=dominance,sampled -o runs.csv
  islecover experiment rail507.txt --time-limit 10 --variant default --variant islands=0 --markdown`;

export function register(program: Command): void {
  const command = program
    .command('experiment')
    .description('repeat seeded runs over files and settings, and tabulate them')
    .argument('<files...>', 'the problems, in any format, gzipped or not')
    .option('--runs <n>', 'the runs for each file and setting', parseNumber, 5)
    .option('--grid <flag=a,b>', 'try each of these values; repeat it to try every combination', collect)
    .option('--variant <flag=a,flag=b>', 'one set of flags to compare with others, or "default"; repeatable', collect)
    .option('--best-known <costs>', 'a cost for each file, parted by commas, or a table of names and costs')
    .option('--stop-at-best-known', 'also end a run when it reaches that cost')
    .addOption(new Option('--csv', 'print the table as CSV').conflicts(['json', 'markdown']))
    .addOption(new Option('--json', 'print the table as JSON, with every run').conflicts('markdown'))
    .option('--markdown', 'print the table as Markdown')
    .option('-o, --output <file>', 'also write the table to a .csv, .json or .md file; repeatable', collect)
    .option('--trace <folder>', "write each run's events to a file of JSON Lines in this folder")
    .option('-q, --quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action(experiment);
  for (const add of [addStopFlags, addInputFlags, addCoverFlags, addSearchFlags, addClusterFlags]) add(command);
}

async function experiment(files: string[], flags: ExperimentFlags): Promise<void> {
  const interrupt = watchInterrupts();
  const { conductExperiment } = await import('../experiment/index.js');
  await conductExperiment(files, flags, interrupt);
}
