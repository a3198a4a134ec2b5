import type { Command } from 'commander';
import { addCoverFlags } from '../flags.js';
import { addInputFlags } from '../input.js';
import type { VerifyFlags } from '../verify.js';

const EXAMPLES = `
It exits with 0 if the sets are a cover, or meet the goal that the flags give, and with 1 if not.

Examples:
  islecover verify sets.csv cover.json
  islecover solve sets.csv --json | islecover verify sets.csv -`;

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('check a cover and print its cost')
    .argument('<file>', 'the problem; - for standard input')
    .argument('<solution>', 'the JSON result of solve, or one set a line; - for standard input')
    .option('--json', 'print the verdict as JSON')
    .option('-q, --quiet', 'do not say how the problem was read')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, solution: string, flags: VerifyFlags) => {
      const { runVerify } = await import('../verify.js');
      await runVerify(file, solution, flags);
    });
  for (const add of [addCoverFlags, addInputFlags]) add(command);
}
