import { reportFailure } from '../failure.js';
import { tell } from '../terminal.js';
import { counted } from '../wording.js';
import { describeVariant } from './grid.js';
import { Outputs } from './outputs.js';
import { type ExperimentFlags, planExperiment } from './plan.js';
import { ExperimentProgress } from './progress.js';
import { runExperiment } from './runner.js';
import { summarize } from './summary.js';
import { TABLES } from './tables.js';

/** Checks the flags, makes the runs, and hands over whatever has finished. */
export async function conductExperiment(
  files: readonly string[],
  flags: ExperimentFlags,
  interrupt: AbortSignal,
): Promise<void> {
  const plan = await planExperiment(files, flags, interrupt);
  const format = (['csv', 'json', 'markdown'] as const).find((name) => flags[name]) ?? 'text';
  const inputs = [...files, flags.bestKnown, ...plan.variants.map(({ options }) => options.operators)];
  const outputs = new Outputs(flags.output ?? [], format, inputs.filter(Boolean).map(String));
  const progress = flags.quiet ? undefined : new ExperimentProgress(plan);
  const told = new Set<string>();
  const results = await runExperiment(plan, {
    begin: (series, seed) => progress?.begin(series, seed),
    update: (soFar) => outputs.saveSoFar(soFar),
    notice(message) {
      if (!told.has(message)) tell(message);
      told.add(message);
    },
    fail(what, error) {
      reportFailure(error);
      tell(`gave up on ${what}`);
    },
  }).finally(() => progress?.close());
  outputs.save(results);
  const rows = summarize(results);
  for (const row of rows) if (row.warning) tell(`warning: ${describeVariant(row.instance, row)}: ${row.warning}`);
  if (interrupt.aborted) tell(`interrupted after ${counted(rows.flatMap(({ trials }) => trials).length, 'run')}`);
  if (rows.length > 0) process.stdout.write(TABLES[format](rows));
}
