import { MELTING } from '../../shared/memetic/tactics.js';
import { pow } from '../../shared/portable-math.js';
import type { Random } from '../../shared/random.js';
import { Exchanges } from './exchanges.js';
import { type Kernel, type Setup, steered } from './kernel.js';
import { NOISE, NOISE_SHIFT } from './noise.js';

// Temperatures, weights and savings are in units of a gene's mean cost.
const LAST_TEMPERATURE = 0.01;
/** The least weight at the full heat, as a share of the cost of an average element. */
const FLOOR = 1.2;
/** What an element's weight gains in each sweep that leaves it uncovered. It is greater where weights sink slowly. */
const RISE = { usual: 0.012, atInertia: 2500, power: 0.7 };
/** Slow weights mislead less, so in a run of more sweeps than this the rise is smaller, within limits. */
const PATIENCE = { sweeps: 400, least: 0.38, most: 1.3 };
/** At the very end the rise is this many times as great. */
const LAST_HASTE = 20;
/** Over this last part of the run the weights cease to fall, so that it ends in a cover. */
const SETTLING = 0.5;
/**
 * The sweeps for which a set rests: for each unit that its coming would lose, and at most. It also rests after a move,
 * or the search would spend its time on exchanges that change nothing.
 */
const REST = { perLoss: 40, most: 80, afterMove: 4 };
/** The chance in each sweep that an uncovered element ends the rest of its sets. */
const WAKING = 0.02;

/**
 * Annealing by exchanges. An element's weight rises while it is uncovered, and sinks back otherwise. This suits sets that
 * overlap like discs on a map, where a good cover is reached by many small shifts.
 */
export class ExchangeAnnealing extends Exchanges implements Kernel {
  private readonly rest: Uint8Array;
  private readonly random: Random;
  private readonly geneCost: number;
  private readonly floor: number;
  private progress: number;

  constructor(private readonly setup: Setup) {
    // Weights that are as low as at the full heat would undo the start at any temperature.
    const reheat = Math.max(setup.tactic.heat, LAST_TEMPERATURE) / MELTING;
    super(setup, () => (FLOOR * setup.scale.element) / reheat);
    this.floor = (FLOOR * setup.scale.element) / Math.sqrt(reheat);
    this.rest = new Uint8Array(setup.problem.setCount);
    this.random = setup.random;
    this.geneCost = setup.scale.gene;
    this.progress = setup.progress;
  }

  advance(progress: number): void {
    const { rest, geneCost } = this;
    const { heat, inertia } = this.setup.tactic;
    const temperature = geneCost * (heat + (LAST_TEMPERATURE - heat) * progress);
    for (let set = 0; set < rest.length; set++) {
      if (rest[set] > 0) rest[set]--;
      else this.visit(set, temperature);
    }
    const haste = 1 + LAST_HASTE * pow(progress, 12);
    const pace = pow(PATIENCE.sweeps * (progress - this.progress), RISE.power);
    const rise = geneCost * RISE.usual * pow(inertia / RISE.atInertia, RISE.power);
    this.progress = progress;
    const uncovered = this.reweigh(
      haste * Math.max(PATIENCE.least, Math.min(PATIENCE.most, pace)) * rise,
      Math.min(1, (1 - progress) / SETTLING) / inertia,
    );
    this.price = steered(this.price, this.problem.goal, { cost: this.cost, uncovered });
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
    const sweeps = saving > asked ? REST.afterMove : (-REST.perLoss * saving) / this.geneCost;
    this.rest[set] = Math.max(0, Math.min(REST.most, sweeps * (0.25 + 0.5 * random.fraction())));
  }

  /**
   * Raises the weights of the uncovered elements, and gives what those weigh in the goal. The others lose this share of
   * their height above the floor.
   */
  private reweigh(rise: number, fall: number): number {
    const { weight, slack, owner, rest, random, price, floor } = this;
    const { setCount, elementStart, elementSets, goal } = this.problem;
    const isPriced = price < Infinity;
    let uncovered = 0;
    for (let element = 0; element < weight.length; element++) {
      if (owner[element] !== setCount) {
        let loss = fall * (weight[element] - floor);
        if (isPriced) loss = Math.max(loss, weight[element] - price * goal.weights[element]);
        weight[element] -= loss;
        slack[owner[element]] += loss;
        continue;
      }
      uncovered += goal.weights[element];
      const ceiling = price * goal.weights[element];
      weight[element] = Math.min(ceiling, weight[element] + rise);
      if (weight[element] === ceiling || random.fraction() >= WAKING) continue;
      for (let k = elementStart[element]; k < elementStart[element + 1]; k++) rest[elementSets[k]] = 0;
    }
    return uncovered;
  }
}
