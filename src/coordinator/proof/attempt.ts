import { cheaperLimit, roundUpBound, Sum } from '../../shared/costs.js';
import { type Cover, costOf, countCoverers } from '../../shared/cover.js';
import { type GoalProblem, isTrueAnswer } from '../../shared/goal.js';
import type { Matrix } from '../../shared/matrix.js';
import { pow } from '../../shared/portable-math.js';
import { SETS_PER_TASK } from '../../shared/proof/parameters.js';
import type { Piece } from '../../shared/protocol/proof.js';
import type { Run } from '../run.js';
import type { Narrowed } from './narrow.js';

/** The relative error of adding and subtracting the pieces' bounds. */
const ERROR = 8 * Number.EPSILON;

/** An exhaustive search of a narrowed problem for a cover that is cheaper than the run's best. It is a plain value. */
export interface Attempt extends Narrowed {
  /** The cost of the cheapest cover that it knows of. It has never looked for one that is not cheaper. */
  readonly ceiling: number;
  /** Whether any of it rests on the word of a node. */
  readonly remote: boolean;
  readonly work: number;
}

export function isOpen(piece: Piece): boolean {
  return piece.tree.open.length > 0;
}

/** What no cover of the narrowed problem undercuts, or the ceiling if that is less. */
export function boundOf(attempt: Attempt, problem: Matrix, unit: number): number {
  const bound = totalBound(attempt, problem, unit) * (1 - ERROR);
  return attempt.pieces.some(isOpen) && bound <= cheaperLimit(attempt.ceiling, unit) ? bound : attempt.ceiling;
}

/** The share of the largest piece's tree that has been searched, if every branching splits it evenly. */
export function progressOf({ pieces }: Attempt): number {
  return 1 - (pieces.at(-1)?.tree.open ?? []).reduce((total, { path }) => total + pow(2, -path.length), 0);
}

/** Joins the pieces' covers, and offers the result to the run. */
export function recordCover(attempt: Attempt, run: Run): Attempt {
  run.record(run.repair([...attempt.taken, ...attempt.pieces.flatMap(({ cover }) => [...cover.sets])]), 'exact');
  return { ...attempt, ceiling: Math.min(attempt.ceiling, run.best.cost) };
}

/** Takes an attempt one task further. */
export async function advance(
  before: Attempt,
  run: Run,
  task: { unit: number; work: number; trusted: boolean },
): Promise<Attempt> {
  const attempt = { ...before, ceiling: Math.min(before.ceiling, run.best.cost) };
  const sent = nextPieces(attempt, run.problem, task.unit);
  const asked = [...sent.values()];
  const { result, work, remote } = await run.submit(
    'exact',
    { pieces: asked, work: task.work },
    {
      trusted: task.trusted,
      check: ({ pieces }) =>
        pieces.length > 0 &&
        pieces.every(({ cover }, at) => at < asked.length && coversPiece(cover, asked[at], run.problem)),
    },
  );
  const pieces = [...attempt.pieces];
  [...sent].slice(0, result.pieces.length).forEach(([index, piece], at) => {
    pieces[index] = { ...piece, ...result.pieces[at] };
  });
  return recordCover({ ...attempt, pieces, remote: attempt.remote || remote, work: attempt.work + work }, run);
}

/** The first open pieces by their indices. Each may cost what a cheaper cover has left once the others are paid for. */
function nextPieces(attempt: Attempt, problem: Matrix, unit: number): Map<number, Piece> {
  const room = cheaperLimit(attempt.ceiling, unit) + ERROR * attempt.ceiling - totalBound(attempt, problem, unit);
  const next = new Map<number, Piece>();
  let sets = 0;
  for (const [index, piece] of attempt.pieces.entries()) {
    if (!isOpen(piece)) continue;
    // A large piece waits for the bounds of the small ones, which lower its limit.
    sets += piece.sets.length;
    if (next.size > 0 && sets > SETS_PER_TASK) break;
    next.set(index, { ...piece, limit: Math.min(piece.limit, pieceBound(piece, unit) + room) });
  }
  return next;
}

function totalBound({ taken, pieces }: Attempt, problem: Matrix, unit: number): number {
  const total = new Sum();
  for (const set of taken) total.add(problem.costs[set]);
  for (const piece of pieces) total.add(pieceBound(piece, unit));
  return total.value;
}

/** A cover of a piece is no cheaper than the known one, or passes the limit, or lies in an open branch. */
function pieceBound({ cover, limit, tree }: Piece, unit: number): number {
  return roundUpBound(
    tree.open.reduce((least, { bound }) => Math.min(least, bound), Math.min(cover.cost, limit)),
    unit,
  );
}

/** Whether a claimed cover of a piece is made of its sets, holds its elements and costs what it says. */
function coversPiece(cover: Cover, piece: Piece, problem: GoalProblem): boolean {
  const allowed = new Set(piece.sets);
  if (!cover.sets.every((set) => allowed.has(set))) return false;
  const { kind, times } = problem.goal;
  if (kind !== 'times') return isTrueAnswer(problem, cover);
  const counts = countCoverers(problem, cover.sets);
  return (
    cover.cost === costOf(problem, cover.sets) && piece.elements.every((element) => counts[element] >= times[element])
  );
}
