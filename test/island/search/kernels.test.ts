import { describe, expect, it } from 'vitest';
import { ExchangeAnnealing } from '../../../src/island/search/exchange.js';
import { FlipAnnealing } from '../../../src/island/search/flip.js';
import { Incumbent } from '../../../src/island/search/incumbent.js';
import { NOISE } from '../../../src/island/search/noise.js';
import { PairWeighting } from '../../../src/island/search/pair-weighting.js';
import { PenaltySearch } from '../../../src/island/search/penalty.js';
import { Rounding } from '../../../src/island/search/rounding.js';
import { runStage } from '../../../src/island/search/stage.js';
import { EMPTY, SwapTable } from '../../../src/island/search/swap-table.js';
import { mergeTwins } from '../../../src/island/search/twins.js';
import { WeightingSearch } from '../../../src/island/search/weighting.js';
import { costOf, countCoverers } from '../../../src/shared/cover.js';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { withGoal } from '../../../src/shared/goal.js';
import { marked, range } from '../../../src/shared/indices.js';
import { setsOf } from '../../../src/shared/matrix.js';
import { methodsFor, tacticOf } from '../../../src/shared/memetic/tactics.js';
import { Random } from '../../../src/shared/random.js';
import { contextFor, positionAt, pricesOf } from '../../support/context.js';
import { setsOfMask } from '../../support/goals.js';
import { KINDS, modelOf, objectiveFor, optimumOf, seeds } from '../../support/models.js';
import { listsOf, problemOf } from '../../support/problems.js';

const NONE = new Int32Array(0);

/** Runs a method from the plain repair's answer, in so many stages. */
function search(model, method, { work = 1e5, stages = 1, seed = 1, heat = undefined } = {}) {
  const { multipliers, weightPrice } = pricesOf(model, 2e4);
  const usual = tacticOf(method, model);
  const tactic = { ...usual, heat: heat ?? usual.heat };
  const context = contextFor(model, seed);
  let reached = { best: NONE, end: positionAt([], weightPrice) };
  for (let at = 0; at < stages; at++) {
    const stage = { tactic, from: at / stages, to: (at + 1) / stages, work: work / stages, byParts: true };
    reached = runStage(model, { start: reached.end, best: reached.best, multipliers }, stage, context);
  }
  return reached.best;
}

/** A budget for one or two sets is a knapsack, of which a price tells nothing. */
function roomyBudget(seed) {
  const model = modelOf('budget', { seed, elements: 60, sets: 14, degree: 3, maxCost: 2 });
  return { ...model, goal: { ...model.goal, limit: 3 * model.goal.limit } };
}

describe.each(KINDS)('against brute force, where repair alone misses the optimum of a %s problem', (kind) => {
  const cases = seeds(60)
    .map((seed) => (kind === 'budget' ? roomyBudget(seed) : modelOf(kind, { seed })))
    .map((model) => ({ model, optimum: optimumOf(model), objective: objectiveFor(model) }))
    .filter(({ model, optimum }) => repairerOf(model).run([]).cost > optimum)
    .slice(0, 10);
  const methods = methodsFor(modelOf(kind), 4);

  it.each(
    methods.flatMap((method) => [
      [method, 1],
      [method, 4],
    ]),
  )('%s in %i stages finds it', (method, stages) => {
    const excesses = cases.map(({ model, optimum, objective }) => {
      const values = seeds(3).map((seed) => objective(search(model, method, { stages, seed })));
      expect(Math.max(...values)).toBeLessThan(Infinity);
      return Math.min(...values) - optimum;
    });
    expect(cases.length).toBeGreaterThan(4);
    // Under a limit, no price may lead to the optimum of so small a problem, least of all in the relaxation.
    const misses = ['share', 'budget'].includes(kind) ? ({ rounding: 0.7, swap: 0.2 }[method] ?? 0.4) : 0.2;
    expect(excesses.filter((excess) => excess > 0).length / cases.length).toBeLessThanOrEqual(misses);
  });

  it.each(methods)('%s gives a true answer after no work at all', (method) => {
    for (const { model, objective } of cases) {
      expect(objective(search(model, method, { work: 0 }))).toBeLessThanOrEqual(repairerOf(model).run([]).cost);
    }
  });
});

it('restless row weighting finds the optimum too', () => {
  for (const model of seeds(10).map((seed) => modelOf('equal costs', { seed }))) {
    expect(objectiveFor(model)(search(model, 'weighting', { heat: 0.06 }))).toBe(optimumOf(model));
  }
});

