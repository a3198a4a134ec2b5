import { type Cover, cheapest, coverOf } from '../../shared/cover.js';
import { Repair, repair } from '../../shared/genetic/repair.js';
import { range } from '../../shared/indices.js';
import type { Tactic } from '../../shared/memetic/tactics.js';
import type { TaskContext } from '../context.js';
import { greedy } from '../search/greedy.js';
import type { Outcome } from '../search/incumbent.js';
import { toPart } from '../search/part.js';
import { prepare, search } from './search.js';

/** From the fractional cover, the penalty search takes most of its usual effort to reach a first cover at all. */
const STRETCH = 1.7;

/** Makes a member from nothing. */
export function found(multipliers: Float64Array, tactic: Tactic, context: TaskContext): Cover {
  const begin = tactic.method === 'penalty' ? fromFraction : tactic.method === 'rounding' ? fromNothing : fromGreed;
  const { best } = begin({ elements: range(0, multipliers.length), multipliers }, tactic, context);
  return coverOf(context.problem, best);
}

type Whole = Parameters<typeof prepare>[0];

/** Starts from the sets that make up more than half of themselves in the fractional cover. */
function fromFraction(whole: Whole, tactic: Tactic, context: TaskContext): Outcome {
  const priced = prepare(whole, new Int32Array(0), tactic, context);
  const likely = [...priced.support].filter(([, share]) => share > 0.5).map(([set]) => set);
  const start = toPart(priced.core, new Int32Array(likely).sort());
  return search(priced, { start, incumbent: repair(priced.core, start).sets, stretch: STRETCH }, tactic, context);
}

/** Rounding finds the fractional cover by itself. */
function fromNothing(whole: Whole, tactic: Tactic, context: TaskContext): Outcome {
  const start = new Int32Array(0);
  const priced = prepare(whole, start, tactic, context);
  return search(priced, { start, incumbent: repair(priced.core, start).sets }, tactic, context);
}

/** Starts from the cheaper of two greedy covers: element by element, and best set first. Neither wins everywhere. */
function fromGreed(whole: Whole, tactic: Tactic, context: TaskContext): Outcome {
  const inOrder = new Repair(context.problem);
  const { sets } = inOrder.run([]);
  context.meter.work += inOrder.work;
  const priced = prepare(whole, sets, tactic, context);
  const { core } = priced;
  const start = cheapest([repair(core, greedy(core, context.meter)), coverOf(core, toPart(core, sets))]).sets;
  return search(priced, { start, incumbent: start }, tactic, context);
}
