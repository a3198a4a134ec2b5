import { z } from 'zod';
import { type Cover, isTrueCover, sameCover, totalCost, undercuts } from '../../shared/cover.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Size } from '../../shared/matrix.js';
import { placeStranger } from '../../shared/memetic/crowding.js';
import { drawWholeTactic, type Guide, type Tactic } from '../../shared/memetic/tactics.js';
import type { Payload } from '../../shared/protocol/index.js';
import { memeticKinds, tactic } from '../../shared/protocol/memetic.js';
import type { Run } from '../run.js';
import type { OperatorStatistics } from './operator-statistics.js';
import { FIRST_ISLANDS, WALK_AMBITIONS, WALK_INERTIA, WALK_SAMPLE } from './parameters.js';
import { islandPopulation, patience, taskWork, walkPatience } from './scale.js';
import { cutOf } from './segments.js';

/**
 * An island's life. While `young` it refuses migrants, which would take it over before it had found anything of its
 * own. Once it has stalled it is `ripe` and crosses with them, and when that stalls too it is `spent` and starts anew.
 */
interface Life {
  readonly generation: number;
  stage: 'young' | 'ripe' | 'spent';
  /** The segments, or on a walk the work, since the last gain. */
  idle: number;
  /** How many members it has yet to found. */
  founders: number;
  /** An island of one member whose search never breaks off. */
  walk: { tactic: Tactic; trail: Payload<'walk'>['trail'] } | null;
}

/** The islands as the default algorithm runs them: whose turn it is, and what each does in its epoch. */
export class IslandSchedule {
  private readonly lives: Life[];
  private turn: number;
  private readonly booked = new Set<number>();

  constructor(
    private readonly run: Run,
    private readonly statistics: OperatorStatistics,
    saved?: unknown,
  ) {
    const fresh = { lives: Array.from({ length: run.settings.islands ?? FIRST_ISLANDS }, unborn), turn: -1 };
    ({ lives: this.lives, turn: this.turn } = saved === undefined ? fresh : savedSchema(run.problem).parse(saved));
  }

  get count(): number {
    return this.lives.length;
  }

  /** Books the next island that is at home for an epoch. If all are away it adds one, unless the user set their number. */
  book(): number | undefined {
    const { booked, run } = this;
    // An island whose epoch has ended is still away until its round takes it home.
    const isAway = (island: number): boolean => booked.has(island) || run.islands[island]?.away;
    if (this.lives.every((_, island) => isAway(island))) {
      if (run.settings.islands !== undefined || this.count > run.workers) return undefined;
      this.lives.push(unborn());
    }
    do this.turn = (this.turn + 1) % this.count;
    while (isAway(this.turn));
    booked.add(this.turn);
    return this.turn;
  }

  /**
   * Runs the epoch of an island that is booked, and gives its members and the work done. Given an `ancestor`, an island
   * that would start anew spends this one epoch on that cover instead.
   */
  async epoch(island: number, home: readonly Cover[], { multipliers, guide, ancestor }: Outfit): Promise<Epoch> {
    const isNew = this.lives[island].stage === 'spent';
    const life = isNew && !ancestor ? this.rebirth(island, guide) : this.lives[island];
    const members = isNew ? (ancestor ? [ancestor] : []) : [...home];
    const epoch = await (life.walk && life.stage !== 'spent'
      ? this.walk(life, life.walk, members, multipliers, guide)
      : this.breed(life, members, multipliers, guide));
    // Not sooner, or a checkpoint could hold the new life with the old members.
    this.lives[island] = life;
    this.booked.delete(island);
    return epoch;
  }

  isYoung(island: number): boolean {
    return this.lives[island]?.stage === 'young';
  }

  admit(island: number, members: Cover[], migrant: Cover): Placement {
    const life = this.lives[island];
    if (life?.stage !== 'ripe') return 'rejected';
    return placeStranger(members, migrant, islandPopulation(this.run, life.generation));
  }

