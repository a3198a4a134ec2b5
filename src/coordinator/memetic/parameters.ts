/** The tuned constants of the default algorithm's coordinator. Work is in matrix entries visited. */
import type { Method } from '../../shared/memetic/choices.js';

// What a run expects before it has learned (priors.ts).

/**
 * A small problem begins with a contest of founders, which annealing by flips does not enter. On a large one every trial is
 * dear, and annealing by exchanges is the method that is seldom far from the best.
 */
export const METHOD_PRIORS: Record<'small' | 'large', Record<Method, number>> = {
  small: { penalty: 1, weighting: 1, rounding: 1, flip: 0.5, exchange: 0.7 },
  large: { penalty: 1, weighting: 1, rounding: 1, flip: 0.7, exchange: 3 },
};
/** The usual effort of annealing is this many times all the effort so far, so each sweep is thrice as slow as the last. */
export const ANNEALING_EFFORT = { perPast: 2, least: 100, most: 3000 };
/** Where all costs are equal only the weights tell covers apart, so annealing by exchanges should keep them long. */
export const UNICOST_INERTIA_PRIOR = [0.1, 0.25, 0.65];
/** A size's share of the work falls with the interior of its regions to this power. */
export const BORDER_PENALTY = 4;
/** So many segments of a lead are out for each worker: those at work, those that wait, and those that are back. */
export const SEGMENTS_PER_WORKER = 2;

// Sweeps of a large cover (sweeps.ts).

export const CONTEST = {
  /** The penalty search is too slow to begin with, and flips seldom beat exchanges. Both can win short segments. */
  entrants: ['rounding', 'weighting', 'exchange'] as Method[],
  /** Rounding enters where an element lies in more sets than this, so that multipliers have much to choose from. */
  roundingDegree: 24,
  favourite: 'exchange' as Method,
  /** Two searches of n genes differ by about this many times the root of n genes, by chance alone. */
  chance: 0.15,
  /** The segment's entries, and the work for each: enough to tell the methods apart, and little beside a sweep. */
  size: 1e5,
  mostSize: 2e6,
  effort: 200,
};

export const SWEEP = {
  /** Left to a contest. */
  method: null as Method | null,
  /** The first annealing is as quick as it can be and still learn its weights. A task's matrix stays below 50 MB. */
  annealing: { firstEffort: 90, mostSize: 4e6 },
  /** The other methods keep what they start from, and so sweep only once. */
  other: { firstEffort: 200, mostSize: 1e6 },
  /** Annealing forgets where it started, so all sweeps but the last are lost. At this growth they take a third. */
  growth: 3,
  /** The last sweep leaves the rest of the time to mend its borders, and in case it is slower than foreseen. */
  shareOfTimeLeft: 0.82,
  /** The work of a pause, as a multiple of that of the sweep before it. */
  pause: { least: 0.03, most: 8 },
  /** Rather than cut segments with fewer entries or less interior, it gives several workers the same one. */
  leastSize: 1e4,
  leastInterior: 0.8,
  /** No sweep follows one that took longer. */
  mostSeconds: Infinity,
  /** This keeps a task within seconds. */
  mostWork: 3e9,
  /** A cover that is not cut gains only from a longer search. */
  mostUncutWork: 2e10,
};
export type SweepRule = typeof SWEEP;

/** Presolve may end at any moment and then waits for the sweep, so these are quick and follow without a pause. */
export const EARLY_SWEEP: SweepRule = {
  ...SWEEP,
  method: CONTEST.favourite,
  annealing: { ...SWEEP.annealing, firstEffort: 25 },
  growth: 1.5,
  mostSeconds: 0.5,
  pause: { least: 0, most: 0 },
};

// The central population (founders.ts, lineage.ts).

/** Middling tactics for the first founders, when the gap says nothing yet. */
export const OPENING = {
  penalty: { effort: 300, width: 8, margin: 0.25, heat: 1 },
  weighting: { effort: 1000, width: 8, inertia: 100 },
  exchange: { effort: 1000, heat: 0.07, inertia: 2500 },
};
/** A larger population gets the rest in the rounds, where stop rules and checkpoints apply. */
export const EARLY_FOUNDERS = 32;
/** The lead and the latest variants. Together they tell of about one search of each region. */
export const LINEAGE_MEMBERS = 6;

// Short segments (segments.ts).

/**
 * Answers that overlap each cost the coordinator a pass over the cover. So more workers than this get only their share
 * of a lead's genes, and more such answers than this are merged in groups.
 */
export const FEW_WORKERS = 4;
/** A segment is seldom so short that a task holds more than this many. */
export const SEGMENTS_PER_TASK = 24;
/** A task holds at most this many segments, however small they are. */
export const MOST_SEGMENTS = 64;

// Islands (islands.ts).

/** Their work for each unit of the centre's: little while the centre gains, and most once it has stalled. */
export const ISLAND_WORK = { large: 0.03, early: 0.1, late: 2 };
/** More are added when all are away. */
export const FIRST_ISLANDS = 2;
/** Every other walk is a restless one: it drops the least useful of a sample of sets, and its weights change slowly. */
export const WALK_SAMPLE = 50;
export const WALK_INERTIA = 1000;
/**
 * In most epochs a restless walk aims well below its best cost. An orderly cover may be far cheaper than any other, and
 * a search falls into it sooner from where nothing else will do.
 */
export const WALK_AMBITIONS = [0, 0.04, 0.06, 0.08];

// Learning from gains (operator-statistics.ts).

/** A period lasts until something has gained, and its work is this many times that of its longest search. */
export const SEARCHES_PER_PERIOD = 3;
/** What is remembered of the earlier periods with each new one, and of a method's density with each search. */
export const PERIOD_MEMORY = 0.9;
export const DENSITY_MEMORY = 0.8;
/** An option that has not been tried counts as average, with the weight of this many periods. */
export const HOPE = 0.2;
/** An option's share of the work follows its yield to this power. */
export const GREED = 4;
/** The contest of the first founders counts as a period, and as one more for each percent of the lead, up to a limit. */
export const MOST_CONTEST_PERIODS = 4;

// The bound and its multipliers (bound.ts, pricing.ts).

/** The first multipliers are far too low, so the ascent starts briskly. */
export const FIRST_PACE = 0.2;
/** A task runs as many cycles as this much work allows, within limits. */
export const ASCENT_WORK = 5e7;
/** Checking a bound is a pass over the matrix, so once the search is under way a task does this many passes' work. */
export const WORK_PER_ENTRY = 25;
export const LEAST_CYCLES = 3;
export const MOST_CYCLES = 20;
/** The search begins once the bound is this near its core's, or after this many tasks. */
export const NEAR_CORE_BOUND = 0.03;
export const TASKS_BEFORE_SEARCH = 5;
/** The ascent ends after so many tasks in a row that each close less than this share of the gap. */
export const LEAST_GAIN = 0.01;
export const BOUND_PATIENCE = 2;
/** While the bound lags its core's, the core is still changing, and a task without a gain counts for little. */
export const FAR_SETBACK = 0.1;
/** The share of the run's work that it may take: little, and more as the search relies on it, above all while it is cold. */
export const BOUND_SHARE = { least: 0.05, most: 0.25, mostWhileCold: 0.5 };
/** Above this many entries, and this many for each element, pricing is spread over the workers and fills a pool. */
export const SPREAD_NONZEROS = 2e6;
export const SPREAD_DEGREE = 100;
/** A worker's share has about this many entries at least. */
export const LEAST_PRICED = 1e6;
export const POOL_WIDTH = 20;
