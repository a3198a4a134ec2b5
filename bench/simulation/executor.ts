import { once } from 'node:events';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { SharedMatrix } from '../../dist/shared/problem.js';
import type { Task } from '../../dist/shared/protocol/index.js';
import type { Reply, Request, Setup } from './executor-thread.js';

/** Really runs the tasks of simulated workers. Its calls block, so that the coordinator gets nothing done meanwhile. */
export interface Executor {
  /** Starts the workers. Tells how many tasks each holds at once, and how long one takes to start. */
  open(problem: SharedMatrix): { capacity: number; milliseconds: number };
  switchTo(problem: SharedMatrix): void;
  run(worker: number, task: Task): { answer: unknown; milliseconds: number };
}

/** Gives each worker a real thread, with its own compiled code and caches. Workers beyond `threads` share them. */
export class ThreadExecutor implements Executor {
  private constructor(
    private readonly threads: number,
    private readonly port: MessagePort,
    private readonly replied: Int32Array,
  ) {}

  /** Its threads end with the process. */
  static async start(threads: number): Promise<ThreadExecutor> {
    const { port1, port2 } = new MessageChannel();
    const setup: Setup = { threads, port: port2, replied: new Int32Array(new SharedArrayBuffer(4)) };
    const file = new URL('./executor-thread.js', import.meta.url);
    const thread = new Worker(file, { workerData: setup, transferList: [port2] });
    await once(thread, 'message');
    thread.unref();
    return new ThreadExecutor(threads, port1, setup.replied);
  }

  open({ buffer }: SharedMatrix): { capacity: number; milliseconds: number } {
    const { value, milliseconds } = this.call({ buffer });
    // They start together on however many cores there are, so only their processor time tells of one alone.
    return { capacity: value as number, milliseconds: milliseconds / this.threads };
  }

  switchTo({ buffer }: SharedMatrix): void {
    this.call({ buffer });
  }

  run(worker: number, task: Task): { answer: unknown; milliseconds: number } {
    const { value, milliseconds } = this.call({ thread: worker % this.threads, task });
    // The worker has timed itself by the wall clock.
    return { answer: { ...(value as object), seconds: milliseconds / 1000 }, milliseconds };
  }

  private call(request: Request): { value: unknown; milliseconds: number } {
    Atomics.store(this.replied, 0, 0);
    this.port.postMessage(request);
    // A wake-up may be the late one of the call before.
    while (Atomics.load(this.replied, 0) === 0) Atomics.wait(this.replied, 0, 0);
    const reply: Reply = receiveMessageOnPort(this.port)?.message;
    if ('error' in reply) throw reply.error;
    return reply;
  }
}
