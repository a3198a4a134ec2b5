import { z } from 'zod';
import { type Cover, cheapest, totalCost, undercuts } from '../../shared/cover.js';
import { GoalRepair } from '../../shared/genetic/limit-repair.js';
import type { Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { Breeder, drawTactic, mergeSegments, type Plan } from '../../shared/goal/breeder.js';
import { CENTRE_SIZE, EPOCH_WORK, ISLAND_WORK, SWEEPS_PER_TASK } from '../../shared/goal/parameters.js';
import { type GoalProblem, hasGoal } from '../../shared/goal.js';
import { dropStraggler, placeChild, placeStranger } from '../../shared/memetic/crowding.js';
import { count } from '../../shared/protocol/fields.js';
import type { Breeding } from '../../shared/protocol/goal.js';
import { type Algorithm, type AlgorithmFactory, CENTRE, type Child, type SegmentGenes } from '../algorithm.js';
import type { Run } from '../run.js';
import type { Settings } from '../settings.js';
import { GoalBound } from './bound.js';
import { GoalIslands } from './islands.js';
import { GoalProver } from './prover.js';
import { patience, populationOf, stallSeconds } from './scale.js';

const FOUNDER = 'founder';
const FIRST_FOUNDERS = 2;
/** The most children that one task breeds. */
const MOST_PLANS = 16;

const part = z.unknown();
const stateSchema = z.object({
  /** How many founders the central population has sent for, and its children since any member became better. */
  founders: count,
  idle: count,
  /** The work that the islands are owed. */
  owed: z.number(),
});
const savedSchema = z.object({ state: stateSchema, bound: part, islands: part, prover: part });

/** One task for the central population: the segments of some children, or the search for a new member. */
type Batch = readonly Plan[] | typeof FOUNDER;
type Answers = { readonly plans: readonly Plan[]; readonly answers: Int32Array[][] } | { readonly founder: Int32Array };

/** The operators for a problem that has a goal. The `cost` of each of its covers is the goal's objective. */
class GoalSearch implements Algorithm<Batch, Answers> {
  readonly overlaps = true;
  private readonly state: z.infer<typeof stateSchema>;
  private readonly bound: GoalBound;
  private readonly islands: GoalIslands;
  private readonly prover: GoalProver;
  private readonly breeder: Breeder;
  private readonly repairer: GoalRepair;
  /** The islands that go out in this round. */
  private booked: number[] = [];

  constructor(
    private readonly run: Run,
    problem: GoalProblem,
    saved?: z.infer<typeof savedSchema>,
  ) {
    const breeding = breedingOf(run.settings);
    this.state = saved?.state ?? { founders: 0, idle: 0, owed: 0 };
    this.bound = new GoalBound(run, problem, saved?.bound);
    this.islands = new GoalIslands(run, problem, breeding, saved?.islands);
    this.prover = new GoalProver(run, problem, saved?.prover);
    this.breeder = new Breeder(problem, breeding, run.random);
    this.repairer = new GoalRepair(problem);
  }

  get islandCount(): number {
    return this.islands.count;
  }

  async start(): Promise<void> {
    const { run } = this;
    await this.bound.prepare();
    if (run.members.length > 0) return;
    if (run.initial) run.members.push(run.initial);
    const settle = async (): Promise<void> => {
      const founder = this.repair(await this.found());
      this.placeStranger(founder);
      run.record(founder, FOUNDER);
    };
    this.state.founders = FIRST_FOUNDERS;
    await Promise.all(Array.from({ length: FIRST_FOUNDERS }, settle));
    this.adoptBest();
  }

  /** Rounds overlap, so each needs to find only one task. A deterministic round must fill every worker by itself. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] } {
    const { run, state } = this;
    const hasSegments = run.settings.segments !== 'none';
    const batches: Batch[] = [];
    this.booked = [];
    for (let tasks = run.settings.deterministic ? run.workers : 1; tasks > 0; tasks--) {
      if (hasSegments ? state.founders < this.size : this.islandCount === 0) {
        state.founders++;
        batches.push(FOUNDER);
      } else if (!this.bookIsland() && hasSegments) batches.push(this.plan(schema));
    }
    const plans = batches.flatMap((batch) => (batch === FOUNDER ? [] : batch));
    return { segments: plans.flatMap(({ segments }) => segments.map(({ genes }) => genes)), batches };
  }

  async dispatchSegments(batch: Batch): Promise<Answers> {
    if (batch === FOUNDER) return { founder: await this.found() };
    const { run, state } = this;
    const plans = batch.map(({ parent, segments }) => ({ parent, segments }));
    // An answer claims nothing: whatever sets it names, the repair makes a child of them and counts it.
    const check = ({ answers }: { answers: Int32Array[][] }): boolean =>
      answers.length === plans.length && answers.every((own, at) => own.length === plans[at].segments.length);
    const { result, work } = await run.submit('goalSegments', { prices: this.bound.prices, plans }, { check });
    const rate = state.idle > patience(run) ? ISLAND_WORK.late : ISLAND_WORK.early;
    state.owed = Math.min(state.owed + rate * work, 4 * run.workers * EPOCH_WORK);
    return { plans: batch, answers: result.answers };
  }

  dispatchIsland(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined {
    if (!this.booked.includes(island)) return undefined;
    return this.islands.epoch(island, members, this.bound.relaxed).then((epoch) => {
      this.state.owed += EPOCH_WORK - epoch.work;
      return epoch.members;
    });
  }

  dispatchBounds(): Promise<void>[] {
    const { bound, prover } = this;
    return [...bound.dispatch(), ...prover.dispatch(bound.prices).map((proof) => proof.then(() => this.adoptBest()))];
  }

  /** A parent may have been replaced while its segments were out. Its heir then takes the answers that still fit. */
  *merge(answers: Answers): Iterable<Child> {
    if ('founder' in answers) return yield { sets: answers.founder, operator: FOUNDER };
    for (const [at, { parent, place, segments, operator }] of answers.plans.entries()) {
      const heir = this.run.members.at(place) ?? parent;
      yield { sets: mergeSegments(heir.sets, segments, answers.answers[at]), operator };
    }
  }

  repair(sets: ArrayLike<number>): Cover {
    return this.repairer.run(sets);
  }

  noteDuplicate(): void {
    this.state.idle++;
  }

  replace(child: Cover, operator: string): void {
    const { members, best, lowerBound } = this.run;
    const before = totalCost(members);
    if (operator === FOUNDER) this.placeStranger(child);
    else placeChild(members, child);
    this.state.idle = undercuts(totalCost(members), before) ? 0 : this.state.idle + 1;
    dropStraggler(members, 1 - lowerBound / best.cost);
  }

  admitMigrant(members: Cover[], migrant: Cover, from: number, to: number): Placement {
    if (to !== CENTRE) return this.islands.admit(to, members, migrant);
    // A young island would crowd the centre with its own earlier selves.
    return this.islands.isYoung(from) ? placeChild(members, migrant) : this.placeStranger(migrant);
  }

  stalled(seconds: number, secondsSinceBest: number): boolean {
    return secondsSinceBest > stallSeconds(this.run, seconds);
  }

  save(): unknown {
    const { state, bound, islands, prover } = this;
    return { state: { ...state }, bound: bound.save(), islands: islands.save(), prover: prover.save() };
  }

  private get size(): number {
    return populationOf(this.run, CENTRE_SIZE);
  }

  private async found(): Promise<Int32Array> {
    const { run, bound } = this;
    const payload = { relaxed: bound.relaxed, tactic: drawTactic(run.random) };
    return (await run.submit('goalFound', payload)).result.sets;
  }

  /** One task's worth of children. */
  private plan(schema: Schema): Plan[] {
    const plans: Plan[] = [];
    for (let sweeps = 0; sweeps < SWEEPS_PER_TASK && plans.length < MOST_PLANS; ) {
      const plan = this.breeder.plan(this.run.members, schema);
      for (const { genes, tactic } of plan.segments) sweeps += genes.length * tactic.sweeps * (1 + tactic.tries);
      plans.push(plan);
    }
    return plans;
  }

  private bookIsland(): boolean {
    const isDue = this.run.settings.segments === 'none' || this.state.owed > 0;
    const island = isDue ? this.islands.book(this.booked) : undefined;
    if (island === undefined) return false;
    this.booked.push(island);
    this.state.owed -= EPOCH_WORK;
    return true;
  }

  private placeStranger(stranger: Cover): Placement {
    return placeStranger(this.run.members, stranger, this.size);
  }

  /** The first answer, or one from a proof, may be better than any member. */
  private adoptBest(): void {
    const { best, members } = this.run;
    if (best.cost < cheapest(members).cost) this.placeStranger(best);
  }
}

function breedingOf({ rules: { selection, crossover }, segments }: Settings): Breeding {
  return {
    selection,
    crossover: crossover === 'own' ? 'dominance' : crossover,
    cut: segments === 'whole' ? 'whole' : 'structural',
  };
}

export const goalSearch: AlgorithmFactory = (run, saved) => {
  if (!hasGoal(run.problem)) throw new Error('the problem has no goal');
  return new GoalSearch(run, run.problem, savedSchema.optional().parse(saved));
};
