import { Collector } from '../build/collector.js';
import type { Input } from '../input/input.js';
import { readLines } from '../input/lines.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { parseDecimal, quote } from '../words.js';

const HOW_TO_RECORD = 'capture each test by itself with "lcov --capture --test-name NAME", and join the files';

/** Reads an LCOV trace. A test is a set, and a line that some test runs is an element. */
export async function readLcov(input: Input, { threshold }: ReadOptions): Promise<Reading> {
  const collector = new Collector(input.file);
  let test = '';
  let source: string | undefined;
  let hasNamelessHits = false;
  const lastLine = await readLines(input, (text, line) => {
    collector.line = line;
    const [, tag, rest = ''] =
      /^\s*(?:([A-Z]{2,4}):(.*)|end_of_record\s*|(?=#).*)$/.exec(text) ?? fail(`${quote(text)} is not a line of LCOV`);
    if (tag === 'TN') test = rest.trim().replace(/,diff$/, '');
    else if (tag === 'SF' || tag === 'KF') source = rest.trim();
    else if (tag === undefined && !text.includes('#')) source = undefined;
    else if (tag === 'DA') takeLine(rest);
    return undefined;
  });

  function takeLine(fields: string): void {
    const [number, count = ''] = fields.trim().split(',');
    const hits = parseDecimal(count);
    if (!/^\d+$/.test(number) || Number.isNaN(hits))
      fail(`expected a line's number and its count, not ${quote(fields)}`);
    if (source === undefined) fail('"DA" stands outside a file\'s section, which starts with "SF"');
    if (test !== '') collector.addSet(test);
    if (hits <= 0 || hits < (threshold ?? 0)) return;
    if (test === '') hasNamelessHits = true;
    else collector.addPair(test, `${source}:${number}`);
  }

  function fail(cause: string): never {
    throw collector.error(cause);
  }

  if (source !== undefined) throw input.error('the file ends without "end_of_record": it is truncated', lastLine);
  if (collector.sets.size === 0) throw input.error(`the report names no tests in its "TN" lines; ${HOW_TO_RECORD}`);
  if (collector.sets.size === 1)
    collector.warn(`the report holds just one test, ${quote(collector.sets.names[0])}; ${HOW_TO_RECORD}`);
  if (hasNamelessHits) collector.warn('the sections without a test name are left out');
  return {
    format: 'lcov',
    problem: await input.finish(collector.finish()),
    notes: ['a set is a test, an element is a line that a test runs'],
  };
}
