import type { Link } from '../../shared/cluster/link.js';
import { type Body, decode, encode, type Reply, reasonOf, type Status } from '../../shared/cluster/messages.js';
import { Downloader, type Outbox } from '../../shared/cluster/transfer.js';
import type { Task } from '../../shared/protocol/index.js';
import type { WorkerHost } from '../pool.js';

/** What the nodes of one run share. */
export interface Channel {
  readonly link: Link;
  readonly run: string;
  readonly outbox: Outbox;
  /** The last sequence number given out. Each sending of a task has its own, so a late reply matches nothing. */
  issued: number;
  drop(reason: string): void;
}

interface Pending {
  readonly body: Body;
  readonly sentAt: number;
  replied: boolean;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** Tasks that wait on the node, for each thread: the least, the most, and how many for each task's time on the way. */
const PREFETCH = { least: 1, most: 4, perTrip: 2 };
const SMOOTHING = 0.1;

/** A node, from when it joins a run until it leaves. */
export class RemoteNode implements WorkerHost {
  readonly remote = true;
  missedHeartbeats = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly gone = new AbortController();
  private readonly downloader: Downloader;
  /** Moving means of a task's seconds on the way there and back, and on a thread. */
  private tripSeconds = 0;
  private runSeconds = 0;

  constructor(
    readonly name: string,
    readonly workers: number,
    private readonly channel: Channel,
  ) {
    const { link } = channel;
    this.downloader = new Downloader(link, link.subjects.nodeChunk(name), this.gone.signal, () => {
      this.missedHeartbeats = 0;
    });
  }

  /** Enough to keep its threads busy across the trip. */
  get capacity(): number {
    const trips = this.runSeconds > 0 ? this.tripSeconds / this.runSeconds : 0;
    const prefetch = Math.min(PREFETCH.most, PREFETCH.least + PREFETCH.perTrip * trips);
    return this.workers + Math.ceil(this.workers * prefetch);
  }

  run(task: Task): Promise<unknown> {
    const { link, run, outbox } = this.channel;
    return new Promise((resolve, reject) => {
      this.gone.signal.throwIfAborted();
      const body = outbox.pack(task);
      const sequence = ++this.channel.issued;
      this.pending.set(sequence, { body, sentAt: performance.now(), replied: false, resolve, reject });
      const { subjects } = link;
      link.publish(subjects.task(this.name), encode({ run, sequence, body }), subjects.reply(run, this.name, sequence));
    });
  }

  receive(sequence: number, reply: Exclude<Reply, { outcome: 'absent' }>): void {
    const pending = this.pending.get(sequence);
    if (!pending || pending.replied) return;
    pending.replied = true;
    this.missedHeartbeats = 0;
    if (reply.outcome === 'failed') this.fail(sequence, reply.reason);
    else this.collect(sequence, reply).catch((error) => this.fail(sequence, reasonOf(error)));
  }

  /** Fails the tasks that were lost on the way there or back, as while either side was reconnecting. */
  reconcile({ issued, held }: Status): void {
    this.missedHeartbeats = 0;
    const holds = new Set(held);
    for (const [sequence, { replied }] of this.pending) {
      if (sequence <= issued && !replied && !holds.has(sequence)) this.fail(sequence, 'a message was lost');
    }
  }

  abandon(reason: string): void {
    this.gone.abort();
    for (const sequence of this.pending.keys()) this.fail(sequence, reason);
  }

  private async collect(sequence: number, reply: Extract<Reply, { outcome: 'answered' }>): Promise<void> {
    const answer = this.decode(await this.downloader.unpack(reply.body));
    const pending = this.release(sequence);
    if (!pending) return;
    this.updateTimings((performance.now() - pending.sentAt) / 1000, reply);
    pending.resolve(answer);
  }

  private decode(bytes: Uint8Array): unknown {
    try {
      return decode(bytes);
    } catch {
      this.channel.drop(`an answer from ${this.name} is not MessagePack`);
      throw new Error('its answer was malformed');
    }
  }

  private updateTimings(seconds: number, { waited, ran }: { waited: number; ran: number }): void {
    this.tripSeconds += SMOOTHING * (Math.max(0, seconds - waited - ran) - this.tripSeconds);
    this.runSeconds += SMOOTHING * (Math.min(ran, seconds) - this.runSeconds);
  }

  private fail(sequence: number, reason: string): void {
    this.release(sequence)?.reject(new Error(`node ${this.name}: ${reason}`));
  }

  private release(sequence: number): Pending | undefined {
    const pending = this.pending.get(sequence);
    if (!pending) return undefined;
    this.pending.delete(sequence);
    this.channel.outbox.remove(pending.body);
    return pending;
  }
}
