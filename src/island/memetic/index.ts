import type { Handler } from '../context.js';
import { price, raiseBound } from './bound.js';
import { found } from './found.js';
import { evolve } from './island.js';
import { optimise } from './segment.js';
import { walk } from './walk.js';

const foundMember: Handler<'found'> = ({ multipliers, tactic }, workshop) => ({
  cover: found(multipliers, tactic, workshop),
});

const optimiseSegments: Handler<'segment'> = ({ segments, rules }, workshop) => ({
  answers: segments.map((segment) => {
    const before = workshop.meter.work;
    const sets = optimise(segment, rules, workshop);
    return { sets, work: workshop.meter.work - before };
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
