/** The numbers from `from` up to but not including `to`. */
export function range(from: number, to: number): Int32Array {
  const items = new Int32Array(to - from);
  for (let i = 0; i < items.length; i++) items[i] = from + i;
  return items;
}

/** Union-find with path halving: each index points towards the one that stands for its part. */
export function rootOf(parent: Int32Array, index: number): number {
  let at = index;
  while (parent[at] !== at) {
    parent[at] = parent[parent[at]];
    at = parent[at];
  }
  return at;
}

/** The positions of the flags that are 1. */
export function marked(flags: Uint8Array): Int32Array {
  const positions = new Int32Array(flags.length + 1);
  let count = 0;
  for (let at = 0; at < flags.length; at++) {
    positions[count] = at;
    count += flags[at];
  }
  return positions.slice(0, count);
}
