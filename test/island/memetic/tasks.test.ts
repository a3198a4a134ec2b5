import { describe, expect, it } from 'vitest';
import { memeticHandlers as handlers } from '../../../src/island/memetic/index.js';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { withGoal } from '../../../src/shared/goal.js';
import { range } from '../../../src/shared/indices.js';
import { cut } from '../../../src/shared/memetic/cut.js';
import { NO_FRACTIONS } from '../../../src/shared/memetic/fractions.js';
import { packSegment, unpackAnswer } from '../../../src/shared/memetic/packing.js';
import { methodsFor, tacticOf } from '../../../src/shared/memetic/tactics.js';
import { trajectoryFrom } from '../../../src/shared/memetic/trajectory.js';
import { lagrangianBound } from '../../../src/shared/proof/bound.js';
import { memeticKinds } from '../../../src/shared/protocol/memetic.js';
import { finish } from '../../../src/shared/steps.js';
import { BREEDING, contextFor, pricesOf, RULES } from '../../support/context.js';
import { KINDS, modelOf, objectiveFor, optimumOf, seeds } from '../../support/models.js';
import { problemOf } from '../../support/problems.js';

/** Runs a task with its payload and its result checked against the protocol. */
function run(on, kind, payload, { seed = 1, operators = {} } = {}) {
  const schemas = memeticKinds(on)[kind];
  return schemas.result.parse(handlers[kind](schemas.payload.parse(payload), { ...contextFor(on, seed), operators }));
}

/** Gives the answers to a task's segments, which travel as differences. */
function search(on, { segments, ...task }, options?) {
  const { answers } = run(on, 'segment', { ...task, segments: segments.map(packSegment) }, options);
  return { answers: answers.map((answer, at) => unpackAnswer(answer, segments[at])) };
}

/** The task of searching a whole model in one stage. */
function segmentTask(model, method, { work = 1e6, byParts = true, ...changes } = {}) {
  const [prices, tactic, { sets }] = [pricesOf(model), tacticOf(method, model), repairerOf(model).run([])];
  const cutting = { ...trajectoryFrom(sets, tactic, work, prices), best: sets, ...prices, ...changes };
  const { segments } = cut(model, cutting, null);
  return { segments, stage: { tactic, from: 0, to: 1, work, byParts }, rules: RULES };
}

describe('the bound', () => {
  function boundOf(model) {
    const prices = { multipliers: new Float64Array(model.elementCount), weightPrice: 1 };
    let result = { relaxed: { prices, fractions: NO_FRACTIONS }, prices };
    for (let task = 0; task < 3; task++) result = run(model, 'relax', { relaxed: result.relaxed, work: 2e4 });
    return finish(lagrangianBound(model, result.prices));
  }

  it('reaches the optimum of the linear relaxation, task after task', () => {
    // A ring of nine, in which each set covers two neighbours, is best covered by a half of each set: 45 / 2.
    const lists = [...range(0, 9)].map((i) => [i, (i + 1) % 9]);
    const bound = boundOf(withGoal(problemOf(lists, [5, 5, 5, 6, 5, 4, 5, 5, 5])));
    expect(bound).toBeLessThanOrEqual(22.5);
    expect(bound).toBeGreaterThan(22.48);
  });

  it.each(KINDS)('of a %s problem is true, and near the optimum on the whole', (kind) => {
    const pairs = seeds(20)
      .map((seed) => modelOf(kind, { seed }))
      .map((model) => [boundOf(model), optimumOf(model)]);
    const total = (at) => pairs.reduce((sum, pair) => sum + pair[at], 0);
    expect(pairs.filter(([bound, optimum]) => bound > optimum)).toEqual([]);
    expect(total(0)).toBeGreaterThan(0.75 * total(1));
  });
});

describe.each(KINDS)('on a %s problem', (kind) => {
  const model = modelOf(kind, { elements: 150, sets: 200, degree: 6 });
  const objective = objectiveFor(model);
  const parent = repairerOf(model).run([]);

  it.each(methodsFor(model, 30))('%s improves a segment, and its answer depends on nothing but the task', (method) => {
    const task = segmentTask(model, method);
    const result = search(model, task);
    const whole = search(model, segmentTask(model, method, { byParts: false }), { seed: 9 });
    expect(search(model, task)).toEqual(result);
    for (const { answers } of [result, whole]) expect(objective(answers[0].best)).toBeLessThan(parent.cost);
  });

  it("a segment survives a user's crossover that drops every gene", () => {
    const seen = [];
    const crossover = (_child, { genes }) => seen.push(genes);
    const frequency = new Float64Array(parent.sets.length).fill(0.5);
    const parents = { genes: parent.sets, frequency, second: parent.sets, firstCost: 1, secondCost: 1 };
    const task = { ...segmentTask(model, 'rounding', { parents }), rules: { ...RULES, crossover: 'own' } };
    const { answers } = search(model, task, { operators: { crossover } });
    expect(seen).toEqual([parent.sets]);
    expect(objective(answers[0].best)).toBeLessThanOrEqual(parent.cost);
  });

  it('a small open part is solved exactly, with no work for a search', () => {
    for (const small of seeds(10).map((seed) => modelOf(kind, { seed }))) {
      const task = segmentTask(small, 'rounding', { work: 0, allowed: range(0, small.setCount) });
      expect(objectiveFor(small)(search(small, task).answers[0].best)).toBe(optimumOf(small));
    }
  });

  it('an island starts from nothing, and goes through generations over several epochs', () => {
    const fixed = { tactic: tacticOf('rounding', model), prices: pricesOf(model), breeding: BREEDING, work: 2e5 };
    const generation = { work: 1e5, ended: 0, agreement: 0, cost: Number.MAX_VALUE, stalls: 0 };
    let state = { members: [], generation, trajectory: null };
    for (const seed of seeds(6)) state = run(model, 'island', { ...state, ...fixed }, { seed });
    expect(state.members.map(({ sets }) => objective(sets))).toEqual(state.members.map(({ cost }) => cost));
    expect(state.members[0].cost).toBeLessThan(parent.cost);
    expect(state.generation.work).toBeGreaterThan(generation.work);
  });
});

it('a later stage goes on with the weights that an earlier one has learned', () => {
  const model = modelOf('cover', { elements: 150, sets: 200, degree: 6 });
  const task = segmentTask(model, 'weighting');
  const [first] = search(model, task).answers;
  const segments = [{ ...task.segments[0], start: first.end, best: first.best }];
  const [second] = search(model, { ...task, segments, stage: { ...task.stage, from: 0.5, work: 1e3 } }).answers;
  expect(new Set(first.end.weights).size).toBeGreaterThan(20);
  expect(second.end.weights.every((weight, element) => weight >= first.end.weights[element])).toBe(true);
});
