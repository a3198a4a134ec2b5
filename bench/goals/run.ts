import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Problem, type RunEvent, readProblem, type SolveResult, verify } from '../../dist/index.js';
import type { Improvement, Job, Run } from '../job.js';
import { measure } from '../solvers/process.js';
import { type Case, MILLION_GAP, maximises } from './plan.js';

/** A run's `cost` is the goal's own measure, which for a budget is the covered weight. */
export interface GoalRun extends Run {
  readonly bound?: number;
  readonly gap?: number;
}

type Outcome = Omit<GoalRun, 'job' | 'setting'>;

/** Runs the jobs of one case as whole processes, and checks each answer with `verify`. */
export class CaseRunner {
  private problem: Promise<Problem> | undefined;

  constructor(
    private readonly it: Case,
    private readonly path: string,
    private readonly command: string,
  ) {}

  async run(job: Job): Promise<Outcome> {
    const scratch = mkdtempSync(join(tmpdir(), 'islecover-bench-'));
    try {
      return await this.attempt(job, scratch);
    } catch (error) {
      return { error: (error as Error).message };
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }

  private async attempt(job: Job, scratch: string): Promise<Outcome> {
    const trace = join(scratch, 'trace.jsonl');
    const goal = job.target === undefined ? `--gap ${MILLION_GAP - 0.01}` : `--target ${job.target}`;
    const flags = `${job.flags} ${goal} --seed ${job.seed} --threads ${job.threads} --time-limit ${job.limit} --json`;
    const command = [process.execPath, this.command, 'solve', this.path, '--trace', trace, ...flags.split(/\s+/)];
    const exit = await measure(command, { job, scratch });
    if (exit.code !== 0) throw new Error(exit.lastWords);
    const result: SolveResult = JSON.parse(exit.lines.join('\n'));
    await this.check(result);
    // Each improvement is dated when the process would have ended, had it stopped there.
    const delay = Math.max(0, exit.figures.seconds - result.seconds);
    const events: RunEvent[] = readFileSync(trace, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const improvements = events.flatMap((event): Improvement[] =>
      event.type === 'improvement' ? [[event.seconds + delay, event.covered ?? event.cost]] : [],
    );
    return { ...exit.figures, ...measuresOf(this.it, result), improvements, gap: result.gap, stop: result.stop };
  }

  private async check(result: SolveResult): Promise<void> {
    const pairs = [...this.it.flags.matchAll(/--([a-z-]+) (\S+)/g)];
    const camel = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const { radius, ...goal } = Object.fromEntries(pairs.map(([, flag, value]) => [camel(flag), Number(value)]));
    this.problem ??= readProblem(this.path, radius === undefined ? {} : { radius });
    const { valid, cost, covered } = await verify(await this.problem, result, goal);
    if (!valid) throw new Error('the answer does not meet the goal');
    if (cost !== result.cost || covered !== result.covered) throw new Error(`it costs ${cost} and covers ${covered}`);
  }
}

/** The value of an answer and its bound. It throws if the bound, which a proof makes equal to it, is false. */
export function measuresOf(
  it: Case,
  result: Pick<SolveResult, 'cost' | 'covered' | 'lowerBound' | 'upperBound'>,
): Outcome {
  const [cost, bound, sign] = maximises(it)
    ? [result.covered, result.upperBound ?? Number.NaN, -1]
    : [result.cost, result.lowerBound, 1];
  const beaten = [cost, it.bestKnown ?? cost].find((known) => !(sign * bound <= sign * known));
  if (beaten !== undefined) throw new Error(`the bound ${bound} is false, since ${beaten} is known`);
  return { cost, bound };
}
