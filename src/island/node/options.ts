import { z } from 'zod';
import { type ClusterOptions, clusterOptions } from '../../shared/cluster/options.js';
import { abortSignal, callback, modulePath, whole } from '../../shared/option-checks.js';
import { availableCores, memoryLimit } from '../../shared/resources.js';
import { MAX_THREADS } from '../../shared/threads/calls.js';

/** The options of `startNode`: the flags of `islecover node` in camel case. */
export interface NodeOptions extends ClusterOptions {
  readonly nats: string | readonly string[];
  /** How many tasks it runs at once. The default is all available cores. */
  readonly threads?: number;
  /** The megabytes that the whole process may take. The default is all that the machine or its container has. */
  readonly memory?: number;
  /** The megabytes that its problems may take. The default is a quarter of `memory`. */
  readonly cache?: number;
  /** A module of own operators, for runs that use the same one. */
  readonly operators?: string | URL;
  /** Stops the node when it is aborted. */
  readonly signal?: AbortSignal;
  /** Hears of runs that come and go, and of outages. */
  readonly onNotice?: (message: string) => void;
}

const megabytes = z.number('must be a number above 0').positive();

export const nodeOptions = z.strictObject(
  {
    ...clusterOptions.shape,
    threads: whole(1, MAX_THREADS).default(() => Math.min(availableCores(), MAX_THREADS)),
    memory: megabytes.default(() => memoryLimit() / 2 ** 20),
    cache: megabytes.optional(),
    operators: modulePath.optional(),
    signal: abortSignal.optional(),
    onNotice: (callback as z.ZodType<(message: string) => void>).optional(),
  },
  'must be an object',
);
