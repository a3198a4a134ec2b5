import { z } from 'zod';
import { type Cover, costOf, undercuts } from '../../shared/cover.js';
import { isDuplicate, type Placement } from '../../shared/genetic/replacement.js';
import type { Schema } from '../../shared/genetic/types.js';
import { objectiveOf, totalsOf } from '../../shared/goal.js';
import { firstGeneration, Population } from '../../shared/memetic/population.js';
import type { SegmentAnswer } from '../../shared/memetic/segment.js';
import { conclude, trialOf } from '../../shared/memetic/stages.js';
import { generation } from '../../shared/protocol/memetic.js';
import { union } from '../../shared/sorted.js';
import type { Steps } from '../../shared/steps.js';
import { type Algorithm, type AlgorithmFactory, CENTRAL, type Child, type SegmentGenes } from '../algorithm.js';
import { Prover } from '../proof/index.js';
import type { Run } from '../run.js';
import { Bound } from './bound.js';
import { breedingOf } from './breeding.js';
import { type Contest, contestTerms, planContest } from './contest.js';
import { Islands } from './islands.js';
import { Pace } from './pace.js';
import { type CentralPlan, Planner } from './planner.js';
import { MethodSelection } from './selection.js';
import { Stagnation } from './stagnation.js';
import { SegmentTasks } from './tasks.js';

/** What the end of a trajectory is credited to. It takes another place than the best member's. */
const END = 'variant';

const part = z.any();
const savedSchema = z.object({ generation, bound: part, selection: part, planner: part, islands: part, prover: part });

type Batch = CentralPlan | Contest;
/** For each of a stage's cuts or a contest's entrants, the answers to its segments. */
type Answers = { readonly batch: Batch; readonly answers: readonly SegmentAnswer[][] };

/** The default algorithm. It shares the workers out among its parts, each of which has a file beside this one. */
class Memetic implements Algorithm<Batch, Answers> {
  readonly overlaps = true;
  private readonly population: Population;
  private readonly pace: Pace;
  private readonly bound: Bound;
  private readonly selection: MethodSelection;
  private readonly planner: Planner;
  private readonly tasks: SegmentTasks;
  private readonly islands: Islands;
  private readonly prover: Prover;
  private readonly stagnation: Stagnation;
  private isContestOut = false;
  private isBoundBooked = false;

  /** A search that is soon to be replaced does without bounds, contests and islands. */
  constructor(
    private readonly run: Run,
    saved: z.infer<typeof savedSchema> | undefined,
    private readonly isBrief: boolean,
  ) {
    const { problem, settings, random, members } = run;
    const breeding = breedingOf(settings, problem);
    const context = { problem, random, operators: settings.operators };
    this.population = new Population(context, breeding, members, saved?.generation ?? firstGeneration(problem));
    const pace = new Pace(run);
    this.pace = pace;
    this.bound = new Bound(run, pace, saved?.bound);
    this.selection = new MethodSelection(run, saved?.selection);
    this.planner = new Planner(run, this.population, this.selection, pace, saved?.planner);
    this.tasks = new SegmentTasks(run);
    this.islands = new Islands(run, breeding, this.selection, pace, saved?.islands);
    this.prover = new Prover(run, saved?.prover);
    this.stagnation = new Stagnation(run);
  }

  get islandCount(): number {
    return this.islands.count;
  }

  /** A stage does not wait in a worker's queue, where the best member that it holds would grow stale. */
  get isBusy(): boolean {
    return this.run.idleWorkers === 0;
  }

  async start(): Promise<void> {
    const { run } = this;
    if (run.members.length === 0) run.members.push(run.best);
    this.adoptBest();
    await this.bound.prepare();
  }

  /** Gives each idle worker to the bound, a contest, a trajectory under way, an island or a new trajectory, in that order. */
  cutSegments(schema: Schema): { segments: SegmentGenes; batches: Batch[] } {
    const { run, bound, selection, planner, islands, isBrief } = this;
    const batches: Batch[] = [];
    this.isBoundBooked =
      !isBrief && !planner.wantsEveryWorker && bound.isDue && !(selection.contests === 0 && this.isContestDue);
    let idle = run.idleWorkers - +this.isBoundBooked;
    const contest = idle > 0 && this.isContestDue && planContest(run, selection, planner, this.pace, bound.prices);
    if (contest) {
      this.isContestOut = true;
      batches.push(contest);
      idle -= contest.stages.length;
    }
    const hasSegments = run.settings.segments !== 'none' || islands.count === 0;
    // While the first contest is choosing, no new trajectory is worth a worker but a crossing. A brief search has one at a time.
    const isChosen = selection.contests > 0 || !this.isContestOut;
    const mayBegin = (): boolean => (isBrief ? planner.isEmpty : isChosen || this.population.isCrossingDue);
    while (idle > 0) {
      const isFree = !isBrief && !planner.hasWaiting && isChosen && planner.claimed + islands.away < run.workers;
      if (isFree && (!hasSegments || islands.isDue(this.population.generation.stalls)) && islands.book()) idle--;
      else if (hasSegments && planner.isEnough(idle) && (planner.hasWaiting || (planner.hasRoom && mayBegin()))) {
        const plan = planner.next(schema, bound, idle);
        batches.push(plan);
        idle -= Math.max(1, plan.cut.segments.length * plan.cuts.length);
      } else break;
    }
    const segments = batches.flatMap((batch) => ('cut' in batch ? batch.cut.segments : []));
    return { segments: segments.map(({ allowed, start }) => allowed ?? start.sets), batches };
  }

