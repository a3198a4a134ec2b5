import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, OptionError } from '../errors.js';
import { CROSSOVERS } from './crossover.js';
import { entropyMutation, literalMutation, uniformMutation } from './mutation.js';
import type { Crossover, Mutation, Operators, Rules, Segmenter } from './types.js';

const MUTATIONS = { entropy: entropyMutation, literal: literalMutation, uniform: uniformMutation };
const OPERATOR_NAMES = ['crossover', 'mutation', 'segments'] as const;

/**
 * Imports a user's module from a path or a file URL. Its operators are named exports, or those of its default. `warn` is
 * told of the functions that it exports in vain.
 */
export async function loadOperators(path: string | URL, warn?: (message: string) => void): Promise<Operators> {
  const { default: main, 'module.exports': _, ...named } = await importModule(String(path));
  const operators: Record<string, unknown> = {};
  for (const name of OPERATOR_NAMES) {
    const operator = named[name] ?? (main as Record<string, unknown> | undefined)?.[name];
    if (operator === undefined) continue;
    if (typeof operator !== 'function') throw new OptionError(`${path}: the export "${name}" is not a function`);
    operators[name] = operator;
  }
  const unknown = Object.entries({ ...Object(main), ...named })
    .filter(([name, value]) => typeof value === 'function' && !Object.hasOwn(operators, name))
    .map(([name]) => JSON.stringify(name))
    .join(', ');
  const expected = 'a function named crossover, mutation or segments';
  if (Object.keys(operators).length === 0) {
    throw new OptionError(`${path} exports no operator: expected ${expected}${unknown && `, and found ${unknown}`}`);
  }
  if (unknown) warn?.(`${path} exports ${unknown}, which the run never calls: an operator is ${expected}`);
  const own: Operators = operators;
  return own.segments ? { ...own, segments: checked(own.segments) } : own;
}

/** Makes sure of what the built-in segmenters promise: no empty segment, only true genes, and none of them twice. */
function checked(segmenter: Segmenter): Segmenter {
  return (schema, problem, random) => {
    const segments = segmenter(schema, problem, random);
    if (!Array.isArray(segments)) throw new OptionError('the segments operator must return an array of lists of genes');
    const seen = new Set<number>();
    for (const segment of segments) {
      if (typeof segment?.length !== 'number') throw new OptionError('a segment must be a list of genes');
      for (const gene of Array.from(segment)) {
        if (!Number.isInteger(gene) || gene < 0 || gene >= problem.setCount) {
          throw new OptionError(`a segment holds ${gene}, which is not a gene from 0 to ${problem.setCount - 1}`);
        }
        if (seen.has(gene)) throw new OptionError(`gene ${gene} lies in two segments, or twice in one`);
        seen.add(gene);
      }
    }
    return segments.filter((segment) => segment.length > 0);
  };
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  try {
    return await import(path.startsWith('file:') ? path : pathToFileURL(resolve(path)).href);
  } catch (cause) {
    const reason = messageOf(cause)
      .replace(/ imported from .*/, '')
      .replace(/package 'islecover'$/, "$&: install it in the module's folder, or in one above");
    throw new OptionError(`cannot load the operators in ${path}: ${reason}`, { cause });
  }
}

/** The crossover and the mutation that the rules name. */
export function breedingOperators(rules: Rules, own: Operators): { crossover: Crossover; mutation: Mutation } {
  return {
    crossover: rules.crossover === 'own' ? (own.crossover ?? missing('crossover')) : CROSSOVERS[rules.crossover],
    mutation: rules.mutation === 'own' ? (own.mutation ?? missing('mutation')) : MUTATIONS[rules.mutation],
  };
}

export function missing(name: keyof Operators): never {
  throw new OptionError(`the run uses its own ${name}, which this worker has not loaded: start it with --operators`);
}
