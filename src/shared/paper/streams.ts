/**
 * Random numbers belong to a child and a segment, never to a worker or a task, so the way in which segments are shared
 * out cannot change a result. These are the keys of the streams that derive from a child's seed.
 */
export const SELECTION_STREAM = 0;
export const THAW_STREAM = 1;
/** Segment k has the key FIRST_SEGMENT_STREAM + k. */
export const FIRST_SEGMENT_STREAM = 2;
