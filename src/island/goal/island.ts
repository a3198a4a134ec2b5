import type { Cover } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import { findSchema } from '../../shared/genetic/schema.js';
import { Breeder, drawTactic, mergeSegments } from '../../shared/goal/breeder.js';
import { placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import type { Payload } from '../../shared/protocol/index.js';
import type { GoalContext } from './context.js';
import { found, searchSegments } from './segments.js';

/** One epoch of an island: the steps of the coordinator's round, on one worker and until the work is done. */
export function evolve(payload: Payload<'goalIsland'>, context: GoalContext): Cover[] {
  const { relaxed, size, breeding, work } = payload;
  const { problem, random, meter } = context;
  const members = [...payload.members];
  const breeder = new Breeder(problem, breeding, random);
  const repair = new GoalRepair(problem);
  // Founders may all be alike, so a population can stay below its size.
  let founders = size - members.length;
  do {
    if (founders-- > 0) {
      placeStranger(members, repair.run(found(relaxed, drawTactic(random), context)), size);
    } else {
      const { parent, segments } = breeder.plan(members, findSchema(members));
      const answers = searchSegments(parent, segments, relaxed.prices, context);
      placeChild(members, repair.run(mergeSegments(parent.sets, segments, answers)));
    }
  } while (meter.work + repair.work < work);
  meter.work += repair.work;
  return members;
}
