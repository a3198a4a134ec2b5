/** Each set that some answer holds, with the number of answers that do: the most common first, then by index. */
export function setCounts(answers: readonly Iterable<number>[]): { set: number; count: number }[] {
  const counts = new Map<number, number>();
  for (const sets of answers) for (const set of sets) counts.set(set, (counts.get(set) ?? 0) + 1);
  return Array.from(counts, ([set, count]) => ({ set, count })).sort((a, b) => b.count - a.count || a.set - b.set);
}
