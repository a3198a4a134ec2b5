import { printable } from '../../formats/words.js';
import type { SolveResult } from '../../result.js';
import { RunError } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import { jsonLine } from '../wording.js';
import { cannotWrite, isStandardOutput, writeText } from '../writable.js';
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

/** A first vertex that counts the others would look like the size line of a PACE solution, so it goes last. */
function linesOf({ setsAreVertices }: Problem, { sets }: SolveResult): string {
  const [first, ...rest] = sets;
  return `${(setsAreVertices && Number(first) === rest.length ? [...rest, first] : sets).join('\n')}\n`;
}

/** As the PACE challenge takes it: the number of sets, then one a line. */
function paceSolutionOf({ sets }: SolveResult): string {
  return `${[sets.length, ...sets].map((name) => printable(String(name))).join('\n')}\n`;
}

/** Hands the result over. If its file cannot be written after all, standard output gets the whole of it. */
export function deliver(problem: Problem, result: SolveResult, flags: SolveFlags): void {
  const { output, json = false } = flags;
  const asLines = takesLines(result, flags);
  if (output !== undefined && !isStandardOutput(output)) {
    try {
      writeText(output, flags.pace ? paceSolutionOf(result) : asLines ? linesOf(problem, result) : jsonLine(result));
    } catch (cause) {
      process.stdout.write(jsonLine(result));
      throw new RunError(`${cannotWrite('the result', output, cause)}; it went to standard output instead`, { cause });
    }
  }
  if (flags.pace && !json && (output === undefined || isStandardOutput(output))) {
    process.stdout.write(paceSolutionOf(result));
  } else if (json || isStandardOutput(output)) {
    process.stdout.write(jsonLine(result));
  } else {
    const answer = new Answer(problem, result, flags);
    const table = output === undefined ? setTable(answer) : '';
    // What a file of lines has no room for is printed.
    const details =
      output === undefined || asLines || flags.pace ? alternativesText(answer) + assignmentText(result) : '';
    const verdict = !details && result.alternatives ? `${alternativesVerdict(answer)}\n` : '';
    process.stdout.write(table + summary(answer) + details + verdict);
  }
}
