import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findFile, type Instance, instancesFor } from './instances/catalogue.js';
import { Store } from './instances/store.js';
import type { Job, Run } from './job.js';
import { describeSetting } from './machine.js';
import { fillMarkedPlaces, markdownTable } from './markdown.js';
import { type Options, ROOT, readOptions } from './options.js';
import { matches, patternOf, plan } from './plan.js';
import { Results } from './results.js';
import { runJobs } from './runner.js';
import { BINARIES } from './solvers/peers.js';
import { groupBy, sum } from './statistics.js';
import { figure, megabytes, seconds } from './tables/figures.js';
import { tablesForDocs, tablesOf } from './tables/index.js';

type Instances = ReadonlyMap<string, Instance>;

/** Leaves out, and says so, the jobs whose instance or binary is not there. */
function runnable(jobs: Job[], instances: Instances, { folder }: Options): Job[] {
  const lackOf = (job: Job): string => {
    const variable = BINARIES[job.solver];
    if (!findFile(folder, instances.get(job.instance) as Instance)) return `their instances are not in ${folder}`;
    if (variable && !process.env[variable]) return `${variable} does not name ${job.solver}'s binary`;
    if (variable && !existsSync(process.env[variable] as string)) throw new Error(`${variable} names no file`);
    return '';
  };
  for (const [lack, some] of groupBy(jobs, lackOf)) if (lack) console.error(`Leaving out ${some.length} runs: ${lack}`);
  return jobs.filter((job) => !lackOf(job));
}

function selectJobs(instances: Instances, options: Options): Job[] {
  const all = [...instances.values()];
  const unknown = options.instance?.find((glob) => !all.some((instance) => matches(patternOf(glob), instance)));
  if (unknown !== undefined) throw new Error(`no instance or family is called "${unknown}"`);
  const jobs = runnable(plan(all, options), instances, options);
  if (jobs.length === 0)
    throw new Error('nothing to run: docs/running-benchmarks.md lists the instances, and --plan the suites');
  return jobs;
}

function planTable(jobs: Job[]): string {
  const rows = [...groupBy(jobs, (job) => `${job.suite} ${job.solver}`).values()].map((some) => {
    const longest = sum(some.map((job) => job.interruptAt ?? job.limit));
    return [some[0].suite, some[0].solver, some.length, seconds(longest)];
  });
  return markdownTable(['suite', 'solver', 'runs', 'if all reach their limits'], rows);
}

function describeRun({ job, error, ...run }: Run): string {
  const name = `${job.suite} ${job.instance} ${job.solver} seed ${job.seed}`;
  if (error) return `${name}: FAILED: ${error}`;
  const found = run.improvements?.length ? ` at ${seconds(run.improvements.at(-1)?.[0])}` : '';
  const bound = run.optimal ? ', optimal' : run.lowerBound ? `, bound ${figure(run.lowerBound, 8)}` : '';
  return `${name}: ${figure(run.cost)}${found}${bound}, ran ${seconds(run.seconds)}, ${megabytes(run.megabytes)}`;
}

function printTables(results: Results, instances: Instances): void {
  for (const [name, table] of Object.entries(tablesOf(results.runs, instances)))
    console.log(`## ${name}\n\n${table}\n`);
}

async function runSelection(options: Options, instances: Instances, results: Results): Promise<void> {
  const selected = selectJobs(instances, options);
  const jobs = selected.filter((job) => options.again || !results.find(job) || results.find(job)?.error);
  if (options.plan) return console.log(planTable(jobs));
  console.error(`${jobs.length} runs to make, kept in ${results.file}: give that file to --results to continue`);
  let done = 0;
  const onRun = (run: Run): void => {
    console.error(`[${++done}/${jobs.length}] ${describeRun(run)}`);
    if (run.error) process.exitCode = 1;
  };
  const setting = describeSetting(ROOT);
  const store = new Store(options.folder, options.cache);
  await runJobs({ instances, store, results, command: options.command, setting, pair: !!options.pair, onRun }, jobs);
  printTables(results, instances);
}

/** The benchmarks that have a command of their own. Each is loaded when it is asked for. */
const COMMANDS = new Map<string, () => Promise<(args: string[]) => Promise<void> | void>>([
  ['cluster', async () => (await import('./cluster/main.js')).benchCluster],
  ['faults', async () => (await import('./faults/main.js')).benchFaults],
  ['goals', async () => (await import('./goals/main.js')).benchGoals],
  ['scaling', async () => (await import('./scaling/main.js')).benchScaling],
  ['reading', async () => (await import('./reading.js')).benchReading],
  ['library', async () => (await import('./library.js')).benchLibrary],
  ['places', async () => (await import('./places.js')).benchPlaces],
  ['coverage', async () => (await import('./coverage.js')).benchCoverage],
  ['curve', async () => (await import('./curve.js')).benchCurve],
  ['report', async () => (await import('./report.js')).benchReport],
]);

async function main(): Promise<void> {
  const load = COMMANDS.get(process.argv[2]);
  if (load) return (await load())(process.argv.slice(3));
  const options = readOptions();
  const instances = new Map(instancesFor(options.folder).map((instance) => [instance.name, instance]));
  if ((options.print || options.docs) && !existsSync(options.results ?? '')) {
    throw new Error('--print and --docs need --results with a file that exists');
  }
  const stamp = new Date().toISOString().replace(/\D/g, '');
  const results = new Results(options.results ?? join(ROOT, `bench-results/${stamp}.jsonl`));
  const record = results.runs.filter(({ job }) => !job.trial);
  if (options.docs) fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), tablesForDocs(record, instances));
  else if (options.print) printTables(results, instances);
  else await runSelection(options, instances, results);
}

// Exiting ends the solvers, which have process groups of their own. Every finished run is already in the file.
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));
process.on('SIGHUP', () => process.exit(129));

await main().catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
