import type { Problem } from '../../shared/problem.js';
import type { OnLoss } from './labels.js';
import { writeLp, writeMps } from './models.js';
import { writeCsv, writeJson } from './named.js';
import { writeOrlib, writeRail } from './numeric.js';

type Writer = (problem: Problem, onLoss: OnLoss) => Iterable<string>;

const WRITERS = {
  orlib: writeOrlib,
  rail: writeRail,
  json: writeJson,
  csv: writeCsv,
  mps: writeMps,
  lp: writeLp,
} satisfies Record<string, Writer>;

export type OutputFormat = keyof typeof WRITERS;

export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

const PIECE_LENGTH = 2 ** 16;

/** A problem as text, in pieces, since the whole may be longer than a string can be. */
export function* writeProblem(problem: Problem, format: OutputFormat, onLoss: OnLoss = () => {}): Generator<string> {
  if (problem.costOffset && format !== 'mps' && format !== 'lp') {
    onLoss(`${format} has no place for the objective's constant: add ${problem.costOffset} to the cost of any cover`);
  }
  if ((problem.setNames || problem.elementNames) && (format === 'orlib' || format === 'rail')) {
    onLoss(`${format} has no place for names: sets and elements go by their positions in the input, from 1`);
  }
  let piece = '';
  for (const text of WRITERS[format](problem, onLoss)) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
