/** Opens a socket to a NATS server, as far as its greeting and TLS. Nothing of ours is sent before that. */
import { once } from 'node:events';
import { createConnection, isIP, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectTls } from 'node:tls';
import { z } from 'zod';
import type { TlsSettings } from './credentials.js';
import { codeOf, fault, isTlsFault, serverErrorIn } from './failures.js';

/** A server to connect to. */
export interface Endpoint {
  /** `host:port`, or a host alone for the default port. */
  readonly address: string;
  /** The name that its certificate must bear, where that is not its host. */
  readonly certificateName?: string;
}

export interface GreetedSocket {
  readonly socket: Socket;
  /** What the server has said so far, beginning with its INFO line. */
  readonly greeting: Buffer;
}

const DEFAULT_PORT = 4222;
/** A server that has not greeted by now may be waiting for a TLS handshake. */
const GREETING_MILLISECONDS = 1000;
const MAX_GREETING_BYTES = 2 ** 16;
/** How a TLS handshake fails if the server says something in plain text and hangs up, as a full one does. */
const BROKEN_OFF = /^(ERR_SSL_WRONG_VERSION|ERR_SSL_PACKET_LENGTH|ECONNRESET|EPIPE)/;

const serverInfo = z.object({ tls_required: z.boolean().optional(), tls_available: z.boolean().optional() });

export function hostAndPort(address: string): { host: string; port: number } {
  const [, host, port] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(address) ?? [];
  return { host, port: Number(port ?? DEFAULT_PORT) };
}

/** With `tls`, a server that does not offer it is refused. The signal ends the attempt, and not the socket given. */
export async function openSocket(
  endpoint: Endpoint,
  tls: TlsSettings | undefined,
  signal: AbortSignal,
): Promise<GreetedSocket> {
  const handshake = new Handshake(endpoint, tls, signal);
  let opened: GreetedSocket | undefined;
  try {
    opened = await handshake.run();
    return opened;
  } finally {
    handshake.closeAllBut(opened?.socket);
  }
}

class Handshake {
  private readonly sockets = new Set<Socket>();
  /** Sockets that TLS has taken over, and that close with it. */
  private readonly wrapped = new Set<Socket>();

  constructor(
    private readonly endpoint: Endpoint,
    private readonly tls: TlsSettings | undefined,
    private readonly signal: AbortSignal,
  ) {}

  /** Most servers greet in plain text. One with `handshake_first`, or behind a TLS proxy, greets only inside TLS. */
  async run(): Promise<GreetedSocket> {
    const socket = await this.connect();
    const plain = this.readGreeting(socket);
    await Promise.race([plain.catch(() => {}), sleep(GREETING_MILLISECONDS, undefined, { ref: false })]);
    const first = socket.bytesRead > 0 ? await plain : await this.firstOf(plain, this.greetInsideTls());
    return first.socket === socket ? this.upgrade(first) : first;
  }

  closeAllBut(kept: Socket | undefined): void {
    for (const socket of this.sockets) if (socket !== kept && !this.wrapped.has(socket)) socket.destroy();
  }

  private async firstOf(plain: Promise<GreetedSocket>, secured: Promise<GreetedSocket>): Promise<GreetedSocket> {
    try {
      return await Promise.any([plain, secured]);
    } catch (error) {
      const [plainCause, tlsCause] = (error as AggregateError).errors;
      throw isTlsFault(tlsCause) ? Object.assign(tlsCause, { tlsFirst: true }) : plainCause;
    }
  }

  private async greetInsideTls(): Promise<GreetedSocket> {
    return this.readGreeting(await this.secure(await this.connect()));
  }

  private async upgrade({ socket, greeting }: GreetedSocket): Promise<GreetedSocket> {
    const info = parseGreeting(greeting);
    if (info.tls_required || info.tls_available) {
      const secured = await this.secure(socket).catch((error) => {
        throw BROKEN_OFF.test(codeOf(error)) ? fault('TLS_BROKEN_OFF') : error;
      });
      return { socket: secured, greeting };
    }
    if (this.tls) throw fault('NO_TLS');
    return { socket, greeting };
  }

  private async connect(): Promise<Socket> {
    this.signal.throwIfAborted();
    const socket = this.track(createConnection({ ...hostAndPort(this.endpoint.address), noDelay: true }));
    await once(socket, 'connect', { signal: this.signal });
    return socket;
  }

  private async secure(socket: Socket): Promise<Socket> {
    const host = this.endpoint.certificateName ?? hostAndPort(this.endpoint.address).host;
    const secured = this.track(connectTls({ ...this.tls, socket, host, servername: isIP(host) ? undefined : host }));
    this.wrapped.add(socket);
    await once(secured, 'secureConnect', { signal: this.signal });
    return secured;
  }

  /** An error is seen by whoever waits on the socket. Without a listener, a later one would end the process. */
  private track(socket: Socket): Socket {
    this.sockets.add(socket);
    return socket.on('error', () => {});
  }

  private async readGreeting(socket: Socket): Promise<GreetedSocket> {
    let greeting = Buffer.alloc(0);
    while (!greeting.includes('\r\n')) {
      if (greeting.length > MAX_GREETING_BYTES) throw fault('NOT_NATS');
      await once(socket, 'readable', { signal: this.signal });
      const bytes: Buffer | null = socket.read();
      if (!bytes) throw fault('HUNG_UP');
      greeting = Buffer.concat([greeting, bytes]);
    }
    parseGreeting(greeting);
    return { socket, greeting };
  }
}

function parseGreeting(greeting: Buffer): z.infer<typeof serverInfo> {
  const text = greeting.toString();
  const error = serverErrorIn(text);
  if (error) throw error;
  try {
    return serverInfo.parse(JSON.parse(/^INFO\s+(.*)/i.exec(text)?.[1] ?? ''));
  } catch {
    throw fault('NOT_NATS');
  }
}
