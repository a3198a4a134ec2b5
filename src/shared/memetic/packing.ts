/** Segments and their answers as they travel: a list of sets goes as its difference from one that the other side holds. */
import { type Change, changeBetween, changed } from '../sorted.js';
import type { Position, Segment, SegmentAnswer } from './segment.js';

export interface PackedSegment extends Omit<Segment, 'best'> {
  /** From the sets of its start. */
  readonly best: Change;
}

export interface PackedAnswer {
  /** From the segment's best sets, and from those of its start. */
  readonly best: Change;
  readonly end: Omit<Position, 'sets'> & { readonly sets: Change };
}

export function packSegment(segment: Segment): PackedSegment {
  return { ...segment, best: changeBetween(segment.start.sets, segment.best) };
}

export function unpackSegment(packed: PackedSegment): Segment {
  return { ...packed, best: changed(packed.start.sets, packed.best) };
}

export function packAnswer({ best, end }: SegmentAnswer, segment: Segment): PackedAnswer {
  return {
    best: changeBetween(segment.best, best),
    end: { ...end, sets: changeBetween(segment.start.sets, end.sets) },
  };
}

export function unpackAnswer({ best, end }: PackedAnswer, segment: Segment): SegmentAnswer {
  return { best: changed(segment.best, best), end: { ...end, sets: changed(segment.start.sets, end.sets) } };
}
