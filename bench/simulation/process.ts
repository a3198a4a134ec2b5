/** A process that reads a problem and solves it on simulated workers, and prints the result and the course of the run. */
import type { RunEvent } from '../../dist/coordinator/events.js';
import { readProblem, type SolveOptions } from '../../dist/index.js';
import { solveWith } from '../../dist/solve.js';
import { SimulatedClock, stopwatch } from './clock.js';
import { ThreadExecutor } from './executor.js';
import { SimulatedPool } from './pool.js';
import { type Profile, WIRES } from './wire.js';

export interface Order {
  readonly file: string;
  readonly options: SolveOptions;
  readonly workers: number;
  /** The real threads that they run on. */
  readonly threads: number;
  readonly profile: Profile;
  /** The run is given up once its answered tasks have taken so many seconds in all. */
  readonly budget?: number;
}

const { file, options, workers, threads, profile, budget = Infinity }: Order = JSON.parse(process.argv[2]);
const startUp = stopwatch(0, 0)();
const executor = await ThreadExecutor.start(threads);
const sinceThen = stopwatch();
const clock = new SimulatedClock(() => startUp + sinceThen());
const pool = new SimulatedPool(workers, WIRES[profile](), clock, executor);
// As in the command, the workers start while the problem is read.
pool.start();
const problem = await readProblem(file);

const events: RunEvent[] = [];
const spent = new AbortController();
let taskSeconds = 0;
/** The coordinator's clock, and how much of that it had waited, when presolve was over. */
let start = { now: 0, waited: 0 };
const onEvent = (event: RunEvent): void => {
  if (event.type === 'improvement' || event.type === 'task') events.push(event);
  if (event.type === 'start') start = { now: clock.now(), waited: clock.waited };
  if (event.type === 'task') taskSeconds += event.duration;
  if (taskSeconds > budget) spent.abort();
};
const watched = { ...options, signal: spent.signal, onEvent };
const result = await clock.run(solveWith(problem, watched, { clock, threads: pool, untraced: true }));
const coordinatorBusy = 1 - (clock.waited - start.waited) / (clock.now() - start.now);
console.log(JSON.stringify({ ...result, events, coordinatorBusy }));
