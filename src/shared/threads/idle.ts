/** The threads that wait for a program's next run, with their code compiled. They do not keep the process alive. */
import type { Worker } from 'node:worker_threads';
import { availableCores } from '../resources.js';
import type { RemoteCalls } from './library.js';

/** After so long without a run, a thread ends and frees its memory. */
const IDLE_MILLISECONDS = 5000;

export interface Connection {
  readonly worker: Worker;
  readonly calls: Promise<RemoteCalls>;
}

/** Each with the function that takes it off the list. */
const idle = new Map<Connection, () => void>();

/** Keeps a thread that has no task and no problem, or ends it if every core has one already. */
export async function keepIdle(connection: Connection): Promise<void> {
  const { worker } = connection;
  if (idle.size >= availableCores()) {
    await worker.terminate();
    return;
  }
  const remove = (): void => {
    idle.delete(connection);
    clearTimeout(timer);
    worker.off('exit', remove);
  };
  const timer = setTimeout(() => {
    remove();
    worker.terminate();
  }, IDLE_MILLISECONDS).unref();
  idle.set(connection, remove);
  worker.on('exit', remove).unref();
}

export function takeIdle(): Connection | undefined {
  const [connection, remove] = [...idle].at(-1) ?? [];
  remove?.();
  connection?.worker.ref();
  return connection;
}
