/** Each suite's table, and its bars. */
import type { Finding } from '../bars/bar.js';
import { costAfter, costOf, type Run, secondsOf, secondsTo } from '../job.js';
import { markdownTable } from '../markdown.js';
import { groupBy, median } from '../statistics.js';
import { figure, megabytes, percent, seconds, times } from '../tables/figures.js';
import { latest, on, racesOf, timeOf, workerCounts } from './races.js';
import { CONTROL, LARGE } from './studies.js';

/** A bar's finding, with the number of instances that it rests on. */
interface Judged extends Finding {
  readonly text: string;
  readonly instances: number;
}

export interface Report {
  readonly table: string;
  readonly bars: Judged[];
}

/** Gets a suite's runs of one length, and all the runs of that length. */
type Reporter = (runs: Run[], all: Run[]) => Report;

const byInstance = (runs: readonly Run[]): [string, Run[]][] => [...groupBy(runs, ({ job }) => job.instance)];
const middle = (runs: readonly Run[], of: (run: Run) => number | undefined): number =>
  median(runs.map((run) => of(run) ?? Infinity));
const finalCost = (runs: readonly Run[]): number => middle(runs, costOf);

/** A time to a cost, or how long the runs went on without reaching it. */
function timeCell(runs: readonly Run[]): string {
  if (runs.length === 0) return '';
  return timeOf(runs) < Infinity ? seconds(timeOf(runs)) : `not in ${seconds(middle(runs, secondsOf))}`;
}

/** A bar that all the items must pass, or this share of them. */
function each<T extends { name: string }>(text: string, items: T[], passes: (item: T) => boolean, share = 1): Judged {
  const short = items.filter((item) => !passes(item)).map(({ name }) => name);
  const measured = `${items.length - short.length} of ${items.length}${short.length > 0 ? `; not ${short.join(', ')}` : ''}`;
  return { text, measured, met: items.length - short.length >= share * items.length, instances: items.length };
}

function inMedian(text: string, ratios: number[], passes: (ratio: number) => boolean): Judged {
  return { text, measured: times(median(ratios)), met: passes(median(ratios)), instances: ratios.length };
}

function noWaiting(rows: { name: string; wait: number }[]): Judged {
  return each('Every worker has work within 1 s of the first cover', rows, ({ wait }) => wait <= 1);
}

const large: Reporter = (runs) => {
  const rows = byInstance(runs).map(([name, own]) => {
    const ours = own.filter(({ job }) => !job.flags);
    const controls = own.filter(({ job }) => job.flags === CONTROL);
    const goal = LARGE[name];
    return {
      name,
      ours,
      goal,
      cost: finalCost(ours),
      control: finalCost(controls),
      toGoal: middle(ours, (run) => secondsTo(run, goal ?? -Infinity)),
      memory: Math.max(...ours.map((run) => run.megabytes ?? Number.NaN)),
      wait: middle(ours, (run) => run.secondsToAllAtWork),
    };
  });
  const pairs = rows.filter(({ control }) => Number.isFinite(control));
  const head = ['instance', 'seeds', 'cost at a quarter', 'at half', 'at the end', CONTROL, 'above the default'];
  return {
    table: markdownTable(
      [...head, 'reference cost', 'reached after', 'memory', 'wait for work', 'workers busy'],
      rows.map(({ name, ours, goal, cost, control, toGoal, memory, wait }) => [
        name,
        ours.length,
        ...[4, 2].map((part) => figure(middle(ours, (run) => costAfter(run, run.job.limit / part)))),
        ...[figure(cost), figure(control), percent(control / cost - 1), figure(goal), seconds(toGoal)],
        ...[megabytes(memory), seconds(wait), percent(middle(ours, (run) => run.busyShare))],
      ]),
    ),
    bars: [
      each(
        'The reference cost within 20 s, in at most 1 GB',
        rows.filter(({ goal }) => goal),
        ({ toGoal, memory }) => toGoal <= 20 && memory <= 1000,
      ),
      each('The default beats the control on 7 of 8', pairs, ({ cost, control }) => cost < control, 7 / 8),
      each('It is nowhere more than 0.05% worse', pairs, ({ cost, control }) => cost <= 1.0005 * control),
      noWaiting(rows),
    ],
  };
};

const waiting: Reporter = (runs) => {
  const rows = byInstance(runs).map(([name, own]) => ({ name, wait: middle(own, (run) => run.secondsToAllAtWork) }));
  const cells = rows.map(({ name, wait }) => [name, seconds(wait)]);
  return { table: markdownTable(['instance', 'wait for work'], cells), bars: [noWaiting(rows)] };
};

