/** One connection to one server: the NATS client over a socket of ours. It never reconnects; `Link` does that. */
import { TLSSocket } from 'node:tls';
import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl, setTransportFactory } from 'nats/lib/src/nats-base-client.js';
import { NodeTransport } from 'nats/lib/src/node_transport.js';
import type { ClusterError } from '../errors.js';
import type { Login, TlsSettings } from './credentials.js';
import { CONNECT_MILLISECONDS, explain, fault, isTlsFault, serverError, serverErrorIn } from './failures.js';
import { type Endpoint, type GreetedSocket, openSocket } from './socket.js';

export interface ConnectionSettings {
  readonly login: Login;
  readonly tls: TlsSettings | undefined;
  readonly inboxPrefix: string;
  /** Hears of what the server forbids without harm to the connection. */
  readonly onServerError: (error: ClusterError) => void;
}

const PING_MILLISECONDS = 2000;
/** A pong may wait long behind data on a narrow link, so any byte from the server counts as a sign of life. */
const MAX_MISSED_PINGS = 4;
/** How long a socket that is being closed may take to send what it still holds. */
const LINGER_MILLISECONDS = 200;

/** Takes over a greeted socket. The client has one factory for a process, so it serves others as usual. */
class Transport extends NodeTransport {
  override async connect(
    address: Parameters<NodeTransport['connect']>[0],
    options: ConnectionOptions & { opened?: GreetedSocket },
  ): Promise<void> {
    if (!options.opened) return super.connect(address, options);
    this.options = options;
    this.socket = options.opened.socket;
    this.yields.push(options.opened.greeting);
    this.connected = true;
    this.setupHandlers();
    this.signal.resolve();
  }
}

/** It has all the subscriptions that were asked of it, or else it has ended. */
export class Connection {
  /** Resolves when it has ended, with the reason if the server gave one. */
  readonly ended: Promise<ClusterError | undefined>;
  private lastServerError: ClusterError | undefined;

  private constructor(
    private readonly impl: NatsConnectionImpl,
    readonly endpoint: Endpoint,
    private readonly opened: GreetedSocket,
    private readonly settings: ConnectionSettings,
  ) {
    const { protocol } = impl;
    // The client's own handler keeps the text to itself, and goes on without a subscription that was refused.
    protocol.processError = (text) => this.onServerError(Buffer.from(text).toString());
    // The inbox for requests is made now and not at the first one, so that a refusal of it shows at once.
    (protocol as unknown as { initMux(): void }).initMux();
    const watchdog = this.startWatchdog();
    this.ended = impl.closed().then(() => {
      clearInterval(watchdog);
      protocol.resetOutbound();
      return this.lastServerError;
    });
  }

  /** Rejects with a ClusterError within seconds, or sooner if the signal is aborted. */
  static async open(endpoint: Endpoint, settings: ConnectionSettings, signal: AbortSignal): Promise<Connection> {
    const attempt = new AbortController();
    const giveUp = (): void => attempt.abort();
    const deadline = setTimeout(giveUp, CONNECT_MILLISECONDS);
    signal.addEventListener('abort', giveUp);
    try {
      const opened = await openSocket(endpoint, settings.tls, attempt.signal);
      return new Connection(await logIn(opened, settings, attempt.signal), endpoint, opened, settings);
    } catch (error) {
      throw explain(attempt.signal.aborted && !isTlsFault(error) ? fault('NO_ANSWER') : error, endpoint.address);
    } finally {
      clearTimeout(deadline);
      signal.removeEventListener('abort', giveUp);
    }
  }

  get client(): NatsConnection {
    return this.impl;
  }

  /** What the server last said about itself. */
  get info(): NatsConnection['info'] {
    return this.impl.protocol.info;
  }

  /** Resolves when the server has accepted all that was sent so far. Rejects with a ClusterError if it ends first. */
  async confirm(): Promise<void> {
    try {
      await this.impl.flush();
    } catch {
      throw (await this.ended) ?? explain(fault('HUNG_UP'), this.endpoint.address);
    }
    // The pong may come right behind a refusal, before the connection has closed for it.
    if (this.lastServerError) throw this.lastServerError;
  }

  /** Sends what is waiting, if the server takes it at once, and hangs up. */
  async close(): Promise<void> {
    const linger = setTimeout(() => this.drop(), LINGER_MILLISECONDS);
    await this.impl.flush().catch(() => {});
    clearTimeout(linger);
    this.drop();
    await this.ended;
  }

  private drop(): void {
    this.opened.socket.destroy();
  }

  private onServerError(text: string): void {
    const error = explain(serverError(text), this.endpoint.address);
    if (/violation for publish|invalid (publish )?subject/i.test(text)) {
      this.settings.onServerError(error);
    } else {
      this.lastServerError ??= error;
      this.impl.close();
    }
  }

  /** Silence is counted in ticks and not in time, so that a pause of this process is not blamed on the server. */
  private startWatchdog(): NodeJS.Timeout {
    const { socket } = this.opened;
    let [bytesRead, missedPings] = [socket.bytesRead, 0];
    return setInterval(() => {
      missedPings = socket.bytesRead === bytesRead ? missedPings + 1 : 0;
      bytesRead = socket.bytesRead;
      if (missedPings >= MAX_MISSED_PINGS) this.drop();
    }, PING_MILLISECONDS).unref();
  }
}

async function logIn(
  opened: GreetedSocket,
  { login, inboxPrefix }: ConnectionSettings,
  signal: AbortSignal,
): Promise<NatsConnectionImpl> {
  const { socket } = opened;
  let said = '';
  const listen = (bytes: Buffer): void => {
    said += bytes;
  };
  const hangUp = (): void => void socket.destroy();
  socket.on('data', listen);
  signal.addEventListener('abort', hangUp);
  const pings = { pingInterval: PING_MILLISECONDS, maxPingOut: Infinity };
  const options = { ...login, ...pings, name: 'islecover', inboxPrefix, noAsyncTraces: true, reconnect: false, opened };
  try {
    setTransportFactory({ factory: () => new Transport() });
    return (await NatsConnectionImpl.connect(options)) as NatsConnectionImpl;
  } catch (error) {
    hangUp();
    if (isTlsFault(error)) throw error;
    // A server that is full, or refuses a client's certificate, hangs up at once. Its reason is lost if we write first.
    throw serverErrorIn(said) ?? fault(socket instanceof TLSSocket ? 'HUNG_UP_AFTER_TLS' : 'HUNG_UP_AFTER_GREETING');
  } finally {
    socket.off('data', listen);
    signal.removeEventListener('abort', hangUp);
  }
}
