/** The constants of the paper's algorithm. The last three only size its tasks. */

/** The N of the paper's text. Its experiments use 80. */
export const DEFAULT_POPULATION = 100;
/** The children of a round: one alone is too little work to be worth a message. */
export const DEFAULT_BATCH = 64;
/** "No new individuals are born": this many children in a row, and none has entered. */
export const MOST_WITHOUT_ENTRY = 2000;
/** Children of equal cost can replace one another for ever, so they alone keep a run going only for this many. */
export const MOST_WITHOUT_GAIN = 20_000;
/** Bounds the size of a task, and the time for which the coordinator merges without a pause. */
export const BATCH_CELLS = 1 << 19;
/** The matrix entries that the individuals of one start task may have between them. */
export const START_ENTRIES = 1 << 22;
/** A task with fewer cells than this takes longer to send than to do. */
export const MIN_SHARE_CELLS = 2048;
