import { systemClock } from '../../coordinator/clock.js';
import type { ThreadPool } from '../../coordinator/dispatch/threads.js';
import type { RunEvent } from '../../coordinator/events.js';
import { parseOptions, type SolveOptions } from '../../options.js';
import type { SolveResult } from '../../result.js';
import { OptionError } from '../../shared/errors.js';
import { type Problem, setName } from '../../shared/problem.js';
import { solveWith } from '../../solve.js';
import { readCover, readInput, splitInputFlags } from '../input.js';
import { isStandardOutput } from '../writable.js';
import { Answer } from './answer.js';
import { Display, tellNotice } from './display.js';
import { checkFiles, loadExports, titleOf } from './files.js';
import type { SolveFlags } from './flags.js';
import { deliver, writeEach } from './output.js';
import { whileAllowed } from './reading.js';

/** What turns a run's events into a file. */
interface Recorder {
  onEvent(event: RunEvent): void;
  close(result?: SolveResult): void;
}

/** Checks the flags, reads the problem, solves it and hands the result over. */
export async function runSolve(
  file: string,
  flags: SolveFlags,
  threads: ThreadPool,
  interrupt: AbortSignal,
): Promise<void> {
  const options = solveOptionsOf(flags);
  checkFiles(file, flags);
  const exporting = await loadExports(flags);
  const display = new Display(options.timeLimit);
  // Progress would be drawn over what the user types.
  const isTyped = [file, flags.initial].includes('-') && process.stdin.isTTY;
  if (!flags.quiet && !isTyped) display.start();
  let recorders: Recorder[] = [];
  let result: SolveResult | undefined;
  try {
    const { problem, initial } = await whileAllowed(interrupt, options.timeLimit, async (signal) => {
      const problem = await readInput(file, flags, { signal, onProgress: display.onReading });
      const cover =
        flags.initial === undefined ? undefined : await readCover(flags.initial, problem, { ...flags, signal });
      return { problem, initial: cover?.indices.map((set) => setName(problem, set)) };
    });
    display.onReading();
    exporting?.checkExports(flags, problem);
    if (!flags.quiet && isTyped) display.start();
    recorders = await openRecorders(file, flags, problem);
    const onEvent = (event: RunEvent): void => {
      tellNotice(event);
      for (const recorder of recorders) recorder.onEvent(event);
    };
    const watched = { ...options, initial, signal: interrupt, onProgress: display.onProgress, onEvent };
    result = await solveWith(problem, watched, { clock: systemClock(0), threads, untraced: recorders.length === 0 });
    display.close();
    const answer = new Answer(problem, result, flags);
    await writeEach(
      () => deliver(answer, flags),
      () => exporting?.writeExports(answer, flags),
    );
  } finally {
    display.close();
    for (const recorder of recorders) recorder.close(result);
  }
}

function solveOptionsOf(flags: SolveFlags): SolveOptions {
  const { json, pace, output, trace, report, exportSets, exportElements, initial, ...options } =
    splitInputFlags(flags).others;
  const printsOnlyPace = pace && !json && !report && (output === undefined || isStandardOutput(output));
  if (printsOnlyPace && (options.alternatives !== undefined || options.assign)) {
    throw new OptionError('--pace prints nothing but the cover: give it an --output file, to see the rest too');
  }
  return parseOptions(options);
}

async function openRecorders(file: string, flags: SolveFlags, problem: Problem): Promise<Recorder[]> {
  const { trace, report } = flags;
  const recorders: Recorder[] = [];
  if (trace !== undefined) recorders.push((await import('../trace.js')).openTrace(trace));
  if (report !== undefined) {
    const { openReport } = await import('../report/index.js');
    recorders.push(openReport(report, problem, flags, titleOf(file)));
  }
  return recorders;
}
