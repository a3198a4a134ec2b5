import type { Prices } from '../../shared/goal.js';
import { cut } from '../../shared/memetic/cut.js';
import type { Segment, Stage } from '../../shared/memetic/segment.js';
import { tacticOf } from '../../shared/memetic/tactics.js';
import { trajectoryFrom } from '../../shared/memetic/trajectory.js';
import { difference } from '../../shared/sorted.js';
import type { Run } from '../run.js';
import { type Pace, TASK_WORK } from './pace.js';
import type { Planner } from './planner.js';
import type { MethodSelection } from './selection.js';

/** The entries of the segment where the problem can be cut, and the work for each: enough to tell the methods apart. */
const CONTEST = { size: 2e5, genes: 400, effort: 200, work: 4e7 };
/** A contest takes at most this share of the time that is left, or its winner would have none. */
const SHARE_OF_LEFT = 0.4;

/** One segment, and a stage on it for each entrant. */
export interface Contest {
  readonly segment: Segment;
  /** The best member's genes elsewhere, and how many it has in the segment. */
  readonly held: Int32Array;
  readonly genes: number;
  /** How much its result says, from 0 to 1: less where the entrants have too little work for so large a segment. */
  readonly weight: number;
  readonly stages: readonly Stage[];
}

/** The least entries of the segment, an entrant's work, and how much the result says. Later ones are as long as the trajectories. */
export function contestTerms(run: Run, { contests }: MethodSelection, planner: Planner) {
  const least = Math.max(CONTEST.size, (CONTEST.genes * planner.size) / run.best.sets.length);
  const usual = Math.min(CONTEST.work, CONTEST.effort * planner.size) * Math.sqrt(1 + contests);
  const current = contests > 0 ? (planner.trajectoryWork * planner.sampleSize(least)) / planner.size : 0;
  const work = Math.min(TASK_WORK.most, Math.max(usual, current));
  return { least, work, weight: Math.min(1, work / CONTEST.effort / planner.sampleSize(least)) };
}

export function planContest(
  run: Run,
  selection: MethodSelection,
  planner: Planner,
  pace: Pace,
  prices: Prices,
): Contest | undefined {
  const { problem, best, settings } = run;
  const { least, weight, work: wanted } = contestTerms(run, selection, planner);
  const tactics = selection.entrants().map((method) => tacticOf(method, problem));
  const affordable = (SHARE_OF_LEFT * pace.affordable(tactics[0].method)) / Math.ceil(tactics.length / run.workers);
  const work = Math.min(wanted, Math.max(TASK_WORK.least, affordable));
  const whole = {
    ...trajectoryFrom(best.sets, tactics[0], work, prices),
    best: best.sets,
    multipliers: prices.multipliers,
  };
  const { segments } = cut(problem, whole, planner.sample(least));
  const segment = segments.sort((a, b) => a.start.sets.length - b.start.sets.length)[segments.length >> 1];
  if (!segment) return undefined;
  const nothing = new Int32Array(0);
  const byParts = !settings.without.includes('merging');
  return {
    segment: { ...segment, best: nothing, start: { ...segment.start, sets: nothing } },
    held: difference(best.sets, segment.start.sets),
    genes: segment.start.sets.length,
    weight,
    stages: tactics.map((tactic) => ({ tactic, from: 0, to: 1, work, byParts })),
  };
}
