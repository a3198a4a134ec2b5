import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RunEvent } from '../../dist/coordinator/events.js';
import type { SolveResult } from '../../dist/result.js';
import type { Job } from '../job.js';
import type { Order } from '../simulation/process.js';
import { courseOf } from './course.js';
import { type Exit, measure } from './process.js';
import type { Assignment, Claim } from './solver.js';
import { ThreadTimes } from './thread-times.js';

function solveCommand({ job, instance, store, command }: Assignment): string[] {
  const flags = {
    '--seed': job.seed,
    '--time-limit': job.limit,
    '--target': job.target,
    '--threads': job.solver === 'islecover-1' ? 1 : job.threads,
  };
  return [
    ...[process.execPath, command, 'solve', store.file(instance), '--json'],
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)])),
    ...(job.flags?.trim().split(/\s+/) ?? []),
  ];
}

function resultOf(exit: Exit): SolveResult {
  if (exit.lines.length === 0) throw new Error(exit.lastWords);
  return JSON.parse(exit.lines.join('\n'));
}

function claimOf(exit: Exit, result = resultOf(exit)): Claim {
  return {
    ...exit.figures,
    sets: result.indices,
    statedCost: result.cost,
    lowerBound: result.lowerBound,
    optimal: result.status === 'optimal',
    stop: result.stop,
    work: result.stats.work,
  };
}

function eventsIn(trace: string): RunEvent[] {
  const lines = existsSync(trace) ? readFileSync(trace, 'utf8').split('\n') : [];
  return lines.filter((line) => /"type":"(improvement|task)"/.test(line)).map((line) => JSON.parse(line));
}

/** Each improvement is dated when the process would have ended, had it stopped there. */
async function traced(assignment: Assignment): Promise<Claim> {
  const trace = join(assignment.scratch, 'trace.jsonl');
  const exit = await measure([...solveCommand(assignment), '--trace', trace], assignment);
  const result = resultOf(exit);
  const delay = Math.max(0, exit.figures.seconds - result.seconds);
  const { solver, threads = solver === 'islecover-1' ? 1 : availableParallelism() } = assignment.job;
  return { ...claimOf(exit, result), ...courseOf(eventsIn(trace), threads, result.seconds, delay) };
}

/** Its times are simulated, but for the processor time that simulating took. */
async function simulate(assignment: Assignment, { workers, profile }: NonNullable<Job['simulated']>): Promise<Claim> {
  const { job, instance, store } = assignment;
  const { seed, target, threads = workers, budget } = job;
  // A run that knew of a limit would plan its last cooling to end there, and not as soon as it can.
  const timeLimit = target === undefined ? job.limit : undefined;
  const switches = [...(job.flags ?? '').matchAll(/--(\w+) (\w+)/g)].map(([, name, value]) => [
    name,
    name === 'without' ? [value] : value,
  ]);
  const options = { ...Object.fromEntries(switches), seed, timeLimit, target };
  const order: Order = { file: store.file(instance), options, workers, threads, profile, budget };
  const script = fileURLToPath(new URL('../simulation/process.js', import.meta.url));
  const exit = await measure([process.execPath, script, JSON.stringify(order)], assignment);
  const result = resultOf(exit) as SolveResult & { events: RunEvent[]; coordinatorBusy: number };
  const { events, seconds, coordinatorBusy } = result;
  return { ...claimOf(exit, result), ...courseOf(events, workers, seconds), seconds, coordinatorBusy };
}

/** Without a trace, whose writing would count as the coordinator's time. */
async function watched(assignment: Assignment): Promise<Claim> {
  const times = new ThreadTimes();
  const probes = [0.5, 0.97].map((part) => ({ seconds: part * assignment.job.limit, probe: times.probe }));
  const claim = claimOf(await measure(solveCommand(assignment), assignment, probes));
  return { ...claim, coordinatorShare: times.mainShare };
}

/** A run that is stopped before it has a cover can only say so, and all that counts is when. */
async function stopped(assignment: Assignment): Promise<Claim> {
  const exit = await measure(solveCommand(assignment), assignment);
  const codes = assignment.job.interruptAt ? [130] : [0, 1];
  if (exit.code === null || !codes.includes(exit.code)) throw new Error(exit.lastWords);
  return exit.code !== 0 && exit.lines.length === 0 ? exit.figures : claimOf(exit);
}

export function islecover(assignment: Assignment): Promise<Claim> {
  if (assignment.job.simulated) return simulate(assignment, assignment.job.simulated);
  const manner = { steady: watched, startup: watched, stops: stopped }[assignment.job.suite];
  return (manner ?? traced)(assignment);
}

export async function bareNode(assignment: Assignment): Promise<Claim> {
  return (await measure([process.execPath, '-e', ''], assignment)).figures;
}
