import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { ErrorCode, type Msg, type NatsConnection } from 'nats';
import { ClusterError, messageOf, OptionError } from '../errors.js';
import { Connection } from './connection.js';
import { loginFor, tlsFor } from './credentials.js';
import { Refusal } from './failures.js';
import { MAX_MESSAGE_BYTES } from './messages.js';
import { type ClusterOptions, DEFAULT_CLUSTER } from './options.js';
import { parseServers, type Server } from './servers.js';
import { type Endpoint, hostAndPort } from './socket.js';
import { Subjects } from './subjects.js';

/** The pause between attempts doubles. After an outage, peers must be back before they miss each other. */
const PAUSE_MILLISECONDS = { first: 100, inOutage: 1000, whenRefused: 5000 };
const MAX_NOTICES = 20;

type Subscriber = (client: NatsConnection) => unknown;

/**
 * The way to one cluster, over one connection after another. Each reads the credentials anew and makes all the
 * subscriptions again. What is published between two of them is lost.
 */
export class Link {
  readonly cluster: string;
  readonly subjects: Subjects;
  private readonly servers: readonly Server[];
  private readonly subscribers: Subscriber[] = [];
  private readonly closing = new AbortController();
  private connection!: Connection;
  /** The other servers of the NATS cluster, as the last one named them. */
  private discovered: Endpoint[] = [];
  private notify: (message: string) => void = () => {};
  private readonly notified = new Set<string>();

  private constructor(private readonly options: ClusterOptions) {
    this.servers = parseServers(options.nats);
    this.cluster = options.cluster ?? DEFAULT_CLUSTER;
    this.subjects = new Subjects(this.cluster);
  }

  /** Rejects within seconds if no server lets it in, or with the reason of an aborted signal. */
  static async open(options: ClusterOptions, signal?: AbortSignal): Promise<Link> {
    const link = new Link(options);
    const giveUp = (): void => void link.close();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', giveUp);
    try {
      await link.connect();
      return link;
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
  }

  /** The client of the latest connection, which is closed during an outage. */
  get client(): NatsConnection {
    return this.connection.client;
  }

  /** The most bytes that one message may hold. */
  get messageLimit(): number {
    return Math.min(this.connection.info?.max_payload ?? Infinity, MAX_MESSAGE_BYTES);
  }

  /** If `reply` is given and nobody listens on the subject, the server says so there: see `isNoResponders`. */
  publish(subject: string, bytes?: Uint8Array, reply?: string): void {
    if (this.client.isClosed() || (bytes && bytes.length > this.messageLimit)) return;
    this.client.publish(subject, bytes, { reply });
  }

  /** Handlers run in the order in which messages arrive, across all subjects. */
  listen(subject: string, handle: (message: Msg) => void): void {
    this.subscribe((client) => client.subscribe(subject, { callback: (error, message) => error || handle(message) }));
  }

  /** Calls `subscriber` for this connection and for each later one. */
  subscribe(subscriber: Subscriber): unknown {
    this.subscribers.push(subscriber);
    return this.client.isClosed() ? undefined : subscriber(this.client);
  }

  /** Resolves when the server has accepted all that was sent so far, and otherwise rejects with a ClusterError. */
  confirm(): Promise<void> {
    return this.connection.confirm();
  }

  /**
   * Reconnects whenever the connection ends, and tells `notify` of it. Resolves when the link is closed. Rejects with
   * the cause if the servers have done nothing but refuse it for `refusalSeconds`.
   */
  async maintain(notify: (message: string) => void, refusalSeconds = Infinity): Promise<void> {
    const { signal } = this.closing;
    this.notify = notify;
    try {
      for (;;) {
        const cause = await this.connection.ended;
        signal.throwIfAborted();
        notify(`lost the NATS server at ${this.connection.endpoint.address}; trying to reconnect`);
        this.notified.clear();
        if (cause) this.notifyOnce(cause);
        await this.reconnect(refusalSeconds);
        notify(`reconnected to the NATS server at ${this.connection.endpoint.address}`);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.connection?.close();
  }

  private async reconnect(refusalSeconds: number): Promise<void> {
    const { signal } = this.closing;
    let refusedSince: number | undefined;
    for (let pause = PAUSE_MILLISECONDS.first; ; ) {
      // Jitter keeps the nodes of a cluster from all coming back at the same moment.
      await sleep(pause * (1 - Math.random() / 4), undefined, { signal });
      try {
        return await this.connect();
      } catch (error) {
        signal.throwIfAborted();
        this.notifyOnce(error);
        // A file of credentials that cannot be read may be in the middle of its renewal.
        const isRefused = error instanceof Refusal || error instanceof OptionError;
        refusedSince = isRefused ? (refusedSince ?? performance.now()) : undefined;
        if (refusedSince !== undefined && performance.now() - refusedSince >= 1000 * refusalSeconds) {
          throw new ClusterError(`gave up after ${refusalSeconds} s: ${messageOf(error)}`);
        }
        pause = Math.min(2 * pause, isRefused ? PAUSE_MILLISECONDS.whenRefused : PAUSE_MILLISECONDS.inOutage);
      }
    }
  }

  /** Tries each server once. Of their failures, a refusal says most. */
  private async connect(): Promise<void> {
    const failures: unknown[] = [];
    for (const endpoint of this.endpoints()) {
      this.closing.signal.throwIfAborted();
      try {
        return await this.connectTo(endpoint);
      } catch (error) {
        failures.push(error);
      }
    }
    throw failures.find((error) => error instanceof Refusal) ?? failures[0];
  }

  private async connectTo(endpoint: Endpoint): Promise<void> {
    const { servers, options, closing } = this;
    const settings = {
      login: loginFor(servers, options),
      tls: tlsFor(servers, options),
      inboxPrefix: this.subjects.inbox,
      onServerError: (error: ClusterError) => this.notifyOnce(error),
    };
    const connection = await Connection.open(endpoint, settings, closing.signal);
    this.connection = connection;
    try {
      closing.signal.throwIfAborted();
      await Promise.all(this.subscribers.map((subscriber) => subscriber(connection.client)));
      await connection.confirm();
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** The named servers and then the discovered ones, each in random order, which spreads the clients over them. */
  private endpoints(): Endpoint[] {
    const addresses = this.connection?.info?.connect_urls;
    if (addresses) {
      // Servers name each other by address, and share the certificate's name with the one that the user named.
      const { address, certificateName = hostAndPort(address).host } = this.connection.endpoint;
      const isNumeric = (other: string): boolean => isIP(hostAndPort(other).host) !== 0 && !isIP(certificateName);
      this.discovered = addresses
        .filter((other) => !this.servers.some((server) => server.address === other))
        .map((other) => ({ address: other, certificateName: isNumeric(other) ? certificateName : undefined }));
    }
    return [...shuffled(this.servers), ...shuffled(this.discovered)];
  }

  private notifyOnce(error: unknown): void {
    const message = messageOf(error);
    if (this.notified.has(message) || this.notified.size >= MAX_NOTICES) return;
    this.notified.add(message);
    this.notify(message);
  }
}

function shuffled<T>(items: readonly T[]): T[] {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Whether this is the server's word that a request had no listener. */
export function isNoResponders(message: Msg): boolean {
  try {
    return message.data.length === 0 && message.headers?.code === Number(ErrorCode.NoResponders);
  } catch {
    return false;
  }
}
