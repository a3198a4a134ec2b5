import type { Problem } from '../../shared/problem.js';

/** Is told of anything in the problem that the format cannot hold. */
export type OnLoss = (notice: string) => void;

/** What a problem may have besides its matrix, the formats that hold it, and what becomes of it in the others. */
const EXTRAS: readonly (readonly [holders: string, lossOf: (problem: Problem) => unknown])[] = [
  ['mps lp', ({ costOffset }) => costOffset && `the objective's constant: add ${costOffset} to the cost of any cover`],
  [
    'json csv mps lp',
    ({ setNames, elementNames }) =>
      (setNames || elementNames) && 'names: sets and elements go by their positions in the input, from 1',
  ],
  ['json csv', ({ weights }) => weights && "the elements' weights: each weighs 1"],
  ['json csv mps lp', ({ times }) => times && 'how often each element must be covered: once is enough'],
  [
    'json csv mps lp',
    ({ required, forbidden }) =>
      (required?.length || forbidden?.length) && 'required and forbidden sets: each set is a free choice',
  ],
  ['json', ({ places }) => places && 'coordinates'],
];

export function tellLosses(problem: Problem, format: string, onLoss: OnLoss): void {
  for (const [holders, lossOf] of EXTRAS) {
    const loss = !holders.split(' ').includes(format) && lossOf(problem);
    if (loss) onLoss(`${format} has no place for ${loss}`);
  }
}
