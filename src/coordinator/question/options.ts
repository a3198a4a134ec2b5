import { OptionError } from '../../shared/errors.js';
import type { Goal } from '../../shared/goal.js';
import { elementName, type Problem } from '../../shared/problem.js';

/** What is asked for instead of a cheapest full cover. An element's weight is 1 unless the problem gives one. */
export interface GoalOptions {
  /** Cover every element with this many different sets. An element's own `times` comes first. */
  readonly times?: number;
  /** Cover at least this many percent of the elements' weight. */
  readonly share?: number;
  /** Cover the most weight with sets of at most this cost. */
  readonly budget?: number;
  /** Cover the most weight with at most this many sets. */
  readonly maxSets?: number;
}

const PARTIAL_GOALS = ['share', 'budget', 'maxSets'] as const;
/** Refuses goals that do not go together. */
export function checkGoalOptions(options: GoalOptions): void {
  const given = PARTIAL_GOALS.filter((name) => options[name] !== undefined);
  const [first, second] = (options.times ?? 1) > 1 ? ['times', ...given] : given;
  if (second) throw new OptionError(`the option ${first} cannot go with the option ${second}`);
}

/** A share of 0.95 is allowed, but 95 was most likely meant. */
export function doubtAbout({ share = 0 }: GoalOptions): string | undefined {
  return share > 0 && share <= 1 ? `a share is in percent, so this asks for only ${share}% of the weight` : undefined;
}

/** The kind of goal that the options and the elements' own `times` ask for, or undefined for a full cover. */
export function goalKindOf(problem: Problem, options: GoalOptions): Goal['kind'] | undefined {
  const partial = PARTIAL_GOALS.find((name) => options[name] !== undefined);
  const { times } = problem;
  if (!partial) {
    const isPlain = (options.times ?? 1) === 1 && (times?.every((own) => own < 0 || own === 1) ?? true);
    return isPlain ? undefined : 'times';
  }
  const element = times?.findIndex((own) => own > 1) ?? -1;
  if (element < 0) return partial === 'share' ? 'share' : 'budget';
  const name = JSON.stringify(elementName(problem, element));
  throw new OptionError(`the option ${partial} cannot go with an element's own times: ${name} has ${times?.[element]}`);
}

/** Refuses the paper's algorithm, which breeds full covers. */
export function checkGoalSearch(options: GoalOptions & { readonly algorithm?: string; readonly batch?: number }): void {
  const goal = [...PARTIAL_GOALS, 'times' as const].find((name) => options[name] !== undefined);
  const refused = options.algorithm === 'paper' ? 'algorithm paper' : options.batch !== undefined && 'batch';
  if (!refused) return;
  const asked = goal ? `the option ${goal}` : "an element's own times";
  throw new OptionError(`the option ${refused} is only for full covers, and cannot go with ${asked}`);
}
