import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../shared/errors.js';
import { checkHeap } from '../../shared/memory.js';
import { finishInSlices, type Steps } from '../../shared/steps.js';
import type { ReadOptions, Source } from '../types.js';
import { narrow } from './encoding.js';
import { type Chunks, peek, RawBytes } from './source.js';
import { unpack } from './unpack.js';

/** The longer head is for a wide table, of which the shorter would not hold a few lines. */
const HEAD_BYTES = [2 ** 17, 2 ** 21];
const HEAD_LINES = 5;
const PIECE_BYTES = 2 ** 16;
const SLICE_MILLISECONDS = 15;

/** An open source: unpacked, free of UTF-16, read once from start to end, with pauses for timers and signals. */
export class Input {
  readonly file: string | undefined;
  /** The first bytes, from which the format is told. */
  head: Buffer = Buffer.alloc(0);
  /** Whether the head is all that there is. */
  isWhole = false;
  /** What to tell the user about an encoding other than UTF-8. */
  encodingNote: string | undefined;
  private readonly raw: RawBytes;
  private readonly stored: Chunks;
  private rest: Chunks;
  private sliceEnd = 0;

  private constructor(
    source: Source,
    private readonly options: ReadOptions,
  ) {
    this.raw = new RawBytes(source, options.name, options.signal);
    this.file = this.raw.name;
    this.stored = this.raw.chunks();
    this.rest = narrow(unpack(this.raw, this.stored), () => {
      this.encodingNote = 'UTF-16';
    });
  }

  /** Opens a source for as long as `read` takes. */
  static async use<T>(source: Source, options: ReadOptions, read: (input: Input) => Promise<T>): Promise<T> {
    options.signal?.throwIfAborted();
    const input = new Input(source, options);
    try {
      await input.readHead();
      return await read(input);
    } finally {
      // Not awaited: a stream that has stalled would never answer.
      for (const chunks of [input.rest, input.stored]) chunks.return().catch(() => {});
    }
  }

  /** The size of the source as it is stored, if that is known. */
  get storedBytes(): number | undefined {
    return this.raw.totalBytes;
  }

  /** The whole input, in pieces that any reader handles within a few milliseconds. */
  async *chunks(): Chunks {
    for (;;) {
      const { done, value } = await this.unlessAborted(this.rest.next());
      if (done) return;
      for (let at = 0; at < value.length; at += PIECE_BYTES) {
        yield value.subarray(at, at + PIECE_BYTES);
        await this.pause();
      }
    }
  }

  /** Lets timers and signals be served, if they have waited long enough. */
  async pause(): Promise<void> {
    if (performance.now() < this.sliceEnd) return;
    this.options.onProgress?.({ bytes: this.raw.bytes, totalBytes: this.raw.totalBytes });
    checkHeap();
    await setImmediate();
    this.options.signal?.throwIfAborted();
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  finish<T>(steps: Steps<T>): Promise<T> {
    return finishInSlices(steps, this.options.signal);
  }

  error(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  private async readHead(): Promise<void> {
    for (const length of HEAD_BYTES) {
      const { head, isWhole, chunks } = await this.unlessAborted(peek(this.rest, length));
      this.head = head.subarray(0, length);
      this.isWhole = isWhole;
      this.rest = chunks;
      if (isWhole || this.head.toString('latin1').split(/[\r\n]+/, HEAD_LINES).length === HEAD_LINES) break;
    }
    if (this.head.includes(0)) throw this.error('this is not a text file: it holds zero bytes');
  }

  private unlessAborted<T>(waiting: Promise<T>): Promise<T> {
    const { signal } = this.options;
    if (!signal) return waiting;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort, { once: true });
      waiting.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }
}
