/** Each suite's table, and its bars. */
import type { Finding } from '../bars/bar.js';
import { costOf, type Run, secondsOf, secondsTo } from '../job.js';
import { markdownTable } from '../markdown.js';
import { groupBy, median } from '../statistics.js';
import { figure, megabytes, percent, seconds, times } from '../tables/figures.js';
import { on, racesOf, timeOf, workerCounts } from './races.js';
import { ABLATIONS, CONTROL, steepCost } from './studies.js';

/** A bar's finding, with the number of instances that it rests on. */
interface Judged extends Finding {
  readonly text: string;
  readonly instances: number;
}

export interface Report {
  readonly table: string;
  readonly bars: Judged[];
}

/** Gets a suite's runs of one length. */
type Reporter = (runs: Run[]) => Report;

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

const large: Reporter = (runs) => {
  const variants = [CONTROL, ...ABLATIONS].filter((flags) => runs.some(({ job }) => job.flags === flags));
  const rows = byInstance(runs).map(([name, own]) => {
    const runsWith = (flags?: string): Run[] => own.filter(({ job }) => job.flags === flags);
    /** Against the default's runs with the same seeds. */
    const excess = (flags: string): number => {
      const seeds = runsWith(flags).map(({ job }) => job.seed);
      return finalCost(runsWith(flags)) / finalCost(runsWith().filter(({ job }) => seeds.includes(job.seed))) - 1;
    };
    return { name, runsWith, excess };
  });
  const seedsOf = (flags?: string): number => Math.min(...rows.map(({ runsWith }) => runsWith(flags).length));
  const signed = (share: number): string =>
    Number.isFinite(share) ? `${share < 0 ? '' : '+'}${(100 * share).toFixed(3)}%` : '–';
  const having = (flags: string) => rows.filter(({ excess }) => Number.isFinite(excess(flags)));
  return {
    table: markdownTable(
      ['instance', 'cost', 'bound', 'memory', ...variants.map((flags) => `\`${flags}\``)],
      [
        ...rows.map(({ name, runsWith, excess }) => [
          name,
          figure(finalCost(runsWith())),
          figure(middle(runsWith(), (run) => run.lowerBound)),
          megabytes(middle(runsWith(), (run) => run.megabytes)),
          ...variants.map((flags) => signed(excess(flags))),
        ]),
        ['seeds', seedsOf(), '', '', ...variants.map(seedsOf)],
      ],
    ),
    bars: [
      each('The default beats the control on 3 of 5', having(CONTROL), ({ excess }) => excess(CONTROL) > 0, 3 / 5),
      each('It is nowhere more than 0.1% worse', having(CONTROL), ({ excess }) => 1.001 * (1 + excess(CONTROL)) >= 1),
      each('Fixing pays on 2 of 5', having(ABLATIONS[0]), ({ excess }) => excess(ABLATIONS[0]) > 0, 2 / 5),
    ],
  };
};

const cores: Reporter = (runs) => {
  const races = racesOf(runs).map((race) => ({ ...race, name: race.instance }));
  const counts = workerCounts(runs);
  const busy = (some: Run[]): number => middle(some, (run) => run.coordinatorBusy);
  const rows = races.map(({ instance, references, chasers }) => [
    instance,
    figure(finalCost(references)),
    ...counts
      .map((count) => on([...references, ...chasers], count))
      .map((some) => (some.length > 0 ? `${timeCell(some)}, ${percent(busy(some))}` : '')),
  ]);
  const having = (count: number) => races.filter(({ chasers }) => on(chasers, count).length > 0);
  const ratios = having(16).map(({ references, chasers }) => timeOf(references) / timeOf(on(chasers, 16)));
  return {
    table: markdownTable(
      ['instance', 'cost', ...counts.map((count) => `${count} workers: time, coordinator busy`)],
      rows,
    ),
    bars: [
      inMedian('16 workers are 3 times as soon as two', ratios, (ratio) => ratio >= 3),
      each(
        '64 are no later than 16',
        having(64),
        ({ chasers }) => timeOf(on(chasers, 64)) < Infinity && timeOf(on(chasers, 64)) <= timeOf(on(chasers, 16)),
      ),
      each(
        'On 64 the coordinator is busy less than half of the time',
        having(64),
        ({ chasers }) => busy(on(chasers, 64)) < 0.5,
      ),
    ],
  };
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
    bars: [inMedian('On 16 workers the default is twice as soon as the control', ratios, (ratio) => ratio >= 2)],
  };
};

const check: Reporter = (runs) => {
  const rows = byInstance(runs).map(([name, own]) => {
    const [real, simulated] = [own.filter(({ job }) => !job.simulated), own.filter(({ job }) => job.simulated)];
    const cost = Math.round(middle(real, steepCost));
    const ratio = (of: (run: Run) => number | undefined): number => middle(simulated, of) / middle(real, of);
    return { name, cost, work: ratio((run) => run.work), time: ratio((run) => secondsTo(run, cost)) };
  });
  const agrees = (ratio: number): boolean => Math.abs(ratio - 1) <= 0.2;
  return {
    table: markdownTable(
      ['instance', 'work, simulated over real', 'a cost on the steep part', 'time to it, simulated over real'],
      rows.map(({ name, cost, work, time }) => [name, times(work), figure(cost), times(time)]),
    ),
    bars: [
      each(
        'Two simulated workers are within 20% of two threads',
        rows,
        ({ work, time }) => agrees(work) && agrees(time),
      ),
    ],
  };
};

export const REPORTERS: Readonly<Record<string, Reporter>> = { large, cores, schema, check };
