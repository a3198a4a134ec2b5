/** Holds the real pool of threads, and runs one task at a time on it while the coordinator's thread is blocked. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { ThreadPool } from '../../dist/coordinator/dispatch/threads.js';
import type { WorkerHost } from '../../dist/coordinator/pool.js';
import { openShared } from '../../dist/shared/problem.js';
import type { Task } from '../../dist/shared/protocol/index.js';
import { processorMilliseconds } from './clock.js';

export interface Setup {
  readonly threads: number;
  readonly port: MessagePort;
  /** Its one word becomes 1 when a reply has been sent. */
  readonly replied: Int32Array;
}

export type Request = { buffer: SharedArrayBuffer } | { thread: number; task: Task };
export type Reply = { value: unknown; milliseconds: number } | { error: unknown };

const { threads, port, replied }: Setup = workerData;
const pool = new ThreadPool(threads);
const hosts: WorkerHost[] = [];

/** Resolves with the number of tasks that a thread holds at once, when all have started. They start only once. */
function open(buffer: SharedArrayBuffer): Promise<number> {
  pool.switchTo(openShared(buffer));
  if (hosts.length > 0) return Promise.resolve(hosts[0].capacity);
  return new Promise((resolve, fail) => {
    const join = (host: WorkerHost): void => {
      if (hosts.push(host) === threads) resolve(host.capacity);
    };
    const ignore = (): void => {};
    pool.open(openShared(buffer), { join, fail, leave: ignore, drop: ignore, notice: ignore });
  });
}

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.store(replied, 0, 1);
  Atomics.notify(replied, 0);
}

port.on('message', (request: Request) => {
  // This counts V8's compiler and collector too, whose threads find no core to spare beside busy workers.
  const start = processorMilliseconds();
  const answer = 'task' in request ? hosts[request.thread].run(request.task) : open(request.buffer);
  answer
    .then((value) => reply({ value, milliseconds: processorMilliseconds() - start }))
    .catch((error) => reply({ error }));
});
process.on('uncaughtException', (error) => reply({ error }));
parentPort?.postMessage('ready');
