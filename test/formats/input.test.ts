import { constants } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/formats/index.js';
import { brief, inPieces, plainOf, read, SAMPLES } from './support.js';

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'spaces at the ends of lines': (text) => text.replaceAll('\n', '  \n'),
  'no last newline': (text) => text.trimEnd(),
  "DOS's end mark": (text) => `${text}\x1a`,
  gzip: (text) => gzipSync(text),
};

describe.each(Object.entries(SAMPLES))('%s', (_, text) => {
  test.each(Object.entries(SAVED))('reads the same with %s, whole or byte by byte', async (_, save) => {
    const clean = plainOf(await read(text));
    expect(plainOf(await read(save(text)))).toEqual(clean);
    expect(plainOf(await readProblem(inPieces(save(text), 1)))).toEqual(clean);
  });
});

test('reads Windows-1252', async () => {
  expect(await brief(Buffer.from('set,element\nZ\xfcrich,\x80\n', 'latin1'))).toBe('Zürich:€');
});

test('warns with a word by which to check the code page', async () => {
  const { warnings } = await read(Buffer.from('K\xf6ln: x\n', 'latin1'));
  expect(warnings).toEqual([expect.stringContaining('Windows-1252; if "Köln" is garbled, give --encoding')]);
});

test('guesses the code page from the first bytes that are not ASCII, however late they come', async () => {
  const text = Buffer.concat([
    Buffer.from('#\n'.repeat(200_000)),
    Buffer.from('ceecf1ea', 'hex'),
    Buffer.from(': x\n'),
  ]);
  expect((await readProblem(inPieces(text, 1001), { format: 'list' })).setNames).toEqual(['Омск']);
});

test('splits no character, line break or name between the pieces of a long stream', async () => {
  const names = Array.from({ length: 12_000 }, (_, k) => `größe😀\x1a${k}`);
  const csv = `set,element\r\n${names.map((name) => `${name},x\r\n`).join('')}`;
  const json = JSON.stringify(Object.fromEntries(names.map((name) => [name, [1]])));
  for (const text of [csv, json, names.map((name) => `${name}: x\r\n`).join('')]) {
    const { setNames = [] } = await readProblem(inPieces(text, 1009));
    expect(names.find((name, set) => name !== setNames[set])).toBeUndefined();
  }
});

test("reads a file that is larger than Node's longest string", async () => {
  const comment = Buffer.from(`${'#'.padEnd(2 ** 20)}\n`);
  async function* padded() {
    yield '2 2\n3 1 1\n';
    for (let bytes = 0; bytes <= constants.MAX_STRING_LENGTH; bytes += comment.length) yield comment;
    yield '4 1 2\n';
  }
  expect([...(await readProblem(padded(), { format: 'rail' })).costs]).toEqual([3, 4]);
});

test.each([
  [/truncated/, gzipSync(SAMPLES.rail).subarray(0, 20)],
  [/a zip archive or a workbook/, Buffer.from('PK\x03\x04rest')],
  [/not a text file/, Buffer.from([1, 2, 0, 0, 3, 4, 5, 6])],
  [/a web page/, Buffer.from('<!DOCTYPE html>\n<p>Not found')],
])('refuses a file with %s', async (message, bytes) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

test('names a file that does not exist', async () => {
  await expect(readProblem('no/such.csv')).rejects.toThrow('no/such.csv: no such file');
});

async function* endless(start: string, repeated: string) {
  yield start;
  for (const piece = Buffer.from(repeated.repeat(2 ** 16)); ; ) yield piece;
}

test.each([
  ['a: ', 'x ', /line length/],
  ['set,element\na,', ',', /columns/],
  ['{"a": ["', 'x', /a name is past the limit/],
  ['2 2\n', '1', /a word is past the limit/],
  ['9 9\n', '1 1 1\n', /goes on far beyond/],
  ['9 9000000000\n', '1 1 1\n', /line 1: .*the limit/],
])('stops an endless input after %j at a limit', async (start, repeated, message) => {
  await expect(readProblem(endless(start, repeated))).rejects.toThrow(message);
});

test('stops a file that unpacks out of all proportion', async () => {
  const spaces = gzipSync(Buffer.alloc(2 ** 23, ' '));
  const packed = Buffer.concat([gzipSync('2 2\n'), ...new Array(1000).fill(spaces)]);
  await expect(read(packed)).rejects.toThrow(/unpacked size is past the limit/);
});

test.each([
  ['9 99999999\n', '1 1 1\n'],
  ['set,element\n', 'a,x\n'],
  ['[', '[1],'],
  ['', 'a b c\n'],
  ['NAME\nROWS\n', '* note\n'],
])('reports progress and can be aborted in an endless input after %j', async (start, repeated) => {
  const controller = new AbortController();
  const onProgress = ({ bytes }: { bytes: number }) => bytes > 300_000 && controller.abort(new Error('enough'));
  await expect(readProblem(endless(start, repeated), { signal: controller.signal, onProgress })).rejects.toThrow(
    'enough',
  );
});

test('can be aborted while a stream has stalled', async () => {
  const stalled = { [Symbol.asyncIterator]: () => ({ next: () => new Promise<never>(() => {}) }) };
  await expect(readProblem(stalled, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});

test.each([
  [{ format: 'xls' }, /format must be one of/],
  [{ transposed: true }, /unknown option "transposed"/],
  [{ transpose: true }, /transpose applies to tables/],
  [{ format: 'rail', setColumn: 'a' }, /only a table has columns/],
])('refuses the options %j', async (options, message) => {
  await expect(read(SAMPLES.rail, options as never)).rejects.toThrow(message);
});
