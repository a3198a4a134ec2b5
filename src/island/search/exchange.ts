import type { Matrix } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import type { Random } from '../../shared/random.js';
import { type Annealing, NOISE, NOISE_SHIFT } from './anneal.js';

// Temperatures, weights and savings are in units of a gene's mean cost.
const LAST_TEMPERATURE = 0.01;
/** The least weight, as a share of the cost of an average element. */
const FLOOR = 1.2;
/** What an element's weight gains in each sweep that leaves it uncovered. It is greater where weights sink slowly. */
const RISE = { usual: 0.012, atInertia: 2500, power: 0.7 };
/** Slow weights mislead less, so in a search of more sweeps than this the rise is smaller, within limits. */
const PATIENCE = { sweeps: 400, least: 0.38, most: 1.3 };
/** At the very end the rise is this many times as great. */
const LAST_HASTE = 20;
/** Over this last part of the search the weights cease to fall, so that it ends in a cover. */
const SETTLING = 0.5;
/** A set rests for this many sweeps for each unit that its coming would lose, up to a limit. */
const REST = 20;
const LONGEST_REST = 80;
/** After a move it rests for up to this many, or the search would spend its time on exchanges that change nothing. */
const REST_AFTER_MOVE = 4;
/** The chance in each sweep that an uncovered element ends the rest of its sets. */
const WAKING = 0.02;
/** Elements with several coverers are spread over this many owners, so that sums over them need not wait for each other. */
const CROWDS = 8;

/** A cover's mean cost for each of its genes and for each element. */
export interface Scale {
  readonly gene: number;
  readonly element: number;
}

/**
 * Annealing by exchanges: a set comes in, and the rivals that it leaves not worth their cost go. An uncovered element
 * costs its weight, which rises while it stays so and sinks back otherwise. This suits sets that overlap like discs on a
 * map, where a good cover is reached by many small shifts.
 */
export class ExchangeAnnealing implements Annealing {
  readonly isChosen: Uint8Array;
  readonly weight: Float64Array;
  /** For a chosen set, what dropping it would save: its cost less the weight that only it covers. */
  readonly slack: Float64Array;
  work = -0;
  private readonly coverCount: Int32Array;
  private readonly soleCoverer: Int32Array;
  /**
   * An element's only coverer. Past the sets come one owner of all uncovered elements, with a slack of 0, and the crowds,
   * with a slack that nothing makes up for. So weighing a move needs no branch.
   */
  private readonly owner: Int32Array;
  /** While a set is being weighed: the owners of its elements, and the weight that it would take over from each. */
  private readonly rivals: Int32Array;
  private readonly relief: Float64Array;
  private rivalCount = 0;
  private readonly dropped: Int32Array;
  private readonly rest: Uint8Array;
  private readonly rise: number;
  private progress = -0;

  /** A weight that has risen takes about `inertia` sweeps to sink back. */
  constructor(
    readonly matrix: Matrix,
    private readonly scale: Scale,
    private readonly tactic: { readonly heat: number; readonly inertia: number },
    private readonly random: Random,
  ) {
    const { elementCount, setCount } = matrix;
    this.isChosen = new Uint8Array(setCount);
    this.weight = new Float64Array(elementCount).fill(FLOOR * scale.element);
    this.slack = new Float64Array(setCount + 1 + CROWDS).fill(-Number.MAX_VALUE / 2, setCount + 1);
    this.coverCount = new Int32Array(elementCount);
    this.soleCoverer = new Int32Array(elementCount);
    this.owner = new Int32Array(elementCount).fill(setCount);
    this.rivals = new Int32Array(elementCount + 1);
    this.relief = new Float64Array(this.slack.length);
    this.dropped = new Int32Array(elementCount);
    this.rest = new Uint8Array(setCount);
    this.rise = RISE.usual * pow(tactic.inertia / RISE.atInertia, RISE.power) * scale.gene;
  }

  sweep(progress: number): void {
    const { rest } = this;
    const { heat, inertia } = this.tactic;
    const temperature = this.scale.gene * (heat + (LAST_TEMPERATURE - heat) * progress);
    for (let set = 0; set < rest.length; set++) {
      if (rest[set] > 0) rest[set]--;
      else this.visit(set, temperature);
    }
    const haste = 1 + LAST_HASTE * pow(progress, 12);
    const pace = pow(PATIENCE.sweeps * (progress - this.progress), RISE.power);
    this.progress = progress;
    this.reweigh(
      haste * Math.max(PATIENCE.least, Math.min(PATIENCE.most, pace)) * this.rise,
      Math.min(1, (1 - progress) / SETTLING) / inertia,
    );
    this.work += rest.length + this.weight.length;
  }

