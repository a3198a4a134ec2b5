import { isUtf8 } from 'node:buffer';
import { quote } from '../words.js';
import { type Chunks, peek } from './source.js';

const SAMPLE_BYTES = 256;
const END_OF_FILE_MARK = 0x1a;

/** Turns UTF-16 into UTF-8 and drops a byte-order mark, so that readers see ASCII as single bytes. */
export async function* narrow(input: Chunks, onUtf16: () => void): Chunks {
  const { head, chunks } = await peek(input, SAMPLE_BYTES);
  const encoding = wideEncodingOf(head.subarray(0, SAMPLE_BYTES));
  if (encoding) {
    onUtf16();
    const decoder = new TextDecoder(encoding);
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
    return;
  }
  let skipped = head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  // DOS tools end a text file with Ctrl-Z, so one that ends a chunk is held back until more follows.
  let isMarkHeld = false;
  for await (const chunk of chunks) {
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

/** The bytes do not tell one code page from another, so the user is shown a word by which to check the guess. */
export function codePageNote(bytes: Buffer): string | undefined {
  if (isUtf8(bytes)) return undefined;
  const words = bytes.toString('latin1').match(/[\w\x80-\xff]+/g) ?? [];
  const guessed = words.map((word) => Buffer.from(word, 'latin1')).find((word) => !isUtf8(word)) as Buffer;
  return `not UTF-8, so taken for Windows-1252: if ${quote(decode(guessed))} is garbled, save the file as UTF-8`;
}
