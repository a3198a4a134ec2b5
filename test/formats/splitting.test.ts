import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Input } from '../../src/formats/input/input.js';
import { JsonParser } from '../../src/formats/json/parser.js';
import { readRows } from '../../src/formats/table/csv.js';
import type { Row } from '../../src/formats/table/rows.js';
import { inPieces } from './support.js';

/** The head comes in one piece, whatever the source does. */
const PAST_THE_HEAD = `${'x'.repeat(2 ** 14)}\n`.repeat(8);

test('lines are split as the parser would, before the first quote and after it', async () => {
  const cell = fc.constantFrom('', 'a', ' b ', '\u00a0é', 'c d', '"e"', '"f\n,g"');
  const line = fc.tuple(fc.array(cell, { maxLength: 4 }), fc.constantFrom('\n', '\r\n', '\r'));
  const delimiters = fc.constantFrom(',', ';', '\t');
  const property = fc.asyncProperty(fc.array(line), delimiters, async (lines, delimiter) => {
    const text = PAST_THE_HEAD + lines.map(([cells, end]) => cells.join(delimiter) + end).join('');
    const rows: Row[] = [];
    async function* source() {
      yield PAST_THE_HEAD;
      yield* inPieces(text.slice(PAST_THE_HEAD.length), 3);
    }
    function* take(some: Row[]) {
      rows.push(...some);
      yield;
    }
    await Input.use(source(), {}, (input) => readRows(input, delimiter, take));
    const options = { delimiter, record_delimiter: ['\n', '\r\n', '\r'], trim: true, relax_column_count: true };
    const expected = parse(text.slice(PAST_THE_HEAD.length), options).filter((cells) => cells.some(Boolean));
    expect(rows.slice(8).map(({ cells }) => cells)).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test.each([
  [
    '[[1, 2.5, -0, 1e3], ["a]", "[b", "\\u00e9"], [true, null], []]',
    [[1, 2.5, -0, 1000], ['a]', '[b', 'é'], [true, null], []],
  ],
  ['[[12345678901234567, 0.12345678901234567]]', [['12345678901234567', 0.12345678901234566]]],
  [
    '[[NaN, Infinity], ["NaN", "Nile"]]',
    [
      [null, Infinity],
      ['NaN', 'Nile'],
    ],
  ],
])('flat arrays of JSON keep their values: %s', async (text, expected) => {
  expect(await Input.use(Buffer.from(text), {}, (input) => new JsonParser(input).parse())).toEqual(expected);
});

test.each(['\n', '\r\n', '\r'])('lines within a flat array of JSON are counted: %j', async (end) => {
  const text = ['[[1,', '2],', '[3,', '04]]'].join(end);
  await expect(Input.use(Buffer.from(text), {}, (input) => new JsonParser(input).parse())).rejects.toThrow(/line 4/);
});
