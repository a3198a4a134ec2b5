import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Instance } from './instances/catalogue.js';
import { costOfCover, type Model } from './instances/model.js';
import type { Store } from './instances/store.js';
import type { Job, Run, SolverName } from './job.js';
import { CONTESTS } from './plan.js';
import type { Results } from './results.js';
import { bareNode, islecover } from './solvers/islecover.js';
import { cft, highs, setCoveringSolver } from './solvers/peers.js';
import { pinnableCores } from './solvers/process.js';
import type { Claim, Solver } from './solvers/solver.js';

interface Bench {
  readonly instances: ReadonlyMap<string, Instance>;
  readonly store: Store;
  readonly results: Results;
  readonly command: string;
  readonly setting: string;
  /** Whether two one-thread runs may go on at once, one a core. */
  readonly pair: boolean;
  readonly onRun: (run: Run) => void;
}

const SOLVER_OF: Record<SolverName, Solver> = {
  islecover,
  'islecover-1': islecover,
  cft,
  highs,
  setcoveringsolver: setCoveringSolver,
  node: bareNode,
};

const ROUNDING = 1e-9;

/** The true cost of a claimed cover. It throws if the cover, its stated cost, its bound or its proof is false. */
export function verifiedCost(model: Model, bestKnown: number, claim: Claim): number {
  const cost = costOfCover(model, claim.sets ?? []);
  const { statedCost = cost, lowerBound = 0 } = claim;
  const ceiling = Math.min(cost, bestKnown) * (1 + ROUNDING);
  if (Math.abs(statedCost - cost) > ROUNDING * cost) throw new Error(`the cover costs ${cost}, not ${statedCost}`);
  if (claim.optimal && cost > ceiling) throw new Error(`${cost} is called optimal, but ${bestKnown} is known`);
  if (lowerBound > ceiling) throw new Error(`the lower bound ${lowerBound} is above a known cover`);
  return cost;
}

function saveRecord(bench: Bench, job: Job, cost: number, sets: readonly number[]): void {
  const folder = join(dirname(bench.results.file), 'records');
  mkdirSync(folder, { recursive: true });
  const file = join(folder, `${job.instance}-${cost}.json`);
  writeFileSync(file, JSON.stringify({ ...job, cost, indices: sets }));
  console.error(`${cost} is below the best known cost of ${job.instance}: saved in ${file}`);
}

async function attempt(bench: Bench, job: Job, scratch: string, core?: number): Promise<Partial<Run>> {
  const { store, command } = bench;
  const instance = bench.instances.get(job.instance) as Instance;
  const claim = await SOLVER_OF[job.solver]({ job, instance, store, scratch, command, core });
  const { sets, statedCost: _, ...figures } = claim;
  if (!sets) return figures;
  const cost = verifiedCost(store.model(instance), instance.bestKnown, claim);
  if (!instance.shape && cost < instance.bestKnown * (1 - ROUNDING)) saveRecord(bench, job, cost, sets);
  return { cost, ...figures };
}

async function runJob(bench: Bench, job: Job, core?: number): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'islecover-bench-'));
  const clean = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', clean);
  const outcome = await attempt(bench, job, scratch, core).catch((error: Error) => ({ error: error.message }));
  process.off('exit', clean);
  clean();
  const run = { job, ...outcome, setting: bench.setting };
  bench.results.add(run);
  bench.onRun(run);
}

function needsOneCore(job: Job): boolean {
  return job.simulated !== undefined || (job.solver !== 'islecover' && CONTESTS.includes(job.suite));
}

/** Runs jobs in order. Those that share the machine come last, longest first, so that both cores end together. */
export async function runJobs(bench: Bench, jobs: readonly Job[]): Promise<void> {
  const cores = bench.pair ? pinnableCores(availableParallelism()).slice(0, 2) : [];
  if (bench.pair && cores.length < 2) throw new Error('--pair needs two cores and taskset');
  const paired = (job: Job): boolean => bench.pair && needsOneCore(job);
  for (const job of jobs) if (!paired(job)) await runJob(bench, job);
  const queue = jobs.filter(paired).sort((a, b) => b.limit - a.limit);
  const serve = async (core: number): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) await runJob(bench, job, core);
  };
  await Promise.all(cores.map(serve));
}
