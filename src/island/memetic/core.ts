import type { GoalProblem } from '../../shared/goal.js';
import type { Segment } from '../../shared/memetic/segment.js';
import { FULL_WIDTH, type Tactic } from '../../shared/memetic/tactics.js';
import { type Cutout, cutPart, type Part } from '../../shared/part.js';
import { difference, union } from '../../shared/sorted.js';
import type { TaskContext } from '../context.js';
import { pickCore } from '../search/core.js';

/** What a worker keeps of a whole problem: the part that holds every set, and by width the sets that were picked last. */
interface Kept {
  full?: Part;
  readonly picks: Map<number, { multipliers: Float64Array; sets: Int32Array }>;
}

/** What is left to cover in a segment, with a multiplier for each of those elements. */
type OpenSegment = Cutout & Pick<Segment, 'allowed' | 'held'> & { readonly multipliers: Float64Array };

const keptFor = new WeakMap<GoalProblem, Kept>();

/** The part on which a segment is searched: the sets that it allows or else those of least reduced cost, and those to `keep`. */
export function coreOf(segment: OpenSegment, keep: Int32Array, tactic: Tactic, context: TaskContext): Part {
  const { problem, random, meter } = context;
  const { elements, times, limit, allowed, held, multipliers } = segment;
  const width = tactic.width + times.reduce((most, count) => Math.max(most, count), 1) - 1;
  const isWhole = elements.length === problem.elementCount && limit === problem.goal.limit;
  if (isWhole && !allowed && held.length === 0) return wholeCore(problem, segment, keep, width);
  const sets = allowed ?? pickCore(problem, { elements, multipliers, width, salt: random.bits() }, meter).sort();
  return cutPart(problem, segment, difference(union(sets, keep), held), meter);
}

/** This is not metered, since a task's work may not depend on what its worker has kept. */
function wholeCore(problem: GoalProblem, segment: OpenSegment, keep: Int32Array, width: number): Part {
  const { elements, multipliers } = segment;
  const kept: Kept = keptFor.get(problem) ?? { picks: new Map() };
  keptFor.set(problem, kept);
  const pick = (): Int32Array => pickCore(problem, { elements, multipliers, width, salt: 0 }, { work: 0 }).sort();
  if (width >= FULL_WIDTH) {
    kept.full ??= cutPart(problem, segment, pick(), { work: 0 });
    return kept.full;
  }
  const last = kept.picks.get(width);
  const sets = last?.multipliers.every((value, at) => value === multipliers[at]) ? last.sets : pick();
  kept.picks.set(width, { multipliers, sets });
  return cutPart(problem, segment, union(sets, keep), { work: 0 });
}
