import { TOLERANCE } from '../cover.js';
import { Coverage } from '../coverage.js';
import { type GoalProblem, totalsOf, usageOf } from '../goal.js';
import { rootOf } from '../indices.js';
import { type Change, changeBetween, changed } from '../sorted.js';

const UNSEEN = -1;

/**
 * Takes the best of two answers. Where they differ, they fall into parts that share no element beyond those that the
 * common genes cover, so each part can be taken from either side on its own. It keeps the counts of its last base, and
 * visits only the entries of the genes that differ.
 */
export class Recombiner {
  private readonly base: Coverage;
  /** For each element, the first differing gene that holds it, and how many more of the trial's than of the base's do. */
  private readonly holder: Int32Array;
  private readonly surplus: Int32Array;

  constructor(private readonly problem: GoalProblem) {
    this.base = new Coverage(problem, problem.goal.times);
    this.holder = new Int32Array(problem.elementCount).fill(UNSEEN);
    this.surplus = new Int32Array(problem.elementCount);
  }

  /** The matrix entries visited so far. */
  get work(): number {
    return this.base.work;
  }

  /**
   * Gives sets that meet the goal and are no worse than `base`, which must meet it. The trial need not, and some of the
   * result may have become redundant. A tie goes to the trial, so that a plateau can be crossed. All lists are in
   * rising order.
   */
  merge(base: Int32Array, trial: Int32Array): Int32Array {
    this.base.moveTo(base);
    const { sets } = this.base;
    const { added, dropped } = changeBetween(sets, trial);
    const parts = this.partsOf({ added, dropped });
    const isTaken = this.choose(parts, sets);
    this.base.work += 3 * (base.length + trial.length);
    return changed(sets, {
      added: added.filter((_, at) => isTaken[parts.root[at]]),
      dropped: dropped.filter((_, at) => isTaken[parts.root[added.length + at]]),
    });
  }

  /** Joins the genes that share an element which the common ones leave short, and adds up at each part's root what the trial changes. */
  private partsOf({ added, dropped }: Change): Parts {
    const { costs, setStart, setElements, goal } = this.problem;
    const { base, holder, surplus } = this;
    const { lack } = base;
    const trialOnly = added.length;
    const genes = new Int32Array(trialOnly + dropped.length);
    genes.set(added);
    genes.set(dropped, trialOnly);
    const root = new Int32Array(genes.length);
    const reached: number[] = [];
    for (const set of dropped) for (let k = setStart[set]; k < setStart[set + 1]; k++) lack[setElements[k]]++;
    for (let gene = 0; gene < genes.length; gene++) {
      root[gene] = gene;
      for (let k = setStart[genes[gene]], end = setStart[genes[gene] + 1]; k < end; k++) {
        const element = setElements[k];
        const isShort = lack[element] > 0;
        if (gene >= trialOnly) lack[element]--;
        if (holder[element] === UNSEEN) {
          if (!isShort) continue;
          holder[element] = gene;
          surplus[element] = 0;
          reached.push(element);
        } else root[rootOf(root, holder[element])] = gene;
        surplus[element] += gene < trialOnly ? 1 : -1;
      }
      base.work += 4 * (setStart[genes[gene] + 1] - setStart[genes[gene]]);
    }
    const cost = new Float64Array(genes.length);
    const uncovered = new Float64Array(genes.length);
    for (let gene = 0; gene < genes.length; gene++) {
      root[gene] = rootOf(root, gene);
      cost[root[gene]] += gene < trialOnly ? costs[genes[gene]] : -costs[genes[gene]];
    }
    // By now `lack` is that under the base again.
    for (const element of reached) {
      const change = +(lack[element] > surplus[element]) - +(lack[element] > 0);
      uncovered[root[holder[element]]] += change * goal.weights[element];
      holder[element] = UNSEEN;
    }
    for (let gene = 0; gene < genes.length; gene++)
      if (Math.abs(cost[gene]) <= TOLERANCE * costs[genes[gene]]) cost[gene] = 0;
    return goal.kind === 'budget'
      ? { root, objective: uncovered, usage: cost }
      : { root, objective: cost, usage: uncovered };
  }

  /**
   * Gives 1 at the root of each part that is taken from the trial. Each starts on its side that uses less of the limit.
   * Those whose other side is better then change over, as in a knapsack: by their gain for what they use.
   */
  private choose({ root, objective, usage }: Parts, base: Int32Array): Uint8Array {
    const { goal } = this.problem;
    const isTaken = new Uint8Array(root.length);
    const trades: number[] = [];
    let room = goal.kind === 'times' ? 0 : goal.limit - usageOf(goal, totalsOf(this.problem, base));
    for (let part = 0; part < root.length; part++) {
      if (root[part] !== part) continue;
      isTaken[part] = +(usage[part] < 0 || (usage[part] === 0 && objective[part] <= 0));
      room -= Math.min(0, usage[part]);
      if (objective[part] * usage[part] < 0) trades.push(part);
    }
    for (const part of trades.sort((a, b) => objective[a] / usage[a] - objective[b] / usage[b])) {
      if (Math.abs(usage[part]) > room) continue;
      room -= Math.abs(usage[part]);
      isTaken[part] ^= 1;
    }
    if (objective.reduce((total, change, part) => total + change * isTaken[part], 0) <= 0) return isTaken;
    return isTaken.map((_, part) => +(objective[part] <= 0 && usage[part] <= 0));
  }
}

/** For each differing gene the root of its part, and at a root how much more the trial has of the goal's two amounts. */
interface Parts {
  readonly root: Int32Array;
  readonly objective: Float64Array;
  readonly usage: Float64Array;
}
