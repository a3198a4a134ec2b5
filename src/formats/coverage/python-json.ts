import { inSteps } from '../../shared/steps.js';
import { Pairs } from '../build/pairs.js';
import type { Input } from '../input/input.js';
import { type Frame, type Json, JsonParser } from '../json/parser.js';
import { quote } from '../words.js';
import { testsOfContexts } from './contexts.js';
import { isWhole } from './fields.js';
import type { SourceFile } from './source-file.js';
import { NO_TEST, type Suite } from './suite.js';

/** Reads the JSON report of coverage.py. It gives the contexts of lines only, and branches only for the whole run. */
export async function readPythonJson(input: Input, suite: Suite): Promise<void> {
  const contexts = new Map<Json, number>();
  const pairs = new Pairs(input);

  /** Takes files/NAME/contexts/LINE and what was executed, and drops all else that a file has. */
  function offer(value: Json, around: readonly Frame[], line: number): boolean {
    if (around.length < 2 || around[0].key !== 'files') return false;
    if (around.length === 3 && around[2].key === 'executed_lines' && Array.isArray(value)) {
      const file = fileAround(around);
      for (const number of value) if (isWhole(number)) suite.add(NO_TEST, file.line(number));
    }
    if (around.length !== 4 || around[2].key === 'executed_lines') return around.length < 4;
    const file = fileAround(around);
    const number = String(around[3].key);
    if (around[2].key !== 'contexts') {
      // They are those of the whole run, which is one test only in a folder.
      if (suite.isFolder && around[2].key === 'executed_branches' && Array.isArray(value))
        suite.add(NO_TEST, file.jump(Number(value[0]), Number(value[1])));
    } else if (!Array.isArray(value) || !/^\d{1,15}$/.test(number))
      throw input.error(`the contexts of ${quote(`${file.path}:${number}`)} must be an array, for a line`, line);
    else takeContexts(file.line(Number(number)), value);
    return true;
  }

  function fileAround(around: readonly Frame[]): SourceFile {
    return suite.file(String(around[1].key));
  }

  function takeContexts(point: number, names: readonly Json[]): void {
    for (const name of names) pairs.add(contexts.get(name) ?? addContext(name), point);
  }

  function addContext(name: Json): number {
    return contexts.set(name, contexts.size).size - 1;
  }

  await new JsonParser(input, offer).parse();
  const tests = testsOfContexts(Array.from(contexts.keys(), String), suite);
  await input.finish(
    inSteps(pairs.length, (from, to) => {
      const [owners, points] = [pairs.sets.values.subarray(from, to), pairs.elements.values.subarray(from, to)];
      for (let at = 0; at < owners.length; at++) {
        owners[at] = tests[owners[at]];
        if (owners[at] === NO_TEST) suite.add(NO_TEST, points[at]);
      }
      suite.hits.addPairs(owners, points);
    }),
  );
}
