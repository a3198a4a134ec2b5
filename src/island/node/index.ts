import { threadEntry } from '../../shared/installation.js';
import type { NodeOptions } from './options.js';
import type { ClusterNode } from './start.js';

export type { ClusterNode, NodeOptions };

/** Lends this machine's cores to a cluster. Rejects with a ClusterError if no server lets it in. */
export async function startNode(options: NodeOptions): Promise<ClusterNode> {
  // A node that could start no thread must say so now, and not fail every task.
  threadEntry();
  // A program that starts no node should not pay for loading the NATS client.
  const { start } = await import('./start.js');
  return start(options);
}
