import * as messages from '../../shared/cluster/messages.js';
import { Downloader } from '../../shared/cluster/transfer.js';
import { InputError } from '../../shared/errors.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { PROTOCOL_VERSION } from '../../shared/protocol/index.js';
import type { Lease } from './cache.js';
import type { NodeContext } from './context.js';
import { type Reservation, threadBytes } from './memory-budget.js';
import { TaskRunner } from './task-runner.js';

/** How long a finished run's problem waits for another run. */
const KEEP_MILLISECONDS = 10 * 60_000;
/** A coordinator that fell silent may come back. Its problem is kept for this many times as long as it took to get. */
const KEEP_PER_DOWNLOAD_TIME = 20;

const megabytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toPrecision(3))} MB`;

/** One coordinator's run, on a node: it takes the offer or refuses it, loads the problem, and then serves tasks. */
export class RunSession {
  missedHeartbeats = 0;
  private readonly ending = new AbortController();
  private readonly downloader: Downloader;
  private issued = 0;
  private resources: { lease: Lease; memory: Reservation } | undefined;
  private isLoading = false;
  private runner: TaskRunner | undefined;
  private refusal: string | undefined;
  private refusedForGood = false;

  constructor(
    private readonly id: string,
    private readonly node: NodeContext,
  ) {
    this.downloader = new Downloader(node.link, node.link.subjects.runChunk(id), this.ending.signal, () => {
      this.missedHeartbeats = 0;
    });
  }

  /** The tasks that wait for one of this run's threads. */
  get waiting(): number {
    return this.runner?.threads.waiting ?? 0;
  }

  /** Answers every offer with a status, and starts to load the problem if it can. */
  onOffer(offer: messages.Offer): void {
    this.missedHeartbeats = 0;
    this.issued = offer.issued;
    if (!this.runner && !this.isLoading && !this.refusedForGood) this.load(offer);
    this.report();
  }

  /** Answers an offer in another version of the protocol. */
  refuseVersion(protocol: number): void {
    this.missedHeartbeats = 0;
    const versions = `the run speaks protocol version ${protocol} and the node version ${PROTOCOL_VERSION}`;
    this.refuse(`${versions}; install the same release of islecover on both`);
    this.report();
  }

  accept(assignment: messages.Assignment): void {
    const { link, name } = this.node;
    const reply = (message: messages.Reply): void => {
      if (this.ending.signal.aborted) return;
      link.publish(link.subjects.reply(this.id, name, assignment.sequence), messages.encode(message));
    };
    this.missedHeartbeats = 0;
    if (this.runner) this.runner.accept(assignment, reply);
    else reply({ outcome: 'absent' });
  }

  /** Tells the coordinator to send this node's tasks elsewhere. */
  reportLeaving(): void {
    this.report('leaving');
  }

  /** Stops its tasks. A run that is `finished` was ended by its coordinator. */
  async end({ finished }: { finished: boolean }): Promise<void> {
    this.ending.abort();
    const downloadTime = this.resources?.lease.problem.downloadMilliseconds ?? 0;
    this.release(finished ? KEEP_MILLISECONDS : Math.min(KEEP_MILLISECONDS, KEEP_PER_DOWNLOAD_TIME * downloadTime));
    await this.runner?.stop();
  }

  /** A download that was cut off goes on at the next offer. A false problem, or one too large, is not tried again. */
  private async load(offer: messages.Offer): Promise<void> {
    this.resources ??= this.reserve(offer);
    if (!this.resources) return;
    const { lease, memory } = this.resources;
    this.refusal = undefined;
    this.isLoading = true;
    try {
      const problem = await lease.problem.load(this.downloader, offer.problem, () => this.node.totals.fetched++);
      if (!this.ending.signal.aborted) this.start(problem, memory.threads);
    } catch (error) {
      this.refusedForGood = error instanceof InputError || error instanceof RangeError;
      if (!this.refusedForGood) return;
      if (error instanceof InputError) this.node.totals.dropped++;
      this.release(0);
      this.refuse(`the problem cannot be loaded: ${messages.reasonOf(error)}`);
    } finally {
      this.isLoading = false;
    }
  }

  /** Takes the room for the problem and for its threads, or refuses the run. */
  private reserve({ problem: { hash, bytes }, operators }: messages.Offer): RunSession['resources'] {
    const { node } = this;
    if (operators !== null && operators !== node.operators) {
      const has = node.operators === null ? 'has not loaded them' : 'has loaded another module';
      return this.refuse(`the run uses its own operators and the node ${has}; start it with the same --operators FILE`);
    }
    const noRoom = `there is no room for the problem's ${megabytes(bytes)}`;
    const lease = node.cache.acquire(hash, bytes);
    if (!lease) return this.refuse(`${noRoom} in the node's cache of ${megabytes(node.cache.limit)} (--cache)`);
    const memory = node.memory.reserve(bytes, node.threads.limit);
    if (memory.threads > 0) return { lease, memory };
    lease.release(0);
    const thread = `a thread's ${megabytes(threadBytes(bytes))}`;
    return this.refuse(`${noRoom} and ${thread} in the node's memory of ${megabytes(node.memory.limit)} (--memory)`);
  }

  private release(keepMilliseconds: number): void {
    this.resources?.lease.release(keepMilliseconds);
    this.resources?.memory.release();
    this.resources = undefined;
  }

  private start(problem: SharedMatrix, threads: number): void {
    const { node } = this;
    this.runner = new TaskRunner(problem, threads, this.downloader, node);
    const fewer = ` on ${threads} of ${node.threads.limit} threads, as no more fit in ${megabytes(node.memory.limit)}`;
    const size = `${problem.elementCount} elements and ${problem.setCount} sets`;
    node.notify(`run ${this.id}: serving ${size}${threads < node.threads.limit ? fewer : ''}`);
    this.report();
  }

  private refuse(reason: string): undefined {
    if (reason !== this.refusal) this.node.notify(`run ${this.id} is refused: ${reason}`);
    this.refusal = reason;
  }

  private get state(): messages.Status['state'] {
    if (this.runner) return 'ready';
    return this.refusal === undefined ? 'loading' : 'refusing';
  }

  private report(state = this.state): void {
    const { link, name, threads } = this.node;
    const status: messages.Status = {
      protocol: PROTOCOL_VERSION,
      node: name,
      state,
      reason: this.refusal && messages.reasonOf(this.refusal),
      threads: (this.runner?.threads ?? threads).limit,
      issued: this.issued,
      held: [...(this.runner?.held ?? [])],
    };
    link.publish(link.subjects.status(this.id), messages.encode(status));
  }
}
