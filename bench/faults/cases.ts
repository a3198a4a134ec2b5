/** The deterministic runs that faults are set upon, each with what the same build makes of it without any. */
import { createHash } from 'node:crypto';
import type { LocalPool } from '../../dist/coordinator/pool.js';
import { type GenerateOptions, generateProblem } from '../../dist/formats/generate.js';
import { handle } from '../../dist/island/handler.js';
import type { SolveOptions } from '../../dist/options.js';
import type { SolveResult } from '../../dist/result.js';
import { encode } from '../../dist/shared/cluster/messages.js';
import type { Problem, SharedMatrix } from '../../dist/shared/problem.js';
import type { Answer } from '../../dist/shared/protocol/index.js';
import { finish } from '../../dist/shared/steps.js';
import { solveWith } from '../../dist/solve.js';
import type { Compute } from './task-faults.js';

/** The second is easy enough for a proof. The others have so weak a bound that they run for all their rounds. */
const CASES: { problem: GenerateOptions; options: SolveOptions }[] = [
  { problem: { elements: 500, sets: 300, density: 2.7, maxCost: 3 }, options: { algorithm: 'memetic', rounds: 5 } },
  { problem: { elements: 300, sets: 200, density: 3, maxCost: 3 }, options: { algorithm: 'memetic', rounds: 5 } },
  {
    problem: { elements: 200, sets: 300, density: 3 },
    options: { algorithm: 'paper', rounds: 12, islands: 2, population: 8, batch: 4 },
  },
  { problem: { elements: 500, sets: 300, density: 2.7, maxCost: 3 }, options: { budget: 40, rounds: 5 } },
];

export interface Case {
  readonly problem: Problem;
  readonly options: SolveOptions;
  /** Remembers its answers, as tasks are pure functions. A schedule then costs little more than its coordinator. */
  readonly compute: Compute;
  readonly faultFree: SolveResult;
  readonly taskCount: number;
  /** Whether it has proofs, which a deterministic run keeps to its own threads. */
  readonly hasProofs: boolean;
}

/** A coordinator's threads, of which there may be none. */
export function localPool(size: number, compute: Compute): LocalPool {
  let problem: SharedMatrix;
  return {
    size,
    start() {},
    switchTo(next) {
      problem = next;
    },
    open(first, listener) {
      problem = first;
      for (let thread = 0; thread < size; thread++) {
        const host = { name: `thread ${thread}`, remote: false, workers: 1, capacity: 2 };
        listener.join({ ...host, run: (task) => compute(task, problem) });
      }
    },
    async close() {},
  };
}

function remembering(): Compute {
  const answers = new Map<string, Promise<Answer>>();
  // Tasks share scratch space, so one that awaits something keeps its turn.
  let last: Promise<unknown> = Promise.resolve();
  return async (task, problem) => {
    // A node's check puts the fields of a task in its own order.
    const key = createHash('sha1')
      .update(encode(sorted(task)))
      .digest('hex');
    const copy = structuredClone(task);
    const answer = answers.get(key) ?? last.then(async () => structuredClone(await handle(copy, problem, {})));
    answers.set(key, answer);
    last = Promise.allSettled([last, answer]).then(() => {});
    return structuredClone(await answer);
  };
}

function sorted(value: unknown): unknown {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return value;
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, item]) => [key, sorted(item)]);
}

export async function prepareCases(): Promise<Case[]> {
  const cases: Case[] = [];
  for (const plan of CASES) {
    const problem = finish(generateProblem(plan.problem));
    const options = { ...plan.options, seed: 1, deterministic: true };
    const compute = remembering();
    const kinds: string[] = [];
    const onEvent: SolveOptions['onEvent'] = (event) => event.type === 'task' && kinds.push(event.kind);
    const faultFree = await solveWith(problem, { ...options, onEvent }, { threads: localPool(1, compute) });
    const taskCount = kinds.filter((kind) => !kind.startsWith('exact')).length;
    cases.push({ problem, options, compute, faultFree, taskCount, hasProofs: taskCount < kinds.length });
  }
  return cases;
}

/** The cover, and enough of the way to it that a run which strays and comes to the same cover still differs. */
export function courseOf({ indices, cost, lowerBound, stop, stats: { rounds, work, offspring } }: SolveResult): string {
  return JSON.stringify({ stop, cost, lowerBound, rounds, work, offspring, indices });
}
