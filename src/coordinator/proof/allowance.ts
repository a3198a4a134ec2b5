import {
  FEW_SETS,
  GREATEST_SLICE,
  HOPELESS,
  LEAST_SLICE,
  MANY_SETS,
  PROSPECTS,
  SLICES_PER_RUN,
} from '../../shared/proof/parameters.js';

/** What is known of the largest piece that is left to prove. */
export interface Outlook {
  /** The distance from the bound to a cheaper cover, in sets of average cost. A tree grows exponentially with it. */
  readonly gap: number;
  /** Undefined while a fresh look is due. */
  readonly sets: number | undefined;
  /** The work that its tree seems still to need. */
  readonly remaining: number;
}

function prospectOf({ gap, sets = MANY_SETS }: Outlook): typeof HOPELESS {
  const difficulty = sets <= FEW_SETS ? Math.min(gap, 2) : gap * Math.max(1, sets / MANY_SETS);
  return PROSPECTS.find((prospect) => difficulty <= prospect.difficulty) ?? HOPELESS;
}

/** A hopeless proof gets no tasks, and just enough work to see whether that has changed. */
export function isHopeless(outlook: Outlook): boolean {
  return prospectOf(outlook) === HOPELESS;
}

/** The work that proofs may have had by the time that the search has had so much. It is never more than that. */
export function allowance(outlook: Outlook, searchWork: number): number {
  if (outlook.remaining <= searchWork) return searchWork;
  const { grace, share } = prospectOf(outlook);
  return Math.min(searchWork, grace + share * searchWork);
}

/** The work of one task. A deterministic round waits for it, so there it stays small. */
export function sliceOf(searchWork: number, deterministic: boolean): number {
  if (deterministic) return LEAST_SLICE;
  return Math.round(Math.min(GREATEST_SLICE, Math.max(LEAST_SLICE, searchWork / SLICES_PER_RUN)));
}
