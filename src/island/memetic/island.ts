import type { Cover } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { findSchema } from '../../shared/genetic/schema.js';
import { Breeder, tallyOf } from '../../shared/memetic/breeder.js';
import { dropStraggler, placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import { drawTactic, type Tally } from '../../shared/memetic/tactics.js';
import type { Payload } from '../../shared/protocol/index.js';
import type { Handler, TaskContext } from '../context.js';
import { found } from './found.js';
import { optimise } from './segment.js';

/** An epoch of a tiny problem ends after this many segments, whatever its budget. */
const MOST_SEGMENTS = 200;
/** A child has a segment for every so many elements, so that its repair stays small beside its search. */
const ELEMENTS_PER_SEGMENT = 10_000;

/** The coordinator's loop in small, on one worker. */
export const evolve: Handler<'island'> = (payload, context) => {
  const island = new Island(payload, context);
  let founders = payload.founders;
  do {
    if (founders > 0 || island.members.length === 0) {
      island.found();
      founders = Math.max(0, founders - 1);
    } else island.breed();
  } while (context.meter.work < payload.budget && island.tallies.length < MOST_SEGMENTS);
  return { members: island.members, founders, tallies: island.tallies };
};

class Island {
  readonly members: Cover[];
  readonly tallies: Tally[] = [];
  private readonly breeder: Breeder;
  private readonly repair: Repair;

  constructor(
    private readonly payload: Payload<'island'>,
    private readonly context: TaskContext,
  ) {
    this.members = [...payload.members];
    this.breeder = new Breeder({ ...context, rules: payload.rules, cut: payload.cut });
    this.repair = new Repair(context.problem);
  }

  found(): void {
    const { multipliers, guide } = this.payload;
    placeStranger(this.members, found(multipliers, drawTactic(guide, this.context.random), this.context), Infinity);
  }

  breed(): void {
    const { members, breeder, context } = this;
    const { multipliers, guide, rules } = this.payload;
    const { problem, meter } = context;
    let room = problem.elementCount / ELEMENTS_PER_SEGMENT;
    const couple = breeder.couple(members, findSchema(members));
    const plan = breeder.plan(couple, { multipliers, guide, hasRoom: () => --room > 0 });
    const answers = plan.segments.map((segment) => {
      const before = meter.work;
      const answer = optimise(segment, rules, context);
      this.tallies.push(tallyOf(problem, couple, segment, answer, meter.work - before));
      return answer;
    });
    placeChild(members, this.repair.run(breeder.child(plan, answers)));
    dropStraggler(members, guide.gap);
    meter.work += 30 * problem.elementCount;
  }
}
