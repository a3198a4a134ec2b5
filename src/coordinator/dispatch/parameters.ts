/** How much the dispatcher bears with its workers. */

/** A thread may die once or twice by chance. More often, the task is at fault. */
export const ATTEMPTS_ON_THREADS = 3;
/** A node is shut out after so many: one damaged message should not cost the run a machine. */
export const FALSE_ANSWERS_ALLOWED = 5;
/** How often nodes are checked, which is often enough beside the least time-out. */
export const CHECK_MILLISECONDS = 100;
/** A failing node rests twice as long each time, up to this, so that it is soon in use again once mended. */
export const LONGEST_REST_MILLISECONDS = 2000;
/** A node's failures are told to the user once this many have come in a row. */
export const FAILURES_WORTH_A_NOTICE = 10;
/** The time-out of a kind of task that has never come back, and may have code to compile first. */
export const FIRST_WAIT_MILLISECONDS = 5000;
/** Later it is this plus a multiple of the longest round trip, since a task may wait behind another. */
export const LEAST_WAIT_MILLISECONDS = 1000;
export const SLACK = 3;
/** How much of the longest round trip is remembered after each answer. */
export const MEMORY = 0.98;
