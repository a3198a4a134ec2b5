import type { Payload, Result } from '../../shared/protocol/index.js';
import type { Handler, TaskContext } from '../context.js';
import { price, raiseBound } from './bound.js';
import { found } from './found.js';
import { evolve } from './island.js';
import { optimise } from './segment.js';
import { walk } from './walk.js';

const foundMember: Handler<'found'> = ({ multipliers, tactic }, context) => ({
  cover: found(multipliers, tactic, context),
});

const optimiseSegments = ({ segments, rules }: Payload<'segment'>, context: TaskContext): Result<'segment'> => ({
  answers: segments.map((segment) => optimise(segment, rules, context)),
});

export const memeticHandlers = {
  price,
  relax: raiseBound,
  found: foundMember,
  segment: optimiseSegments,
  sweep: optimiseSegments,
  island: evolve,
  walk,
};
