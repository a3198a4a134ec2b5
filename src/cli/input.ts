/** How the commands take a problem or a solution from a file or from standard input. */
import { type Command, Option } from 'commander';
import { FORMATS, type ReadOptions, type Source } from '../formats/types.js';
import type { Problem } from '../shared/problem.js';
import { collect } from './flags.js';
import { tell } from './terminal.js';

export type InputFlags = Pick<
  ReadOptions,
  'format' | 'transpose' | 'setColumn' | 'elementColumn' | 'costColumn' | 'ignoreColumn'
> & { readonly quiet?: boolean };

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('The input:')
    .addOption(new Option('--format <name>', 'by default it is told from the content').choices(FORMATS))
    .option('--transpose', 'the lines of a table or a list are elements, not sets')
    .option('--set-column <column>', "a table's column of sets, by heading or by position from 1")
    .option('--element-column <column>', 'its column of elements')
    .option('--cost-column <column>', 'its column of costs')
    .option('--ignore-column <column>', 'a column to leave out; repeatable', collect)
    .optionsGroup('Options:');
}

/** Parts the flags that say how to read a problem from all others. */
export function splitInputFlags<T extends InputFlags>(
  flags: T,
): { reading: ReadOptions; others: Omit<T, keyof InputFlags> } {
  const { format, transpose, setColumn, elementColumn, costColumn, ignoreColumn, quiet, ...others } = flags;
  return { reading: { format, transpose, setColumn, elementColumn, costColumn, ignoreColumn }, others };
}

/** Reads a problem and, unless told to be quiet, says how it was read. */
export async function readInput(
  file: string,
  flags: InputFlags,
  hooks: Pick<ReadOptions, 'signal' | 'onProgress'> = {},
): Promise<Problem> {
  const { readProblem } = await import('../formats/read.js');
  const { reading } = splitInputFlags(flags);
  const onRead = flags.quiet ? undefined : tell;
  return withSource(file, (source, name) => readProblem(source, { ...reading, name, onRead, ...hooks }));
}

/** Reads a solution file: its sets as indices into the problem, and the cost that it claims, if any. */
export async function readCover(
  file: string,
  problem: Problem,
  signal?: AbortSignal,
): Promise<{ indices: number[]; cost: number | undefined }> {
  const { readSolution, resolveSolution } = await import('../formats/index.js');
  const solution = await withSource(file, (source, name) => readSolution(source, { name, signal }));
  return { indices: resolveSolution(problem, solution), cost: solution.cost };
}

async function withSource<T>(file: string, read: (source: Source, name: string) => Promise<T>): Promise<T> {
  if (file !== '-') return read(file, file);
  if (process.stdin.isTTY) tell('reading standard input; end it with Ctrl-D');
  try {
    return await read(process.stdin, 'standard input');
  } finally {
    // A pipe that is still open would keep the process alive after an error or an abort.
    process.stdin.destroy();
  }
}
