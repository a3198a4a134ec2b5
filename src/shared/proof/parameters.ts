/** The tuned constants of proofs. Work is in the meter's unit, of which a thread does some 300 million a second. */

// How much work a proof gets

/** The search goes first, since it may well settle the matter before HiGHS could be loaded. */
export const HEAD_START = 4e6;
/** A task is this part of the search so far, within limits: each sets up its model anew, and holds a worker. */
export const LEAST_SLICE = 3e7;
export const GREATEST_SLICE = 1.5e8;
export const SLICES_PER_RUN = 10;
/** A piece with up to this many sets is worth a try whatever its gap. */
export const FEW_SETS = 100;
/** With more sets than this, a gap is harder to close in proportion. */
export const MANY_SETS = 2000;
/** By difficulty: the work that proofs get in step with the search at first, and their share of the search's work. */
export const PROSPECTS = [
  { difficulty: 1, grace: 5e9, share: 0.1 },
  { difficulty: 4, grace: 5e8, share: 0.04 },
  { difficulty: 8, grace: 0, share: 0.01 },
];
export const HOPELESS = { grace: 0, share: 0.0003 };

// The coordinator's steps

/** A larger problem is left to the search, and so is a piece with more elements. */
export const MAX_NONZEROS = 3_000_000;
export const MAX_ELEMENTS = 2000;
/** The work of pricing and of narrowing, for each nonzero. */
export const PRICING_WORK = 2;
export const NARROWING_WORK = 80;
/** With more workers than this, the coordinator's time is dearer than theirs in proportion. */
export const WORKERS_PER_COORDINATOR = 4;
/**
 * A problem that seems hopeless may fall into pieces that are not. Looking may take this share of the coordinator's time,
 * and is not worth its copy of the matrix where there would have to be more pieces than this.
 */
export const FIRST_LOOK = { share: 0.1, pieces: 100 };
/** A piece with more sets is worth exact multipliers, which rule out far more of them than good ones do. */
export const SETS_WORTH_SIFTING = 1500;
/** Sifting starts with this many sets for each element. */
export const SIFTING_WIDTH = 3;
/** After so many failed proofs the problem is taken to be one that HiGHS cannot handle. */
export const MAX_FAILURES = 3;
/** A task is given further pieces while it has fewer sets than this. */
export const SETS_PER_TASK = 2000;

// Branch and bound on a worker

/** In a piece with fewer sets, the search has most likely found the optimum by itself. */
export const SETS_FOR_SEEKING = 1500;
/** A dive goes on until its bound has risen by this share of the way from the least bound to the limit. */
export const PLUNGE = 0.5;
/** With more open branches than this the search goes depth first, which keeps them few. */
export const MAX_OPEN = 1000;
/** How many of the likeliest sets to branch on are tried out, and with how many iterations. */
export const PROBED_SETS = 6;
export const PROBING_ITERATIONS = 25;
/** What a call of HiGHS and a new model cost besides the iterations, in iterations. */
export const CALL_ITERATIONS = 6;
export const SETUP_ITERATIONS = 40;
/** A call gets at least this many iterations, so that every task makes headway. */
export const LEAST_ITERATIONS = 200;
