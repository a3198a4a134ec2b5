import { type Cover, costOf, countCoverers, undercuts } from '../../shared/cover.js';
import { type Breeder, substitute, tallyOf } from '../../shared/memetic/breeder.js';
import { Recombiner } from '../../shared/memetic/recombine.js';
import { difference, union, unionOf } from '../../shared/sorted.js';
import type { Child } from '../algorithm.js';
import type { Run } from '../run.js';
import { type Centre, VARIANT } from './centre.js';
import type { OperatorStatistics } from './operator-statistics.js';
import { FEW_WORKERS } from './parameters.js';
import type { Answered } from './segments.js';

/** Merges the answers of segments into children, and tells the statistics what each really gained. */
export class Merger {
  private readonly recombiner: Recombiner;
  /** Scratch space: 1 for the genes of a cover that no answer has replaced yet, and a count for each element. */
  private readonly isPresent: Uint8Array;
  private readonly coverCount: Int32Array;
  private lastRepaired: Cover | undefined;

  constructor(
    private readonly run: Run,
    private readonly centre: Pick<Centre, 'lead'>,
    private readonly breeder: Pick<Breeder, 'thawed'>,
    private readonly statistics: Pick<OperatorStatistics, 'note'>,
  ) {
    this.recombiner = new Recombiner(run.problem);
    this.isPresent = new Uint8Array(run.problem.setCount);
    this.coverCount = new Int32Array(run.problem.elementCount);
  }

  /** Each couple has a child. A lead takes all the answers in one, and then has a variant too. */
  *merge(answers: readonly Answered[]): Iterable<Child> {
    if (!this.centre.lead) {
      const couples = new Set(answers.map(({ couple }) => couple));
      for (const couple of couples) yield this.child(answers.filter((it) => it.couple === couple));
      return;
    }
    if (answers.length > 0) yield this.child(answers);
    const { sets } = this.centre.lead;
    const { intact } = this.sortOut(sets, answers, ({ answer }) => answer.sets);
    const unsettled = intact.map(({ answer }) => answer).filter((it) => difference(it.variant, it.sets).length > 0);
    const [old, fresh] = [unsettled.map((it) => it.sets), unsettled.map((it) => it.variant)];
    if (unsettled.length > 0) yield { sets: this.breeder.thawed(substitute(sets, old, fresh)), operator: VARIANT };
  }

  /** A child's cover, if its sets were repaired while it was merged. That spares a large cover a second pass. */
  repaired(sets: ArrayLike<number>): Cover | undefined {
    return this.lastRepaired?.sets === sets ? this.lastRepaired : undefined;
  }

  /** A parent may have been replaced while its segments were out. Its heir then takes what fits of the answers. */
  private child(answers: readonly Answered[]): Child {
    const { problem, members } = this.run;
    const [{ couple }] = answers;
    const heir = members.at(couple.place) ?? couple.first;
    const { intact, contested } = this.sortOut(heir.sets, answers, ({ segment }) => segment.first);
    let sets = this.patched(heir, intact);
    const gains = intact.map((it) => ({ it, gain: this.note(it, Infinity) }));
    for (const group of contested.length > FEW_WORKERS ? disjointGroups(contested) : contested.map((it) => [it])) {
      const before = costOf(problem, sets);
      const fresh = unionOf(group.map(({ answer }) => answer.sets));
      sets = this.better(sets, this.overlaid(sets, fresh), fresh);
      const realised = before - costOf(problem, sets);
      gains.push(...group.map((it) => ({ it, gain: this.note(it, realised) })));
    }
    const { kind, segment } = gains.reduce((best, each) => (each.gain > best.gain ? each : best)).it;
    // A thaw would cost a lead its gains, so there it disturbs the variant.
    return { sets: this.centre.lead ? sets : this.breeder.thawed(sets), operator: `${segment.tactic.method} ${kind}` };
  }

  /** An answer is intact if the cover still has all the genes that it stands for, and no earlier one stands for any. */
  private sortOut(sets: Int32Array, answers: readonly Answered[], genesOf: (answered: Answered) => Int32Array) {
    const { isPresent } = this;
    const mark = (genes: Int32Array, flag: number): void => {
      for (let i = 0; i < genes.length; i++) isPresent[genes[i]] = flag;
    };
    const [intact, contested]: Answered[][] = [[], []];
    mark(sets, 1);
    for (const answered of answers) {
      const isIntact = genesOf(answered).every((gene) => isPresent[gene] === 1);
      if (isIntact) mark(genesOf(answered), 0);
      (isIntact ? intact : contested).push(answered);
    }
    mark(sets, 0);
    return { intact, contested };
  }

  /** The heir with the answers in place of their genes. Segments that were cut apart may leave a hole between them. */
  private patched(heir: Cover, answers: readonly Answered[]): Int32Array {
    if (answers.length === 0) return heir.sets;
    const fresh = answers.map(({ answer }) => answer.sets);
    const freed = answers.map(({ segment }) => segment.first);
    const trial = this.run.repair(substitute(heir.sets, freed, fresh));
    this.lastRepaired = trial;
    return undercuts(heir.cost, trial.cost) ? this.better(heir.sets, trial.sets, unionOf(fresh)) : trial.sets;
  }

  /** A cover with an answer added, and without those of its own sets that the answer makes redundant. */
  private overlaid(sets: Int32Array, answer: Int32Array): Int32Array {
    const { setStart, setElements } = this.run.problem;
    const own = difference(sets, answer);
    const counts = countCoverers(this.run.problem, union(own, answer), this.coverCount);
    const isNeeded = (set: number): boolean => {
      for (let k = setStart[set]; k < setStart[set + 1]; k++) if (counts[setElements[k]] === 1) return true;
      for (let k = setStart[set]; k < setStart[set + 1]; k++) counts[setElements[k]]--;
      return false;
    };
    return union(own.filter(isNeeded), answer);
  }

  /** The best of two covers, part by part unless this is the control, in rising order. */
  private better(base: Int32Array, trial: Int32Array, novel: Int32Array): Int32Array {
    const { problem, settings } = this.run;
    if (settings.schema) return this.recombiner.merge(base, trial, novel).sort();
    return undercuts(costOf(problem, base), costOf(problem, trial)) ? base : trial;
  }

  /** Gives an answer's gain, up to what came of it. A sweep is too long to be compared with the searches around it. */
  private note({ couple, segment, answer, kind }: Answered, realised: number): number {
    const tally = tallyOf(this.run.problem, couple, segment, answer);
    const gain = Math.max(0, Math.min(tally.gain, realised));
    if (kind === 'segment') this.statistics.note({ ...tally, gain });
    return gain;
  }
}

/** The segments of one couple share no gene, unless they are copies of the same one. */
function disjointGroups(answers: readonly Answered[]): Answered[][] {
  const groups: Answered[][] = [];
  for (const it of answers) {
    const fits = (other: Answered): boolean => other.couple === it.couple && other.segment.first !== it.segment.first;
    const group = groups.find((members) => members.every(fits));
    if (group) group.push(it);
    else groups.push([it]);
  }
  return groups;
}
