/** The tuned constants of the search for goals. Work is in matrix entries, of which a thread visits 200 million a second. */

/** What a search draws its tactic from. No one value is best for every problem, and a mixture keeps members varied. */
export const HEATS = [0.03, 0.05, 0.08, 0.12, 0.18];
export const WIDTHS = [2, 3, 5, 8, 14];
export const SWEEPS = [100, 200, 400];
/** How many genes a segment frees. */
export const SEGMENT_SIZES = [12, 20, 32, 50, 80];
/** The share of the children that are bred from what the schema leaves open. The others get a region anew. */
export const CROSSING = 0.4;
/** A child has one segment for so many genes, up to a limit. */
export const GENES_PER_SEGMENT = 400;
export const MOST_SEGMENTS = 32;

/** A core lets in at most so many sets for each gene and unit of width. */
export const CORE_SETS = 4;
/** The annealing keeps a number for each pair of a gene and a set. With more pairs, the relaxation is rounded instead. */
export const MOST_PAIRS = 1e6;
export const MOST_SEARCH_WORK = 1e8;

/** A task of the central population is full at so many sweeps over a gene. */
export const SWEEPS_PER_TASK = 2e4;
export const EPOCH_WORK = 4e7;
/** A population has up to this many members, and about this many genes in all if that is fewer. */
export const CENTRE_SIZE = 10;
export const ISLAND_SIZE = 3;
export const POPULATION_GENES = 3000;
/** The islands' work for each unit of the centre's, while the centre gains and once it has stalled. */
export const ISLAND_WORK = { early: 0.2, late: 2 };
/** An island starts anew after so many epochs without a gain. */
export const ISLAND_PATIENCE = 2;
