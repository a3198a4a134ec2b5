import { setTimeout as sleep } from 'node:timers/promises';
import { createInbox } from 'nats';
import { z } from 'zod';
import { Link } from '../../shared/cluster/link.js';
import { type Load, load, MAX_MESSAGE_BYTES, name } from '../../shared/cluster/messages.js';
import type { ClusterOptions } from '../../shared/cluster/options.js';
import { SERVICE_NAME } from '../../shared/cluster/subjects.js';

/** A node as it describes itself. One of another protocol version may leave out its load. */
export interface NodeInfo extends Partial<Load> {
  readonly name: string;
  readonly version: string;
  readonly protocol: number;
  /** The cores of its machine, and how many threads it lends. */
  readonly cores: number;
  readonly threads: number;
  /** The share of its threads that are busy, from 0 to 1. */
  readonly load?: number;
}

const LISTENING_MILLISECONDS = 700;

const number = z
  .string()
  .regex(/^[1-9]\d{0,8}$/)
  .transform(Number);

const statistics = z.object({
  version: z.string().regex(/^[\w.+-]{1,64}$/),
  metadata: z.object({ cluster: z.string(), node: name, protocol: number, cores: number, threads: number }),
  endpoints: z.array(z.object({ data: load.optional().catch(undefined) })).catch([]),
});

/** The nodes of a cluster, by name, as the NATS services API finds them. */
export async function listNodes(options: ClusterOptions): Promise<NodeInfo[]> {
  const link = await Link.open(options);
  const found = new Map<string, NodeInfo>();
  try {
    const inbox = createInbox(link.subjects.inbox);
    link.listen(inbox, ({ data }) => {
      const node = readNode(data, link.cluster);
      if (node) found.set(node.name, node);
    });
    link.publish(`$SRV.STATS.${SERVICE_NAME}`, undefined, inbox);
    // The wait begins when the server has the request, however far away it is.
    await link.confirm();
    await sleep(LISTENING_MILLISECONDS);
  } finally {
    await link.close();
  }
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name));
}

function readNode(bytes: Uint8Array, cluster: string): NodeInfo | undefined {
  if (bytes.length > MAX_MESSAGE_BYTES) return undefined;
  try {
    const { version, metadata, endpoints } = statistics.parse(JSON.parse(new TextDecoder().decode(bytes)));
    if (metadata.cluster !== cluster) return undefined;
    const { node, protocol, cores, threads } = metadata;
    const data = endpoints.find((endpoint) => endpoint.data)?.data;
    return { name: node, version, protocol, cores, threads, load: data && data.busy / threads, ...data };
  } catch {
    return undefined;
  }
}
