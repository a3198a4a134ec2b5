import { hashOperators } from '../../shared/cluster/hashes.js';
import { Link } from '../../shared/cluster/link.js';
import { ClusterError } from '../../shared/errors.js';
import { checkOptions } from '../../shared/option-checks.js';
import { ThreadCrew } from './crew.js';
import { type NodeOptions, nodeOptions } from './options.js';
import { NodeService } from './service.js';

/** A node that is running. It keeps the process alive until it is stopped. */
export interface ClusterNode {
  /** As traces and `islecover nodes` show it. */
  readonly name: string;
  readonly threads: number;
  /** Resolves once it has stopped. Rejects with a ClusterError if its connection ended for good. */
  readonly closed: Promise<void>;
  /** Hands its tasks back to their coordinators and ends its threads. */
  stop(): Promise<void>;
}

export async function start(options: NodeOptions): Promise<ClusterNode> {
  const { threads, cache, operators, signal, onNotice, ...cluster } = checkOptions(nodeOptions, options);
  const operatorsHash = await hashOperators(operators);
  const link = await Link.open(cluster, signal);
  const service = new NodeService(link, {
    threads,
    cacheBytes: cache * 2 ** 20,
    operators: operatorsHash,
    hire: (problem) => new ThreadCrew(problem, operators),
    // Later, so that a listener that throws cannot break off the handling of a message.
    tell: (message) => queueMicrotask(() => onNotice?.(message)),
  });
  const stop = (): Promise<void> => service.stop();
  signal?.addEventListener('abort', stop);
  const closed = link.connection.closed().then(async (cause) => {
    signal?.removeEventListener('abort', stop);
    await stop();
    if (cause) throw new ClusterError(`the connection to the NATS server has ended: ${cause.message}`);
  });
  closed.catch(() => {});
  try {
    signal?.throwIfAborted();
    await service.start();
  } catch (error) {
    await stop();
    throw error;
  }
  return { name: service.name, threads, closed, stop };
}
