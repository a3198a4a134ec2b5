import type { Choices } from './choices.js';
import { ban, setOf, take } from './moves.js';

/** A fraction this close to 0 or 1 counts as whole. */
const WHOLE = 1e-6;
/** A move is credited with at least this share of its set's cost, so that a product of two estimates tells of both. */
const LEAST_GAIN = 1e-6;

/** Chooses where to branch by pseudocosts: how far each move has raised the bound before, per unit that it shifted. */
export class Branching {
  /** One for each move, in multiples of its set's cost. It is 0 for a move that has not been tried. */
  readonly gains: Float64Array;

  constructor(
    private readonly costs: Float64Array,
    gains: Float64Array,
  ) {
    this.gains = gains.length === 2 * costs.length ? gains.slice() : new Float64Array(2 * costs.length);
  }

  learn(move: number, shift: number, rise: number): void {
    const gain = Math.max(LEAST_GAIN, rise / (shift * this.costs[setOf(move)]));
    if (shift > WHOLE && gain < 1 / LEAST_GAIN) this.gains[move] = (gain + (this.gains[move] || gain)) / 2;
  }

  /** The cheaper move on each free fractional set, from the set whose two moves promise most to that which does least. */
  rank(fractions: Float64Array, choices: Pick<Choices, 'isFree'>): number[] {
    const { costs, gains } = this;
    const [usualDown, usualUp] = [this.meanGain(ban), this.meanGain(take)];
    const candidates: { move: number; score: number }[] = [];
    for (let set = 0; set < costs.length; set++) {
      if (!(fractions[set] > WHOLE && fractions[set] < 1 - WHOLE && choices.isFree(set))) continue;
      const down = (gains[ban(set)] || usualDown) * fractions[set];
      const up = (gains[take(set)] || usualUp) * (1 - fractions[set]);
      candidates.push({ move: up <= down ? take(set) : ban(set), score: costs[set] * Math.sqrt(down * up) });
    }
    return candidates.sort((a, b) => b.score - a.score).map(({ move }) => move);
  }

  private meanGain(moveOf: (set: number) => number): number {
    let total = 0;
    let tried = 0;
    for (let move = moveOf(0); move < this.gains.length; move += 2) {
      total += this.gains[move];
      tried += +(this.gains[move] > 0);
    }
    return tried > 0 ? total / tried : 1;
  }
}
