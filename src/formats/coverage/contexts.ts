/** coverage.py records what ran under a context, which names a test if it was told to. */
import { NO_TEST, type Suite } from './suite.js';

/** pytest-cov gives each phase of a test its own context. */
const PHASE = /\|(setup|run|teardown)$/;

/**
 * The test of each context. A static context, such as "py312", stands before a bar in the others, and alone for what
 * runs outside any test.
 */
export function testsOfContexts(contexts: readonly string[], suite: Suite): number[] {
  let alone: Set<string> | undefined;
  const statics = new Set<string>();
  const tests = contexts.map((context) => {
    const name = context.replace(PHASE, '');
    if (!name.includes('|')) return name;
    alone ??= new Set(contexts);
    const [, first, rest] = /^([^|[]*)\|(.+)$/s.exec(name) ?? [];
    if (first === undefined || first.includes('::') || !(alone.has(first) || rest.includes('::'))) return name;
    statics.add(first);
    return rest;
  });
  return tests.map((name, at) => (statics.has(contexts[at]) ? NO_TEST : suite.test(name)));
}
