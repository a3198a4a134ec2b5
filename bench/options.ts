import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { DEFAULT_FOLDER } from './instances/catalogue.js';
import { SOLVERS, TEAMS } from './job.js';
import { type Selection, SUITES } from './plan.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DEFAULT_CACHE = process.env.BENCH_CACHE ?? join(ROOT, 'bench-results/cache');

const EXAMPLES = `
Examples:
  npm run bench -- --quick
  npm run bench -- --instance rail507,airline --solver islecover --seeds 5
  npm run bench -- --results bench-results/record.jsonl --suite core --solver ours --again
  npm run bench -- goals --help
  npm run bench -- scaling --help
  npm run bench -- cluster --help`;

export interface Options extends Selection {
  readonly folder: string;
  readonly cache: string;
  readonly command: string;
  readonly results?: string;
  readonly again?: boolean;
  readonly pair?: boolean;
  readonly plan?: boolean;
  readonly print?: boolean;
  readonly docs?: boolean;
}

export function listOf(choices?: readonly string[]): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const items = text.split(',');
    const unknown = items.find((item) => choices && !choices.includes(item));
    if (unknown !== undefined) throw new InvalidArgumentError(`Choose from ${choices?.join(', ')}.`);
    return [...new Set([...earlier, ...items])];
  };
}

export function positive(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function count(text: string): number {
  if (!Number.isInteger(positive(text))) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/** npm runs a script in the project's root, but a path is meant from where the user stands. */
export function path(text: string): string {
  return resolve(process.env.INIT_CWD ?? '.', text);
}

export function readOptions(): Options {
  const solvers = [...Object.keys(TEAMS), ...SOLVERS];
  return new Command('npm run bench --')
    .description('Run islecover beside its peers, verify every cover, and judge the bars.')
    .option('--quick', 'one seed on a sample of small instances: a few minutes')
    .option('--suite <names>', `some of ${SUITES.join(', ')}`, listOf(SUITES))
    .option('--instance <names>', 'instances or families, with * for anything', listOf())
    .option('--solver <names>', `some of ${solvers.join(', ')}`, listOf(solvers))
    .option('--seeds <n>', 'seeds 1 to n for every solver', count)
    .option('--pair', 'run two one-thread solvers at once, one a core')
    .option('--plan', 'list what would run, and run nothing')
    .option('--limit <seconds>', 'a trial: another time limit', positive)
    .option('--flags <flags>', 'a trial: further flags for islecover, as one argument')
    .option('--no-target', 'a trial: go on past the best known cost')
    .option('--results <file>', 'add each run to this file, and skip those that it holds', path)
    .option('--again', 'repeat the selected runs even if the file holds them')
    .option('--print', 'print the tables of the results file, and run nothing')
    .option('--docs', 'write the tables of the results file into docs/benchmarks.md, and run nothing')
    .option('--folder <folder>', 'where the instances lie (BENCH_INSTANCES)', path, DEFAULT_FOLDER)
    .option(
      '--cache <folder>',
      'where tiled instances and the peers’ input are kept (BENCH_CACHE)',
      path,
      DEFAULT_CACHE,
    )
    .option('--command <file>', 'another build of the command', path, join(ROOT, 'dist/cli/main.js'))
    .addHelpText('after', EXAMPLES)
    .parse()
    .opts<Options>();
}
