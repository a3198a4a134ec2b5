import type { Schema } from '../../shared/genetic/types.js';
import { Breeder, type Plan, tallyOf } from '../../shared/memetic/breeder.js';
import { Recombiner } from '../../shared/memetic/recombine.js';
import type { Cut, Segment } from '../../shared/memetic/segment.js';
import type { Guide, Tactic } from '../../shared/memetic/tactics.js';
import type { Result } from '../../shared/protocol/index.js';
import { union } from '../../shared/sorted.js';
import type { Child } from '../algorithm.js';
import type { Run } from '../run.js';
import type { Settings } from '../settings.js';
import type { OperatorStatistics } from './operator-statistics.js';
import { taskWork } from './scale.js';

/** A task holds at most this many segments, however small they are. */
const MOST_SEGMENTS = 64;

type Answers = Result<'segment'>['answers'];

/** A task's children to be, and the sets that came back for each of their segments in turn. */
export interface SegmentAnswers {
  readonly plans: readonly Plan[];
  readonly answers: Answers;
}

/** `none` is about the central population: islands still need something to cut by. */
export function cutOf({ operators, segments = 'structural' }: Settings): Cut {
  if (operators.segments) return 'own';
  return segments === 'none' ? 'structural' : segments;
}

/** Cuts segments out of the central population, sends them out, and merges the answers into children. */
export class Segments {
  private readonly breeder: Breeder;
  private readonly recombiner: Recombiner;
  /** For each gene, how many of the segments that are out have freed it. */
  private readonly busy: Uint8Array;
  private readonly covered: Uint8Array;

  constructor(
    private readonly run: Run,
    private readonly statistics: OperatorStatistics,
  ) {
    this.breeder = new Breeder({ ...run.settings, problem: run.problem, random: run.random, cut: cutOf(run.settings) });
    this.recombiner = new Recombiner(run.problem);
    this.busy = new Uint8Array(run.problem.setCount);
    this.covered = new Uint8Array(run.problem.elementCount);
  }

  /** One task's worth of children. */
  cut(schema: Schema, multipliers: Float64Array, guide: Guide): Plan[] {
    const { run, breeder, statistics, busy } = this;
    let work = taskWork(run);
    let count = 0;
    const isFull = (): boolean => work <= 0 || count >= MOST_SEGMENTS;
    const hasRoom = ({ method }: Tactic): boolean => {
      work -= statistics.usualWork(method) || work;
      count++;
      return !isFull();
    };
    const order = { multipliers, guide, hasRoom, busy };
    const plans: Plan[] = [];
    while (!isFull()) {
      const plan = breeder.plan(breeder.couple(run.members, schema), order);
      for (const { first } of plan.segments) this.markBusy(first, 1);
      plans.push(plan);
    }
    return plans;
  }

  async dispatch(plans: readonly Plan[]): Promise<SegmentAnswers & { work: number }> {
    const { run } = this;
    const segments = plans.flatMap((plan) => plan.segments);
    const check = ({ answers }: { answers: Answers }): boolean =>
      answers.length === segments.length && answers.every(({ sets }, at) => this.solves(segments[at], sets));
    const { result, work } = await run.submit('segment', { segments, rules: run.settings.rules }, { check });
    for (const { first } of segments) this.markBusy(first, -1);
    return { plans, answers: result.answers, work };
  }

  private markBusy(genes: Int32Array, change: number): void {
    for (let i = 0; i < genes.length; i++) this.busy[genes[i]] += change;
  }

  private solves({ elements }: Segment, sets: Int32Array): boolean {
    const { setStart, setElements } = this.run.problem;
    const { covered } = this;
    if (sets.length > elements.length) return false;
    for (let i = 0; i < elements.length; i++) covered[elements[i]] = 0;
    for (let i = 0; i < sets.length; i++) {
      for (let k = setStart[sets[i]], end = setStart[sets[i] + 1]; k < end; k++) covered[setElements[k]] = 1;
    }
    for (let i = 0; i < elements.length; i++) if (covered[elements[i]] === 0) return false;
    return true;
  }

  /** A parent may have been replaced while its segments were out. Its heir then takes what fits of the child. */
  *merge({ plans, answers }: SegmentAnswers): Iterable<Child> {
    const { problem, members } = this.run;
    const rest = [...answers];
    for (const plan of plans) {
      const own = rest.splice(0, plan.segments.length);
      const tallies = own.map(({ sets, work }, at) => tallyOf(problem, plan.couple, plan.segments[at], sets, work));
      for (const tally of tallies) this.statistics.note(tally);
      const novel = own.map(({ sets }) => sets);
      const child = this.breeder.child(plan, novel);
      const { first, place } = plan.couple;
      const heir = members.at(place) ?? first;
      const sets = heir === first ? child : this.recombiner.merge(heir.sets, child, novel.reduce(union));
      yield { sets, operator: `${(tallies.find(({ gained }) => gained) ?? tallies[0]).method} segment` };
    }
  }
}
