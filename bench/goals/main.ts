import { join } from 'node:path';
import { Command } from 'commander';
import { DEFAULT_FOLDER, type Instance, instancesFor } from '../instances/catalogue.js';
import { Store } from '../instances/store.js';
import { describeSetting, soleSetting } from '../machine.js';
import { fillMarkedPlaces, markdownTable } from '../markdown.js';
import { count, DEFAULT_CACHE, listOf, path, ROOT } from '../options.js';
import { Results } from '../results.js';
import { figure, seconds } from '../tables/figures.js';
import { type Case, casesIn, jobsOf, MILLION, SUITES, suiteOf } from './plan.js';
import { CaseRunner } from './run.js';
import { barsOf, runsTable } from './tables.js';

interface Flags {
  readonly suite?: string[];
  readonly seeds?: number;
  readonly results: string;
  readonly again?: boolean;
  readonly print?: boolean;
  readonly docs?: boolean;
  readonly folder: string;
  readonly cache: string;
  readonly command: string;
}

function pathOf({ file }: Case, { folder, cache }: Flags): string {
  if (file !== MILLION) return join(folder, file);
  return new Store(folder, cache).file(instancesFor(folder).find(({ name }) => name === MILLION) as Instance);
}

async function runCase(it: Case, flags: Flags, results: Results): Promise<void> {
  const jobs = jobsOf(it, flags.seeds).filter((job) => flags.again || !results.find(job) || results.find(job)?.error);
  if (jobs.length === 0) return;
  const runner = new CaseRunner(it, pathOf(it, flags), flags.command);
  const setting = describeSetting(ROOT);
  for (const job of jobs) {
    const outcome = await runner.run(job);
    results.add({ job, ...outcome, setting });
    const told = outcome.error ? `FAILED: ${outcome.error}` : `${figure(outcome.cost)} in ${seconds(outcome.seconds)}`;
    console.error(`${it.file} ${it.flags} seed ${job.seed}: ${told}`);
    if (outcome.error) process.exitCode = 1;
  }
}

async function run(flags: Flags): Promise<void> {
  const results = new Results(flags.results);
  const cases = casesIn(flags.folder);
  const due = cases.filter((it) => !flags.print && (flags.suite?.includes(suiteOf(it)) ?? true));
  for (const it of due) await runCase(it, flags, results);
  const rows = cases.map((it) => ({
    ...it,
    runs: results.runs.filter(({ job }) => job.instance === it.file && job.flags === it.flags),
  }));
  console.log(`${runsTable(rows)}\n\n${markdownTable(['bar', 'measured', 'verdict'], barsOf(rows))}`);
  if (!flags.docs) return;
  const goals = `${runsTable(rows)}\n\n${soleSetting('goals', results.runs)}.`;
  fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), { goals });
}

export async function benchGoals(args: string[]): Promise<void> {
  const suites = Object.keys(SUITES);
  await new Command('npm run bench -- goals')
    .description("Measure budgets, shares and multiple covers, on the runs of the instance folder's goals.tsv.")
    .option('--suite <names>', `run only some of ${suites.join(', ')}`, listOf(suites))
    .option('--seeds <n>', 'seeds 1 to n', count)
    .option('--results <file>', 'add to this file, and skip its runs', path, join(ROOT, 'bench-results/goals.jsonl'))
    .option('--again', 'repeat the selected runs even if the file holds them')
    .option('--print', 'run nothing')
    .option('--docs', 'write the table into docs/benchmarks.md')
    .option('--folder <folder>', 'where the instances lie (BENCH_INSTANCES)', path, DEFAULT_FOLDER)
    .option('--cache <folder>', 'where the tiled instance is kept (BENCH_CACHE)', path, DEFAULT_CACHE)
    .option('--command <file>', 'another build of the command', path, join(ROOT, 'dist/cli/main.js'))
    .action(run)
    .parseAsync(args, { from: 'user' });
}
