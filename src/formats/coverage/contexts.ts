import type { Steps } from '../../shared/steps.js';
import { Collector } from '../build/collector.js';
import type { Input } from '../input/input.js';
import { type Frame, type Json, JsonParser } from '../json/parser.js';
import type { Reading } from '../reading.js';
import { quote } from '../words.js';

const HOW_TO_RECORD =
  'run "pytest --cov --cov-context=test", or set "dynamic_context = test_function", and then "coverage json --show-contexts"';
/** pytest-cov gives each phase of a test its own context. */
const PHASE = /\|(setup|run|teardown)$/;

/** Reads the JSON report of coverage.py. A context is a set, and a line that runs in some context is an element. */
export async function readContexts(input: Input): Promise<Reading> {
  const collector = new Collector(input.file);
  const lines: { element: string; contexts: Json; line: number }[] = [];

  /** Takes files/NAME/contexts/LINE, and drops all else that a file has. */
  function offer(contexts: Json, around: readonly Frame[], line: number): boolean {
    if (around.length < 2 || around[0].key !== 'files') return false;
    if (around.length === 4 && around[2].key === 'contexts')
      lines.push({ element: `${around[1].key}:${around[3].key}`, contexts, line });
    return around.length <= 4;
  }

  function* takeLines(): Steps<void> {
    for (const { element, contexts, line } of lines.splice(0)) {
      collector.line = line;
      if (!Array.isArray(contexts)) throw collector.error(`the contexts of ${quote(element)} must be an array`);
      for (const context of contexts)
        if (context !== '') collector.addPair(String(context).replace(PHASE, ''), element);
      yield;
    }
  }

  await new JsonParser(input, offer).parse(() => input.finish(takeLines()));
  if (collector.sets.size === 0)
    throw input.error(`the report does not say which test ran each line; ${HOW_TO_RECORD}`);
  if (collector.sets.size === 1)
    collector.warn(`the report holds just one context, ${quote(collector.sets.names[0])}; ${HOW_TO_RECORD}`);
  return {
    format: 'coverage',
    problem: await input.finish(collector.finish()),
    notes: ['a set is a test, an element is a line that a test runs'],
  };
}
