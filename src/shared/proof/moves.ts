/** A move bans a set or takes it. It is one number, so that it can index a table and a path of them travels cheaply. */

export const ban = (set: number): number => 2 * set;
export const take = (set: number): number => 2 * set + 1;

export const setOf = (move: number): number => move >> 1;
export const opposite = (move: number): number => move ^ 1;
/** The fraction at which a move fixes its set: 0 for a ban, and 1 for a take. */
export const fractionOf = (move: number): number => move & 1;
