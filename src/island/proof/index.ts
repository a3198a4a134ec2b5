import { coverOf } from '../../shared/cover.js';
import { SETS_FOR_SEEKING } from '../../shared/proof/parameters.js';
import { solveTiny } from '../../shared/proof/tiny.js';
import type { Result } from '../../shared/protocol/index.js';
import type { Piece, Tree } from '../../shared/protocol/proof.js';
import type { Handler, TaskContext } from '../context.js';
import { cutPart, toPart, toWhole } from '../search/part.js';
import { ban, fractionOf, setOf, take } from './moves.js';
import { sift } from './sift.js';
import { withSimplex } from './simplex.js';
import { finishedTree, TreeSearch } from './tree.js';

type Finding = Result<'exact'>['pieces'][number];

/** Between tasks a tree names sets as the whole problem does, so that it means the same however a part is cut. */
function renumbered(tree: Tree, numberOf: (set: number) => number): Tree {
  const renumber = (move: number): number => (fractionOf(move) === 1 ? take : ban)(numberOf(setOf(move)));
  return { ...tree, open: tree.open.map((branch) => ({ ...branch, path: branch.path.map(renumber) })) };
}

/** A tiny piece is solved without HiGHS, which then need not be loaded. */
async function searchPiece(piece: Piece, workLimit: number, { problem, meter }: TaskContext): Promise<Finding> {
  const part = cutPart(problem, piece.elements, piece.sets, meter);
  const { basis } = piece.tree;
  const tiny = basis ? undefined : solveTiny(part, meter);
  if (tiny) return { cover: coverOf(problem, toWhole(part, tiny.sets)), tree: finishedTree() };
  const known = coverOf(part, toPart(part, piece.cover.sets));
  const placeOf = new Map(Array.from(part.sets, (set, place) => [set, place]));
  const assignment = {
    // Only a node's false tree names a set outside the piece. It becomes one that is not free, which closes its branch.
    tree: renumbered(piece.tree, (set) => placeOf.get(set) ?? part.setCount),
    limit: piece.limit,
    seeks: part.setCount > SETS_FOR_SEEKING,
  };
  return withSimplex({ part, cost: known.cost, basis }, meter, (simplex) => {
    const search = new TreeSearch(part, simplex, known, assignment);
    const tree = renumbered(search.explore(meter, workLimit), (set) => part.sets[set]);
    return { cover: coverOf(problem, toWhole(part, search.best.sets)), tree };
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
