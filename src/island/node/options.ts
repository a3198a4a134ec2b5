import { availableParallelism, totalmem } from 'node:os';
import { z } from 'zod';
import { type ClusterOptions, clusterOptions } from '../../shared/cluster/options.js';
import { abortSignal, callback, modulePath, whole } from '../../shared/option-checks.js';
import { MAX_THREADS } from '../../shared/threads/calls.js';

/** The options of `startNode`: the flags of `islecover node` in camel case. */
export interface NodeOptions extends ClusterOptions {
  readonly nats: string | readonly string[];
  /** How many tasks it runs at once. The default is all available cores. */
  readonly threads?: number;
  /** The megabytes that its problems may take. The default is a quarter of the memory. */
  readonly cache?: number;
  /** A module of own operators, for runs that use the same one. */
  readonly operators?: string | URL;
  /** Stops the node when it is aborted. */
  readonly signal?: AbortSignal;
  /** Hears of runs that come and go, and of outages. */
  readonly onNotice?: (message: string) => void;
}

function defaultCache(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4 / 2 ** 20;
}

export const nodeOptions = z.strictObject(
  {
    ...clusterOptions.shape,
    threads: whole(1, MAX_THREADS).default(() => Math.min(availableParallelism(), MAX_THREADS)),
    cache: z.number('must be a number above 0').positive().default(defaultCache),
    operators: modulePath.optional(),
    signal: abortSignal.optional(),
    onNotice: (callback as z.ZodType<(message: string) => void>).optional(),
  },
  'must be an object',
);
