import { TOLERANCE } from '../cover.js';
import { type GoalProblem, totalsOf, usageOf } from '../goal.js';
import { rootOf } from '../indices.js';

const IN_BASE = 1;
const IN_BOTH = 2;
const UNSEEN = -1;

/**
 * Takes the best of two answers. Where they differ, they fall into parts that share no element beyond those that the
 * common genes cover, so each part can be taken from either side on its own.
 */
export class Recombiner {
  private readonly side: Uint8Array;
  /** For each element: the sets that it lacks under the common genes, and the first differing gene that holds it. */
  private readonly lack: Int32Array;
  private readonly holder: Int32Array;
  /** For each element, how many more of the trial's genes than of the base's hold it. */
  private readonly surplus: Int32Array;
  /** The matrix entries visited so far. */
  work = 0;

  constructor(private readonly problem: GoalProblem) {
    this.side = new Uint8Array(problem.setCount);
    this.lack = new Int32Array(problem.elementCount);
    this.holder = new Int32Array(problem.elementCount);
    this.surplus = new Int32Array(problem.elementCount);
  }

  /**
   * Gives sets that meet the goal and are no worse than `base`, which must meet it. The trial need not. All are in any
   * order, and some of the result may have become redundant. A tie goes to the trial, so that a plateau can be crossed.
   */
  merge(base: Int32Array, trial: Int32Array): Int32Array {
    const { common, genes, trialOnly } = this.compare(base, trial);
    const parts = this.partsOf(genes, trialOnly);
    const isTaken = this.choose(parts, base);
    const merged = new Int32Array(common.length + genes.length);
    merged.set(common);
    let count = common.length;
    for (let i = 0; i < genes.length; i++) if (isTaken[parts.root[i]] === +(i < trialOnly)) merged[count++] = genes[i];
    this.work += 4 * (base.length + trial.length) + (this.lack.length >> 2);
    return merged.subarray(0, count);
  }

  /** Lists the common genes and counts what they leave lacking. The other genes are the trial's, and then the base's. */
  private compare(base: Int32Array, trial: Int32Array) {
    const { setStart, setElements, goal } = this.problem;
    const { side, lack } = this;
    const common = new Int32Array(base.length);
    const genes = new Int32Array(base.length + trial.length);
    let commonCount = 0;
    let count = 0;
    lack.set(goal.times);
    for (let i = 0; i < base.length; i++) side[base[i]] = IN_BASE;
    for (let i = 0; i < trial.length; i++) {
      const set = trial[i];
      if (side[set] === 0) genes[count++] = set;
      else {
        side[set] = IN_BOTH;
        common[commonCount++] = set;
        for (let k = setStart[set], end = setStart[set + 1]; k < end; k++) lack[setElements[k]]--;
        this.work += setStart[set + 1] - setStart[set];
      }
    }
    const trialOnly = count;
    for (let i = 0; i < base.length; i++) {
      if (side[base[i]] === IN_BASE) genes[count++] = base[i];
      side[base[i]] = 0;
    }
    return { common: common.subarray(0, commonCount), genes: genes.subarray(0, count), trialOnly };
  }

  /** Joins the genes that share a lacking element, and adds up at each part's root what its trial side changes. */
  private partsOf(genes: Int32Array, trialOnly: number): Parts {
    const { costs, setStart, setElements, goal } = this.problem;
    const { lack, holder, surplus } = this;
    const root = new Int32Array(genes.length);
    const reached: number[] = [];
    holder.fill(UNSEEN);
    for (let gene = 0; gene < genes.length; gene++) {
      root[gene] = gene;
      for (let k = setStart[genes[gene]], end = setStart[genes[gene] + 1]; k < end; k++) {
        const element = setElements[k];
        if (holder[element] === UNSEEN) {
          if (lack[element] <= 0) continue;
          holder[element] = gene;
          surplus[element] = 0;
          reached.push(element);
        } else root[rootOf(root, holder[element])] = gene;
        surplus[element] += gene < trialOnly ? 1 : -1;
        if (gene >= trialOnly) lack[element]--;
      }
      this.work += 4 * (setStart[genes[gene] + 1] - setStart[genes[gene]]);
    }
    const cost = new Float64Array(genes.length);
    const uncovered = new Float64Array(genes.length);
    for (let gene = 0; gene < genes.length; gene++) {
      root[gene] = rootOf(root, gene);
      cost[root[gene]] += gene < trialOnly ? costs[genes[gene]] : -costs[genes[gene]];
    }
    // By now `lack` is that under the base.
    for (const element of reached) {
      const change = +(lack[element] > surplus[element]) - +(lack[element] > 0);
      uncovered[root[holder[element]]] += change * goal.weights[element];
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
