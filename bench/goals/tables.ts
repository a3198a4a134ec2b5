import { markdownTable } from '../markdown.js';
import { median } from '../statistics.js';
import { figure, megabytes, percent, seconds } from '../tables/figures.js';
import { type Case, MILLION_GAP, maximises, SUITES, type Suite, suiteOf, targetOf } from './plan.js';
import type { GoalRun } from './run.js';

/** A case with its runs. */
export interface Row extends Case {
  readonly runs: readonly GoalRun[];
}

/** How far a run falls short of its target, as a share of that. It is not positive if the run has reached it. */
function shortfall(row: Row, { cost }: GoalRun): number {
  const target = targetOf(row);
  if (cost === undefined || target === undefined) return Infinity;
  return (maximises(row) ? target - cost : cost - target) / target;
}

/** A run ends at its target, so its whole time counts. */
function hitsOf(row: Row): GoalRun[] {
  return row.runs.filter((run) => shortfall(row, run) <= 0 && (run.seconds ?? Infinity) <= run.job.limit);
}

const shareHit = (row: Row): number => hitsOf(row).length / row.runs.length;
const worstOf = (rows: Row[], of: (run: GoalRun, row: Row) => number | undefined): number =>
  Math.max(...rows.flatMap((row) => row.runs.map((run) => of(run, row) ?? Infinity)));

function allHit(rows: Row[]): [string, boolean] {
  const met = rows.filter((row) => shareHit(row) === 1).length;
  return [
    `${met} of ${rows.length}, the slowest in ${seconds(worstOf(rows, (run) => run.seconds))}`,
    met === rows.length,
  ];
}

const isProven = (row: Row): boolean => targetOf(row) === row.bestKnown;

const BARS: { text: string; suite: Suite; of?: (row: Row) => boolean; judge: (rows: Row[]) => [string, boolean] }[] = [
  {
    text: 'Budgets: the best known weight on each within 5 s, in 9 of 10 seeds',
    suite: 'budgets',
    judge: (rows) => [
      rows.map((row) => `${hitsOf(row).length}/${row.runs.length}`).join(', '),
      rows.every((row) => shareHit(row) >= 0.9),
    ],
  },
  {
    text: 'Cities: the best known weight on 10 of 12 within 30 s, and none more than 0.05% short',
    suite: 'cities',
    judge(rows) {
      const hits = rows.reduce((total, row) => total + shareHit(row), 0);
      const worst = Math.max(
        0,
        worstOf(rows, (run, row) => shortfall(row, run)),
      );
      return [
        `${figure(hits, 3)} of ${rows.length}, at worst ${percent(worst)} short`,
        12 * hits >= 10 * rows.length && worst <= 0.0005,
      ];
    },
  },
  { text: 'Times and shares: each proven optimum within 10 s', suite: 'covers', of: isProven, judge: allHit },
  {
    text: "Times and shares: below CBC's cost after 60 s, within 10 s",
    suite: 'covers',
    of: (row) => !isProven(row),
    judge: allHit,
  },
  {
    text: `A million sets: an answer within 5 s, and a gap under ${MILLION_GAP}% within 60 s, in 600 MB`,
    suite: 'million',
    judge(rows) {
      const first = worstOf(rows, (run) => run.improvements?.[0]?.[0]);
      const [gap, time, memory] = (['gap', 'seconds', 'megabytes'] as const).map((name) =>
        worstOf(rows, (run) => run[name]),
      );
      const measured = `${seconds(first)}; ${percent(gap / 100)} in ${seconds(time)}; ${megabytes(memory)}`;
      return [measured, first <= 5 && gap < MILLION_GAP && time <= SUITES.million.limit && memory <= 600];
    },
  },
];

/** A bar is judged only once each of its cases has a run. */
export function barsOf(rows: readonly Row[]): [text: string, measured: string, verdict: string][] {
  return BARS.map(({ text, suite, of = () => true, judge }) => {
    const own = rows.filter((row) => suiteOf(row) === suite && of(row));
    if (own.length === 0 || own.some(({ runs }) => runs.length === 0)) return [text, '', 'not run'];
    const [measured, isMet] = judge(own);
    return [text, measured, isMet ? 'met' : 'missed'];
  });
}

export function runsTable(rows: readonly Row[]): string {
  const head = ['instance', 'goal', 'best known', 'worst run', 'runs on target', 'median time', 'gap', 'memory'];
  const lines = rows
    .filter(({ runs }) => runs.length > 0)
    .map((row) => {
      const sign = maximises(row) ? -1 : 1;
      return [
        row.file.replace(/^.*\/|\.(json|txt|csv)(\.gz)?$/g, ''),
        `\`${row.flags.replace(/--radius \S+ /, '')}\``,
        `${figure(row.bestKnown)}${isProven(row) ? '' : ' (CBC, 60 s)'}`,
        figure(sign * worstOf([row], ({ cost }) => cost && sign * cost)),
        row.bestKnown === undefined ? '–' : `${hitsOf(row).length} of ${row.runs.length}`,
        seconds(median(row.runs.map((run) => run.seconds ?? Infinity))),
        percent(worstOf([row], (run) => run.gap) / 100),
        megabytes(worstOf([row], (run) => run.megabytes)),
      ];
    });
  return markdownTable(head, lines);
}
