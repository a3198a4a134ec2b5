/** Moves bytes of any size. The receiver pulls what is large, so a slow or frozen one never holds up the sender. */
import type { Link } from './link.js';
import { type Body, chunkRequest, encode, MAX_BODY_BYTES, type Reference, read } from './messages.js';

/** The room that a message needs around its body. */
const ENVELOPE_BYTES = 256;
/** A body that travels in its message is not paced, so many of them must fit in a narrow link's queue. */
const MAX_INLINE_BYTES = 64 * 2 ** 10;
const WINDOW_BYTES = { least: 4 * 2 ** 10, first: 16 * 2 ** 10, most: 4 * 2 ** 20 };
const MAX_CHUNKS_IN_FLIGHT = 64;
/** How long a window of chunks may hold up the link's other messages. */
const QUEUE_MILLISECONDS = 250;
/** A round trip that is never shorter than this is still taken for a queue. */
const LONGEST_LATENCY_MILLISECONDS = 750;
const CHUNK_TIMEOUT_MILLISECONDS = 10_000;

/** Bytes in a buffer. On Node 20 no one typed array can span more than 4 GiB. */
type Bytes = Pick<ArrayBufferView, 'buffer' | 'byteOffset' | 'byteLength'>;

export function bytesOf(buffer: ArrayBufferLike): Bytes {
  return { buffer, byteOffset: 0, byteLength: buffer.byteLength };
}

function slice({ buffer, byteOffset }: Bytes, offset: number, length: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + offset, length);
}

/** The sender's side: bytes that wait to be pulled. */
export class Outbox {
  private readonly items = new Map<number, { bytes: Bytes; onPulled?: () => void }>();
  private nextKey = 0;

  constructor(private readonly link: Link) {}

  /** `onPulled` is called when the last chunk has been sent. */
  put(bytes: Bytes, onPulled?: () => void): Reference {
    const key = this.nextKey++;
    this.items.set(key, { bytes, onPulled });
    return { key, bytes: bytes.byteLength, chunkBytes: this.link.messageLimit };
  }

  /** Encodes a task or an answer, and keeps it here if it is too large to travel in its message. */
  pack(value: unknown, onPulled?: () => void): Body {
    const bytes = encode(value);
    if (bytes.length > MAX_BODY_BYTES) throw new Error(`a message of ${bytes.length} bytes is too large to send`);
    const fits = bytes.length <= Math.min(MAX_INLINE_BYTES, this.link.messageLimit - ENVELOPE_BYTES);
    return fits ? bytes : this.put(bytes, onPulled);
  }

  remove(body: Body): void {
    if (!(body instanceof Uint8Array)) this.items.delete(body.key);
  }

  /** Answers a request for a chunk, with no bytes if there is no such chunk. Returns false if it is malformed. */
  serve({ data, reply }: { data: Uint8Array; reply?: string }): boolean {
    const request = read(chunkRequest, data);
    if (!request || !reply) return false;
    const { key, offset, length } = request;
    const item = this.items.get(key);
    const exists = item && offset + length <= item.bytes.byteLength;
    this.link.publish(reply, exists ? slice(item.bytes, offset, length) : undefined);
    if (offset + length === item?.bytes.byteLength) item.onPulled?.();
    return true;
  }
}

/** A transfer's bytes on the receiver's side. A pull that is cut off leaves `received` where the next one goes on. */
export interface Download {
  readonly target: Bytes;
  received: number;
  /** The time that those bytes took. */
  milliseconds: number;
}

/**
 * Delay-based congestion control, as in LEDBAT (RFC 6817): the bytes to ask for at once are those that the link passes
 * in a quarter of a second. Receivers that share a link all see its one queue, so together they keep that short.
 */
export class CongestionWindow {
  bytes = WINDOW_BYTES.first;
  private latency = LONGEST_LATENCY_MILLISECONDS;

  /** Takes in that so many bytes came this long after they were asked for. */
  update(bytes: number, milliseconds: number): void {
    this.latency = Math.min(this.latency, milliseconds);
    const scale = Math.min(2, (this.latency + QUEUE_MILLISECONDS) / milliseconds);
    // Less than a window says nothing about room for more.
    if (scale > 1 && bytes < this.bytes) return;
    this.bytes = Math.max(WINDOW_BYTES.least, Math.min(WINDOW_BYTES.most, Math.round(scale * this.bytes)));
  }
}

/** The receiver's side, for one sender. */
export class Downloader {
  private readonly window = new CongestionWindow();

  /** `onChunk` is called for each chunk, which shows that the sender is alive however slow the way is. */
  constructor(
    private readonly link: Link,
    private readonly subject: string,
    readonly signal: AbortSignal,
    private readonly onChunk: () => void,
  ) {}

  /** The bytes of a body, pulled if they did not come with it. */
  async unpack(body: Body): Promise<Uint8Array> {
    if (body instanceof Uint8Array) return body;
    const target = Buffer.alloc(body.bytes);
    await this.pull(body, { target, received: 0, milliseconds: 0 });
    return target;
  }

  /** Pulls what `download` still lacks, a window at a time. */
  async pull({ key, bytes, chunkBytes }: Reference, download: Download): Promise<void> {
    while (download.received < bytes) {
      this.signal.throwIfAborted();
      const chunkLength = Math.min(chunkBytes, this.link.messageLimit);
      const start = download.received;
      const end = Math.min(bytes, start + this.window.bytes, start + MAX_CHUNKS_IN_FLIGHT * chunkLength);
      const askedAt = performance.now();
      const requests: Promise<Uint8Array>[] = [];
      for (let offset = start; offset < end; offset += chunkLength) {
        requests.push(this.pullChunk(key, offset, Math.min(chunkLength, end - offset)));
      }
      const chunks = await Promise.all(requests).finally(() =>
        this.window.update(end - start, performance.now() - askedAt),
      );
      download.milliseconds += performance.now() - askedAt;
      for (const chunk of chunks) {
        slice(download.target, download.received, chunk.length).set(chunk);
        download.received += chunk.length;
      }
    }
  }

  private async pullChunk(key: number, offset: number, length: number): Promise<Uint8Array> {
    const request = encode({ key, offset, length });
    const { data } = await this.link.client.request(this.subject, request, { timeout: CHUNK_TIMEOUT_MILLISECONDS });
    if (data.length !== length) throw new Error('a chunk is missing or has the wrong length');
    this.onChunk();
    return data;
  }
}
