import { type GoalProblem, objectiveOf, sumOf, usageOf } from '../../shared/goal.js';
import { Random } from '../../shared/random.js';
import type { Choice, Kernel, Setup } from './kernel.js';
import { EMPTY, SwapTable } from './swap-table.js';

/** The running totals drift by less than this share. The repair that follows a search counts exactly. */
const DRIFT = 1e-12;
/** The last temperature, as a share of the first. */
const COLD = 0.05;
/** An empty slot is drawn for once in so many full ones. */
const SLOTS_PER_OPENING = 8;
/** How far the price of cost moves in one sweep, and what share of it is paid below the ceiling. */
const PRICE = { rate: 0.02, discount: 0.7 };

const NOISE_SIZE = 1024;
const NOISE = exponentialNoise();
const LOUDEST = Math.max(...NOISE);

/** The expected order statistics of an exponential sample, shuffled. */
function exponentialNoise(): Float64Array {
  const values = new Float64Array(NOISE_SIZE);
  for (let i = 0, sum = 0; i < NOISE_SIZE; i++) {
    sum += 1 / (NOISE_SIZE - i);
    values[i] = sum;
  }
  return new Random(1).shuffle(values);
}

/**
 * Annealing by swaps, for a share or a budget with few genes. It rejects nothing: each chosen set in turn is drawn anew
 * from all sets and none, each the likelier the more it saves. It lowers the weight left out plus a price on cost. The
 * price keeps the cost about at a ceiling, which is the budget, or else just below the best answer's cost.
 */
export class SwapAnnealing implements Kernel {
  private readonly problem: GoalProblem;
  private readonly random: Random;
  private readonly hottest: number;
  private readonly table: SwapTable;
  /** Each set's cost, or Infinity while it is chosen. */
  private readonly asking: Float64Array;
  private readonly weightDrift: number;
  /** The goal's limit, with room for drift. */
  private readonly allowed: number;
  private found: Int32Array | undefined;
  private record = Infinity;
  private recordUsage = Infinity;
  private ceiling: number;
  private price = 1;
  private temperature = -0;

  constructor({ problem, start, tactic, scale, random }: Setup) {
    this.problem = problem;
    this.random = random;
    const { goal, costs } = problem;
    this.table = new SwapTable(problem);
    this.asking = costs.slice();
    this.weightDrift = DRIFT * this.table.uncovered;
    this.allowed = goal.limit + (goal.kind === 'budget' ? DRIFT * goal.limit : this.weightDrift);
    this.ceiling = goal.kind === 'budget' ? this.allowed : Infinity;
    const { table } = this;
    for (const set of start.sets) this.put(table.emptySlot(), set);
    this.note();
    const alone = table.setIn.reduce((sum, set, slot) => sum + table.relief[slot][set], 0);
    this.price = alone > 0 ? alone / table.cost : sumOf(goal.weights) / sumOf(costs);
    this.hottest = tactic.heat * this.price * scale.gene;
  }

  get work(): number {
    return this.table.work;
  }

  position(): Choice {
    const sets = new Int32Array(this.table.setIn.filter((set) => set !== EMPTY));
    return { sets, weights: new Float64Array(0), weightPrice: 1 / this.price };
  }

  takeFound(): Int32Array | undefined {
    const { found } = this;
    this.found = undefined;
    return found;
  }

  advance(progress: number): void {
    this.temperature = this.hottest * (COLD + (1 - COLD) * (1 - progress) * (1 - progress));
    const { table } = this;
    const { setIn } = table;
    const rate = 1 + PRICE.rate / Math.max(1, setIn.length);
    for (let slot = 0; slot === 0 || slot < setIn.length; slot++) {
      if (slot % SLOTS_PER_OPENING === 0) this.redraw(table.emptySlot());
      if (setIn[slot] !== EMPTY) this.redraw(slot);
      this.price = table.cost > this.ceiling ? this.price * rate : this.price / rate;
    }
  }

  /** Gives a slot the set whose saving is greatest once each has had some noise added. */
  private redraw(slot: number): void {
    const { table, asking, temperature } = this;
    const { gain } = table;
    const relief = table.relief[slot];
    const old = table.setIn[slot];
    const own = old === EMPTY ? 0 : this.problem.costs[old];
    if (old !== EMPTY) asking[old] = own;
    const room = Math.max(0, this.ceiling - table.cost + own);
    const price = this.price * PRICE.discount;
    const surcharge = this.price - price;
    const staying = old === EMPTY ? 0 : gain[old] + relief[old] - price * own - surcharge * Math.max(0, own - room);
    const offset = this.random.bits();
    const stride = (offset >>> 16) | 1;
    const reach = temperature * LOUDEST;
    let best = EMPTY;
    let most = temperature * NOISE[(offset - stride) & (NOISE_SIZE - 1)];
    // No noise can make a winner of a set that saves less than this, which rules out nearly all.
    let least = Math.max(most, staying) - reach;
    for (let set = 0; set < gain.length; set++) {
      const saving = gain[set] + relief[set] - price * asking[set];
      if (!(saving >= least)) continue;
      const noise = temperature * NOISE[(offset + Math.imul(set, stride)) & (NOISE_SIZE - 1)];
      const drawn = saving - surcharge * Math.max(0, asking[set] - room) + noise;
      if (!(drawn > most)) continue;
      best = set;
      most = drawn;
      least = Math.max(least, most - reach);
    }
    table.work += (gain.length >> 1) + 30;
    if (best !== old) {
      this.put(slot, best);
      this.note();
    } else if (old !== EMPTY) asking[old] = Infinity;
  }

  private put(slot: number, set: number): void {
    if (set !== EMPTY) this.asking[set] = Infinity;
    this.table.put(slot, set);
  }

  /** Keeps the choice if no answer so far is better. Of two equal ones, the better leaves more of the limit unused. */
  private note(): void {
    const { table, record } = this;
    const { goal } = this.problem;
    const drift = goal.kind === 'budget' ? this.weightDrift : DRIFT * table.cost;
    const usage = usageOf(goal, table);
    const objective = objectiveOf(goal, table);
    if (usage > this.allowed || objective > record + drift) return;
    if (objective >= record - drift && usage > this.recordUsage) return;
    this.record = objective;
    this.recordUsage = usage;
    this.found = this.position().sets;
    table.work += 4 * this.found.length;
    if (goal.kind !== 'budget') this.ceiling = objective * (1 - 100 * DRIFT);
  }
}
