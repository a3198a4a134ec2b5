/** What coordinators and nodes say to each other, in MessagePack. Tasks and answers travel inside, as their bodies. */
import { Packr } from 'msgpackr';
import { z } from 'zod';
import { messageOf } from '../errors.js';
import { count } from '../protocol/fields.js';
import { MAX_THREADS } from '../threads/calls.js';

/** How often a coordinator repeats its offer. Both sides count silence in these heartbeats. */
export const HEARTBEAT_MILLISECONDS = 500;
/** After so many heartbeats without a word, either side takes the other for dead. */
export const MAX_MISSED_HEARTBEATS = 8;
/** The most tasks of one run that a node holds, for each of its threads. */
export const MAX_HELD_PER_THREAD = 16;
/** The largest task or answer. */
export const MAX_BODY_BYTES = 256 * 2 ** 20;
/** The largest single message, whatever the server allows. */
export const MAX_MESSAGE_BYTES = 256 * 2 ** 10;
const MAX_REASON_LENGTH = 300;

/** The name of a run or a node. It is safe in a subject and in a terminal. */
export const name = z.string().regex(/^[\w-]{1,80}$/);
const hash = z.string().regex(/^[0-9a-f]{64}$/);
const reason = z.string().max(MAX_REASON_LENGTH);
const seconds = z.number().nonnegative();

/** Bytes that wait with their sender, for the receiver to pull in chunks of at most `chunkBytes`. */
const reference = z.object({ key: count, bytes: count, chunkBytes: z.int().min(256).max(MAX_MESSAGE_BYTES) });
const body = z.union([
  z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
  reference.refine(({ bytes }) => bytes <= MAX_BODY_BYTES),
]);
export const chunkRequest = z.object({ key: count, offset: count, length: count.max(MAX_MESSAGE_BYTES) });

/** The parts of an offer and of a status that every version of the protocol keeps, so that a mismatch can be told. */
export const anyOffer = z.looseObject({ protocol: count, run: name });
export const anyStatus = z.looseObject({ protocol: count, node: name });

export const offer = z.object({
  protocol: count,
  run: name,
  problem: reference.extend({ hash }),
  /** The hash of the run's own operators module, if it has one. */
  operators: hash.nullable(),
  /** The last sequence number that the coordinator has given to a task. */
  issued: count,
});

export const status = z.object({
  protocol: count,
  node: name,
  state: z.enum(['loading', 'ready', 'refusing', 'leaving']),
  reason: reason.optional(),
  threads: z.int().min(1).max(MAX_THREADS),
  /** As in the last offer. Messages keep their order, so a task up to it that is neither held nor answered is lost. */
  issued: count,
  held: z.array(count).max(MAX_THREADS * MAX_HELD_PER_THREAD),
});

export const assignment = z.object({ run: name, sequence: count, body });

export const reply = z.discriminatedUnion('outcome', [
  z.object({ outcome: z.literal('answered'), body, waited: seconds, ran: seconds }),
  z.object({ outcome: z.literal('failed'), reason }),
  /** The node does not serve this run, or not yet. */
  z.object({ outcome: z.literal('absent') }),
]);

export const end = z.object({ run: name });

/** What a node adds to its statistics in the services API. The totals count from its start. */
export const load = z.object({
  /** Threads that are running a task. */
  busy: count,
  queued: count,
  runs: count,
  /** Problems in memory, and their size. */
  problems: count,
  problemBytes: count,
  /** Totals: problems fetched, tasks answered, and malformed messages dropped. */
  fetched: count,
  tasks: count,
  dropped: count,
});

export type Reference = z.infer<typeof reference>;
export type Body = z.infer<typeof body>;
export type Offer = z.infer<typeof offer>;
export type Status = z.infer<typeof status>;
export type Assignment = z.infer<typeof assignment>;
export type Reply = z.infer<typeof reply>;
export type Load = z.infer<typeof load>;

// Without `moreTypes`, typed arrays would come back as raw bytes.
const packr = new Packr({ moreTypes: true, useRecords: false, structuredClone: false });

export function encode(message: unknown): Uint8Array {
  return packr.pack(message);
}

/** Throws if the bytes are not MessagePack. What it returns is unchecked. */
export function decode(bytes: Uint8Array): unknown {
  return packr.unpack(bytes);
}

/** The message in these bytes, or undefined if they are too many or do not hold one of this form. */
export function read<T>(schema: z.ZodType<T>, bytes: Uint8Array): T | undefined {
  if (bytes.length > MAX_MESSAGE_BYTES) return undefined;
  try {
    return schema.parse(decode(bytes));
  } catch {
    return undefined;
  }
}

/** An error as a reason that fits in a message. */
export function reasonOf(error: unknown): string {
  return messageOf(error).slice(0, MAX_REASON_LENGTH);
}