  async dispatchSegments(batch: Batch): Promise<Answers> {
    const { tasks, run, planner } = this;
    if ('cut' in batch) {
      const most = batch.trajectory.parents ? run.workers : undefined;
      const searches = Promise.all(batch.cuts.map((cut) => tasks.dispatch(cut, batch.stage, most)));
      const [answers] = await Promise.all([searches, run.compute(planner.prepareAfter(batch))]);
      return { batch, answers };
    }
    return { batch, answers: await Promise.all(batch.stages.map(tasks.taskOf('contest', [batch.segment]))) };
  }

  dispatchIsland(island: number, members: readonly Cover[]): Promise<Cover[]> | undefined {
    return this.islands.dispatch(island, members, this.bound.prices);
  }

  dispatchBounds(): Promise<void>[] {
    const { bound } = this;
    const proofs = this.isBrief || !bound.isSettled ? [] : this.prover.dispatch(bound.prices);
    return [
      ...(this.isBoundBooked ? [bound.dispatch()] : []),
      ...proofs.map((proof) => proof.then(() => this.adoptBest())),
    ];
  }

  merge({ batch, answers }: Answers): Iterable<Child> {
    return 'cut' in batch ? this.mergeStage(batch, answers) : this.mergeContest(batch, answers.flat());
  }

  private *mergeStage(plan: CentralPlan, answers: Answers['answers']): Iterable<Child> {
    const { population } = this;
    const { method } = plan.stage.tactic;
    const operator = `${method} ${plan.trajectory.isCrossing ? 'segment' : 'sweep'}`;
    const trials = plan.isMerged ? plan.cuts.flatMap((cut, at) => trialOf({ ...plan, cut }, answers[at]) ?? []) : [];
    trials.sort((a, b) => costOf(population.problem, a) - costOf(population.problem, b));
    for (const sets of population.inTurn(plan.base, trials)) yield { sets, operator };
    const { generation } = population;
    const { agreement } = generation;
    const { trajectory, end } = conclude(population, plan, answers[0], trials[0]);
    // That a method which lags strays far does not call for longer trajectories of the best one.
    if (method !== this.selection.draw(0)) generation.agreement = Math.max(agreement, generation.agreement);
    if (end) yield { sets: end, operator: END };
    this.planner.settle(plan, trajectory);
  }

  private *mergeContest(contest: Contest, answers: readonly SegmentAnswer[]): Iterable<Child> {
    const { population, selection } = this;
    const { stages, held, genes, weight } = contest;
    const { problem } = population;
    const results = answers.map(({ best }, at) => {
      const sets = union(held, best);
      return {
        method: stages[at].tactic.method,
        answer: { sets, cost: objectiveOf(problem.goal, totalsOf(problem, sets)) },
      };
    });
    const leader = selection.draw(0);
    selection.note(results, genes, stages[0].work, weight);
    // How long the last method's trajectories had to be says nothing about the next one's. One that is shorter than
    // an entrant's search would not beat it.
    const { generation } = population;
    const kept = selection.draw(0) === leader ? generation.work : firstGeneration(problem).work;
    generation.work = Math.max(kept, stages[0].work);
    for (const { answer } of results.sort((a, b) => a.answer.cost - b.answer.cost))
      yield { sets: answer.sets, operator: 'founder' };
    this.isContestOut = false;
  }

  /** The end of a trajectory stays as it is, and any other child takes the parts in which the best member is better. */
  repair({ sets, operator }: Child): Steps<Cover> {
    return operator === END ? this.population.repaired(sets) : this.population.merged(sets);
  }

  noteDuplicate(): void {}

  replace(child: Cover, operator: string): void {
    if (operator === END) this.population.placeEnd(child);
    else this.population.placeChild(child);
  }

  /** The best member takes the parts in which a migrant is better, and the migrant stays for the next crossing. */
  *admitMigrant(members: Cover[], migrant: Cover, _from: number, to: number): Steps<Placement> {
    const { population, run } = this;
    if (to !== CENTRAL) return this.islands.admit(to, members, migrant);
    if (isDuplicate(members, migrant)) return 'duplicate';
    const child = yield* population.merged(migrant.sets);
    if (undercuts(child.cost, population.best.cost)) population.placeChild(child);
    run.record(child, 'merge');
    population.placeEnd(migrant);
    return 'entered';
  }

  stalled(seconds: number): boolean {
    return this.stagnation.hasStalled(seconds);
  }

  save(): unknown {
    const { bound, selection, planner, islands, prover } = this;
    const parts = Object.entries({ bound, selection, planner, islands, prover });
    return {
      generation: { ...this.population.generation },
      ...Object.fromEntries(parts.map(([name, each]) => [name, each.save()])),
    };
  }

  /** A later contest waits until no trajectory does, so that a long one is not held up. */
  private get isContestDue(): boolean {
    const { selection, planner } = this;
    if (this.isBrief || planner.wantsEveryWorker || this.isContestOut || !this.bound.isUsable) return false;
    const { work, weight } = contestTerms(this.run, selection, planner);
    return (
      selection.isDue(work, weight, this.population.generation.stalls > 0) &&
      (selection.contests === 0 || (!planner.hasWaiting && planner.hasRoom))
    );
  }

  /** A proof or a checkpoint may have brought a cover that is better than any member. */
  private adoptBest(): void {
    const { population, run } = this;
    if (run.best.cost < population.best.cost) population.placeChild(run.best);
  }
}

export const memetic: AlgorithmFactory = (run, saved) => new Memetic(run, savedSchema.optional().parse(saved), false);

/** For the search beside presolve, which leaves the coordinator its time for that. */
export const briefMemetic: AlgorithmFactory = (run) => new Memetic(run, undefined, true);
