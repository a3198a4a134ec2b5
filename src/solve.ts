import type { CheckpointFile } from './coordinator/checkpoint/index.js';
import { type Clock, systemClock } from './coordinator/clock.js';
import { coordinate } from './coordinator/coordinate.js';
import { WorkerPool } from './coordinator/dispatch/worker-pool.js';
import { bestOf, firstCovers } from './coordinator/first-covers.js';
import { Monitor } from './coordinator/monitor.js';
import { Constraints } from './coordinator/question/constraints.js';
import { checkGoalSearch, doubtAbout, goalKindOf } from './coordinator/question/options.js';
import { Statistics } from './coordinator/stats.js';
import { overdueTimer, secondsLeftOf } from './coordinator/stop.js';
import type { ProblemData } from './formats/index.js';
import { namedSets } from './named-sets.js';
import { parseOptions, type SolveOptions, settingsOf } from './options.js';
import { resultOf, type SolveResult, withAlternatives, withAssignment } from './result.js';
import { checkMemory } from './shared/memory.js';
import type { Problem } from './shared/problem.js';
import { finishInSlices } from './shared/steps.js';
import { asRunError, ownOperators, problemOf, type Wiring } from './wiring.js';

/** Finds a cheap cover of a problem from `readProblem`, or of sets given as plain data. */
export function solve(input: Problem | ProblemData, options: SolveOptions = {}): Promise<SolveResult> {
  return solveWith(input, options, {});
}

export async function solveWith(
  input: Problem | ProblemData,
  given: SolveOptions,
  wiring: Wiring,
): Promise<SolveResult> {
  const clock = wiring.clock ?? systemClock();
  const options = parseOptions(given);
  const problem = await problemOf(input);
  const pool = new WorkerPool(options, wiring);
  let file: CheckpointFile | undefined;
  try {
    // The search runs on a reduced copy, which may be as large as the problem.
    checkMemory(problem.buffer.byteLength);
    const { initial, doubts, ...named } = namedSets(problem, options);
    if (goalKindOf(problem, options)) checkGoalSearch(options);
    const constraints = new Constraints(problem, { ...options, ...named });
    if (options.checkpoint !== undefined) {
      file = await (await loadCheckpointing()).openCheckpoint(options.checkpoint, constraints, options.signal);
    }
    return await solveProblem(constraints, options, pool, { ...wiring, clock, file, initial, doubts });
  } catch (error) {
    throw asRunError(error);
  } finally {
    await Promise.all([pool.close(), file?.lock.release()]);
  }
}

/** Only a run that is saved pays for loading the encoder. */
const loadCheckpointing = () => import('./coordinator/checkpoint/index.js');

/** What there is of a run once its question has been checked. */
interface Opened extends Wiring {
  readonly clock: Clock;
  readonly file: CheckpointFile | undefined;
  readonly initial: number[] | undefined;
  readonly doubts: readonly string[];
}

async function solveProblem(
  constraints: Constraints,
  options: SolveOptions,
  pool: WorkerPool,
  { clock, algorithm, searchOnly, untraced, file, initial, ...opened }: Opened,
): Promise<SolveResult> {
  const { problem } = constraints;
  const saving = file && (await loadCheckpointing());
  const saved = file?.saved;
  const doubts = [...opened.doubts, doubtAbout(options)];
  const operators = await ownOperators(options, (doubt) => doubts.push(doubt));
  const settings = settingsOf(options, operators, saved?.seed);
  const simplify = settings.algorithm === 'memetic' && !searchOnly;
  // A cluster is given even a tiny problem, unless the cover must be the same as without one.
  const shortcut = simplify && (settings.deterministic || !options.nats);

  pool.warmUp(problem);
  const given = { initial, resumed: saved?.covers[0] };
  const started = clock.now();
  const first = await finishInSlices(firstCovers(constraints, settings, given, options, clock));
  const firstSeconds = (clock.now() - started) / 1000;
  const waste = constraints.maximises ? await import('./coordinator/alternatives/waste.js') : undefined;
  const statistics = new Statistics(saved?.counts);
  const listing = options.alternatives === undefined ? undefined : await import('./coordinator/alternatives/phase.js');
  const phase = listing && new listing.AlternativesPhase(constraints, options, clock);
  const rules = phase?.searchOptions ?? options;
  const monitor = new Monitor(
    waste?.leavingTime(rules, constraints, firstSeconds) ?? rules,
    clock,
    statistics,
    { ...bestOf(first), lowerBound: constraints.constant },
    constraints,
  );
  for (const doubt of doubts) if (doubt) monitor.warn(doubt);
  const checkpoint = saving && file && new saving.Checkpointing(file, settings, monitor, statistics, clock);
  const parts = { constraints, settings, limits: options, first, pool, monitor, statistics, clock, checkpoint };
  const stop = await monitor
    .supervise(() => coordinate({ ...parts, simplify, shortcut, algorithm, untraced, onRun: phase?.onRun }))
    .finally(() => Promise.all([checkpoint?.close(), pool.close()]));
  if (waste) {
    const secondsLeft = (): number => (stop === 'optimal' ? secondsLeftOf(options, monitor.seconds) : 0);
    const overdue = overdueTimer(options, () => monitor.seconds);
    const sets = await finishInSlices(waste.withoutWaste(constraints, monitor.answer().sets, secondsLeft, overdue));
    monitor.replaceAnswer(constraints.coverOf(sets), 'swap');
  }
  const alternatives = await phase?.run(monitor, settings);
  // These steps may have brought a better answer than the one that was saved.
  if (alternatives || constraints.maximises) await checkpoint?.close();
  const result = resultOf(constraints, monitor.conclude(alternatives?.stop ?? stop), first.uncovered, settings.seed);
  const listed = alternatives ? withAlternatives(result, constraints, alternatives) : result;
  return options.assign ? withAssignment(listed, constraints) : listed;
}
