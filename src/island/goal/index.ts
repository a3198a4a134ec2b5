import type { TaskKind } from '../../shared/protocol/index.js';
import type { Handler } from '../context.js';
import { ascend } from './ascent.js';
import { goalContext } from './context.js';
import { evolve } from './island.js';
import { found, searchSegments } from './segments.js';
import { prove } from './tree.js';

export const goalHandlers: { [K in Extract<TaskKind, `goal${string}`>]: Handler<K> } = {
  goalRelax: ({ relaxed, known, work }, context) => ascend(relaxed, known, work, goalContext(context)),
  goalFound: ({ relaxed, tactic }, context) => ({ sets: found(relaxed, tactic, goalContext(context)) }),
  goalSegments: ({ plans, prices }, context) => ({
    answers: plans.map(({ parent, segments }) => searchSegments(parent, segments, prices, goalContext(context))),
  }),
  goalIsland: (payload, context) => ({ members: evolve(payload, goalContext(context)) }),
  goalProof: (payload, context) => prove(payload, goalContext(context)),
};
