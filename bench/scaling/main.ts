import { join } from 'node:path';
import { Command, Option } from 'commander';
import { DEFAULT_FOLDER, generated, instancesFor } from '../instances/catalogue.js';
import { Store } from '../instances/store.js';
import { type Job, keyOf, type Run } from '../job.js';
import { describeSetting } from '../machine.js';
import { fillMarkedPlaces } from '../markdown.js';
import { count, DEFAULT_CACHE, listOf, path, positive, ROOT } from '../options.js';
import { Results } from '../results.js';
import { runJobs } from '../runner.js';
import { PROFILES } from '../simulation/wire.js';
import { figure, seconds } from '../tables/figures.js';
import { planStudies, type Selection, turnsOf } from './plan.js';
import { STUDIES } from './studies.js';
import { describeRuns, tablesForDocs } from './tables.js';

interface Flags extends Omit<Selection, 'suite'> {
  readonly suite?: string[];
  readonly results: string;
  readonly again?: boolean;
  readonly pair?: boolean;
  readonly docs?: boolean;
  readonly folder: string;
  readonly cache: string;
  readonly command: string;
}

function describeRun({ job, error, ...run }: Run): string {
  const workers = job.simulated ? `${job.simulated.workers} simulated` : `${job.threads} real`;
  const name = [job.suite, job.instance, workers, job.flags ?? 'default', `seed ${job.seed}`].join(', ');
  const found = `${figure(run.cost)} at ${seconds(run.improvements?.at(-1)?.[0])}`;
  return `${name}: ${error ? `FAILED: ${error}` : `${found}, for ${seconds(run.cpuSeconds)} of processor time`}`;
}

/** Runs in waves, since some jobs chase the results of others. */
async function runStudies(flags: Flags & Selection, results: Results): Promise<void> {
  const instances = new Map(instancesFor(flags.folder).map((instance) => [instance.name, instance]));
  for (const name of flags.instance ?? flags.suite.flatMap((suite) => STUDIES[suite].instances)) {
    const instance = instances.get(name) ?? generated(name);
    if (!instance) throw new Error(`no instance is called "${name}"`);
    instances.set(name, instance);
  }
  const made = new Set<string>();
  const find = (job: Job): Run | undefined => {
    const run = results.find(job);
    return made.has(keyOf(job)) || !(flags.again || run?.error) ? run : undefined;
  };
  const onRun = (run: Run): void => {
    made.add(keyOf(run.job));
    console.error(describeRun(run));
    if (run.error) process.exitCode = 1;
  };
  const store = new Store(flags.folder, flags.cache);
  const { command, pair = false } = flags;
  const bench = { instances, store, results, command, pair, onRun, setting: describeSetting(ROOT) };
  for (;;) {
    const jobs = planStudies(flags, find).filter((job) => !find(job));
    if (jobs.length === 0) return;
    for (const turn of turnsOf(jobs)) await runJobs(bench, turn);
  }
}

async function run({ suite, ...flags }: Flags): Promise<void> {
  const results = new Results(flags.results);
  if (suite) await runStudies({ ...flags, suite }, results);
  if (results.runs.length === 0) throw new Error(`${results.file} has no runs: name some with --suite`);
  console.log(describeRuns(results.runs));
  if (flags.docs) fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), tablesForDocs(results.runs));
}

export async function benchScaling(args: string[]): Promise<void> {
  const suites = Object.keys(STUDIES);
  await new Command('npm run bench -- scaling')
    .description('Measure what the schema and further cores gain. It prints all that the results file holds.')
    .option('--suite <names>', `run some of ${suites.join(', ')}`, listOf(suites))
    .option('--instance <names>', 'on these instead: public ones, or shapes such as towns50000-2', listOf())
    .option('--seeds <n>', 'seeds 1 to n', count)
    .option('--seconds <n>', 'another length for each run', positive)
    .option('--workers <counts>', 'for the suite cores', (text) => text.split(',').map(count), [16, 64])
    .addOption(new Option('--profile <name>', 'what simulated workers are').choices(PROFILES).default('threads'))
    .option('--budget <seconds>', 'give up on a target after this much task time (default: 12 run lengths)', positive)
    .option('--threads <n>', 'let simulated workers share so many real threads, to save memory', count)
    .option('--pair', 'run two simulations at once, one a core')
    .option('--results <file>', 'add to this file, and skip its runs', path, join(ROOT, 'bench-results/scaling.jsonl'))
    .option('--again', 'repeat the selected runs even if the file holds them')
    .option('--docs', 'write the tables into docs/benchmarks.md')
    .option('--folder <folder>', 'where the instances lie (BENCH_INSTANCES)', path, DEFAULT_FOLDER)
    .option('--cache <folder>', 'where generated instances are kept (BENCH_CACHE)', path, DEFAULT_CACHE)
    .option('--command <file>', 'another build of the command, for real threads', path, join(ROOT, 'dist/cli/main.js'))
    .action(run)
    .parseAsync(args, { from: 'user' });
}
