import * as messages from '../../shared/cluster/messages.js';
import type { Downloader } from '../../shared/cluster/transfer.js';
import type { SharedMatrix } from '../../shared/problem.js';
import { Protocol, type Task } from '../../shared/protocol/index.js';
import type { NodeContext } from './context.js';
import type { Executor } from './executor.js';
import { Semaphore } from './semaphore.js';

/** Turns one run's tasks into replies, on the threads that the run has memory for. */
export class TaskRunner {
  readonly threads: Semaphore;
  /** The sequence numbers of the tasks that have come and are not answered yet. */
  readonly held = new Set<number>();
  /** Large answers that the coordinator has not pulled yet, oldest first. */
  private readonly unpulled = new Set<messages.Body>();
  private readonly executor: Executor;
  private readonly protocol: Protocol;

  constructor(
    problem: SharedMatrix,
    threads: number,
    private readonly downloader: Downloader,
    private readonly node: NodeContext,
  ) {
    this.threads = new Semaphore(threads);
    this.executor = node.createExecutor(problem);
    this.protocol = new Protocol(problem);
  }

  async accept({ sequence, body }: messages.Assignment, reply: (reply: messages.Reply) => void): Promise<void> {
    const { held } = this;
    if (held.has(sequence)) return;
    if (held.size >= this.maxHeld) return reply({ outcome: 'failed', reason: 'it holds too many tasks' });
    held.add(sequence);
    try {
      reply(await this.answer(this.parse(await this.downloader.unpack(body))));
      this.node.totals.tasks++;
    } catch (error) {
      reply({ outcome: 'failed', reason: messages.reasonOf(error) });
    } finally {
      held.delete(sequence);
    }
  }

  async stop(): Promise<void> {
    for (const body of this.unpulled) this.forget(body);
    await this.executor.stop();
  }

  private get maxHeld(): number {
    return this.node.threads.limit * messages.MAX_HELD_PER_THREAD;
  }

  private parse(bytes: Uint8Array): Task {
    try {
      return this.protocol.parseTask(messages.decode(bytes));
    } catch {
      this.node.totals.dropped++;
      throw new Error('the task is malformed');
    }
  }

  private answer(task: Task): Promise<messages.Reply> {
    const { signal } = this.downloader;
    const arrival = performance.now();
    const compute = async (): Promise<messages.Reply> => {
      signal.throwIfAborted();
      const start = performance.now();
      const answer = await this.executor.run(task);
      const ran = (performance.now() - start) / 1000;
      await this.reduceThreadsIfShort();
      signal.throwIfAborted();
      return { outcome: 'answered', body: this.pack(answer), waited: (start - arrival) / 1000, ran };
    };
    return this.threads.run(() => this.node.threads.run(compute));
  }

  /** Gives up the thread that has just become idle, if threads have taken more than was reserved for them. */
  private async reduceThreadsIfShort(): Promise<void> {
    if (this.threads.limit === 1 || !this.node.memory.isNearLimit) return;
    this.threads.limit--;
    this.node.notify(`memory is nearly spent: a run goes on with ${this.threads.limit} of the node's threads`);
    await this.executor.stopIdleThread();
  }

  private pack(answer: unknown): messages.Body {
    const body = this.node.outbox.pack(answer, () => this.forget(body));
    if (!(body instanceof Uint8Array)) this.unpulled.add(body);
    const [oldest] = this.unpulled;
    if (this.unpulled.size > this.maxHeld) this.forget(oldest);
    return body;
  }

  private forget(body: messages.Body): void {
    this.unpulled.delete(body);
    this.node.outbox.remove(body);
  }
}