  save(): unknown {
    return { lives: this.lives.map((life) => ({ ...life, walk: life.walk && { ...life.walk } })), turn: this.turn };
  }

  private rebirth(island: number, guide: Guide): Life {
    const { run, lives } = this;
    const generation = lives[island].generation + 1;
    if (guide.advice.weighting.due < 0.5 || run.settings.population !== undefined) {
      return { generation, stage: 'young', idle: 0, founders: islandPopulation(run, generation), walk: null };
    }
    const drawn = drawWholeTactic(guide, run.random, 'weighting');
    const tactic = (island + generation) % 2 === 0 ? drawn : { ...drawn, inertia: WALK_INERTIA, sample: WALK_SAMPLE };
    return { generation, stage: 'young', idle: 0, founders: 0, walk: { tactic, trail: null } };
  }

  private async breed(life: Life, members: Cover[], multipliers: Float64Array, guide: Guide): Promise<Epoch> {
    const { run, statistics } = this;
    const size = members.length + life.founders;
    const isTrue = (one: Cover): boolean =>
      members.some((sent) => sameCover(sent, one)) || isTrueCover(run.problem, one);
    const { result, work } = await run.submit(
      'island',
      {
        members,
        founders: life.founders,
        multipliers,
        rules: run.settings.rules,
        cut: cutOf(run.settings),
        guide,
        budget: taskWork(run),
      },
      { check: (answer) => answer.members.length <= Math.max(1, size) && answer.members.every(isTrue) },
    );
    for (const tally of result.tallies) statistics.note(tally);
    const hasGained = life.founders > 0 || undercuts(totalCost(result.members), totalCost(members));
    life.founders = Math.min(life.founders, result.founders);
    life.idle = hasGained ? 0 : life.idle + result.tallies.length;
    if (life.stage === 'ripe' && life.idle > patience(run, 1)) life.stage = 'spent';
    if (life.stage === 'young' && life.idle > patience(run, size)) Object.assign(life, { stage: 'ripe', idle: 0 });
    return { members: result.members, work };
  }

  private async walk(
    life: Life,
    walk: NonNullable<Life['walk']>,
    members: Cover[],
    multipliers: Float64Array,
    { byParts }: Guide,
  ): Promise<Epoch> {
    const { run } = this;
    const member = members.at(0) ?? null;
    const ambition = member && walk.tactic.sample > 0 ? run.random.pick(WALK_AMBITIONS) : 0;
    const { result, work } = await run.submit(
      'walk',
      { member, trail: walk.trail, multipliers, tactic: { ...walk.tactic, budget: taskWork(run), byParts }, ambition },
      { check: (answer) => isTrueCover(run.problem, answer.member) },
    );
    walk.trail = result.trail;
    life.idle = !member || undercuts(result.member.cost, member.cost) ? 0 : life.idle + work;
    if (life.idle > walkPatience(run)) life.stage = 'spent';
    return { members: [result.member], work };
  }
}

/** What an island sets out with. */
interface Outfit {
  readonly multipliers: Float64Array;
  readonly guide: Guide;
  readonly ancestor: Cover | undefined;
}

interface Epoch {
  readonly members: Cover[];
  readonly work: number;
}

function unborn(): Life {
  return { generation: -1, stage: 'spent', idle: 0, founders: 0, walk: null };
}

function savedSchema(size: Size): z.ZodType<{ lives: Life[]; turn: number }> {
  const { trail } = memeticKinds(size).walk.payload.shape;
  const life = z.object({
    generation: z.int().min(-1),
    stage: z.enum(['young', 'ripe', 'spent']),
    idle: z.number().nonnegative(),
    founders: z.int().nonnegative(),
    walk: z.object({ tactic, trail }).nullable(),
  });
  return z.object({ lives: z.array(life), turn: z.int().min(-1) });
}
