/** How long `solve` takes in a loop, beside the highs package in the same process. Usage: npm run bench -- library */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { solve } from '../dist/index.js';
import { Dice } from './instances/dice.js';
import { elementsIn, type Model, Pairs } from './instances/model.js';
import { describeSetting } from './machine.js';
import { fillMarkedPlaces, markdownTable } from './markdown.js';
import { ROOT } from './options.js';
import { highsModelOf } from './solvers/highs-model.js';
import { median } from './statistics.js';
import { figure, times } from './tables/figures.js';

const PROBLEMS = 20;
const SIZES = [
  [100, 500],
  [200, 1000],
];
const DENSITIES = [0.02, 0.05];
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

export async function benchLibrary(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { docs: { type: 'boolean' } } });
  const highs = await createRequire(import.meta.url)('highs')();
  const dice = new Dice();

  /** The milliseconds of each. Both must prove the same optimum. */
  async function race(model: Model): Promise<[ours: number, theirs: number]> {
    const sets = Array.from(model.costs, (cost, set) => ({ cost, elements: [...elementsIn(model, set)] }));
    const start = performance.now();
    const { cost, status } = await solve({ sets });
    const between = performance.now();
    const peer = highsModelOf(highs, model);
    peer.run();
    const optimum = Math.round(peer.getObjectiveValue());
    peer.dispose();
    if (cost !== optimum || status !== 'optimal') throw new Error(`${status} at ${cost}, and HiGHS has ${optimum}`);
    return [between - start, performance.now() - between];
  }

  const rows: string[][] = [];
  let worst = 0;
  for (const [elements, sets] of SIZES) {
    for (const density of DENSITIES) {
      const races: number[][] = [];
      while (races.length <= PROBLEMS) races.push(await race(randomModel(elements, sets, density, dice)));
      const [ours, theirs] = [0, 1].map((side) => median(races.slice(1).map((both) => both[side])));
      worst = Math.max(worst, ours / theirs);
      const cells = [ours, theirs].map((milliseconds) => `${figure(milliseconds, 3)} ms`);
      rows.push([`${elements} × ${sets}`, `${100 * density}%`, ...cells, times(ours / theirs)]);
    }
  }
  const table = markdownTable(['elements × sets', 'density', 'islecover', 'highs', 'ratio'], rows);
  console.log(`${table}\n\nAt most ${BAR} times as long as HiGHS: ${worst <= BAR ? 'met' : 'MISSED'}`);
  if (values.docs)
    fillMarkedPlaces(join(ROOT, 'docs/benchmarks.md'), { library: `${table}\n\n${describeSetting(ROOT)}.` });
}
