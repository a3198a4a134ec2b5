import { decodeXML } from 'entities/decode';
import { Parser } from 'saxen';
import { type Entry, fromBuffer, type ZipFile } from 'yauzl';
import { IslecoverError } from '../../shared/errors.js';
import { checkMemory } from '../../shared/memory.js';
import type { Input } from '../input/input.js';
import { LIMITS } from '../limits.js';
import { printable, quote } from '../words.js';

/** Gets the tags of an XML part, without their namespace prefixes. */
export interface XmlHandler {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** Is awaited after each piece. It returns true if it has seen enough. */
  afterPiece?(): Promise<boolean | undefined> | boolean | undefined;
}

const MOST_PARTS = 100_000;
const LONGEST_TAG = 2 ** 22;
/** A part is UTF-8, or UTF-16 that starts with one of these bytes. */
const BYTE_ORDER_MARKS: Record<number, string> = { 255: 'utf-16le', 254: 'utf-16be' };

/** The parts of a zip archive, each of which is unpacked as a stream. */
export class Archive {
  private constructor(
    private readonly input: Input,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(input: Input): Promise<Archive> {
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of input.chunks()) {
      bytes += chunks[chunks.push(chunk) - 1].length;
      if (bytes > LIMITS.workbookBytes)
        throw input.error(
          `the workbook is past the limit of ${LIMITS.workbookBytes / 2 ** 20} MB; save the sheet as CSV`,
        );
    }
    checkMemory(bytes);
    return new Promise((resolve, reject) => {
      const fail = (error: Error): void => reject(damaged(input, error));
      fromBuffer(Buffer.concat(chunks), (error, zip) => {
        if (error || zip.entryCount > MOST_PARTS) return fail(error ?? new Error(`it has over ${MOST_PARTS} parts`));
        const entries = new Map<string, Entry>();
        zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
        zip.on('error', fail).on('end', () => resolve(new Archive(input, zip, entries)));
      });
    });
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  async *texts(part: string, limit: number = LIMITS.workbookPartBytes): AsyncGenerator<string, void, void> {
    const { input } = this;
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw damaged(input, new Error(`it lacks ${quote(part)}`));
    // yauzl stops a part that unpacks to more than it declares.
    const { uncompressedSize: size, compressedSize } = entry;
    if (size > limit || (size > 2 ** 26 && size > LIMITS.packingRatio * compressedSize)) {
      throw input.error(
        `the unpacked size of ${quote(part)} is past the limit of ${limit / 2 ** 20} MB, or of ${LIMITS.packingRatio} times the packed size`,
      );
    }
    try {
      const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) => {
        this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)));
      });
      let decoder: TextDecoder | undefined;
      for await (const chunk of stream) {
        decoder ??= new TextDecoder(BYTE_ORDER_MARKS[chunk[0]]);
        yield decoder.decode(chunk, { stream: true });
      }
    } catch (error) {
      throw damaged(input, error as Error);
    }
  }

  async parse(part: string, handler: XmlHandler, limit?: number): Promise<void> {
    const parser = new Parser();
    let sinceTag = 0;
    parser.on('openTag', (tag, attributesOf) => {
      sinceTag = 0;
      handler.open?.(localName(tag), (name) => {
        const attributes = attributesOf();
        // Only a relation's id comes with a prefix.
        const key = name === 'id' ? Object.keys(attributes).find((key) => localName(key) === name) : name;
        const value = attributes[key ?? name];
        return value && decoded(value);
      });
    });
    parser.on('closeTag', (tag) => handler.close?.(localName(tag)));
    parser.on('text', (text) => handler.text?.(decoded(text)));
    parser.on('cdata', (text) => handler.text?.(text));
    parser.on('error', (error) => {
      throw damaged(this.input, error);
    });
    for await (const text of this.texts(part, limit)) {
      sinceTag += text.length;
      if (sinceTag > LONGEST_TAG) throw damaged(this.input, new Error('a tag or a text never ends'));
      parser.write(text);
      if (await handler.afterPiece?.()) return;
      await this.input.pause();
    }
    parser.end();
  }
}

function decoded(text: string): string {
  return text.includes('&') ? decodeXML(text) : text;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function damaged(input: Input, error: Error): Error {
  return error instanceof IslecoverError
    ? error
    : input.error(
        `this is a zip archive or a workbook, and it is truncated or damaged: ${printable(error.message.slice(0, 100))}`,
      );
}
