import { costOf, secondsLate, secondsOf, secondsToFirstCover, secondsToProof, workRate } from '../job.js';
import { HARD_ORLIB } from '../plan.js';
import { mean, median } from '../statistics.js';
import { figure, megabytes, percent, seconds, times } from '../tables/figures.js';
import type { Bar, Scope } from './bar.js';
import { atLeast, atMost, highest, keepsImproving, noWorse, proves, provesSooner, reach, sooner } from './judges.js';

function scope(suites: string, instances = '.*'): Scope {
  return { suite: new RegExp(`^(${suites})$`), of: new RegExp(`^(${instances})$`) };
}

function beside(solver: Scope['solver'], ours: Scope): Scope[] {
  return [ours, { ...ours, solver }];
}

function bar(text: string, scopes: Scope | Scope[], judge: Bar['judge']): Bar {
  return { text, scopes: [scopes].flat(), judge };
}

const best = (bestKnown: number): number => bestKnown;
const bound = highest((run) => run.lowerBound);
const memory = highest((run) => run.megabytes);
const firstCover = highest(secondsToFirstCover);

const WEIGHTED = [
  bar('OR-Library: best known cost within 10 s in every run', scope('orlib'), reach(best, 10)),
  bar(
    'scpnrg, scpnrh: median time to the best known cost at most 20% of cft’s run',
    beside('cft', { ...scope('orlib'), of: HARD_ORLIB }),
    sooner(0.2, ({ ours }) => ours[0].bestKnown),
  ),
  bar('rail516, rail582: 182 and 211 within 10 s', scope('weighted', 'rail516|rail582'), reach(best, 10)),
  bar('rail507: at most 175 within 10 s', scope('weighted', 'rail507'), reach(175, 10)),
  bar('rail507: 174 within 30 s in 8 of 10 seeds', scope('weighted', 'rail507'), reach(174, 30, 0.8)),
  bar('airline: best known cost within 20 s', scope('weighted', 'airline'), reach(best, 20)),
  bar('cvrp469: at most 223324 within 10 s', scope('weighted', 'cvrp469'), reach(223324, 10)),
  bar('core4872: at most 1545 within 40 s', scope('core', 'core4872'), reach(1545, 40)),
  bar(
    'core2536, core4872: cft’s final cost in at most 20% of its run',
    beside('cft', scope('core')),
    sooner(0.2, ({ theirs }) => median(theirs.map(costOf))),
  ),
  bar('core2536: 689 within 120 s', scope('core', 'core2536'), reach(689, 120)),
  bar('core4872: at most 1530 within 120 s', scope('core', 'core4872'), reach(1530, 120)),
  bar(
    'core, tiled582, PACE: a run that is short after a tenth of its limit improves in the rest',
    scope('core|tiled|pace'),
    keepsImproving,
  ),
];

const LP_OPTIMA = { rail507: 172.15, core2536: 688.48, core4872: 1509.72 };

const PROOFS = [
  bar('rail507: lower bound at least 171.5', scope('steady', 'rail507'), atLeast(171.5, figure, bound)),
  ...Object.entries(LP_OPTIMA).map(([name, optimum]) =>
    bar(
      `${name}: lower bound within 0.1% of the LP optimum, ${optimum}`,
      scope('steady|weighted|core', name),
      atLeast(0.999 * optimum, figure, bound),
    ),
  ),
  bar(
    'scp41: proven optimal at most 0.2 s after bare Node’s start, in the median',
    beside('node', scope('startup')),
    atMost(0.2, seconds, (ours, bare) => median(ours.map(secondsToProof)) - median(bare.map(secondsOf))),
  ),
  bar('scp41 to scp65, scpa, a320, alitalia, aa03, bus2: proven within 20 s', scope('proofs'), proves(20)),
  bar('the same: median proof sooner than HiGHS alone', beside('highs', scope('proofs')), provesSooner),
];

const LARGE = [
  bar('tiled582: a first cover within 3 s', scope('tiled'), atMost(3, seconds, firstCover)),
  bar('tiled582: at most 3802 within 15 s', scope('tiled'), reach(3802, 15)),
  bar('tiled582: the optimum, 3798, within 60 s', scope('tiled'), reach(3798, 60)),
  bar('tiled582: peak memory at most 500 MB', scope('tiled'), atMost(500, megabytes, memory)),
  bar(
    'tiled582x180: within 0.5% of the optimum in 300 s',
    scope('huge'),
    reach((optimum) => 1.005 * optimum, 300),
  ),
  ...Object.entries({ 'time to a first cover': firstCover, 'peak memory': memory }).map(([name, figureOf]) =>
    bar(
      `tiled582x180: ${name} at most 12 times tiled582’s`,
      [scope('huge'), scope('tiled')],
      atMost(12, times, (huge, tiled) => figureOf(huge) / figureOf(tiled)),
    ),
  ),
  bar('PACE: no worse than setcoveringsolver in 30 s', beside('setcoveringsolver', scope('pace')), noWorse),
  bar(
    'PACE: within 0.2% of the best known in 30 s',
    scope('pace'),
    reach((bestKnown) => 1.002 * bestKnown, 30),
  ),
  bar('unicost: no worse than setcoveringsolver in 15 s', beside('setcoveringsolver', scope('unicost')), noWorse),
  bar('seymour: 423 within 15 s', scope('unicost', 'seymour'), reach(423, 15)),
  bar('ramos3: at most 194 within 15 s', scope('unicost', 'ramos3'), reach(194, 15)),
];

const STOPPING = [
  bar(
    'OR-Library, rail, airline, routing: ends within 0.5 s of the time limit',
    scope('orlib|weighted|core|proofs|steady', 'orlib|rail|airline|routing'),
    atMost(0.5, seconds, highest(secondsLate)),
  ),
  bar(
    'tiled, PACE, unicost: the time limit and Ctrl-C hold within 1 s in every phase',
    scope('stops|steady|tiled|huge|pace|unicost', 'tiled|pace|unicost'),
    atMost(1, seconds, highest(secondsLate)),
  ),
  bar(
    'the same: progress shows within the first second',
    scope('stops|tiled|huge|pace|unicost'),
    atMost(
      1,
      seconds,
      highest((run) => run.secondsToProgress ?? secondsOf(run)),
    ),
  ),
];

const SCALING = [
  bar(
    'core4872: both cores busy, at least 1.8 processor seconds a second',
    scope('steady', 'core4872'),
    atLeast(1.8, times, (runs) => mean(runs.map((run) => (run.cpuSeconds ?? Number.NaN) / secondsOf(run)))),
  ),
  ...['core4872', 'tiled582'].flatMap((name) => [
    bar(
      `${name}: two threads do at least 1.8 times the work a second of one`,
      beside('islecover-1', scope('steady', name)),
      atLeast(1.8, times, (two, one) => mean(two.map(workRate)) / mean(one.map(workRate))),
    ),
    bar(
      `${name}: the coordinator takes at most 1.5% of the workers’ time once under way`,
      scope('steady', name),
      atMost(
        0.015,
        percent,
        highest((run) => run.coordinatorShare),
      ),
    ),
  ]),
];

export const BARS: readonly Bar[] = [...WEIGHTED, ...PROOFS, ...LARGE, ...STOPPING, ...SCALING];
