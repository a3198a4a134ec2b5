import { range } from '../../shared/indices.js';
import { greatestCost, nonzerosOf } from '../../shared/matrix.js';
import { lagrangianBound } from '../../shared/proof/bound.js';
import { positionOf } from '../../shared/sorted.js';
import { finish } from '../../shared/steps.js';
import type { Handler } from '../context.js';
import { priceShare } from '../search/core.js';
import { cutPart } from '../search/part.js';
import { relax, type Support } from '../search/relax.js';
import { Volume } from '../search/volume.js';

const WIDTH = 6;
const STEPS_PER_CYCLE = 50;

export const price: Handler<'price'> = ({ multipliers, from, to, width }, { problem, random, meter }) => {
  const request = { elements: range(from, to), multipliers, width, keep: [], salt: random.bits() };
  return { sets: priceShare(problem, request, meter).sort() };
};

/** Takes the volume algorithm up where the last task left it. */
export const raiseBound: Handler<'relax'> = ({ ascent, pool, cycles }, context) => {
  const { problem, meter } = context;
  const elements = range(0, problem.elementCount);
  const candidates = pool ? cutPart(problem, elements, pool, meter) : { ...problem, sets: range(0, problem.setCount) };
  const volume = new Volume(ascent.multipliers, ascent.pace);
  volume.direction.set(ascent.direction);
  volume.anchor = ascent.anchor;
  volume.steps = ascent.steps;
  let support: Support = new Map();
  candidates.sets.forEach((original, set) => {
    const at = positionOf(ascent.sets, original);
    if (at >= 0) support.set(set, ascent.shares[at]);
  });
  for (let cycle = 0; cycle < cycles; cycle++) {
    const request = { elements, volume, width: WIDTH, steps: STEPS_PER_CYCLE, keep: [], support };
    support = relax(candidates, request, context).support;
  }
  const shares = new Map([...support].map(([set, share]) => [candidates.sets[set], share]));
  const sets = new Int32Array(shares.keys()).sort();
  const { direction, pace, steps } = volume;
  // A multiplier can run away where the bound is flat. Cutting it back to a set's cost never lowers the bound.
  const ceiling = greatestCost(problem);
  const [multipliers, anchor] = [volume.multipliers, volume.anchor ?? volume.multipliers].map((values) =>
    values.map((value) => Math.min(value, ceiling)),
  );
  meter.work += nonzerosOf(problem);
  return {
    ascent: {
      multipliers,
      anchor,
      direction,
      pace,
      steps,
      sets,
      shares: Float64Array.from(sets, (set) => shares.get(set) ?? 0),
    },
    bound: finish(lagrangianBound(problem, multipliers)),
    coreBound: volume.bound,
  };
};
