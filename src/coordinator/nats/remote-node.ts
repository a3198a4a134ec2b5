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
  /** The last ticket given out. Each sending of a task has its own, so a late reply matches nothing. */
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
const SPARE = { least: 1, most: 4, perTrip: 2 };
const SMOOTHING = 0.1;

/** A node, from when it joins a run until it leaves. */
export class RemoteNode implements WorkerHost {
  readonly remote = true;
  silentBeats = 0;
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
      this.silentBeats = 0;
    });
  }

  /** Enough to keep its threads busy across the trip. */
  get capacity(): number {
    const trips = this.runSeconds > 0 ? this.tripSeconds / this.runSeconds : 0;
    const spare = Math.min(SPARE.most, SPARE.least + SPARE.perTrip * trips);
    return this.workers + Math.ceil(this.workers * spare);
  }

  run(task: Task): Promise<unknown> {
    const { link, run, outbox } = this.channel;
    return new Promise((resolve, reject) => {
      this.gone.signal.throwIfAborted();
      const body = outbox.pack(task);
      const ticket = ++this.channel.issued;
      this.pending.set(ticket, { body, sentAt: performance.now(), replied: false, resolve, reject });
      const { subjects } = link;
      link.publish(subjects.task(this.name), encode({ run, ticket, body }), subjects.reply(run, this.name, ticket));
    });
  }

  receive(ticket: number, reply: Exclude<Reply, { outcome: 'absent' }>): void {
    const pending = this.pending.get(ticket);
    if (!pending || pending.replied) return;
    pending.replied = true;
    this.silentBeats = 0;
    if (reply.outcome === 'failed') this.fail(ticket, reply.reason);
    else this.collect(ticket, reply).catch((error) => this.fail(ticket, reasonOf(error)));
  }

  /** Fails the tasks that were lost on the way there or back, as while either side was reconnecting. */
  reconcile({ issued, held }: Status): void {
    this.silentBeats = 0;
    const holds = new Set(held);
    for (const [ticket, { replied }] of this.pending) {
      if (ticket <= issued && !replied && !holds.has(ticket)) this.fail(ticket, 'a message was lost');
    }
  }

  abandon(reason: string): void {
    this.gone.abort();
    for (const ticket of this.pending.keys()) this.fail(ticket, reason);
  }

  private async collect(ticket: number, reply: Extract<Reply, { outcome: 'answered' }>): Promise<void> {
    const answer = this.decode(await this.downloader.unpack(reply.body));
    const pending = this.release(ticket);
    if (!pending) return;
    this.learn((performance.now() - pending.sentAt) / 1000, reply);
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

  private learn(seconds: number, { waited, ran }: { waited: number; ran: number }): void {
    this.tripSeconds += SMOOTHING * (Math.max(0, seconds - waited - ran) - this.tripSeconds);
    this.runSeconds += SMOOTHING * (Math.min(ran, seconds) - this.runSeconds);
  }

  private fail(ticket: number, reason: string): void {
    this.release(ticket)?.reject(new Error(`node ${this.name}: ${reason}`));
  }

  private release(ticket: number): Pending | undefined {
    const pending = this.pending.get(ticket);
    if (!pending) return undefined;
    this.pending.delete(ticket);
    this.channel.outbox.remove(pending.body);
    return pending;
  }
}
