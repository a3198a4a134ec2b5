import { OptionError } from '../shared/errors.js';
import type { Problem } from '../shared/problem.js';
import { detect, hintOf } from './detect.js';
import { Input } from './input/input.js';
import { readPace } from './numeric/pace.js';
import { readNumeric } from './numeric/read.js';
import { checkReadOptions, namesColumns } from './options.js';
import type { Format, Reading, ReadOptions, Source } from './types.js';
import { counted } from './words.js';

type Reader = (input: Input, options: ReadOptions) => Promise<Reading>;

/** Most are loaded on demand, since start-up time counts. */
const READERS: Record<Format | 'numbers', Reader> = {
  numbers: (input) => readNumeric(input, undefined, hintOf(input.file)),
  orlib: (input) => readNumeric(input, 'orlib'),
  rail: (input) => readNumeric(input, 'rail'),
  lines: (input) => readNumeric(input, 'lines'),
  steiner: (input) => readNumeric(input, 'steiner'),
  hgr: (input) => readPace(input, 'hgr'),
  gr: (input) => readPace(input, 'gr'),
  mps: async (input) => (await import('./model/mps.js')).readMps(input),
  lp: async (input) => (await import('./model/lp.js')).readLp(input),
  json: async (input, options) => (await import('./text/json.js')).readJson(input, options),
  csv: async (input, options) => (await import('./table/read.js')).readTable(input, options),
  list: async (input, options) => (await import('./text/list.js')).readList(input, options),
};

/** Reads a problem in any format, gzipped or not. */
export async function readProblem(source: Source, options: ReadOptions = {}): Promise<Problem> {
  checkReadOptions(options);
  return Input.use(source, options, async (input) => {
    if (input.isWhole && input.head.toString('latin1').trim() === '') throw input.error('it is empty', 1);
    const format = options.format ?? (await detect(input, options));
    checkApplies(format, options);
    const reading = await READERS[format](input, options);
    options.onRead?.(summaryOf(reading, input));
    return reading.problem;
  });
}

/** To pass over an option would be to solve another problem than the one that was meant. */
function checkApplies(format: Format | 'numbers', options: ReadOptions): void {
  const actual = format === 'numbers' ? 'a file of numbers with a header' : format;
  if (namesColumns(options) && format !== 'csv') {
    throw new OptionError(`only a table has columns to name, and this is ${actual}`);
  }
  if (options.transpose && format !== 'csv' && format !== 'list' && format !== 'json') {
    throw new OptionError(`the option transpose applies to csv, list and json, and this is ${actual}`);
  }
}

function summaryOf({ format, problem, notes }: Reading, input: Input): string {
  const choices = [input.encodingNote, ...notes].filter(Boolean).join('; ');
  const size = `${counted(problem.elementCount, 'element')}, ${counted(problem.setCount, 'set')}`;
  return `read ${input.file ?? 'the input'} as ${format}${choices ? ` (${choices})` : ''}: ${size}`;
}
