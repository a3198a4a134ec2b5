import type { Cover } from '../cover.js';
import { log2 } from '../portable-math.js';
import { SORTING_EFFORT } from '../sorted.js';
import type { Schema } from './types.js';

/** Genes in rising order, with the number of members that hold each. */
interface Tally {
  readonly genes: Int32Array;
  readonly holders: Int32Array;
}

/** Finds the genes on which a population agrees, in time that follows the covers and not the problem. */
export function findSchema(members: readonly Cover[]): Schema {
  const { genes, holders } = tally(members);
  let agreed = 0;
  for (let i = 0; i < genes.length; i++) if (holders[i] === members.length) agreed++;
  const ones = new Int32Array(agreed);
  const open = new Int32Array(genes.length - agreed);
  const frequency = new Float64Array(open.length);
  for (let i = 0, next = 0; i < genes.length; i++) {
    if (holders[i] === members.length) {
      ones[i - next] = genes[i];
    } else {
      open[next] = genes[i];
      frequency[next++] = holders[i] / members.length;
    }
  }
  return { ones, open, frequency };
}

/** The same, once it is read. The list must not change. */
export function lazySchema(members: readonly Cover[]): Schema {
  let schema: Schema | undefined;
  const found = (): Schema => (schema ??= findSchema(members));
  return {
    get ones() {
      return found().ones;
    },
    get open() {
      return found().open;
    },
    get frequency() {
      return found().frequency;
    },
  };
}

let counts = new Int32Array(0);

function tally(members: readonly Cover[]): Tally {
  const limit = members.reduce((most, { sets }) => Math.max(most, (sets.at(-1) ?? 0) + 1), 0);
  if (counts.length < limit) counts = new Int32Array(2 * limit);
  const seen: number[] = [];
  for (const { sets } of members) {
    for (let i = 0; i < sets.length; i++) if (counts[sets[i]]++ === 0) seen.push(sets[i]);
  }
  // Where most sets are genes, as in a vertex cover, a pass over all of them is quicker than sorting.
  const genes = new Int32Array(seen);
  if (limit > SORTING_EFFORT * genes.length) genes.sort();
  else for (let gene = 0, next = 0; gene < limit; gene++) if (counts[gene] > 0) genes[next++] = gene;
  const holders = new Int32Array(genes.length);
  for (let i = 0; i < genes.length; i++) {
    holders[i] = counts[genes[i]];
    counts[genes[i]] = 0;
  }
  return { genes, holders };
}

/** The entropy in bits of a gene that this share of the population holds [9]. */
export function entropy(frequency: number): number {
  if (frequency <= 0 || frequency >= 1) return 0;
  return -frequency * log2(frequency) - (1 - frequency) * log2(1 - frequency);
}
