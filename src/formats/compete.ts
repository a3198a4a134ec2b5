/** The one way to choose among the readings of an input: each is weighed against the whole of it, and they compete. */

/** What a sign counts for. A lead of less than a hint is a tie, and one of less than a sign is a guess. */
export const HINT = 1;
export const SIGN = 2;
export const PROOF = 8;

/** A line, a column or a key that a reading does not use. */
export interface Omission {
  /** As a message shows it. */
  readonly name: string;
  /** Given if it could change the answer. It names the part, and the flag that uses it or leaves it out. */
  readonly warning?: string;
}

export interface Candidate<T> {
  readonly reading: T;
  /** The end of "it can be read as". */
  readonly as: string;
  /** All the flags that choose this reading, or what else to do, as in "give --format list". */
  readonly advice: string;
  /** The signs for it, less those against it. */
  readonly evidence: number;
  /** Every part of the input that it does not use. One that could change the answer counts as a hint against it. */
  readonly leftOut?: readonly Omission[];
  /** What it takes for granted whatever its rivals, each as a warning with its flag. */
  readonly guesses?: readonly (string | false | undefined)[];
  /** Why it cannot be read so, or not without a flag. If it wins, the input is refused with this. */
  readonly refusal?: () => Error;
}

export interface Choice<T> {
  readonly reading: T;
  /** The names of all that it leaves out. */
  readonly ignored: readonly string[];
  readonly warnings: readonly string[];
}

/** A reading that the input rules out may stand in a list of candidates as `false` or `undefined`. */
export type Entry<T> = Candidate<T> | false | undefined;

const MOST_SHOWN = 4;

/** The sum of the weights whose signs hold. */
export function weigh(...signs: readonly (readonly [weight: number, holds: unknown])[]): number {
  return signs.reduce((sum, [weight, holds]) => (holds ? sum + weight : sum), 0);
}

export function scoreOf({ evidence, leftOut = [] }: Candidate<unknown>): number {
  return evidence - HINT * leftOut.filter(({ warning }) => warning).length;
}

/** The candidates, best first. Of equals the earlier comes first. */
export function ranked<T>(entries: readonly Entry<T>[]): Candidate<T>[] {
  const scored = entries.flatMap((entry) => (entry ? { entry, score: scoreOf(entry) } : []));
  return scored.sort((a, b) => b.score - a.score).map(({ entry }) => entry);
}

/**
 * The clear winner, or undefined if there is no candidate. A tie is refused with the flags that choose, and a narrow
 * lead gets a warning. Readings that `agree` give the same problem, and so are no rivals.
 */
export function compete<T>(
  entries: readonly Entry<T>[],
  refuse: (cause: string) => Error,
  agree: (a: T, b: T) => boolean = Object.is,
): Choice<T> | undefined {
  const close = closeAmong(entries, agree);
  const tied = close.filter((candidate) => scoreOf(close[0]) - scoreOf(candidate) < HINT);
  if (tied.length > 1) throw refuse(tieOf(tied));
  return choiceOf(close);
}

/** The same for readings that no flag chooses among. So a tie is not refused: the earlier wins it, with a warning. */
export function prefer<T>(entries: readonly Entry<T>[]): Choice<T> | undefined {
  return choiceOf(closeAmong(entries, Object.is));
}

/** The best candidate, and the rivals that it does not lead by a sign. */
function closeAmong<T>(entries: readonly Entry<T>[], agree: (a: T, b: T) => boolean): Candidate<T>[] {
  const all = ranked(entries);
  const close: Candidate<T>[] = [];
  for (const other of all) {
    if (scoreOf(all[0]) - scoreOf(other) >= SIGN || close.length === MOST_SHOWN) break;
    if (!close.some(({ reading }) => agree(reading, other.reading))) close.push(other);
  }
  return close;
}

function choiceOf<T>([winner, ...rivals]: readonly Candidate<T>[]): Choice<T> | undefined {
  if (!winner) return undefined;
  if (winner.refusal) throw winner.refusal();
  const { reading, leftOut = [], guesses = [] } = winner;
  const doubts = rivals.map(({ as, advice }) => `it is read as ${winner.as}; if it is ${as}, ${advice}`);
  const warnings = [...doubts, ...guesses, ...leftOut.map(({ warning }) => warning)];
  return { reading, ignored: leftOut.map(({ name }) => name), warnings: warnings.flatMap((text) => text || []) };
}

function tieOf(tied: readonly Candidate<unknown>[]): string {
  const advice = [...new Set(tied.map((candidate) => candidate.advice))];
  const areFlags = advice.every((text) => text.startsWith('give '));
  const choices = advice.map((text, at) => (areFlags && at > 0 ? text.slice('give '.length) : text));
  const joint = choices.some((text) => / (and|or|with) /.test(text)) ? ', or ' : ' or ';
  return `it can be read as ${tied.map(({ as }) => as).join(' or as ')}, and the problems differ; ${choices.join(joint)}`;
}
