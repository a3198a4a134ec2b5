import { OptionError, RunError } from '../../shared/errors.js';
import { reportFailure } from '../failure.js';
import { cannotWrite, checkWritable, identityOf, isStandardOutput, writeText } from '../writable.js';
import type { Series } from './runner.js';
import { summarize } from './summary.js';
import { formatOfFile, TABLES, type TableFormat } from './tables.js';

const SAVE_MILLISECONDS = 1000;

/** The files that get the table. They are written as the experiment goes, so that even a killed one leaves results. */
export class Outputs {
  private readonly failed = new Set<string>();
  private readonly files: readonly string[];
  private timer: NodeJS.Timeout | undefined;

  /** Refuses at once a file that cannot be written, or that is one of the inputs. */
  constructor(
    files: readonly string[],
    private readonly format: TableFormat,
    inputs: readonly string[],
  ) {
    // The table goes to standard output in any case.
    this.files = files.filter((file) => !isStandardOutput(file));
    for (const file of this.files) {
      checkWritable('the table', file);
      const identity = identityOf(file);
      if (identity && inputs.map(identityOf).includes(identity))
        throw new OptionError(`the output ${file} is also an input`);
    }
  }

  /** Writes within a second. A pipe or a device cannot be written over, and gets only the final table. */
  saveSoFar(results: readonly Series[]): void {
    if (!anyTrial(results)) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      for (const file of this.files) if (identityOf(file)) this.write(file, results);
    }, SAVE_MILLISECONDS);
  }

  /** An experiment without a finished run leaves the results of an earlier one alone. */
  save(results: readonly Series[]): void {
    clearTimeout(this.timer);
    if (anyTrial(results)) for (const file of this.files) this.write(file, results);
  }

  private write(file: string, results: readonly Series[]): void {
    try {
      writeText(file, TABLES[formatOfFile(file) ?? this.format](summarize(results)));
    } catch (error) {
      if (!this.failed.has(file)) reportFailure(new RunError(cannotWrite('the table', file, error)));
      this.failed.add(file);
    }
  }
}

function anyTrial(results: readonly Series[]): boolean {
  return results.some(({ trials }) => trials.length > 0);
}
