import type { Command } from 'commander';
import { type NodeOptions, startNode } from '../../island/node/index.js';
import { addClusterFlags } from '../cluster-flags.js';
import { parseNumber } from '../flags.js';
import { watchInterrupts } from '../interrupt.js';
import { tell } from '../terminal.js';
import { counted } from '../wording.js';

const EXAMPLE = `
The node serves one run after another until it gets SIGINT or SIGTERM. Without --nats it reads NATS_URL.

Example:
  NATS_TOKEN_FILE=token islecover node --nats tls://10.0.0.1:4222 --nats-ca ca.pem`;

export function register(program: Command): void {
  const command = program
    .command('node')
    .description("lend this machine's cores to a cluster")
    .option('--threads <n>', 'how many tasks to run at once (default: all available cores)', parseNumber)
    .option('--memory <mb>', 'the memory that the node may take (default: all that is allowed)', parseNumber)
    .option('--cache <mb>', 'the memory that problems may take (default: a quarter of that)', parseNumber)
    .option('--operators <file>', 'a module of own operators, for runs that use the same one')
    .option('-q, --quiet', 'say nothing unless the node fails')
    .addHelpText('after', EXAMPLE)
    .action(serve);
  addClusterFlags(command);
}

async function serve({ quiet, ...flags }: NodeOptions & { quiet?: boolean }): Promise<void> {
  const signal = watchInterrupts();
  const onNotice = quiet ? () => {} : tell;
  try {
    const node = await startNode({
      ...flags,
      nats: flags.nats ?? (process.env.NATS_URL || undefined),
      signal,
      onNotice,
    });
    onNotice(`node ${node.name} is ready with ${counted(node.threads, 'thread')}`);
    await node.closed;
    onNotice(`node ${node.name} has stopped`);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  // A signal is the ordinary end of a node, and a service manager takes any other code for a failure.
  process.exitCode = 0;
}
