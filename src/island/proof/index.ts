import { type Cover, coverOf } from '../../shared/cover.js';
import { repairerOf } from '../../shared/genetic/repairer.js';
import { answerOf } from '../../shared/goal.js';
import { cutoutOf, cutPart, toPart, toWhole } from '../../shared/part.js';
import { ban, fractionOf, setOf, take } from '../../shared/proof/moves.js';
import { SETS_FOR_SEEKING } from '../../shared/proof/parameters.js';
import { solveTiny } from '../../shared/proof/tiny.js';
import { BestAnswer, TreeSearch } from '../../shared/proof/tree.js';
import type { Result } from '../../shared/protocol/index.js';
import type { Branch, Piece } from '../../shared/protocol/proof.js';
import type { Handler, TaskContext } from '../context.js';
import { sift } from './sift.js';
import { withSimplex } from './simplex.js';

type Finding = Result<'exact'>['pieces'][number];

const FINISHED = { open: [], gains: new Float64Array(0), basis: null };

/** Between tasks a tree names sets as the whole problem does, so that it means the same however a part is cut. */
function renumbered(open: readonly Branch[], numberOf: (set: number) => number): Branch[] {
  const renumber = (move: number): number => (fractionOf(move) === 1 ? take : ban)(numberOf(setOf(move)));
  return open.map((branch) => ({ ...branch, path: branch.path.map(renumber) }));
}

/** A tiny piece is solved without HiGHS, which then need not be loaded. */
async function searchPiece(piece: Piece, workLimit: number, { problem, meter }: TaskContext): Promise<Finding> {
  const part = cutPart(problem, cutoutOf(problem, piece.elements), piece.sets, meter);
  // Only a goal without a limit falls into pieces, so under a limit this one is the whole problem.
  const lifted = ({ sets }: Cover): Cover =>
    problem.goal.kind === 'times'
      ? coverOf(problem, toWhole(part, sets))
      : (answerOf(problem, toWhole(part, sets)) ?? piece.cover);
  const { basis, gains } = piece.tree;
  const tiny = basis ? undefined : solveTiny(part, meter);
  if (tiny) return { cover: lifted(tiny), tree: FINISHED };
  const collector = new BestAnswer(part, repairerOf(part).run(toPart(part, piece.cover.sets)), piece.limit);
  const placeOf = new Map(Array.from(part.sets, (set, place) => [set, place]));
  // Only a node's false tree names a set outside the piece. It becomes one that is not free, which closes its branch.
  const open = renumbered(piece.tree.open, (set) => placeOf.get(set) ?? part.setCount);
  return withSimplex({ part, objective: collector.best.cost || 1, basis }, meter, (simplex) => {
    const search = new TreeSearch(part, simplex, collector, { open, gains }, part.setCount > SETS_FOR_SEEKING);
    const tree = search.explore(meter, workLimit)
      ? FINISHED
      : { open: renumbered(search.open, (set) => part.sets[set]), gains: search.branching.gains, basis: simplex.basis };
    return { cover: lifted(collector.best), tree };
  });
}

const exact: Handler<'exact'> = async ({ pieces, work }, context) => {
  const findings: Finding[] = [];
  for (const piece of pieces) {
    findings.push(await searchPiece(piece, work, context));
    if (context.meter.work >= work) break;
  }
  return { pieces: findings };
};

export const proofHandlers = { exact, exactBound: sift };
