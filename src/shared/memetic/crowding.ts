/** Replacement that keeps a small population varied: a newcomer competes with the member that it most resembles. */
import { type Cover, cheapest, distance, undercuts } from '../cover.js';
import type { Placement } from '../genetic/replacement.js';

/** A stranger displaces one of two members that are nearer to each other than this share of its own distance. */
const CROWDED = 0.5;
/** A straggler lies this many times as far above the best member as the best cover does above the bound. */
const STRAGGLING = 2;
/** Twins are looked for pair by pair, and so only among this many of the dearest members. */
const TWIN_SUSPECTS = 32;

/** A child takes the place of its nearest member if it is no dearer. Accepting a tie lets a member cross a plateau. */
export function placeChild(members: Cover[], child: Cover): Placement {
  const { place, apart } = nearest(members, child);
  if (apart === 0) return 'duplicate';
  return undercuts(members[place].cost, child.cost) ? 'rejected' : placeAt(members, place, child);
}

/** A cover of another descent is worth a place even if it is dearer: a free one, or that of a near twin. */
export function placeStranger(members: Cover[], stranger: Cover, size: number): Placement {
  if (members.length === 0) return placeAt(members, 0, stranger);
  const { apart } = nearest(members, stranger);
  if (apart === 0) return 'duplicate';
  if (members.length < size) return placeAt(members, members.length, stranger);
  const twin = dearerTwin(members, CROWDED * apart);
  if (twin >= 0) return placeAt(members, twin, stranger);
  const dearest = members.reduce((worst, member, place) => (member.cost > members[worst].cost ? place : worst), 0);
  return undercuts(members[dearest].cost, stranger.cost) ? 'rejected' : placeAt(members, dearest, stranger);
}

/** Drops a member that is too dear to breed from, since its children resemble others and would never replace it. */
export function dropStraggler(members: Cover[], gap: number): void {
  const limit = cheapest(members).cost * (1 + STRAGGLING * gap);
  const place = members.findIndex(({ cost }) => undercuts(limit, cost));
  if (place >= 0) members.splice(place, 1);
}

function placeAt(members: Cover[], place: number, cover: Cover): Placement {
  members[place] = cover;
  return 'entered';
}

function nearest(members: readonly Cover[], cover: Cover): { place: number; apart: number } {
  const distances = members.map((member) => distance(member, cover));
  const apart = Math.min(...distances);
  return { place: distances.indexOf(apart), apart };
}

/** The place of the dearer of the two nearest members, or -1 if they are at least `radius` apart. */
function dearerTwin(members: readonly Cover[], radius: number): number {
  const suspects = members.toSorted((a, b) => b.cost - a.cost).slice(0, TWIN_SUSPECTS);
  let twin = -1;
  let least = radius;
  for (let i = 0; i + 1 < suspects.length; i++) {
    const { apart } = nearest(suspects.slice(i + 1), suspects[i]);
    if (apart >= least) continue;
    least = apart;
    twin = members.indexOf(suspects[i]);
  }
  return twin;
}
