import { distance } from '../../shared/cover.js';
import type { Steps } from '../../shared/steps.js';
import type { Effort } from './effort.js';
import type { Answer } from './question.js';

/**
 * Adds candidates to the answers that are kept until there are `wanted`: each time the one that is farthest from its
 * nearest kept answer. Earlier candidates win ties, and fill the list once the effort is spent.
 */
export function* spread(kept: Answer[], candidates: Answer[], wanted: number, effort: Effort): Steps<Answer[]> {
  const chosen = [...kept];
  const rest = candidates.map((answer) => ({ answer, nearest: Infinity }));
  for (
    let measured = 0;
    chosen.length < wanted && chosen.length + rest.length > wanted && !effort.isSpent;
    measured++
  ) {
    let farthest = 0;
    for (const [at, other] of rest.entries()) {
      other.nearest = Math.min(other.nearest, distance(other.answer, chosen[measured]));
      if (other.nearest > rest[farthest].nearest) farthest = at;
      effort.work += 2 * other.answer.sets.length + 10;
      yield;
    }
    if (measured === chosen.length - 1) chosen.push(rest.splice(farthest, 1)[0].answer);
  }
  return [...chosen, ...rest.slice(0, wanted - chosen.length).map(({ answer }) => answer)];
}
