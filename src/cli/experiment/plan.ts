import { parseOptions, type SolveOptions } from '../../options.js';
import { OptionError } from '../../shared/errors.js';
import { loadOperators } from '../../shared/genetic/operators.js';
import { type InputFlags, readInput, splitInputFlags } from '../input.js';
import { tell } from '../terminal.js';
import { listed } from '../wording.js';
import { bestKnownCosts, instanceName } from './best-known.js';
import { expandGrid } from './grid.js';
import type { Instance, Plan } from './runner.js';
import { traceFolder } from './traces.js';

const MAX_RUNS = 1_000_000;

export interface ExperimentFlags extends InputFlags, SolveOptions {
  readonly runs: number;
  readonly grid?: string[];
  readonly variant?: string[];
  readonly bestKnown?: string;
  readonly stopAtBestKnown?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly output?: string[];
  readonly trace?: string;
}

/** Turns flags into a plan. A mistake in them shows here, and not an hour into the runs. */
export async function planExperiment(
  files: readonly string[],
  flags: ExperimentFlags,
  signal: AbortSignal,
): Promise<Plan> {
  const { runs, grid = [], variant = [], bestKnown, stopAtBestKnown = false, ...rest } = flags;
  const { csv, json, markdown, output, trace, ...shared } = splitInputFlags(rest).others;
  if (!Number.isInteger(runs) || runs < 1 || runs > MAX_RUNS) {
    throw new OptionError(`--runs must be a whole number from 1 to ${MAX_RUNS}`);
  }
  if (stopAtBestKnown && bestKnown === undefined) throw new OptionError('--stop-at-best-known needs --best-known');
  const variants = expandGrid(variant, grid, shared);
  for (const { options } of variants) {
    const { operators } = parseOptions(options);
    if (operators !== undefined) await loadOperators(operators);
  }
  return {
    instances: await instancesOf([...new Set(files)], bestKnown),
    variants,
    seeds: Array.from({ length: runs }, (_, run) => (shared.seed ?? 1) + run),
    stopAtBestKnown,
    signal,
    read: (file) => readInput(file, flags, { signal }),
    trace: trace === undefined ? undefined : traceFolder(trace),
  };
}

/** Files that would have one name in the table go by their paths. */
async function instancesOf(files: readonly string[], bestKnown: string | undefined): Promise<Instance[]> {
  const costs = bestKnown === undefined ? [] : await bestKnownCosts(bestKnown, files);
  const unknown = files.filter((_, at) => at < costs.length && costs[at] === undefined);
  if (unknown.length > 0) tell(`${bestKnown} has no cost for ${listed(unknown)}`);
  const names = files.map(instanceName);
  return files.map((file, at) => ({
    name: names.indexOf(names[at]) === names.lastIndexOf(names[at]) ? names[at] : file,
    file,
    bestKnown: costs[at],
  }));
}
