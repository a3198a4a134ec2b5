import { randomBytes } from 'node:crypto';
import type { Msg } from 'nats';
import { hashProblem } from '../../shared/cluster/hashes.js';
import { isNoResponders, type Link } from '../../shared/cluster/link.js';
import * as messages from '../../shared/cluster/messages.js';
import { bytesOf, Outbox } from '../../shared/cluster/transfer.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { PROTOCOL_VERSION } from '../../shared/protocol/index.js';
import { finishInSlices } from '../../shared/steps.js';
import { type Clock, systemClock } from '../clock.js';
import type { Pool, PoolListener } from '../pool.js';
import { type Channel, RemoteNode } from './remote-node.js';

/** After so many heartbeats without a word from a node, the server is asked whether it is still connected. */
const MISSED_HEARTBEATS_TO_PING = 2;
const MAX_NOTICES = 100;
const DISCONNECTED = 'it is no longer connected';

/** The nodes of a cluster, as one run sees them. Its offer is the heartbeat, and they answer each with a status. */
export class NatsPool implements Pool {
  private readonly run = randomBytes(9).toString('base64url');
  private readonly nodes = new Map<string, RemoteNode>();
  private readonly noticed = new Set<string>();
  private readonly closing = new AbortController();
  private channel!: Channel;
  private listener!: PoolListener;
  /** Heartbeats since any node was ready or loading, and whether the user knows. */
  private heartbeatsWithoutNodes = 0;
  private reportedNoNodes = false;

  constructor(
    private readonly link: Link,
    private readonly operators: string | null,
    private readonly clock: Clock = systemClock(),
  ) {}

  open(problem: SharedMatrix, listener: PoolListener): void {
    const { link, run, closing } = this;
    if (closing.signal.aborted) return;
    this.listener = listener;
    this.channel = { link, run, outbox: new Outbox(link), issued: 0, drop: (reason) => listener.drop(reason) };
    link.maintain((message) => closing.signal.aborted || listener.notice(message));
    this.listen();
    this.keepOffering(problem).catch((error) => closing.signal.aborted || listener.fail(error));
  }

  async close(): Promise<void> {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    for (const node of this.nodes.values()) node.abandon('the run has ended');
    this.nodes.clear();
    this.link.publish(this.link.subjects.end, messages.encode({ run: this.run }));
    await this.link.close();
  }

  private listen(): void {
    const { link, run } = this;
    const on = (subject: string, handle: (message: Msg) => void): void =>
      link.listen(subject, (message) => this.closing.signal.aborted || handle(message));
    on(link.subjects.status(run), (message) =>
      isNoResponders(message) ? this.reportNoNodes() : this.onStatus(message),
    );
    on(link.subjects.reply(run, '*', '*'), (message) => {
      const [name, sequence] = message.subject.split('.').slice(-2);
      if (isNoResponders(message)) this.removeNode(this.nodes.get(name), DISCONNECTED);
      else this.onReply(this.nodes.get(name), Number(sequence), message.data);
    });
    on(link.subjects.pong(run, '*'), (message) => {
      const [name] = message.subject.split('.').slice(-1);
      if (isNoResponders(message)) this.removeNode(this.nodes.get(name), DISCONNECTED);
    });
    on(link.subjects.runChunk(run), (message) => {
      if (!this.channel.outbox.serve(message)) this.listener.drop('a malformed request for a chunk');
    });
  }

  private async keepOffering({ buffer }: SharedMatrix): Promise<void> {
    const { link, run, operators, channel, closing } = this;
    const hash = await finishInSlices(hashProblem(buffer), closing.signal);
    const problem = { ...channel.outbox.put(bytesOf(buffer)), hash };
    for (;;) {
      closing.signal.throwIfAborted();
      const offer: messages.Offer = { protocol: PROTOCOL_VERSION, run, problem, operators, issued: channel.issued };
      link.publish(link.subjects.offer, messages.encode(offer), link.subjects.status(run));
      await this.clock.sleep(messages.HEARTBEAT_MILLISECONDS, closing.signal);
      this.countMissedHeartbeats();
    }
  }

  /** Silence is counted in heartbeats and not in time, so that a pause of this process is not blamed on the nodes. */
  private countMissedHeartbeats(): void {
    const { link, run } = this;
    for (const node of this.nodes.values()) {
      node.missedHeartbeats++;
      if (node.missedHeartbeats >= messages.MAX_MISSED_HEARTBEATS) this.removeNode(node, 'it has stopped answering');
      else if (node.missedHeartbeats >= MISSED_HEARTBEATS_TO_PING) {
        link.publish(link.subjects.ping(node.name), undefined, link.subjects.pong(run, node.name));
      }
    }
    if (this.nodes.size === 0 && ++this.heartbeatsWithoutNodes >= MISSED_HEARTBEATS_TO_PING) this.reportNoNodes();
  }

  private reportNoNodes(): void {
    if (this.reportedNoNodes || this.nodes.size > 0) return;
    this.reportedNoNodes = true;
    this.listener.notice(`waiting for nodes: none in sight in the cluster ${JSON.stringify(this.link.cluster)}`);
  }

  private onStatus({ data }: Msg): void {
    const status = messages.read(messages.status, data);
    const sender = status ?? messages.read(messages.anyStatus, data);
    if (sender && sender.protocol !== PROTOCOL_VERSION) {
      const versions = `it speaks protocol version ${sender.protocol} and this run version ${PROTOCOL_VERSION}`;
      this.refuse(sender.node, `${versions}; install the same release of islecover on both`);
    } else if (status) {
      this.apply(status);
    } else {
      this.listener.drop('a malformed status');
    }
  }

  private apply(status: messages.Status): void {
    const node = this.nodes.get(status.node);
    if (status.state === 'ready' || status.state === 'loading') this.heartbeatsWithoutNodes = 0;
    if (status.state === 'refusing') this.refuse(status.node, status.reason ?? 'it refuses the run');
    if (status.state !== 'ready') {
      if (node) this.removeNode(node, status.state === 'leaving' ? 'it was stopped' : 'it no longer holds the problem');
    } else if (node) {
      node.reconcile(status);
    } else {
      this.addNode(new RemoteNode(status.node, status.threads, this.channel));
    }
  }

  private refuse(node: string, reason: string): void {
    if (this.noticed.has(node) || this.noticed.size >= MAX_NOTICES) return;
    this.noticed.add(node);
    this.listener.notice(`node ${node} is not used: ${reason.replace(/\p{C}/gu, ' ')}`);
  }

  private onReply(node: RemoteNode | undefined, sequence: number, bytes: Uint8Array): void {
    const reply = messages.read(messages.reply, bytes);
    if (!reply) this.listener.drop('a malformed reply');
    if (reply?.outcome === 'absent') this.removeNode(node, 'it no longer holds the problem');
    else node?.receive(sequence, reply ?? { outcome: 'failed', reason: 'its reply was malformed' });
  }

  private addNode(node: RemoteNode): void {
    this.nodes.set(node.name, node);
    this.reportedNoNodes = false;
    this.listener.join(node);
  }

  private removeNode(node: RemoteNode | undefined, reason: string): void {
    if (!node) return;
    this.nodes.delete(node.name);
    this.listener.leave(node, reason);
    node.abandon(reason);
  }
}
