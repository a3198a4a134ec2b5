/** How long `solve` takes in a loop, beside the highs package in the same process. Usage: npm run bench -- library */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Highs } from 'highs';
import { readProblem, type SolveResult, solve } from '../dist/index.js';
import { Dice } from './instances/dice.js';
import { elementsIn, type Model, Pairs } from './instances/model.js';
import { describeSetting } from './machine.js';
import { fillMarkedPlaces, markdownTable } from './markdown.js';
import { ROOT } from './options.js';
import { highsBudgetModelOf, highsModelOf } from './solvers/highs-model.js';
import { median, sum } from './statistics.js';
import { figure, times } from './tables/figures.js';

const PROBLEMS = 20;
const SIZES = [
  [100, 500],
  [200, 1000],
];
const DENSITIES = [0.02, 0.05];
const BUDGETS = Array.from({ length: 10 }, (_, step) => 1.5e6 * (step + 1));
/** How many times as long as HiGHS `solve` may take. */
const BAR = 2;

/** Costs from 1 to 100, and two sets at least for each element. */
function randomModel(elementCount: number, setCount: number, density: number, dice: Dice): Model {
  const pairs = new Pairs();
  for (let element = 0; element < elementCount; element++) {
    for (const [place, set] of dice.permutation(setCount).entries()) {
      if (place < 2 || dice.fraction() < density) pairs.add(set, element);
    }
  }
  return pairs.toModel(
    elementCount,
    new Float64Array(setCount).map(() => dice.between(1, 100)),
  );
}

type Times = [ours: number, theirs: number];

/** The milliseconds of each. Both must prove the same optimum, which for a budget HiGHS has with a minus sign. */
async function race(ours: () => Promise<SolveResult>, theirs: () => ReturnType<typeof highsModelOf>): Promise<Times> {
  const start = performance.now();
  const { cost, status, upperBound, covered } = await ours();
  const between = performance.now();
  const peer = theirs();
  peer.run();
  const optimum = Math.abs(Math.round(peer.getObjectiveValue()));
  peer.dispose();
  const value = upperBound === undefined ? cost : covered;
  if (value !== optimum || status !== 'optimal') throw new Error(`${status} at ${value}, and HiGHS has ${optimum}`);
  return [between - start, performance.now() - between];
}

async function randomRows(highs: Highs): Promise<[string, Times][]> {
  const dice = new Dice();
  const rows: [string, Times][] = [];
  for (const [elements, setCount] of SIZES) {
    for (const density of DENSITIES) {
      const races: Times[] = [];
      while (races.length <= PROBLEMS) {
        const model = randomModel(elements, setCount, density, dice);
        const sets = Array.from(model.costs, (cost, set) => ({ cost, elements: [...elementsIn(model, set)] }));
        races.push(
          await race(
            () => solve({ sets }),
            () => highsModelOf(highs, model),
          ),
        );
      }
      const medians = [0, 1].map((side) => median(races.slice(1).map((both) => both[side])));
      rows.push([`${elements} × ${setCount}, ${100 * density}% dense`, medians as Times]);
    }
  }
  return rows;
}

async function budgetRow(highs: Highs): Promise<[string, Times]> {
  const [places, setTable] = ['places.csv', 'sites.csv'].map((name) => join(ROOT, 'bench/region', name));
  const problem = await readProblem(places, { setTable, radius: '20km' });
  const races: Times[] = [];
  for (const budget of BUDGETS) {
    races.push(
      await race(
        () => solve(problem, { budget }),
        () => highsBudgetModelOf(highs, problem, budget),
      ),
    );
  }
  const totals = [0, 1].map((side) => sum(races.map((both) => both[side])));
  return [`${BUDGETS.length} budgets on ${problem.elementCount} × ${problem.setCount}, in all`, totals as Times];
}

export async function benchLibrary(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { docs: { type: 'boolean' } } });
  const highs: Highs = await createRequire(import.meta.url)('highs')();
  const rows = [...(await randomRows(highs)), await budgetRow(highs)];
  const table = markdownTable(
    ['elements × sets', 'islecover', 'highs', 'ratio'],
    rows.map(([name, both]) => [name, ...both.map((it) => `${figure(it, 3)} ms`), times(both[0] / both[1])]),
  );
  const isMet = rows.every(([, [ours, theirs]]) => ours <= BAR * theirs);
  console.log(`${table}\n\nAt most ${BAR} times as long as HiGHS: ${isMet ? 'met' : 'MISSED'}`);
  if (values.docs)
    fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), { library: `${table}\n\n${describeSetting(ROOT)}.` });
}