  /** Moves a set if that saves more than the noise asks for, which may be less than nothing. */
  private visit(set: number, temperature: number): void {
    const { random } = this;
    const asked = temperature * NOISE[random.bits() >>> NOISE_SHIFT];
    this.work += 15;
    if (this.isChosen[set] === 1) {
      if (this.slack[set] > asked) this.drop(set);
      return;
    }
    const saving = this.savingOf(set);
    if (saving > asked) this.exchange(set, asked);
    const sweeps = saving > asked ? REST_AFTER_MOVE : (-2 * REST * saving) / this.scale.gene;
    this.rest[set] = Math.max(0, Math.min(LONGEST_REST, sweeps * (0.25 + 0.5 * random.fraction())));
  }

  /** At most what adding a set would save: it takes no account of elements that two of its rivals share. */
  private savingOf(set: number): number {
    const { costs, setStart, setElements } = this.matrix;
    const { owner, weight, relief, rivals, slack } = this;
    const end = setStart[set + 1];
    let count = 0;
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const rival = owner[element];
      const before = relief[rival];
      rivals[count] = rival;
      count += +(before === 0);
      relief[rival] = before + weight[element];
    }
    let saving = -costs[set];
    for (let i = 0; i < count; i++) {
      const freed = slack[rivals[i]] + relief[rivals[i]];
      saving += (freed + Math.abs(freed)) / 2;
      relief[rivals[i]] = 0;
    }
    this.rivalCount = count;
    this.work += 2 * (end - setStart[set]) + 6;
    return saving;
  }

  /** Adds the set that was weighed last and drops its rivals, or undoes it all if that saves less than is asked. */
  private exchange(set: number, asked: number): void {
    const { slack, dropped } = this;
    this.add(set);
    let saving = -slack[set];
    let count = 0;
    for (let rival = this.weakestRival(); rival >= 0; rival = this.weakestRival()) {
      saving += slack[rival];
      this.drop(rival);
      dropped[count++] = rival;
    }
    if (saving > asked) return;
    while (count > 0) this.add(dropped[--count]);
    this.drop(set);
  }

  private weakestRival(): number {
    const { rivals, slack, isChosen } = this;
    let weakest = -1;
    let most = 0;
    for (let i = 0; i < this.rivalCount; i++) {
      const rival = rivals[i];
      if (slack[rival] <= most || isChosen[rival] === 0) continue;
      most = slack[rival];
      weakest = rival;
    }
    return weakest;
  }

  /** Raises the weights of the uncovered elements. The others lose this share of their height above the floor. */
  private reweigh(rise: number, fall: number): void {
    const { weight, slack, owner, rest, random } = this;
    const { setCount, elementStart, elementSets } = this.matrix;
    const floor = FLOOR * this.scale.element;
    for (let element = 0; element < weight.length; element++) {
      if (owner[element] !== setCount) {
        const loss = fall * (weight[element] - floor);
        weight[element] -= loss;
        slack[owner[element]] += loss;
        continue;
      }
      weight[element] += rise;
      if (random.fraction() >= WAKING) continue;
      for (let k = elementStart[element]; k < elementStart[element + 1]; k++) rest[elementSets[k]] = 0;
    }
  }

  add(set: number): void {
    const { setCount, costs, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, owner, weight, slack } = this;
    const end = setStart[set + 1];
    let own = 0;
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = coverCount[element]++;
      soleCoverer[element] ^= set;
      if (coverers === 0) {
        own += weight[element];
        owner[element] = set;
      } else if (coverers === 1) {
        slack[owner[element]] += weight[element];
        owner[element] = setCount + 1 + (element % CROWDS);
      }
    }
    slack[set] = costs[set] - own;
    this.isChosen[set] = 1;
    this.work += 3 * (end - setStart[set]) + 15;
  }

  private drop(set: number): void {
    const { setCount, setStart, setElements } = this.matrix;
    const { coverCount, soleCoverer, owner, weight, slack } = this;
    const end = setStart[set + 1];
    for (let k = setStart[set]; k < end; k++) {
      const element = setElements[k];
      const coverers = --coverCount[element];
      soleCoverer[element] ^= set;
      if (coverers === 0) owner[element] = setCount;
      else if (coverers === 1) {
        owner[element] = soleCoverer[element];
        slack[owner[element]] -= weight[element];
      }
    }
    this.isChosen[set] = 0;
    this.work += 3 * (end - setStart[set]) + 15;
  }
}
