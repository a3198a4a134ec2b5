import { type Cover, cheapest, coverOf } from '../../shared/cover.js';
import { Repair, repair } from '../../shared/genetic/repair.js';
import { range } from '../../shared/indices.js';
import type { Tactic } from '../../shared/memetic/tactics.js';
import type { Workshop } from '../context.js';
import { greedy } from '../search/greedy.js';
import { toPart } from '../search/part.js';
import { prepare, search } from './search.js';

/** From the fractional cover, the penalty search takes most of its usual effort to reach a first cover at all. */
const STRETCH = 1.7;

/** Makes a member from nothing. */
export function found(multipliers: Float64Array, tactic: Tactic, workshop: Workshop): Cover {
  const begin = { penalty: fromFraction, weighting: fromGreed, rounding: fromNothing }[tactic.method];
  return coverOf(workshop.problem, begin({ elements: range(0, multipliers.length), multipliers }, tactic, workshop));
}

type Whole = Parameters<typeof prepare>[0];

/** Starts from the sets that make up more than half of themselves in the fractional cover. */
function fromFraction(whole: Whole, tactic: Tactic, workshop: Workshop): Int32Array {
  const ground = prepare(whole, new Int32Array(0), tactic, workshop);
  const likely = [...ground.support].filter(([, share]) => share > 0.5).map(([set]) => set);
  const start = toPart(ground.core, new Int32Array(likely).sort());
  return search(ground, { start, incumbent: repair(ground.core, start).sets, stretch: STRETCH }, tactic, workshop);
}

/** Rounding finds the fractional cover by itself. */
function fromNothing(whole: Whole, tactic: Tactic, workshop: Workshop): Int32Array {
  const start = new Int32Array(0);
  const ground = prepare(whole, start, tactic, workshop);
  return search(ground, { start, incumbent: repair(ground.core, start).sets }, tactic, workshop);
}

/** Starts from the cheaper of two greedy covers: element by element, and best set first. Neither wins everywhere. */
function fromGreed(whole: Whole, tactic: Tactic, workshop: Workshop): Int32Array {
  const inOrder = new Repair(workshop.problem);
  const { sets } = inOrder.run([]);
  workshop.meter.work += inOrder.work;
  const ground = prepare(whole, sets, tactic, workshop);
  const { core } = ground;
  const start = cheapest([repair(core, greedy(core, workshop.meter)), coverOf(core, toPart(core, sets))]).sets;
  return search(ground, { start, incumbent: start }, tactic, workshop);
}
