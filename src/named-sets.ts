import { resolveSets } from './formats/resolve.js';
import type { SolveOptions } from './options.js';
import { messageOf, OptionError } from './shared/errors.js';
import { type Problem, setName } from './shared/problem.js';

interface NamedSets {
  readonly required: number[];
  readonly forbidden: number[];
  readonly initial: number[] | undefined;
}

/** The indices of the sets that the options name, with those that the problem itself locks in and out. */
export function namedSets(problem: Problem, options: SolveOptions): NamedSets {
  const indicesOf = (option: 'require' | 'forbid' | 'initial'): number[] => {
    try {
      return resolveSets(problem, options[option] ?? []);
    } catch (error) {
      throw new OptionError(`the option ${option} names an ${messageOf(error)}`);
    }
  };
  const required = [...(problem.required ?? []), ...indicesOf('require')];
  const forbidden = [...(problem.forbidden ?? []), ...indicesOf('forbid')];
  const isForbidden = new Set(forbidden);
  const both = required.find((set) => isForbidden.has(set));
  if (both !== undefined) {
    throw new OptionError(`the set ${JSON.stringify(setName(problem, both))} is both required and forbidden`);
  }
  return { required, forbidden, initial: options.initial && indicesOf('initial') };
}
