import { type Entry, type Verdict, verdictOn } from '../bars/bar.js';
import { BARS } from '../bars/index.js';
import type { Instance } from '../instances/catalogue.js';
import { costOf, type Run, secondsLate, secondsOf, workRate } from '../job.js';
import { soleSetting } from '../machine.js';
import { markdownTable } from '../markdown.js';
import { CONTESTS, plan } from '../plan.js';
import { groupBy } from '../statistics.js';
import { contestTables, proofTable } from './contests.js';
import { figure, megabytes, percent, seconds } from './figures.js';
import { recordTable } from './record.js';

function steadyTable(runs: Entry[]): string {
  return markdownTable(
    [
      'instance',
      'solver',
      'run',
      'cost',
      'lower bound',
      'million work a second',
      'cores busy',
      'coordinator’s share',
      'memory',
    ],
    runs.map((run) => [
      run.job.instance,
      run.job.solver === 'islecover-1' ? 'islecover, 1 thread' : run.job.solver,
      seconds(run.seconds),
      figure(run.cost),
      figure(run.lowerBound, 8),
      figure(workRate(run) / 1e6, 3),
      figure((run.cpuSeconds ?? Number.NaN) / secondsOf(run), 3),
      percent(run.coordinatorShare),
      megabytes(run.megabytes),
    ]),
  );
}

function stopTable(runs: Entry[]): string {
  const rows = groupBy(runs, ({ job }) => `${job.instance} at ${job.interruptAt ?? job.limit} s`);
  const latest = (some: Entry[]): string => seconds(Math.max(...some.map(secondsLate)));
  return markdownTable(
    ['stopped', 'late after the time limit', 'late after Ctrl-C', 'cost'],
    [...rows].map(([name, row]) => [
      name,
      latest(row.filter(({ job }) => !job.interruptAt)),
      latest(row.filter(({ job }) => job.interruptAt)),
      figure(Math.max(...row.map(costOf))),
    ]),
  );
}

function barTable(verdicts: Verdict[]): string {
  const rows = verdicts.map(({ text, measured, verdict, runs, planned }) => {
    const part = verdict !== 'not run' && runs < planned ? ` (${runs} of ${planned} runs)` : '';
    return [text, measured, `${verdict === 'missed' ? '**missed**' : verdict}${part}`];
  });
  return markdownTable(['bar', 'measured', 'verdict'], rows);
}

function settingsOf(runs: readonly Run[]): string {
  const lines = [...groupBy(runs, (run) => run.setting)].map(([setting, some]) => `- ${some.length} runs: ${setting}`);
  const failures = runs.filter((run) => run.error);
  const failed = failures.map(
    ({ job, error }) => `- Failed: ${job.solver} on ${job.instance}, seed ${job.seed}: ${error}`,
  );
  return [...lines, ...failed].join('\n');
}

const TABLES: [name: string, suites: string[], tableOf: (runs: Entry[]) => string][] = [
  ['orlib', ['orlib'], contestTables],
  ['weighted', ['weighted', 'core'], contestTables],
  ['proofs', ['proofs'], proofTable],
  ['unicost', ['unicost'], contestTables],
  ['large', ['pace', 'tiled', 'huge'], contestTables],
  ['steady', ['steady'], steadyTable],
  ['stops', ['stops'], stopTable],
];

/** The runs that each table shows. A table without any is left out. */
function entriesByTable(runs: Run[], instances: ReadonlyMap<string, Instance>) {
  const entries = runs.flatMap((run) => {
    const instance = instances.get(run.job.instance);
    return instance ? [{ ...run, bestKnown: instance.bestKnown }] : [];
  });
  return TABLES.flatMap(([name, suites, tableOf]) => {
    const own = entries.filter(({ job }) => suites.includes(job.suite));
    return own.length > 0 ? [{ name, own, tableOf }] : [];
  });
}

/** What the benchmark prints, in Markdown by title. */
export function tablesOf(runs: Run[], instances: ReadonlyMap<string, Instance>): Record<string, string> {
  const planned = plan([...instances.values()]);
  const verdicts = BARS.map((bar) => verdictOn(bar, runs, planned, instances));
  const judged = verdicts.filter(({ verdict }) => verdict !== 'not run');
  const tables: Record<string, string> = {};
  for (const { name, own, tableOf } of entriesByTable(runs, instances)) tables[name] = tableOf(own);
  if (judged.length > 0) tables.bars = barTable(judged);
  return { ...tables, setting: settingsOf(runs) };
}

/** The table of covers by its place in docs/benchmarks.md. It is of one machine and commit, since times are compared. */
export function tablesForDocs(runs: Run[], instances: ReadonlyMap<string, Instance>): Record<string, string> {
  const record = entriesByTable(runs, instances)
    .flatMap(({ own }) => own)
    .filter(({ job }) => job.solver === 'islecover' && job.suite !== 'proofs' && CONTESTS.includes(job.suite));
  return record.length > 0 ? { record: `${recordTable(record)}\n\n${soleSetting('record', record)}.` } : {};
}