function reaching(text: string, share = 1): Reporter {
  return (runs) => {
    const rows = byInstance(runs).map(([name, own]) => ({ name, own }));
    const cells = rows.map(({ name, own }) => [name, figure(own[0].job.target), figure(finalCost(own)), timeCell(own)]);
    const bar = each(text, rows, ({ own }) => timeOf(own) < Infinity, share);
    return { table: markdownTable(['instance', 'target', 'cost', 'time'], cells), bars: [bar] };
  };
}

const cores: Reporter = (runs) => {
  const races = racesOf(runs);
  const counts = workerCounts(runs);
  const rows = races.flatMap(({ instance, references, chasers }) =>
    [undefined, CONTROL].flatMap((flags) => {
      const cells = counts.map((count) => timeCell(on([...references, ...chasers], count, flags)));
      return cells.some(Boolean) ? [[instance, figure(finalCost(references)), flags ?? 'default', ...cells]] : [];
    }),
  );
  const sooner = (count: number, least: number): Judged => {
    const run = races.filter(({ chasers }) => on(chasers, count).length > 0);
    const ratios = run.map(({ references, chasers }) => timeOf(references) / timeOf(on(chasers, count)));
    return inMedian(`${count} workers are ${least} times as soon as one`, ratios, (ratio) => ratio >= least);
  };
  const head = ['instance', 'cost', 'search', ...counts.map((count) => `${count} simulated`)];
  return { table: markdownTable(head, rows), bars: [sooner(8, 5), sooner(64, 16)] };
};

const schema: Reporter = (runs) => {
  const races = racesOf(runs).filter(({ chasers }) => chasers.length > 0);
  const ratios = races.map(({ references, chasers }) => timeOf(references) / timeOf(chasers));
  return {
    table: markdownTable(
      ['instance', 'the control’s cost', 'control, 16 simulated', 'default, 16 simulated'],
      races.map(({ instance, references, chasers }) => [
        ...[instance, figure(finalCost(references))],
        ...[timeCell(references), timeCell(chasers)],
      ]),
    ),
    bars: [inMedian('On 16 workers the default is 3 times as soon as the control', ratios, (ratio) => ratio >= 3)],
  };
};

const millions: Reporter = (runs) => {
  const rows = byInstance(latest(runs)).map(([name, own]) => ({ name, few: on(own, 2), many: on(own, 64) }));
  const ratios = rows.map(({ few, many }) => timeOf(few) / timeOf(many)).filter((ratio) => !Number.isNaN(ratio));
  const passes = (ratio: number): boolean => ratio >= 5 && ratio < Infinity;
  return {
    table: markdownTable(
      ['within 0.5% on', '2 simulated', '64 simulated'],
      rows.map(({ name, few, many }) => [name, timeCell(few), timeCell(many)]),
    ),
    bars: [inMedian('64 workers are 5 times as soon as 2', ratios, passes)],
  };
};

const check: Reporter = (runs, all) => {
  const rows = byInstance(latest(runs)).map(([name, own]) => {
    const target = own.at(-1)?.job.target as number;
    const simulated = own.filter(({ job }) => job.target === target);
    const threads = all.filter(({ job }) => job.suite === 'large' && job.instance === name && !job.flags);
    const real = middle(threads, (run) => secondsTo(run, target));
    // Well below 2, the real threads may have shared the machine, and the check says nothing.
    const cores = middle(threads, (run) => (run.cpuSeconds ?? Number.NaN) / secondsOf(run));
    return { name, target, simulated, real, cores, ratio: timeOf(simulated) / real };
  });
  const ratios = rows.map(({ ratio }) => ratio);
  return {
    table: markdownTable(
      ['instance', 'cost', '2 threads', 'cores busy', '2 simulated', 'ratio'],
      rows.map((row) => [
        row.name,
        figure(row.target),
        seconds(row.real),
        figure(row.cores, 3),
        timeCell(row.simulated),
        times(row.ratio),
      ]),
    ),
    bars: [inMedian('Two simulated workers are within 15% of two threads', ratios, (it) => Math.abs(it - 1) <= 0.15)],
  };
};

export const REPORTERS: Readonly<Record<string, Reporter>> = {
  large,
  waiting,
  root: reaching('One thread reaches Root’s cost'),
  winners: reaching('Two threads reach the best known cost'),
  open: reaching('The best known cost on 2 of 4', 2 / 4),
  cores,
  schema,
  millions,
  check,
};
