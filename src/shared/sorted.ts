/** Set operations on lists of indices in rising order. */

export function difference(list: Int32Array, other: Int32Array): Int32Array {
  return sift(list, other, false);
}

export function intersection(list: Int32Array, other: Int32Array): Int32Array {
  return sift(list, other, true);
}

export function union(list: Int32Array, other: Int32Array): Int32Array {
  const both = new Int32Array(list.length + other.length);
  let [count, i, j] = [0, 0, 0];
  while (i < list.length && j < other.length) {
    const left = list[i];
    const right = other[j];
    both[count++] = Math.min(left, right);
    i += +(left <= right);
    j += +(right <= left);
  }
  const rest = i < list.length ? list.subarray(i) : other.subarray(j);
  both.set(rest, count);
  return both.slice(0, count + rest.length);
}

/** Joins the lists by halves, so that each item is copied only a few times. */
export function unionOf(lists: readonly Int32Array[]): Int32Array {
  if (lists.length <= 1) return lists[0] ?? new Int32Array(0);
  const middle = lists.length >> 1;
  return union(unionOf(lists.slice(0, middle)), unionOf(lists.slice(middle)));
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

function sift(list: Int32Array, other: Int32Array, keepCommon: boolean): Int32Array {
  const isCommon = flagsOf(list, other);
  const wanted = +keepCommon;
  const kept = new Int32Array(list.length);
  let count = 0;
  for (let i = 0; i < list.length; i++) {
    kept[count] = list[i];
    count += +(isCommon[i] === wanted);
  }
  return kept.slice(0, count);
}
