import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { NatsConnection, ServiceMsg } from 'nats';
import type { z } from 'zod';
import type { Link } from '../../shared/cluster/link.js';
import * as messages from '../../shared/cluster/messages.js';
import { SERVICE_NAME } from '../../shared/cluster/subjects.js';
import { Outbox } from '../../shared/cluster/transfer.js';
import { packageVersion } from '../../shared/installation.js';
import { PROTOCOL_VERSION } from '../../shared/protocol/index.js';
import { availableCores } from '../../shared/resources.js';
import { ProblemCache } from './cache.js';
import type { NodeContext } from './context.js';
import { MemoryBudget } from './memory-budget.js';
import { RunSession } from './run-session.js';
import { Semaphore } from './semaphore.js';

export interface ServiceSettings extends Pick<NodeContext, 'operators' | 'createExecutor' | 'notify'> {
  readonly threads: number;
  readonly cacheBytes: number;
  readonly memoryBytes: number;
  /** Stands in for the system's timer in a simulation. It rejects if the signal is aborted. */
  readonly sleep?: (milliseconds: number, signal: AbortSignal) => Promise<void>;
}

const MAX_RUNS = 64;

function newName(): string {
  const machine = hostname()
    .split('.')[0]
    .replace(/[^\w-]/g, '');
  return `${machine.slice(0, 63) || 'node'}-${randomBytes(4).toString('hex')}`;
}

/** A node's side of the connection. It only passes messages, and so answers at once however busy its threads are. */
export class NodeService {
  readonly name = newName();
  private readonly version = packageVersion();
  private readonly context: NodeContext;
  private readonly runs = new Map<string, RunSession>();
  private readonly stopping = new AbortController();
  private readonly sleep: NonNullable<ServiceSettings['sleep']>;
  private stopped: Promise<void> | undefined;

  constructor(
    private readonly link: Link,
    { threads, cacheBytes, memoryBytes, sleep, ...settings }: ServiceSettings,
  ) {
    this.sleep = sleep ?? ((milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }));
    const cache = new ProblemCache(cacheBytes);
    this.context = {
      ...settings,
      name: this.name,
      link,
      outbox: new Outbox(link),
      cache,
      memory: new MemoryBudget(memoryBytes, cache),
      threads: new Semaphore(threads),
      totals: { fetched: 0, tasks: 0, dropped: 0 },
    };
  }

  /** Resolves once the server has taken its subscriptions, and otherwise rejects with a ClusterError. */
  async start(): Promise<void> {
    const { link } = this;
    await link.subscribe((client) => this.register(client));
    link.listen(link.subjects.offer, ({ data }) => this.onOffer(data));
    link.listen(link.subjects.end, ({ data }) => this.onEnd(data));
    this.watchRuns();
    await link.confirm();
  }

  /** Hands its tasks back, ends its threads and hangs up. */
  stop(): Promise<void> {
    this.stopped ??= this.leave();
    return this.stopped;
  }

  private async leave(): Promise<void> {
    this.stopping.abort();
    const runs = [...this.runs.values()];
    this.runs.clear();
    for (const run of runs) run.reportLeaving();
    await Promise.all([...runs.map((run) => run.end({ finished: false })), this.link.close()]);
  }

  private async register(client: NatsConnection): Promise<void> {
    const { link, name, context } = this;
    const facts = { protocol: PROTOCOL_VERSION, cores: availableCores(), threads: context.threads.limit };
    const service = await client.services.add({
      name: SERVICE_NAME,
      version: this.version,
      description: 'Runs the tasks of set cover searches',
      metadata: {
        cluster: link.cluster,
        node: name,
        ...Object.fromEntries(Object.entries(facts).map(([key, value]) => [key, String(value)])),
      },
      statsHandler: async ({ subject }) => (subject === link.subjects.task(name) ? this.load() : null),
    });
    const serve = (endpoint: string, subject: string, handle: (message: ServiceMsg) => void): unknown =>
      service.addEndpoint(endpoint, { subject, handler: (_error, message) => handle(message) });
    serve('task', link.subjects.task(name), ({ data }) => this.onTask(data));
    serve(
      'chunk',
      link.subjects.nodeChunk(name),
      (message) => context.outbox.serve(message) || context.totals.dropped++,
    );
    serve('ping', link.subjects.ping(name), (message) => message.respond());
  }

  private load(): messages.Load {
    const { threads, cache, totals } = this.context;
    const problems = { problems: cache.count, problemBytes: cache.bytes };
    const queued = [...this.runs.values()].reduce((total, run) => total + run.waiting, threads.waiting);
    return { busy: threads.running, queued, runs: this.runs.size, ...problems, ...totals };
  }

  private read<T>(schema: z.ZodType<T>, bytes: Uint8Array): T | undefined {
    const message = messages.read(schema, bytes);
    if (!message) this.context.totals.dropped++;
    return this.stopping.signal.aborted ? undefined : message;
  }

  private onOffer(bytes: Uint8Array): void {
    const header = this.read(messages.anyOffer, bytes);
    if (!header) return;
    if (header.protocol !== PROTOCOL_VERSION) {
      this.runFor(header.run)?.refuseVersion(header.protocol);
      return;
    }
    const offer = this.read(messages.offer, bytes);
    if (offer) this.runFor(offer.run)?.onOffer(offer);
  }

  private runFor(id: string): RunSession | undefined {
    if (!this.runs.has(id) && this.runs.size < MAX_RUNS) this.runs.set(id, new RunSession(id, this.context));
    return this.runs.get(id);
  }

  private onTask(bytes: Uint8Array): void {
    const assignment = this.read(messages.assignment, bytes);
    if (!assignment) return;
    const { link, name } = this;
    const { run, sequence } = assignment;
    if (this.runs.has(run)) this.runs.get(run)?.accept(assignment);
    else link.publish(link.subjects.reply(run, name, sequence), messages.encode({ outcome: 'absent' }));
  }

  private onEnd(bytes: Uint8Array): void {
    const message = this.read(messages.end, bytes);
    if (message) this.endRun(message.run, { finished: true });
  }

  private endRun(id: string, { finished }: { finished: boolean }): void {
    const run = this.runs.get(id);
    if (!run) return;
    this.runs.delete(id);
    run.end({ finished });
    this.context.notify(`run ${id} ${finished ? 'has ended' : 'has lost its coordinator'}`);
  }

  /** A heartbeat counts only if the server answers: during an outage, a coordinator's silence says nothing about it. */
  private async watchRuns(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await this.sleep(messages.HEARTBEAT_MILLISECONDS, signal);
        this.context.cache.expire();
        if (this.runs.size > 0) await this.link.confirm();
      } catch {
        continue;
      }
      for (const [id, run] of this.runs) {
        if (++run.missedHeartbeats >= messages.MAX_MISSED_HEARTBEATS) this.endRun(id, { finished: false });
      }
    }
  }
}
