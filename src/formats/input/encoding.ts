import { isAscii, isUtf8 } from 'node:buffer';
import { OptionError } from '../../shared/errors.js';
import { quote } from '../words.js';
import { type Chunks, peek } from './source.js';

export const WESTERN = 'Windows-1252';

const SAMPLE_BYTES = 256;
const GUESS_BYTES = 2 ** 16;
const END_OF_FILE_MARK = 0x1a;
const ALIASES: Record<string, string> = {
  cp932: 'shift_jis',
  shiftjis: 'shift_jis',
  cp936: 'gbk',
  cp950: 'big5',
  cp949: 'euc-kr',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  utf16: 'utf-16',
  utf8sig: 'utf-8',
  latin1: 'latin1',
};

/** Learns of an encoding other than UTF-8, and of a word by which to check it if it was guessed. */
export type OnEncoding = (encoding: string, word?: string) => void;

/** Turns any text into UTF-8 or Windows-1252 without a byte-order mark, so that readers see ASCII as single bytes. */
export async function* narrow(input: Chunks, given: string | undefined, onEncoding: OnEncoding): Chunks {
  const { head, chunks } = await peek(input, SAMPLE_BYTES);
  const hasMark = /^(efbbbf|fffe|feff)/.test(head.toString('hex', 0, 3));
  const known = (hasMark ? undefined : given) ?? wideEncodingOf(head.subarray(0, SAMPLE_BYTES));
  if (!known) return yield* guessed(withoutMarks(chunks, head), onEncoding);
  onEncoding(given ?? 'UTF-16');
  yield* withoutMarks(recoded(chunks, known));
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  const key = encoding.toLowerCase().replace(/[\s_-]/g, '');
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, key) ? ALIASES[key] : encoding, { fatal: true });
  } catch {
    throw new OptionError(
      `the option encoding must be a name such as utf-8, windows-1251, shift_jis, gbk or big5, not ${quote(encoding)}`,
    );
  }
}

/** What a decoder throws at bytes that its encoding lacks. */
export function isMisencoded(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA';
}

async function* recoded(chunks: Chunks, encoding: string): Chunks {
  const decoder = decoderFor(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** ASCII passes as it is. The first bytes that are not ASCII show the encoding of all the rest. */
async function* guessed(input: Chunks, onEncoding: OnEncoding): Chunks {
  let next = await input.next();
  for (; !next.done && isAscii(next.value); next = await input.next()) yield next.value;
  if (next.done) return;
  const { head, chunks } = await peek(input, GUESS_BYTES, next.value);
  const start = head.findIndex((byte) => byte >= 0x80);
  const sample = head.subarray(Math.max(0, start - 16), start + GUESS_BYTES);
  const whole =
    head.length < GUESS_BYTES ? sample : sample.subarray(0, sample.findLastIndex((byte) => byte < 0x80) + 1);
  const encoding = isUtf8(whole) ? undefined : (await import('./code-pages.js')).guessCodePage(whole);
  if (!encoding || encoding === WESTERN) return yield* chunks;
  onEncoding(encoding, /[^\0-\x7f][^\s,;"]*/.exec(new TextDecoder(encoding).decode(whole))?.[0] ?? '');
  yield* recoded(chunks, encoding);
}

async function* withoutMarks(chunks: Chunks, head?: Buffer): Chunks {
  let skipped = head?.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  // DOS tools end a text file with Ctrl-Z, so one that ends a chunk is held back until more follows.
  let isMarkHeld = false;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    if (isMarkHeld) yield Buffer.of(END_OF_FILE_MARK);
    isMarkHeld = chunk.at(-1) === END_OF_FILE_MARK;
    yield chunk.subarray(skipped, isMarkHeld ? -1 : undefined);
    skipped = 0;
  }
}

/** Without a mark, UTF-16 shows as a zero in every second byte of its ASCII. */
function wideEncodingOf(sample: Buffer): string | undefined {
  const mark = sample.toString('hex', 0, 2);
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i % 2]++;
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 4) return 'utf-16be';
  return undefined;
}

let legacy: InstanceType<typeof TextDecoder> | undefined;

/** Decodes whole characters as UTF-8, and any run of bytes that is not valid UTF-8 as Windows-1252. */
export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (text) => {
    const run = Buffer.from(text, 'latin1');
    legacy ??= new TextDecoder('windows-1252');
    // Outside stream mode, some releases of Node decode this as Latin-1, which lacks "€" and curly quotes.
    return isUtf8(run) ? run.toString() : legacy.decode(run, { stream: true });
  });
}

/** The first word that is not UTF-8, as Windows-1252 has it. */
export function westernWordIn(bytes: Buffer): string | undefined {
  if (isUtf8(bytes)) return undefined;
  const words = bytes.toString('latin1').match(/[\w\x80-\xff]+/g) ?? [];
  return decode(words.map((word) => Buffer.from(word, 'latin1')).find((word) => !isUtf8(word)) as Buffer);
}
