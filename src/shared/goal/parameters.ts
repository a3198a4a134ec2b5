/** The tuned constants of the search for goals. Work is in matrix entries, of which a thread visits 200 million a second. */

/** What a search draws its tactic from. No one value is best for every problem, and a mixture keeps members varied. */
export const HEATS = [0.05, 0.07, 0.1, 0.13];
export const WIDTHS = [1.1, 1.4, 1.8, 2.6];
export const SWEEPS = [60, 120, 240];
export const TRIES = [0, 2, 3, 4];
/** The search among the genes of a segment's tries. */
export const RECOMBINING = { heat: 0.04, sweeps: 200 };

/** The share of the children that are bred from what the schema leaves open. The others get a region anew. */
export const CROSSING = 0.3;
/** How many genes a segment frees, and the share of the segments that lie in two places. */
export const SEGMENT_SIZES = [14, 20, 20, 28, 40, 100];
export const TWO_PLACES = 0.3;
/** A segment also frees so many weak genes, each the weakest of a tournament. */
export const WEAK = { genes: 3, tournament: 16 };
/** A child has one segment for so many genes, up to a limit. */
export const GENES_PER_SEGMENT = 400;
export const MOST_SEGMENTS = 32;
/** Row weighting's steps are cheap, so for `times` segments and cores are larger by these factors. */
export const TIMES = { segments: 4, cores: 1.4 };

/** A core is chosen from a wider one, by the prices that so many steps of a segment's own relaxation give. */
export const WIDE_CORE = { perElement: 14, perGene: 30 };
export const SEGMENT_STEPS = 120;
/** The annealing keeps a number for each pair of a gene and a set. With more pairs, the relaxation is rounded instead. */
export const MOST_PAIRS = 1e6;
/** One local search ends at this much work, whatever its sweeps. */
export const MOST_SEARCH_WORK = 4e7;

/** A task of the central population is full at so many sweeps over a gene. */
export const SWEEPS_PER_TASK = 1.5e4;
export const EPOCH_WORK = 4e7;
/** A population has up to this many members, and about this many genes in all if that is fewer. */
export const CENTRE_SIZE = 8;
export const ISLAND_SIZE = 2;
export const POPULATION_GENES = 3000;
/** The islands' work for each unit of the centre's, while the centre gains and once it has stalled. */
export const ISLAND_WORK = { early: 0.15, late: 0.7 };
/** An island starts anew after so many epochs without a gain. */
export const ISLAND_PATIENCE = 2;
