/** Set operations on lists of indices in rising order. */

/** What turns one list into another. */
export interface Change {
  readonly added: Int32Array;
  readonly dropped: Int32Array;
}

/** Results are built here and then copied, since fresh memory costs more than any of these passes. */
let scratch = new Int32Array(0);
/** All zero between calls. */
let marks = new Uint8Array(0);
/** Sorting takes about this many steps for each item. */
export const SORTING_EFFORT = 30;

function scratchFor(length: number): Int32Array {
  if (scratch.length <= length) scratch = new Int32Array(2 * length + 1);
  return scratch;
}

/** A copy in rising order, which costs little where the items are so already. */
export function sorted(items: ArrayLike<number>): Int32Array {
  const list = new Int32Array(items);
  for (let i = 1; i < list.length; i++) if (list[i] < list[i - 1]) return list.sort();
  return list;
}

export function changeBetween(before: Int32Array, after: Int32Array): Change {
  const found = scratchFor(before.length + after.length);
  let added = 0;
  let dropped = after.length;
  let j = 0;
  for (let i = 0; i < before.length; i++) {
    const item = before[i];
    while (j < after.length && after[j] < item) found[added++] = after[j++];
    if (j < after.length && after[j] === item) j++;
    else found[dropped++] = item;
  }
  while (j < after.length) found[added++] = after[j++];
  return { added: found.slice(0, added), dropped: found.slice(after.length, dropped) };
}

/** An item that is both dropped and added stays. */
export function changed(list: Int32Array, { added, dropped }: Change): Int32Array {
  if (added.length + dropped.length === 0) return list;
  const result = scratchFor(list.length + added.length);
  let count = 0;
  let i = 0;
  for (let a = 0, d = 0; a < added.length || d < dropped.length; ) {
    const isAdded = d === dropped.length || (a < added.length && added[a] < dropped[d]);
    const item = isAdded ? added[a++] : dropped[d++];
    while (i < list.length && list[i] < item) result[count++] = list[i++];
    if (i < list.length && list[i] === item) i++;
    if (isAdded) result[count++] = item;
  }
  while (i < list.length) result[count++] = list[i++];
  return result.slice(0, count);
}

const NONE = new Int32Array(0);

/** This and `union` may give one of their arguments. */
export function difference(list: Int32Array, other: Int32Array): Int32Array {
  return changed(list, { added: NONE, dropped: other });
}

export function union(list: Int32Array, other: Int32Array): Int32Array {
  return changed(list, { added: other, dropped: NONE });
}

export function intersection(list: Int32Array, other: Int32Array): Int32Array {
  return difference(list, difference(list, other));
}

export function unionOf(lists: readonly Int32Array[]): Int32Array {
  const total = lists.reduce((sum, { length }) => sum + length, 0);
  const limit = lists.reduce((most, list) => Math.max(most, (list.at(-1) ?? 0) + 1), 0);
  if (lists.length <= 2) return union(lists[0] ?? NONE, lists[1] ?? NONE);
  if (limit > SORTING_EFFORT * total) {
    const middle = lists.length >> 1;
    return union(unionOf(lists.slice(0, middle)), unionOf(lists.slice(middle)));
  }
  if (marks.length < limit) marks = new Uint8Array(2 * limit);
  const [isIn, result] = [marks, scratchFor(total)];
  for (const list of lists) for (let i = 0; i < list.length; i++) isIn[list[i]] = 1;
  let count = 0;
  for (let item = 0; item < limit; item++) {
    result[count] = item;
    count += isIn[item];
  }
  isIn.fill(0, 0, limit);
  return result.slice(0, count);
}

/** For each item of the list, 1 if the other holds it too. */
export function flagsOf(list: Int32Array, other: Int32Array): Uint8Array {
  const flags = new Uint8Array(list.length);
  for (let i = 0, j = 0; i < list.length && j < other.length; ) {
    const left = list[i];
    const right = other[j];
    flags[i] = +(left === right);
    i += +(left <= right);
    j += +(right <= left);
  }
  return flags;
}

/** The position of an item, or -1. */
export function positionOf(list: Int32Array, item: number): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (list[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low] === item ? low : -1;
}
