import type { Cover } from '../cover.js';
import { isDuplicate, type Placement, replaceAboveAverage } from '../genetic/replacement.js';
import type { Random } from '../random.js';

/** Offers a cover to a population with this many places. It fills an empty place, if there is one, before it replaces. */
export function admit(members: Cover[], places: number, cover: Cover, random: Random): Placement {
  if (members.length >= places) return replaceAboveAverage(members, cover, random);
  if (isDuplicate(members, cover)) return 'duplicate';
  members.push(cover);
  return 'entered';
}
