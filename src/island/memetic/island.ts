import type { Cover } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { findSchema } from '../../shared/genetic/schema.js';
import { Breeder, substitute, tallyOf } from '../../shared/memetic/breeder.js';
import { dropStraggler, placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import { drawTactics, drawWholeTactic, type Tally } from '../../shared/memetic/tactics.js';
import type { Payload } from '../../shared/protocol/index.js';
import type { Handler, TaskContext } from '../context.js';
import { found } from './found.js';
import { optimise } from './segment.js';

/** An epoch of a tiny problem ends after this many segments, whatever its budget. */
const MOST_SEGMENTS = 200;
/** A child's segments take at least this much work for each element, so that its repair stays small beside them. */
const WORK_PER_ELEMENT = 200;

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
    placeStranger(
      this.members,
      found(multipliers, drawWholeTactic(guide, this.context.random), this.context),
      Infinity,
    );
  }

  breed(): void {
    const { members, breeder, context } = this;
    const { multipliers, guide, rules } = this.payload;
    const { problem, random, meter } = context;
    const couple = breeder.couple(members, findSchema(members));
    const tactics = drawTactics(guide, WORK_PER_ELEMENT * problem.elementCount, MOST_SEGMENTS, random);
    const segments = breeder.plan(couple, tactics, multipliers);
    const answers = segments.map((segment) => optimise(segment, rules, context));
    this.tallies.push(...answers.map((answer, at) => tallyOf(problem, couple, segments[at], answer)));
    const freed = segments.map(({ first }) => first);
    const child = substitute(
      couple.first.sets,
      freed,
      answers.map(({ sets }) => sets),
    );
    placeChild(members, this.repair.run(breeder.thawed(child)));
    dropStraggler(members, guide.gap);
    meter.work += 30 * problem.elementCount;
  }
}
