/** A NATS server and its clients, in memory and in simulated time. It keeps order, and loses what NATS loses. */
import type { Clock } from '../../dist/coordinator/clock.js';
import type { Link } from '../../dist/shared/cluster/link.js';
import { Subjects } from '../../dist/shared/cluster/subjects.js';
import type { SimulatedClock } from '../simulation/clock.js';

interface Message {
  readonly subject: string;
  readonly data: Uint8Array;
  readonly reply?: string;
  readonly headers?: { code: number };
}

type Handler = (message: Message & { respond(): void }) => void;

const LATENCY_MILLISECONDS = 2;
/** Each process takes this much longer than the last to notice that the server is back. */
const RECONNECT_MILLISECONDS = 170;
const NO_RESPONDERS = { data: new Uint8Array(), headers: { code: 503 } };

export class SimulatedServer {
  readonly processes = new Set<SimulatedProcess>();
  /** A message is lost if the server restarts while it is on its way. */
  restarts = 0;
  upAt = 0;

  constructor(readonly clock: SimulatedClock) {}

  restart(milliseconds: number): void {
    this.restarts++;
    this.upAt = Math.max(this.upAt, this.clock.now() + milliseconds);
    [...this.processes].forEach((process, order) => {
      process.connectsAt = this.upAt + order * RECONNECT_MILLISECONDS;
    });
  }

  route(message: Message): void {
    const { restarts, clock } = this;
    clock.at(clock.now() + LATENCY_MILLISECONDS, () => {
      if (restarts !== this.restarts) return;
      const heard = [...this.processes].filter((process) => process.receive(message));
      if (heard.length === 0 && message.reply) this.route({ subject: message.reply, ...NO_RESPONDERS });
    });
  }
}

/** A coordinator's or a node's process: its link and its timers, which stand still together. */
export class SimulatedProcess implements Clock, Omit<Link, 'client' | 'listen' | 'subscribe'> {
  readonly cluster = 'default';
  readonly subjects = new Subjects(this.cluster);
  /** Small, so that problems, and many tasks and answers, travel in chunks. */
  readonly messageLimit = 4096;
  connectsAt: number;
  private frozenUntil = 0;
  private readonly subscriptions = new Map<string, { pattern: RegExp; handle: Handler }>();
  private readonly backlog: (() => void)[] = [];
  private readonly requests = new Map<string, (message: Message) => void>();
  private readonly inbox = `inbox.${crypto.randomUUID()}`;
  private requestCount = 0;

  /** The parts of the NATS client that are used beside the link. */
  readonly client = {
    request: (subject: string, data: Uint8Array, { timeout }: { timeout: number }) =>
      this.request(subject, data, timeout),
    services: {
      add: async () => ({
        addEndpoint: (_name: string, endpoint: { subject: string; handler(error: null, message: Message): void }) =>
          this.listen(endpoint.subject, (message) => endpoint.handler(null, message)),
      }),
    },
  };

  constructor(private readonly server: SimulatedServer) {
    this.connectsAt = server.upAt;
    server.processes.add(this);
    this.listen(`${this.inbox}.*`, (message) => this.requests.get(message.subject)?.(message));
  }

  get link(): Link {
    return this as unknown as Link;
  }

  now(): number {
    return this.server.clock.now();
  }

  async sleep(milliseconds: number, signal = new AbortController().signal): Promise<void> {
    await this.server.clock.sleep(milliseconds, signal);
    while (this.now() < this.frozenUntil) await this.server.clock.sleep(this.frozenUntil - this.now(), signal);
  }

  freeze(milliseconds: number): void {
    this.frozenUntil = Math.max(this.frozenUntil, this.now() + milliseconds);
    this.server.clock.at(this.frozenUntil, () => this.drain());
  }

  /** Tells whether it listens on the message's subject. */
  receive(message: Message): boolean {
    const found = [...this.subscriptions.values()].find(({ pattern }) => pattern.test(message.subject));
    if (!found || !this.isConnected) return false;
    this.backlog.push(() => found.handle({ ...message, respond: () => this.publish(message.reply ?? '') }));
    this.drain();
    return true;
  }

  publish(subject: string, bytes: Uint8Array = new Uint8Array(), reply?: string): void {
    if (this.isConnected) this.server.route({ subject, data: Buffer.from(bytes), reply });
  }

  listen(subject: string, handle: Handler): void {
    const pattern = new RegExp(`^${subject.replaceAll('.', '\\.').replaceAll('*', '[^.]+')}$`);
    this.subscriptions.set(subject, { pattern, handle });
  }

  subscribe(subscriber: (client: SimulatedProcess['client']) => unknown): unknown {
    return subscriber(this.client);
  }

  async confirm(): Promise<void> {
    if (!this.isConnected) throw new Error('there is no server');
  }

  async maintain(): Promise<void> {}

  /** As the end of the process does, with a last word or without. */
  async close(): Promise<void> {
    this.server.processes.delete(this);
  }

  private get isConnected(): boolean {
    return this.server.processes.has(this) && this.now() >= this.connectsAt;
  }

  private drain(): void {
    while (this.now() >= this.frozenUntil && this.backlog.length > 0) this.backlog.shift()?.();
  }

  private request(subject: string, data: Uint8Array, timeout: number): Promise<Message> {
    const reply = `${this.inbox}.${this.requestCount++}`;
    return new Promise<Message>((resolve, reject) => {
      this.requests.set(reply, (message) => (message.headers ? reject(new Error('no responders')) : resolve(message)));
      this.server.clock.at(this.now() + timeout, () => reject(new Error('no answer')));
      this.publish(subject, data, reply);
    }).finally(() => this.requests.delete(reply));
  }
}
