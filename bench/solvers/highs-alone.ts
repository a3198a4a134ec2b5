/** A process that gives a whole problem to HiGHS and prints its claim. Its arguments are a rail file and a job. */
import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { readModel } from '../instances/read.js';
import type { Improvement, Job } from '../job.js';
import { highsModelOf } from './highs-model.js';
import type { Claim } from './solver.js';

const problem = readModel(process.argv[2], 'rail');
const { costs } = problem;
const job: Job = JSON.parse(process.argv[3]);
const highs: Highs = await createRequire(import.meta.url)('highs')();
const model = highsModelOf(highs, problem);
model.options.set({ random_seed: job.seed, time_limit: job.limit });
if (job.target !== undefined) model.options.set('objective_target', job.target + 1e-6);

const improvements: Improvement[] = [];
const chosenIn = (values: Float64Array): number[] => [...values.keys()].filter((set) => values[set] > 0.5);
let sets: number[] | undefined;
model.run({
  [highs.constants.callbackType.mipImprovingSolution]({ data }) {
    sets = chosenIn(data.mip_solution as Float64Array);
    improvements.push([Math.round(performance.now()) / 1000, sets.reduce((cost, set) => cost + costs[set], 0)]);
  },
});

const optimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
// A problem that presolve finishes has no improving solutions.
if (optimal) sets = chosenIn(model.getSolution().colValue);
console.log(JSON.stringify({ sets, optimal, improvements } satisfies Claim));
