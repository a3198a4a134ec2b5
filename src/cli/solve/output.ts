import { writeFileSync } from 'node:fs';
import { printable } from '../../formats/words.js';
import type { SolveResult } from '../../result.js';
import { RunError } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import { jsonLine } from '../wording.js';
import { cannotWrite, isStandardOutput } from '../writable.js';
import { alternativesText, alternativesVerdict } from './alternatives.js';
import { Answer } from './answer.js';
import type { SolveFlags } from './flags.js';
import { assignmentText, setTable, summary } from './text.js';

/** Whether a name on a line of its own reads back as itself. */
function fitsALine(name: string): boolean {
  return name === printable(name).trim() && /^[^#"[{]/.test(name);
}

/** A solution file is JSON, or for a name that ends in .txt, one set a line if every name allows it. */
function takesLines({ sets }: SolveResult, { output = '', json }: SolveFlags): boolean {
  return !json && /\.txt$/i.test(output) && sets.length > 0 && sets.map(String).every(fitsALine);
}

/** Hands the result over. If its file cannot be written after all, standard output gets the whole of it. */
export function deliver(problem: Problem, result: SolveResult, flags: SolveFlags): void {
  const { output, json = false, unicost = false } = flags;
  const asLines = takesLines(result, flags);
  if (output !== undefined && !isStandardOutput(output)) {
    try {
      writeFileSync(output, asLines ? `${result.sets.join('\n')}\n` : jsonLine(result));
    } catch (cause) {
      process.stdout.write(jsonLine(result));
      throw new RunError(`${cannotWrite('the result', output, cause)}; it went to standard output instead`, { cause });
    }
  }
  if (json || isStandardOutput(output)) {
    process.stdout.write(jsonLine(result));
  } else {
    const table = output === undefined ? setTable(problem, result, unicost) : '';
    const answer = new Answer(problem, result, flags);
    // What a file of lines has no room for is printed.
    const details = output === undefined || asLines ? alternativesText(answer) + assignmentText(result) : '';
    const verdict = !details && result.alternatives ? `${alternativesVerdict(answer)}\n` : '';
    process.stdout.write(table + summary(problem, result, unicost) + details + verdict);
  }
}
