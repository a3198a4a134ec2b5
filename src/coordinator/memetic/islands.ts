import { z } from 'zod';
import { type Cover, cheapest } from '../../shared/cover.js';
import { isDuplicate, type Placement } from '../../shared/genetic/replacement.js';
import { isTrueAnswer, type Prices } from '../../shared/goal.js';
import { type Breeding, firstGeneration } from '../../shared/memetic/population.js';
import { tacticOf } from '../../shared/memetic/tactics.js';
import { count } from '../../shared/protocol/fields.js';
import { memeticSchemas, tactic } from '../../shared/protocol/memetic.js';
import type { Run } from '../run.js';
import type { Pace } from './pace.js';
import type { MethodSelection } from './selection.js';

/** An island takes migrants after so many generations without a gain, and starts anew after so many. */
const PATIENCE = { migrants: 3, life: 5 };
/** It also starts anew once a trajectory would take this share of all the work so far. */
const LONGEST = 0.1;
/** Their work for each unit of the rest: so much for each generation in which the central population has not gained, up to a limit. */
const RATE = { perStall: 0.5, most: 1.5, least: 0.1 };
/** An island keeps its method for many generations, so it tries only those that lag little. */
const DOUBT = 0.5;
/** Every other island of row weighting is restless. */
const RESTLESS = { heat: 0.04, inertia: 1000 };

function stateSchema(run: Run) {
  const { course } = memeticSchemas(run.problem);
  return z.object({
    courses: z.array(course.extend({ tactic }).nullable()).default([]),
    next: count.default(0),
    /** The work that they are owed, as of this work of the run. */
    owed: z.number().default(0),
    asOf: z.number().default(0),
  });
}

/**
 * The islands supply covers of other descent. Each starts from nothing, and refuses migrants while it gains: they would
 * take it over before it had found anything of its own. Once it has stalled it crosses with them, and then starts anew.
 */
export class Islands {
  private readonly state: z.infer<ReturnType<typeof stateSchema>>;
  private readonly booked = new Set<number>();

  constructor(
    private readonly run: Run,
    private readonly breeding: Breeding,
    private readonly selection: MethodSelection,
    private readonly pace: Pace,
    saved: unknown = {},
  ) {
    this.state = stateSchema(run).parse(saved);
  }

  get count(): number {
    const { settings, workers } = this.run;
    if (settings.without.includes('islands')) return 0;
    return settings.islands ?? (settings.schema ? Math.max(workers, this.state.courses.length) : 0);
  }

  /** How many are on a worker, or booked for one. */
  get away(): number {
    return this.booked.size + this.run.islands.filter(({ away }) => away).length;
  }

  /** Whether they are owed an epoch, given the generations in which the central population has gained nothing. */
  isDue(stalls: number): boolean {
    const { state, run } = this;
    const rate = Math.min(RATE.most, Math.max(RATE.perStall * stalls, run.settings.islands ? RATE.least : 0));
    const most = run.workers * this.epochWork;
    state.owed = Math.min(most, state.owed + (rate / (1 + rate)) * (run.work - state.asOf));
    state.asOf = run.work;
    return state.owed > 0;
  }

  /** Books the next island in turn that is at home, if there is one. */
  book(): boolean {
    const { state, booked, count } = this;
    for (let tries = count; tries > 0; tries--) {
      const island = state.next++ % count;
      if (booked.has(island) || this.run.islands[island]?.away) continue;
      booked.add(island);
      state.owed -= this.epochWork;
      return true;
    }
    return false;
  }

  /** Sends an island out if it is booked, and gives its new members. */
  dispatch(island: number, members: readonly Cover[], prices: Prices): Promise<Cover[]> | undefined {
    return this.booked.delete(island) ? this.epoch(island, members, prices) : undefined;
  }

  /** The migrant is merged with the island's best when its next epoch crosses them. */
  admit(island: number, members: Cover[], migrant: Cover): Placement {
    if (isDuplicate(members, migrant)) return 'duplicate';
    if ((this.state.courses[island]?.generation.stalls ?? 0) < PATIENCE.migrants) return 'rejected';
    members.splice(cheapest([members[0], migrant]) === migrant ? 0 : 1, 0, migrant);
    members.length = Math.min(members.length, this.breeding.size);
    return 'entered';
  }

  save(): unknown {
    return { ...this.state, courses: [...this.state.courses] };
  }

  private get epochWork(): number {
    return this.pace.taskWork(this.selection.draw(0));
  }

  private async epoch(island: number, home: readonly Cover[], prices: Prices): Promise<Cover[]> {
    const { run, breeding } = this;
    const { courses } = this.state;
    while (courses.length <= island) courses.push(null);
    const last = courses[island];
    const goesOn =
      last !== null &&
      last.generation.stalls < PATIENCE.life &&
      last.generation.work < Math.max(LONGEST * run.work, 4 * firstGeneration(run.problem).work);
    const course = goesOn ? last : this.newCourse();
    const payload = { ...course, members: goesOn ? [...home] : [], prices, breeding, work: this.epochWork };
    const check = ({ members }: { members: Cover[] }): boolean =>
      members.length <= breeding.size && members.every((member) => isTrueAnswer(run.problem, member));
    const { members, ...reached } = (await run.submit('island', payload, { check })).result;
    // Not sooner, or a checkpoint could hold the new course with the old members.
    courses[island] = { ...course, ...reached };
    return members;
  }

  private newCourse() {
    const { problem, random } = this.run;
    const usual = tacticOf(this.selection.draw(DOUBT), problem);
    const isRestless = usual.method === 'weighting' && random.below(2) === 0;
    return {
      tactic: { ...usual, ...(isRestless && RESTLESS) },
      generation: firstGeneration(problem),
      trajectory: null,
    };
  }
}
