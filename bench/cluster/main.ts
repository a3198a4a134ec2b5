import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { DEFAULT_FOLDER, instancesFor } from '../instances/catalogue.js';
import { costOfCover } from '../instances/model.js';
import { Store } from '../instances/store.js';
import { describeCommit, describeMachine } from '../machine.js';
import { fillMarkedPlaces } from '../markdown.js';
import { DEFAULT_CACHE, path, positive, ROOT } from '../options.js';
import { behindUplink, underMemoryLimit } from './limits.js';
import { lackForNetwork } from './network.js';
import { cleanUp, prepareEnvironment } from './processes.js';
import type { Report, Subject } from './report.js';
import { onLoopback, withDelay } from './throughput.js';

const BENCHMARKS: Record<string, (subject: Subject, seconds?: number) => Promise<Report>> = {
  node: onLoopback,
  delay: withDelay,
  uplink: behindUplink,
  memory: underMemoryLimit,
};

interface Flags {
  readonly instance: string;
  readonly folder: string;
  readonly seconds?: number;
  readonly docs?: boolean;
}

function subjectOf({ instance: name, folder }: Flags): Subject {
  const instance = instancesFor(folder).find((candidate) => candidate.name === name);
  if (!instance) throw new Error(`no instance is called "${name}"`);
  const store = new Store(folder, DEFAULT_CACHE);
  return {
    get file() {
      return store.file(instance);
    },
    verified(result) {
      const cost = costOfCover(store.model(instance), result.indices);
      if (Math.abs(cost - result.cost) > 1e-9 * cost)
        throw new Error(`a cover of ${cost} was said to cost ${result.cost}`);
      return result;
    },
  };
}

async function run(names: string[], flags: Flags): Promise<void> {
  prepareEnvironment();
  const subject = subjectOf(flags);
  for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) {
    const lack = (name === 'delay' || name === 'uplink') && lackForNetwork(name);
    if (lack) {
      console.error(`Leaving out ${name}: ${lack}`);
      continue;
    }
    console.error(`Running ${name}`);
    const {
      text,
      instance = flags.instance,
      bar,
      met,
    } = await BENCHMARKS[name](subject, flags.seconds).finally(cleanUp);
    const report = `${text}\n\n${instance} on ${describeMachine()}, ${describeCommit(ROOT)}.`;
    console.log(`## ${name}\n\n${report}\n\nThe bar of ${bar} is ${met ? 'met' : 'missed'}.\n`);
    if (flags.docs && name === 'node')
      fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), { [`cluster-${name}`]: report });
    if (!met) process.exitCode = 1;
  }
}

export async function benchCluster(args: string[]): Promise<void> {
  await new Command('npm run bench -- cluster')
    .description('Measure nodes against local threads, behind slow links and under a memory limit.')
    .addArgument(
      new Argument('[names...]', 'all by default; each takes up to two minutes').choices(Object.keys(BENCHMARKS)),
    )
    .option('--instance <name>', 'the instance to run on', 'core4872')
    .option('--seconds <n>', 'another length for each measured run', positive)
    .option('--docs', 'also write the figures of node into docs/benchmarks.md')
    .option('--folder <folder>', 'where the instances lie (BENCH_INSTANCES)', path, DEFAULT_FOLDER)
    .action(run)
    .parseAsync(args, { from: 'user' });
}
