import { hashOperators } from '../../shared/cluster/hashes.js';
import { Link } from '../../shared/cluster/link.js';
import { checkOptions } from '../../shared/option-checks.js';
import { ThreadExecutor } from './executor.js';
import { type NodeOptions, nodeOptions } from './options.js';
import { NodeService } from './service.js';

/** A node that is running. It keeps the process alive until it is stopped. */
export interface ClusterNode {
  /** As traces and `islecover nodes` show it. */
  readonly name: string;
  readonly threads: number;
  /** Resolves once it has stopped. Rejects with a ClusterError if the server has refused it for good. */
  readonly closed: Promise<void>;
  /** Hands its tasks back to their coordinators and ends its threads. */
  stop(): Promise<void>;
}

/** How long a server may refuse a node before that is final. It leaves time to hand out renewed credentials. */
const REFUSAL_SECONDS = 30;
const MEGABYTE = 2 ** 20;

export async function start(options: NodeOptions): Promise<ClusterNode> {
  const { threads, memory, cache, operators, signal, onNotice, ...cluster } = checkOptions(nodeOptions, options);
  const operatorsHash = await hashOperators(operators);
  // Later, so that a listener that throws cannot break off the handling of a message.
  const notify = (message: string): void => queueMicrotask(() => onNotice?.(message));
  const link = await Link.open(cluster, signal);
  const service = new NodeService(link, {
    threads,
    memoryBytes: memory * MEGABYTE,
    cacheBytes: (cache ?? memory / 4) * MEGABYTE,
    operators: operatorsHash,
    createExecutor: (problem) => new ThreadExecutor(problem, operators),
    notify,
  });
  const stop = (): Promise<void> => {
    signal?.removeEventListener('abort', stop);
    return service.stop();
  };
  signal?.addEventListener('abort', stop);
  try {
    signal?.throwIfAborted();
    await service.start();
  } catch (error) {
    await stop();
    signal?.throwIfAborted();
    throw error;
  }
  const closed = link.maintain(notify, REFUSAL_SECONDS).finally(stop);
  closed.catch(() => {});
  return { name: service.name, threads, closed, stop };
}
