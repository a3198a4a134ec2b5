/** What it costs to reach a simulated worker. */
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { decode, encode } from '../../dist/shared/cluster/messages.js';

export const PROFILES = ['threads', 'nats'] as const;
export type Profile = (typeof PROFILES)[number];

/** Half of a call over NATS on one machine, and 1 Gbit/s. */
const NATS = { delay: 0.3, bytesPerMillisecond: 125_000, workersPerNode: 8 };
/** Half of a call to a thread. */
const THREAD_DELAY = 0.05;

/** Copying and encoding are really done, and so take the coordinator's time. Times are in milliseconds. */
export interface Wire {
  /** Whether the workers share the coordinator's machine. */
  readonly isLocal: boolean;
  /** When a worker has the problem, if that is offered now. The workers ask in turn. */
  fetch(worker: number, bytes: number, now: number): number;
  /** When a task arrives, and the function that gives the worker's copy, which is to be called before the next is sent. */
  send<T>(task: T, now: () => number): { arrival: number; read(): T };
  /** When an answer that leaves now arrives, and the function by which the coordinator then reads it. */
  reply(answer: unknown, now: number): { arrival: number; read(): unknown };
}

/**
 * Threads share the problem, and copy each message. The coordinator writes a task and reads an answer. The other half of
 * each copy is the worker's, whose real thread does it again.
 */
export function threadWire(delay = THREAD_DELAY): Wire {
  const { port1, port2 } = new MessageChannel();
  return {
    isLocal: true,
    fetch: (_worker, _bytes, now) => now,
    send(task, now) {
      port1.postMessage(task);
      return { arrival: now() + delay, read: () => receiveMessageOnPort(port2)?.message };
    },
    reply(answer, now) {
      const way = new MessageChannel();
      way.port1.postMessage(answer);
      const read = (): unknown => {
        const { message } = receiveMessageOnPort(way.port2) ?? {};
        way.port2.close();
        return message;
      };
      return { arrival: now + delay, read };
    },
  };
}

/** Everything passes the coordinator's link, which carries one message at a time in each direction. */
export function natsWire({ delay, bytesPerMillisecond, workersPerNode } = NATS): Wire {
  const link = (): ((bytes: number, now: number) => number) => {
    let freeAt = 0;
    return (bytes, now) => {
      freeAt = Math.max(freeAt, now) + bytes / bytesPerMillisecond;
      return freeAt + delay;
    };
  };
  const [out, back] = [link(), link()];
  let fetched = 0;
  return {
    isLocal: false,
    fetch(worker, bytes, now) {
      if (worker % workersPerNode === 0) fetched = out(bytes, now);
      return fetched;
    },
    send(task, now) {
      const { length } = encode(task);
      return { arrival: out(length, now()), read: () => task };
    },
    reply(answer, now) {
      // The encoder uses its buffer again.
      const bytes = new Uint8Array(encode(answer));
      return { arrival: back(bytes.length, now), read: () => decode(bytes) };
    },
  };
}

export const WIRES: Record<Profile, () => Wire> = { threads: threadWire, nats: natsWire };
