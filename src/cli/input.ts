/** How the commands take a problem or a solution from a file or from standard input. */
import { type Command, Option } from 'commander';
import { COORDINATES, FORMATS, GRAPH_QUESTIONS, type ReadOptions, type Source } from '../formats/types.js';
import { unknownText } from '../named-sets.js';
import type { Name, Problem } from '../shared/problem.js';
import { collect, parseNumber } from './flags.js';
import { tell } from './terminal.js';
import { inFlags } from './wording.js';

const READING = [
  'format',
  'encoding',
  'sheet',
  'transpose',
  'setColumn',
  'elementColumn',
  'costColumn',
  'weightColumn',
  'timesColumn',
  'ignoreColumn',
  'setTable',
  'elementTable',
  'radius',
  'threshold',
  'distanceColumn',
  'coordinates',
  'missingCost',
  'graph',
  'include',
  'exclude',
  'durations',
] as const;

export type InputFlags = Pick<ReadOptions, (typeof READING)[number]> & { readonly quiet?: boolean };

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('The input:')
    .addOption(new Option('--format <name>', 'by default it is told from the content').choices(FORMATS))
    .option('--encoding <name>', "the text's encoding, such as shift_jis, where the guess is wrong")
    .option('--sheet <name>', "a workbook's sheet, where several hold data")
    .option('--transpose', 'the lines of a table or a list are elements, not sets')
    .option('--set-column <column>', "a table's column of sets, by heading or by position from 1")
    .option('--element-column <column>', 'its column of elements')
    .option('--cost-column <column>', 'its column of costs, or their key in JSON')
    .option('--weight-column <column>', "its column of the elements' weights")
    .option('--times-column <column>', 'its column of how often each element must be covered')
    .option('--ignore-column <column>', 'a column to leave out; repeatable', collect)
    .option('--set-table <file>', 'a line a set: its name, and any of cost, required, forbidden, coordinates')
    .option('--element-table <file>', 'a line an element to cover: its name, and any of weight, times, coordinates')
    .option('--radius <distance>', 'a set covers what is at most this far away; on the globe in m, km or mi')
    .option('--threshold <number>', 'a set covers an element where their number is at least this', parseNumber)
    .option('--distance-column <column>', 'the column that --radius or --threshold tests')
    .addOption(new Option('--coordinates <kind>', 'what they are, where the file does not tell').choices(COORDINATES))
    .option('--missing-cost <n|forbid>', 'what a set without a cost gets where others have one', parseMissingCost)
    .addOption(
      new Option('--graph <question>', 'the file is a graph, and this is the question').choices(GRAPH_QUESTIONS),
    )
    .optionsGroup('Test suites (a coverage or mutation report, or a folder of them):')
    .option('--include <glob>', 'only these source files count; repeatable', collect)
    .option('--exclude <glob>', 'these source files do not count; repeatable', collect)
    .option('--durations <file>', 'JUnit XML: a test costs its time in seconds; repeatable', collect)
    .optionsGroup('Options:');
}

function parseMissingCost(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** Parts the flags that say how to read a problem from all others. */
export function splitInputFlags<T extends InputFlags>(
  flags: T,
): { reading: ReadOptions; others: Omit<T, keyof InputFlags> } {
  const { quiet, ...rest } = flags;
  const part = (isReading: boolean): object =>
    Object.fromEntries(Object.entries(rest).filter(([flag]) => READING.some((name) => name === flag) === isReading));
  return { reading: part(true), others: part(false) as Omit<T, keyof InputFlags> };
}

/** Reads a problem and, unless told to be quiet, says how it was read. Warnings are told in any case. */
export async function readInput(
  file: string,
  flags: InputFlags,
  hooks: Pick<ReadOptions, 'signal' | 'onProgress'> = {},
): Promise<Problem> {
  const { readProblem } = await import('../formats/read.js');
  const { reading } = splitInputFlags(flags);
  const onRead = flags.quiet ? undefined : tell;
  const problem = await withSource(file, (source, name) => readProblem(source, { ...reading, name, onRead, ...hooks }));
  const warnings = (problem.warnings ?? []).map(inFlags);
  for (const warning of warnings) tell(`warning: ${warning}`);
  return { ...problem, warnings };
}

/** Reads a solution file: its sets as indices into the problem, the names that are ignored, and the cost that it claims. */
export async function readCover(
  file: string,
  problem: Problem,
  { signal, ignoreUnknown }: { signal?: AbortSignal; ignoreUnknown?: boolean } = {},
): Promise<{ indices: number[]; unknown: Name[]; cost: number | undefined }> {
  const { readSolution, resolveSolution } = await import('../formats/index.js');
  const solution = await withSource(file, (source, name) => readSolution(source, { name, signal }));
  const warn = (warning: string): void => tell(`warning: ${warning}`);
  const unknown: Name[] = [];
  const indices = resolveSolution(problem, solution, warn, ignoreUnknown ? (name) => unknown.push(name) : undefined);
  unknownText(solution.file ?? file, unknown).forEach(warn);
  return { indices, unknown, cost: solution.cost };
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
