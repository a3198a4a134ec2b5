import type { GoalTactic } from '../../shared/protocol/goal.js';
import type { Random } from '../../shared/random.js';
import type { Relaxation } from './relaxation.js';

/** A push is a share of a set's cost, in proportion to the tactic's heat. A little noise breaks ties. */
const PRESSURE = 3;
const NOISE = 0.01;
/** The push on a set that stays at a half, and that on all sets at the end. */
const OWN_PUSH = 0.6;
const FINAL_PUSH = 0.15;
/** The share of the rounding over which a set's own push follows its fraction. */
const MEMORY = 0.3;
const STEPS_PER_PUSH = 10;
/** On a huge core it takes fewer pushes than the tactic has sweeps, so that segments get their turn. */
const MOST_WORK = 5e8;
const LEAST_PUSHES = 20;

/**
 * Goes on with a relaxation while a growing push drives each set's fraction to 0 or 1, most of all where it has long
 * been undecided. Nothing is fixed, so an early mistake can be undone. The sets that it gives need a repair.
 */
export function round(relaxation: Relaxation, { heat, sweeps }: GoalTactic, random: Random): Int32Array {
  const { fractions, push, problem } = relaxation;
  const ownPush = new Float64Array(fractions.length);
  const scale = problem.costs.map((cost) => PRESSURE * heat * cost * (1 + NOISE * random.fraction()));
  const pushes = Math.min(sweeps, Math.max(LEAST_PUSHES, MOST_WORK / STEPS_PER_PUSH / relaxation.stepWork));
  const rate = Math.min(1, 1 / pushes / MEMORY);
  for (let done = 0; done < pushes; done++) {
    const progress = done / pushes;
    const common = FINAL_PUSH * progress * progress * progress;
    for (let set = 0; set < fractions.length; set++) {
      ownPush[set] += rate * (OWN_PUSH * 4 * fractions[set] * (1 - fractions[set]) - ownPush[set]);
      push[set] = scale[set] * (common + ownPush[set]);
    }
    relaxation.advance(STEPS_PER_PUSH);
  }
  return Int32Array.from(fractions.keys()).filter((set) => fractions[set] > 0.5);
}
