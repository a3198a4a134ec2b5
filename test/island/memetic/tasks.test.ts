import { describe, expect, it } from 'vitest';
import { memeticHandlers as handlers } from '../../../src/island/memetic/index.js';
import { cheapest, costOf, isTrueCover } from '../../../src/shared/cover.js';
import { repair } from '../../../src/shared/genetic/repair.js';
import { METHODS } from '../../../src/shared/memetic/choices.js';
import { memeticKinds } from '../../../src/shared/protocol/memetic.js';
import { cbcOptimum } from '../../support/cbc.js';
import { contextFor, guideFor, RULES, sharesOf, tacticFor } from '../../support/context.js';
import { coversAll, problemOf, randomProblem } from '../../support/problems.js';

const problem = randomProblem({ elements: 120, sets: 400, degree: 12 });
const optimum = costOf(problem, await cbcOptimum(problem));
const all = (count) => Int32Array.from({ length: count }, (_, i) => i);

/** Runs a task with its payload and its result checked against the protocol. */
function run(kind, payload, { on = problem, seed = 1, operators = {} } = {}) {
  const schemas = memeticKinds(on)[kind];
  return schemas.result.parse(handlers[kind](schemas.payload.parse(payload), { ...contextFor(on, seed), operators }));
}

function ascentFor(on) {
  const multipliers = sharesOf(on);
  const fraction = { sets: new Int32Array(0), shares: new Float64Array(0) };
  return { multipliers, anchor: multipliers, direction: multipliers.map(() => 0), pace: 0.2, steps: 0, ...fraction };
}

const { multipliers } = run('relax', { ascent: ascentFor(problem), pool: null, cycles: 10 }).ascent;

describe('relax', () => {
  // A ring of nine, in which each set covers two neighbours, is best covered by a half of each set: 45 / 2.
  const ring = problemOf(
    [...all(9)].map((i) => [i, (i + 1) % 9]),
    [5, 5, 5, 6, 5, 4, 5, 5, 5],
  );

  it.each([
    ['all sets', null],
    ['a pool', all(9)],
  ])('reaches the optimum of the linear relaxation among %s, task after task', (_, pool) => {
    let result = { ascent: ascentFor(ring), bound: 0 };
    for (let task = 0; task < 3; task++)
      result = run('relax', { ascent: result.ascent, pool, cycles: 5 }, { on: ring });
    expect(result.bound).toBeLessThanOrEqual(22.5);
    expect(result.bound).toBeGreaterThan(22.48);
  });

  it('states the bound of the whole problem and not that of a poor pool', () => {
    const result = run('relax', { ascent: ascentFor(problem), pool: repair(problem, []).sets, cycles: 5 });
    expect(result.coreBound).toBeGreaterThan(optimum);
    expect(result.bound).toBeLessThanOrEqual(optimum);
  });
});

describe.each(METHODS)('by %s search', (method) => {
  const tactic = tacticFor(method);
  const parent = repair(problem, []);
  const segment = {
    elements: all(problem.elementCount),
    multipliers,
    genes: parent.sets,
    frequency: new Float64Array(parent.sets.length).fill(1),
    first: parent.sets,
    second: parent.sets,
    firstCost: parent.cost,
    secondCost: parent.cost,
    tactic,
  };

  // Single flips suit elements that lie in few sets, and these lie in twelve.
  const slack = method === 'flip' ? 2 : 0;

  it(`the best of a few founders is within ${slack} of CBC's optimum`, () => {
    const covers = [1, 2, 3, 4].map((seed) => run('found', { multipliers, tactic }, { seed }).cover);
    expect(covers.every((cover) => isTrueCover(problem, cover))).toBe(true);
    expect(cheapest(covers).cost - optimum).toBeLessThanOrEqual(slack);
  });

  it('a segment is improved, and its answer depends on nothing but the task', () => {
    const payload = { segments: [segment], rules: RULES };
    const result = run('segment', payload);
    run('found', { multipliers, tactic }, { seed: 9 });
    expect(run('segment', payload)).toEqual(result);
    expect(coversAll(problem, result.answers[0].sets)).toBe(true);
    expect(costOf(problem, result.answers[0].sets)).toBeLessThan(parent.cost);
    expect(coversAll(problem, result.answers[0].variant)).toBe(true);
  });

  it.each([{ byParts: false }, { isCold: true }])('a segment is improved with %j too', (changes) => {
    const rough = { ...segment, multipliers: sharesOf(problem), tactic: { ...tactic, ...changes } };
    const [{ sets }] = run('segment', { segments: [rough], rules: RULES }).answers;
    expect(coversAll(problem, sets)).toBe(true);
    expect(costOf(problem, sets)).toBeLessThan(parent.cost);
  });

  it("a segment survives a user's crossover that drops every gene", () => {
    const seen = [];
    const crossover = (_child, { genes }) => seen.push(genes);
    const rules = { ...RULES, crossover: 'own' };
    const { answers } = run('segment', { segments: [segment], rules }, { operators: { crossover } });
    expect(seen).toEqual([parent.sets]);
    expect(coversAll(problem, answers[0].sets)).toBe(true);
  });
});

it('an island founds its members over several short epochs, and then breeds', () => {
  const guide = guideFor();
  let state = { members: [], founders: 3, tallies: [] };
  const left = [1, 2, 3, 4].map((seed) => {
    state = run('island', { ...state, multipliers, rules: RULES, cut: 'structural', guide, budget: 1 }, { seed });
    return [state.founders, state.tallies.length];
  });
  expect(left).toEqual([
    [2, 0],
    [1, 0],
    [0, 0],
    [0, 1],
  ]);
  expect(state.members.every((member) => isTrueCover(problem, member))).toBe(true);
});

it('a walk goes on with the weights that it has learned', () => {
  const payload = { member: null, trail: null, multipliers, tactic: tacticFor('weighting'), ambition: 0 };
  const first = run('walk', payload);
  const second = run('walk', { ...payload, ...first }, { seed: 2 });
  const total = ({ trail }) => trail.weights.reduce((sum, weight) => sum + weight);
  const learned = total(first) - 10 * problem.elementCount;
  expect(total(second) - total(first)).toBeGreaterThan(learned / 2);
  expect(second.member.cost).toBe(optimum);
});
