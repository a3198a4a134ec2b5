import { writeFileSync } from 'node:fs';
import { printable } from '../../formats/words.js';
import type { SolveResult } from '../../result.js';
import { RunError } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import { jsonLine } from '../wording.js';
import { cannotWrite, isStandardOutput } from '../writable.js';
import type { SolveFlags } from './flags.js';
import { setTable, summary } from './text.js';

/** Whether a name on a line of its own reads back as itself. */
function fitsALine(name: string): boolean {
  return name === printable(name).trim() && /^[^#"[{]/.test(name);
}

/** A solution file: JSON, or for a name that ends in .txt, one set a line if every name allows it. */
function solutionOf(result: SolveResult, file: string, json: boolean): string {
  const names = result.sets.map(String);
  const asLines = !json && /\.txt$/i.test(file) && names.length > 0 && names.every(fitsALine);
  return asLines ? `${names.join('\n')}\n` : jsonLine(result);
}

/** Hands the result over. If its file cannot be written after all, standard output gets the whole of it. */
export function deliver(problem: Problem, result: SolveResult, flags: SolveFlags): void {
  const { output, json = false, unicost = false } = flags;
  if (output !== undefined && !isStandardOutput(output)) {
    try {
      writeFileSync(output, solutionOf(result, output, json));
    } catch (cause) {
      process.stdout.write(jsonLine(result));
      throw new RunError(`${cannotWrite('the result', output, cause)}; it went to standard output instead`, { cause });
    }
  }
  if (json || isStandardOutput(output)) {
    process.stdout.write(jsonLine(result));
  } else {
    const table = output === undefined ? setTable(problem, result, unicost) : '';
    process.stdout.write(table + summary(problem, result, unicost));
  }
}
