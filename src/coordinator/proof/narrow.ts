import { type Cover, coverOf } from '../../shared/cover.js';
import { Repair } from '../../shared/genetic/repair.js';
import { type GoalProblem, hasDemands } from '../../shared/goal.js';
import { range } from '../../shared/indices.js';
import { freshTree } from '../../shared/proof/tree.js';
import type { Piece } from '../../shared/protocol/proof.js';
import { union } from '../../shared/sorted.js';
import type { Steps } from '../../shared/steps.js';
import { removeDearSets } from '../presolve/dear.js';
import { settle } from '../presolve/dominance.js';
import { Journal } from '../presolve/journal.js';
import { inRuns } from '../presolve/lists.js';
import { inputOrder } from '../presolve/order.js';
import { independentParts } from '../presolve/parts.js';
import { rebuild } from '../presolve/rebuild.js';
import { Residual } from '../presolve/residual.js';

/** What is left to decide. The taken sets and a cover of each piece make a cover. */
export interface Narrowed {
  readonly taken: Int32Array;
  /** They share no set and no element. The smallest come first. */
  readonly pieces: Piece[];
}

/**
 * Strikes out the sets that are not allowed, reduces the rest, and splits it into independent pieces. Each piece's
 * first cover is made from what `best` has in it. Gives undefined if the allowed sets hold no cover.
 */
export function* narrow(
  problem: GoalProblem,
  isAllowed: (set: number) => boolean,
  best: Cover,
): Steps<Narrowed | undefined> {
  if (problem.goal.kind !== 'times' || hasDemands(problem.goal)) {
    // The reductions hold for full covers only, and a limit ties all parts together.
    const sets = union(range(0, problem.setCount).filter(isAllowed), best.sets);
    const piece = { elements: range(0, problem.elementCount), sets, cover: best, limit: best.cost, tree: freshTree() };
    return { taken: new Int32Array(0), pieces: [piece] };
  }
  const journal = new Journal();
  const residual = new Residual(problem, range(0, problem.setCount), journal);
  yield* inRuns(problem.setStart, (from, to) => {
    for (let set = from; set < to; set++) if (!isAllowed(set)) residual.removeSet(set);
  });
  if (residual.degree.includes(0)) return undefined;
  yield* removeDearSets(residual);
  yield* settle(residual);
  const order = inputOrder(residual);
  const { matrix } = yield* rebuild(residual, order);
  const chosen = new Uint8Array(problem.setCount);
  for (const set of best.sets) chosen[set] = 1;
  journal.replay(chosen);
  const start = yield* new Repair(matrix).steps(range(0, matrix.setCount).filter((set) => chosen[order.sets[set]]));
  const inCover = new Set(start.sets.map((set) => order.sets[set]));
  const pieces: Piece[] = [];
  for (const { elements, sets } of yield* independentParts(residual)) {
    const own = sets.filter((set) => inCover.has(set));
    const cover = coverOf(problem, own);
    pieces.push({ elements, sets, cover, limit: cover.cost, tree: freshTree() });
    yield;
  }
  return { taken: journal.taken.view().slice().sort(), pieces: pieces.sort((a, b) => a.sets.length - b.sets.length) };
}
