/** A first line that may hold the numbers of vertices and edges. Only the end of the file shows it. */
import type { NameTable } from '../build/names.js';
import { type Entry, HINT, SIGN } from '../compete.js';
import { counted } from '../words.js';
import { isCount } from './layout.js';

/** How many vertices that lie on no edge a count may add: so many for each that does, and so many more. */
const ISOLATED = { each: 3, more: 1000 };
/** An end of the first edge may equal a smaller number of edges by chance. */
const FEWEST_TELLING = 20;

/** `n`, `n m`, or Matrix Market's `n n m`. */
export function mayBeCounts(cells: readonly string[]): boolean {
  return cells.every(isCount) && (cells.length <= 2 || (cells.length === 3 && cells[0] === cells[1]));
}

/** The numbers of all vertices, or none if they have names. Undefined if this cannot be their count. */
export function verticesCounted(count: number, vertices: NameTable): number[] | undefined {
  const base = vertices.find(0) === undefined ? 1 : 0;
  const isNumbered = vertices.names.every((name) => isCount(String(name)) && Number(name) < count + base);
  if (!isNumbered) return count === vertices.size ? [] : undefined;
  if (count > (1 + ISOLATED.each) * vertices.size + ISOLATED.more) return undefined;
  return Array.from({ length: count }, (_, vertex) => vertex + base);
}

/**
 * The line as counts, whose reading is the vertices that they add, and as an edge, whose reading is undefined.
 * `edgeCounts` are the numbers of edges that the other lines may stand for.
 */
export function readingsOfCounts(
  cells: readonly string[],
  vertices: NameTable,
  edgeCounts: readonly number[],
): Entry<number[] | undefined>[] {
  const all = verticesCounted(Number(cells[0]), vertices);
  const edgeCount = cells.length > 1 ? Number(cells[cells.length - 1]) : undefined;
  const mayBeEdge = cells.length === 2 && Number(edgeCount) <= (all?.at(-1) ?? -1);
  const isOdd = all && vertices.size > 0 && (cells.length === 3 || Number(edgeCount) > Number(cells[0]) + 1);
  return [
    all &&
      (edgeCount === undefined || edgeCounts.includes(edgeCount)) && {
        reading: all,
        as: 'counts of vertices and edges, and then the edges',
        advice: 'correct the counts',
        evidence: mayBeEdge ? HINT : SIGN,
      },
    {
      reading: undefined,
      as: 'an edge in the first line too',
      advice: 'move that line down',
      evidence: 0,
      guesses: [
        !all &&
          Number(cells[0]) > vertices.size &&
          edgeCount === edgeCounts[0] &&
          edgeCount > FEWEST_TELLING &&
          `the first line is read as an edge; if it holds counts, most vertices lie on no edge, so write it as DIMACS does, "p edge ${cells[0]} ${edgeCount}"`,
        isOdd &&
          `the first line is read as an edge; if it holds counts, it promises ${counted(edgeCount ?? 0, 'edge')} and the file has ${edgeCounts[0]}`,
      ],
    },
  ];
}
