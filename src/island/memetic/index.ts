import type { Handler } from '../context.js';
import { price, raiseBound } from './bound.js';
import { found } from './found.js';
import { evolve } from './island.js';
import { optimise } from './segment.js';
import { walk } from './walk.js';

const foundMember: Handler<'found'> = ({ multipliers, tactic }, context) => ({
  cover: found(multipliers, tactic, context),
});

const optimiseSegments: Handler<'segment'> = ({ segments, rules }, context) => ({
  answers: segments.map((segment) => {
    const before = context.meter.work;
    const sets = optimise(segment, rules, context);
    return { sets, work: context.meter.work - before };
  }),
});

export const memeticHandlers = {
  price,
  relax: raiseBound,
  found: foundMember,
  segment: optimiseSegments,
  island: evolve,
  walk,
};
