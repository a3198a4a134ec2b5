import type { Steps } from '../../shared/steps.js';
import { LIMITS, longLine, longName } from '../limits.js';
import { decode, WESTERN, westernWordIn } from './encoding.js';
import type { Input } from './input.js';

export const LINE_BREAK = /\r\n|\n|\r/;
/** What is left around text that was copied from Markdown. */
export const CODE_FENCE = /^```\w*\s*$/;

const [RETURN, FIRST_NON_ASCII] = [0x0d, 0x80];

/** The input as text, in pieces that split neither a character nor a CR LF. */
export async function* texts(input: Input): AsyncGenerator<string, void, void> {
  const textOf = (bytes: Buffer): string => {
    const word = input.encoding ? undefined : westernWordIn(bytes);
    if (word) input.noteEncoding(WESTERN, word);
    return decode(bytes);
  };
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of input.chunks()) {
    if (chunk.includes(0)) throw input.error('the file is damaged: it holds zero bytes');
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] >= FIRST_NON_ASCII) end--;
    if (end === bytes.length && bytes[end - 1] === RETURN) end--;
    carried = bytes.subarray(end);
    if (carried.length > 4 * LIMITS.nameLength) throw input.error(longName());
    yield textOf(bytes.subarray(0, end));
  }
  yield textOf(carried);
}

/** Gets a line that is not blank and its number. It returns steps if a line can be long. */
type LineTaker = (text: string, line: number) => Steps<void> | undefined;

/** Hands over the input line by line, and returns the number of the last line that is not blank. */
export async function readLines(input: Input, take: LineTaker): Promise<number> {
  let [line, lastLine] = [0, 1];
  let unfinished = '';
  function* takeAll(lines: readonly string[]): Steps<void> {
    for (const text of lines) {
      line++;
      if (text.trim() === '') continue;
      lastLine = line;
      const steps = take(text, line);
      if (steps) yield* steps;
    }
  }
  for await (const text of texts(input)) {
    const lines = text.split(text.includes('\r') ? LINE_BREAK : '\n');
    lines[0] = unfinished + lines[0];
    if (lines[0].length > LIMITS.lineBytes) throw input.error(longLine(), line + 1);
    unfinished = lines.pop() as string;
    await input.finish(takeAll(lines));
  }
  await input.finish(takeAll([unfinished]));
  return lastLine;
}

/** The head as text, without a last line that is cut short unless it is the only one. */
export function headText({ head, isWhole }: Input): string {
  const lastBreak = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
  return decode(isWhole || lastBreak < 0 ? head : head.subarray(0, lastBreak + 1));
}

/** All of the input, for a parser that cannot take it in pieces. */
export async function wholeText(input: Input, what: string): Promise<string> {
  let whole = '';
  for await (const text of texts(input)) {
    whole += text;
    if (whole.length > LIMITS.documentBytes)
      throw input.error(`${what} is past the limit of ${LIMITS.documentBytes / 2 ** 20} MB; write it as JSON`);
  }
  return whole.replace(/\r\n?/g, '\n');
}
