import { type ProblemData, problemFromData } from './formats/index.js';
import { resolveSets } from './formats/resolve.js';
import { namedSets } from './named-sets.js';
import { parseOptions, type SolveOptions } from './options.js';
import { totalCost } from './shared/costs.js';
import { countCoverers, coverOf } from './shared/cover.js';
import { InputError } from './shared/errors.js';
import { elementsOf, setsOf } from './shared/matrix.js';
import { elementName, isProblem, type Name, type Problem, setName } from './shared/problem.js';

/** The options of `solve` that change what counts as a cover, and what it costs. */
export type VerifyOptions = Pick<SolveOptions, 'require' | 'forbid' | 'unicost' | 'ignoreUncoverable'>;

/** Sets by name, or where the problem has no names, by position counted from 1. A result of `solve` is one. */
export type Solution = readonly Name[] | { readonly sets: readonly Name[] };

/** What `verify` found. It is plain JSON. */
export interface VerifyResult {
  /** Whether the sets cover every element that they have to, and keep to `require` and `forbid`. */
  readonly valid: boolean;
  /** Added up from the problem. A set that is listed twice counts once. */
  readonly cost: number;
  readonly sets: Name[];
  /** The elements that are in none of the sets, apart from those in `ignored`. */
  readonly uncovered: Name[];
  /** The elements that `ignoreUncoverable` let pass. */
  readonly ignored: Name[];
  /** The required sets that are left out. */
  readonly missing: Name[];
  /** The forbidden sets that are used. */
  readonly forbidden: Name[];
  /** The sets of which any one could go, since others hold all of its elements and it is not required. */
  readonly redundant: Name[];
  /** What was doubtful about the input, if anything was. */
  readonly warnings?: string[];
}

/** Checks a solution against the problem as it was given, without the solver's reductions or bookkeeping. */
export async function verify(
  input: Problem | ProblemData,
  solution: Solution,
  options: VerifyOptions = {},
): Promise<VerifyResult> {
  const problem = isProblem(input) ? input : await problemFromData(input);
  const { require, forbid, unicost, ignoreUncoverable } = parseOptions(options);
  const named = namedSets(problem, { require, forbid });
  const required = new Set(named.required);
  const forbidden = new Set(named.forbidden);
  const chosen = new Set(resolveSets(problem, namesIn(solution)));
  const { sets } = coverOf(problem, [...chosen]);
  const coverers = countCoverers(problem, sets);

  const uncovered: Name[] = [];
  const ignored: Name[] = [];
  for (let element = 0; element < problem.elementCount; element++) {
    if (coverers[element] > 0) continue;
    const excused = ignoreUncoverable && setsOf(problem, element).every((set) => forbidden.has(set));
    (excused ? ignored : uncovered).push(elementName(problem, element));
  }
  const namesOf = (indices: Iterable<number>, keep: (set: number) => boolean): Name[] =>
    [...indices].filter(keep).map((set) => setName(problem, set));
  const isSpare = (set: number): boolean => elementsOf(problem, set).every((element) => coverers[element] > 1);
  const missing = namesOf(required, (set) => !chosen.has(set));
  const used = namesOf(sets, (set) => forbidden.has(set));
  return {
    valid: uncovered.length + missing.length + used.length === 0,
    cost: unicost ? sets.length : totalCost(problem.costs, sets, problem.costOffset),
    sets: Array.from(sets, (set) => setName(problem, set)),
    uncovered,
    ignored,
    missing,
    forbidden: used,
    redundant: namesOf(sets, (set) => !required.has(set) && isSpare(set)),
    ...(problem.warnings?.length ? { warnings: [...problem.warnings] } : {}),
  };
}

function namesIn(solution: unknown): readonly Name[] {
  const names = Array.isArray(solution) ? solution : (solution as { sets?: unknown } | null | undefined)?.sets;
  if (Array.isArray(names) && names.every((name) => typeof name === 'string' || typeof name === 'number')) return names;
  throw new InputError('a solution must be a list of set names, or a result of solve');
}
