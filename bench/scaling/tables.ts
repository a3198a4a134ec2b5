import type { Run } from '../job.js';
import { soleSetting } from '../machine.js';
import { markdownTable } from '../markdown.js';
import { groupBy } from '../statistics.js';
import { REPORTERS, type Report } from './reports.js';
import { STUDIES } from './studies.js';

interface Section extends Report {
  readonly suite: string;
  readonly limit: number;
  readonly runs: Run[];
}

/** Runs of different lengths are never compared, so each length of a suite has its own section. */
function sectionsOf(runs: readonly Run[]): Section[] {
  return Object.entries(REPORTERS).flatMap(([suite, report]) =>
    [...groupBy(runs, ({ job }) => String(job.limit))].flatMap(([limit, all]) => {
      const own = all.filter(({ job }) => job.suite === suite);
      return own.length > 0 ? [{ suite, limit: Number(limit), runs: own, ...report(own) }] : [];
    }),
  );
}

function titled({ suite, limit, runs, table }: Section): string {
  const profiles = [...new Set(runs.flatMap(({ job }) => job.simulated?.profile ?? []))];
  const simulated = profiles.length > 0 ? `, simulated as ${profiles.join(' or ')}` : '';
  return `Suite \`${suite}\`, runs of up to ${limit} s${simulated}:\n\n${table}`;
}

/** A verdict says what it rests on, since that may be less than the bar asks for. */
function barRows({ suite, limit, bars }: Section): string[][] {
  const { seconds } = STUDIES[suite];
  return bars
    .filter(({ instances }) => instances > 0)
    .map(({ text, measured, met, instances }) => {
      const length = limit === seconds ? '' : `, in runs of ${limit} s and not ${seconds} s`;
      const basis = `on ${instances} ${instances === 1 ? 'instance' : 'instances'}${length}`;
      return [suite, text, measured, met ? 'met' : '**missed**', basis];
    });
}

/** Every table of some runs, and the verdicts on the bars. */
export function describeRuns(runs: readonly Run[]): string {
  const sections = sectionsOf(runs);
  const failures = runs.flatMap(({ job, error }) => (error ? [`Failed: ${job.suite} ${job.instance}: ${error}`] : []));
  const bars = markdownTable(['suite', 'bar', 'measured', 'verdict', 'judged'], sections.flatMap(barRows));
  return [...sections.map(titled), ...failures, bars].join('\n\n');
}

/** Each suite's table by its place in docs/benchmarks.md, with its machine and commit. */
export function tablesForDocs(runs: readonly Run[]): Record<string, string> {
  return Object.fromEntries(
    sectionsOf(runs).map((section) => [
      section.suite,
      `${titled(section)}\n\n${soleSetting(section.suite, section.runs)}.`,
    ]),
  );
}