describe('what a kernel keeps up step by step equals what its choice gives', () => {
  const shape = { elements: 50, sets: 80, degree: 5 };

  function advanced(Kernel, method, problem, steps = 200) {
    const { multipliers, weightPrice } = pricesOf(problem);
    const first = repairerOf(problem).run([]);
    const [tactic, start] = [tacticOf(method, problem), positionAt(first.sets, weightPrice)];
    const scale = { gene: 5, element: 2 };
    const kernel = new Kernel({ problem, tactic, start, progress: 0, multipliers, scale, random: new Random(1) });
    kernel.follow?.(first);
    for (let step = 0; step < steps; step++) kernel.advance(step / 400);
    return kernel;
  }

  it.each(['cover', 'share', 'budget'])('for the change of energy by each flip (%s)', (kind) => {
    const problem = modelOf(kind, shape);
    const flips = advanced(FlipAnnealing, 'flip', problem);
    const penaltyOf = (element) =>
      Math.min(
        flips.position().weightPrice * problem.goal.weights[element],
        ...Array.from(setsOf(problem, element), (set) => problem.costs[set]),
      );
    const energyOf = (sets) =>
      countCoverers(problem, sets).reduce((sum, count, element) => sum + (count ? 0 : penaltyOf(element)), 0) +
      costOf(problem, sets);
    const flipped = (set) => marked(flips.isChosen.map((flag, other) => flag ^ +(other === set)));
    const expected = listsOf(problem).map((_, set) => energyOf(flipped(set)) - energyOf(marked(flips.isChosen)));
    expect([...flips.change]).toEqual(expected.map((change) => expect.closeTo(change)));
  });

  it.each([
    ['exchange', 'cover', ExchangeAnnealing],
    ['exchange', 'share', ExchangeAnnealing],
    ['penalty', 'cover', PenaltySearch],
    ['penalty', 'budget', PenaltySearch],
  ])('for the slack of each chosen set (%s, %s)', (method, kind, Kernel) => {
    const problem = modelOf(kind, shape);
    const { isChosen, slack, weight } = advanced(Kernel, method, problem);
    const [chosen, lists] = [marked(isChosen), listsOf(problem)];
    const counts = countCoverers(problem, chosen);
    const soleWeight = (set) => lists[set].reduce((sum, e) => sum + (counts[e] === 1 ? weight[e] : 0), 0);
    expect(chosen.length).toBeGreaterThan(5);
    for (const set of chosen) expect(slack[set]).toBeCloseTo(problem.costs[set] - soleWeight(set), 6);
  });

  it.each([
    ['cover', WeightingSearch],
    ['equal costs', PairWeighting],
  ])("for row weighting's scores (%s)", (kind, Kernel) => {
    const problem = modelOf(kind, shape);
    const { chosen, score, weight } = advanced(Kernel, 'weighting', problem);
    const counts = countCoverers(problem, chosen.view());
    const expected = listsOf(problem).map((list, set) =>
      list.reduce((sum, element) => sum + (counts[element] === +chosen.has(set) ? weight[element] : 0), 0),
    );
    expect([...score]).toEqual(expected);
  });

  it('for the worth of every swap', () => {
    const problem = modelOf('budget', shape);
    const [table, random, lists] = [new SwapTable(problem), new Random(1), listsOf(problem)];
    for (const set of range(0, 8)) table.put(table.emptySlot(), set);
    for (let step = 0; step < 100; step++) {
      const set = random.below(problem.setCount);
      table.put(random.below(8), table.setIn.includes(set) ? EMPTY : set);
    }
    for (const slot of table.setIn.keys()) {
      const counts = countCoverers(
        problem,
        table.setIn.filter((set, at) => at !== slot && set !== EMPTY),
      );
      const gainOf = (list) => list.reduce((sum, e) => sum + (counts[e] ? 0 : problem.goal.weights[e]), 0);
      expect(lists.map((_, set) => table.gain[set] + table.relief[slot][set])).toEqual(lists.map(gainOf));
    }
  });
});

it('rounding finds the fractional cover while there is no push, and leaves it for a whole one as the push grows', () => {
  // In a ring of nine, each set covers two neighbours. Half of each set is cheapest, and a cover needs five.
  const lists = [...range(0, 9)].map((i) => [i, (i + 1) % 9]);
  const problem = withGoal(problemOf(lists, [5, 5, 5, 6, 5, 4, 5, 5, 5]));
  const setup = { problem, start: positionAt([]), multipliers: new Float64Array(9), progress: 0 };
  const rounding = new Rounding({ ...setup, tactic: { heat: 0.6 }, random: new Random(1) });
  for (let cycle = 0; cycle < 200; cycle++) rounding.advance(0);
  expect([...rounding.fractions().values]).toEqual(lists.map(() => expect.closeTo(0.5, 3)));
  for (let cycle = 1; cycle <= 400; cycle++) rounding.advance(cycle / 400);
  expect(rounding.position().sets).toHaveLength(5);
});

it('merging twin elements changes the worth of no choice', () => {
  const model = modelOf('budget', { elements: 60, sets: 6, degree: 2 });
  model.goal.limit = Infinity;
  const merged = mergeTwins(model);
  const choices = [...range(0, 64)].map((mask) => setsOfMask(mask, 6));
  expect(merged.elementCount).toBeLessThanOrEqual(21);
  expect(choices.map(objectiveFor(merged))).toEqual(choices.map(objectiveFor(model)));
});

it('the noise lets a move that costs the temperature through with the chance 1 / (1 + e)', () => {
  expect(NOISE.filter((noise) => noise >= 1).length / NOISE.length).toBeCloseTo(1 / (1 + Math.E), 2);
});

it.each([
  [true, '1,2'],
  [false, '0,2'],
])('an incumbent that may take parts (%s) takes from a dearer cover, and ends as %s', (byParts, expected) => {
  // The trial saves 1 on the first element, and loses 2 on the second.
  const problem = withGoal(problemOf([[0], [0], [1], [1]], [2, 1, 1, 3]));
  const incumbent = new Incumbent(problem, Int32Array.of(0, 2), byParts);
  incumbent.offer(Int32Array.of(1, 3));
  expect(String(incumbent.cover.sets)).toBe(expected);
});
