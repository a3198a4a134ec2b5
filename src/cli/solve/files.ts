import { OptionError } from '../../shared/errors.js';
import { checkWritable, identityOf, isStandardOutput } from '../writable.js';
import type { SolveFlags } from './flags.js';

/** Refuses, before the run, files that cannot be written and files that would replace one another. */
export function checkFiles(file: string, { initial, operators, output, trace, report, checkpoint }: SolveFlags): void {
  if (file === '-' && initial === '-') throw new OptionError('only one file can come from standard input');
  const written = { 'the result': output, 'the trace': trace, 'the report': report, 'the checkpoint': checkpoint };
  const others = { 'the problem': file, 'the initial cover': initial, 'the operators': operators, ...written };
  for (const [what, path] of Object.entries(written)) {
    if (path === '-' && what !== 'the result')
      throw new OptionError(`${what} needs a file: only the result can go to -`);
    const identity = identityOf(path);
    for (const [other, otherPath] of Object.entries(others)) {
      const improves = what === 'the result' && other === 'the initial cover';
      if (identity === undefined || other === what || improves || identityOf(otherPath) !== identity) continue;
      throw new OptionError(`cannot write ${what} to ${path}: that file is also ${other}`);
    }
  }
  if (output !== undefined && !isStandardOutput(output)) checkWritable('the result', output);
  if (report !== undefined) checkWritable('the report', report);
}
