import type { Instance } from './instances/catalogue.js';
import { type Job, SOLVERS, type SolverName, TEAMS } from './job.js';

/** Some instances, each run by some solvers. */
interface Series extends Pick<Job, 'suite' | 'limit' | 'interruptAt'> {
  /** Tested against an instance's name and against its family. */
  readonly of: RegExp;
  /** How many seeds each solver gets. */
  readonly seeds: Partial<Record<SolverName, number>>;
  /** The cost at which a run may end, as a multiple of the best known. */
  readonly until?: number;
}

/** The suites that compare covers. The others measure the process, and each of their runs has the machine alone. */
export const CONTESTS = ['orlib', 'weighted', 'core', 'proofs', 'unicost', 'pace', 'tiled', 'huge'];

export const HARD_ORLIB = /^scpnr[gh]\d$/;
const EASY_ORLIB = /^scp(\d+|[a-d]\d|nr[ef]\d)$/;
const PROVABLE = /^(scp[456a]\d+|a320|alitalia|aa03|bus2)$/;
const WEIGHTED = { islecover: 3, 'islecover-1': 1, cft: 3, highs: 1 };
const UNWEIGHTED = { islecover: 1, 'islecover-1': 1, setcoveringsolver: 1 };
const ONCE = { islecover: 1 };

/** Stops in reading, in reducing and in the search, by Ctrl-C and by the time limit. */
function stops(of: RegExp, moments: number[]): Series[] {
  return moments.flatMap((moment) => [
    { suite: 'stops', of, seeds: ONCE, limit: moment },
    { suite: 'stops', of, seeds: ONCE, limit: 60, interruptAt: moment },
  ]);
}

const SERIES: Series[] = [
  { suite: 'startup', of: /^scp41$/, seeds: { islecover: 45, node: 45 }, limit: 10 },
  { suite: 'orlib', of: /^orlib$/, seeds: { islecover: 3, 'islecover-1': 1 }, limit: 10, until: 1 },
  { suite: 'orlib', of: EASY_ORLIB, seeds: { cft: 1 }, limit: 30 },
  { suite: 'orlib', of: HARD_ORLIB, seeds: { cft: 3 }, limit: 30 },
  { suite: 'weighted', of: /^rail507$/, seeds: { ...WEIGHTED, islecover: 10, 'islecover-1': 3 }, limit: 30, until: 1 },
  { suite: 'weighted', of: /^(rail(516|582)|routing)$/, seeds: WEIGHTED, limit: 10, until: 1 },
  { suite: 'weighted', of: /^airline$/, seeds: WEIGHTED, limit: 20, until: 1 },
  { suite: 'proofs', of: PROVABLE, seeds: { islecover: 1, highs: 1 }, limit: 20 },
  { suite: 'core', of: /^core\d+$/, seeds: { islecover: 1, 'islecover-1': 1 }, limit: 120, until: 1 },
  { suite: 'core', of: /^core\d+$/, seeds: { cft: 1 }, limit: 200 },
  { suite: 'steady', of: /^(core4872|tiled582)$/, seeds: { islecover: 3, 'islecover-1': 3 }, limit: 20 },
  { suite: 'steady', of: /^(rail507|core2536)$/, seeds: ONCE, limit: 5 },
  { suite: 'tiled', of: /^tiled582$/, seeds: { islecover: 1, 'islecover-1': 1, cft: 1 }, limit: 60, until: 1 },
  { suite: 'unicost', of: /^unicost$/, seeds: UNWEIGHTED, limit: 15, until: 1 },
  { suite: 'pace', of: /^pace$/, seeds: UNWEIGHTED, limit: 30, until: 1 },
  { suite: 'huge', of: /^tiled582x180$/, seeds: ONCE, limit: 300, until: 1.005 },
  ...stops(/^(tiled582|ds081)$/, [0.5, 1.5, 3]),
  ...stops(/^tiled582x180$/, [2, 10]),
];

export const SUITES = [...new Set(SERIES.map(({ suite }) => suite))];

const QUICK = /^(scp(41|49|a3|c4|nre2|nrf5|nrg3|nrh1|cyc08)|rail5\d\d|a320|aa03|bus2|alitalia|cvrp469|stn243|seymour)$/;

/** Which part of the plan to run, and how to depart from it. */
export interface Selection {
  readonly suite?: string[];
  /** Names or families, in which `*` stands for anything. */
  readonly instance?: string[];
  readonly solver?: string[];
  readonly seeds?: number;
  readonly quick?: boolean;
  readonly limit?: number;
  readonly flags?: string;
  /** False keeps runs going past the best known cost. */
  readonly target?: boolean;
}

export function matches(pattern: RegExp, { name, family }: Instance): boolean {
  return pattern.test(name) || pattern.test(family);
}

export function patternOf(glob: string): RegExp {
  return new RegExp(`^${glob.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
}

function jobsOf({ of: _, seeds, until, ...fixed }: Series, instance: Instance, selection: Selection): Job[] {
  const target = until && Math.max(instance.bestKnown, Math.floor(until * instance.bestKnown));
  const wanted = selection.solver?.flatMap((name) => TEAMS[name] ?? name) ?? SOLVERS;
  return SOLVERS.filter((solver) => seeds[solver] && wanted.includes(solver)).flatMap((solver) => {
    const length = selection.seeds ?? (selection.quick ? 1 : (seeds[solver] as number));
    return Array.from({ length }, (_, i) => ({ ...fixed, instance: instance.name, solver, seed: i + 1, target }));
  });
}

function departing(job: Job, { limit = job.limit, flags, target = true }: Selection): Job {
  const ownFlags = job.solver.startsWith('islecover') ? flags : undefined;
  const ownTarget = target ? job.target : undefined;
  const same = limit === job.limit && ownTarget === job.target && !ownFlags;
  return same ? job : { ...job, limit, target: ownTarget, flags: ownFlags, trial: true };
}

/** The jobs of a selection, suite by suite. An empty selection is the whole record. */
export function plan(instances: readonly Instance[], selection: Selection = {}): Job[] {
  const suites = selection.suite ?? (selection.instance ? CONTESTS.filter((suite) => suite !== 'proofs') : SUITES);
  const chosen = instances
    .filter((instance) => selection.instance?.some((glob) => matches(patternOf(glob), instance)) ?? true)
    .filter((instance) => !selection.quick || matches(QUICK, instance));
  return suites
    .flatMap((name) => SERIES.filter(({ suite }) => suite === name))
    .flatMap((series) =>
      chosen.filter((one) => matches(series.of, one)).flatMap((one) => jobsOf(series, one, selection)),
    )
    .map((job) => departing(job, selection));
}
