import { describe, expect, it } from 'vitest';
import { coverOf } from '../../../src/shared/cover.js';
import { findSchema } from '../../../src/shared/genetic/schema.js';
import { withGoal } from '../../../src/shared/goal.js';
import { conclude, planStage, trialOf } from '../../../src/shared/memetic/stages.js';
import { tacticOf } from '../../../src/shared/memetic/tactics.js';
import { finish } from '../../../src/shared/steps.js';
import { populationOf, positionAt } from '../../support/context.js';
import { problemOf } from '../../support/problems.js';

// Element e lies in the sets 3e, 3e + 1 and 3e + 2, which cost 2, 1 and 3.
const problem = withGoal(
  problemOf(
    [0, 1, 2, 3].flatMap((element) => [[element], [element], [element]]),
    [0, 1, 2, 3].flatMap(() => [2, 1, 3]),
  ),
);
const cover = (...sets) => coverOf(problem, sets);
const prices = { multipliers: new Float64Array(4), weightPrice: 1 };
const begin = (population, method = 'flip') =>
  population.begin(() => findSchema(population.members), tacticOf(method, problem), prices);
const setsOf = ({ members }) => members.map(({ sets }) => String(sets));

/** A population whose best is 0,3,6,9, after a generation of trajectories that all ended at these sets. */
function afterGeneration(end, changes?) {
  const population = populationOf(problem, [cover(0, 3, 6, 9)], changes);
  do {
    population.noteEnd({ ...begin(population), position: positionAt(end) });
    population.placeEnd(cover(...end));
  } while (population.generation.ended < population.trajectoriesPerGeneration);
  return population;
}

describe('a generation', () => {
  it('ends with a crossing, which fixes what all members hold and allows only what some do', () => {
    const crossing = begin(afterGeneration([0, 3, 7, 11]));
    expect(crossing.isCrossing).toBe(true);
    expect([String(crossing.fixed), String(crossing.allowed)]).toEqual(['0,3', '6,7,9,11']);
  });

  it('without fixing crosses the same genes, and then searches everything', () => {
    const { fixed, allowed, parents } = begin(afterGeneration([0, 3, 7, 11], { fixes: false }));
    expect([fixed.length, allowed, String(parents.genes)]).toEqual([0, null, '6,7,9,11']);
  });

  it('of one member has no crossing', () => {
    expect(begin(afterGeneration([0, 3, 7, 11], { size: 1 })).isCrossing).toBe(false);
  });

  it('grows as much over many generations side by side as over one', () => {
    const population = afterGeneration([0, 3, 8, 11]);
    const growth = (parts) => population.nextWork('flip', parts) / population.generation.work;
    expect(growth(32) ** 32).toBeCloseTo(growth(1));
  });

  it('is followed by far longer trajectories where they agreed on little', () => {
    const growthAfter = (end) => {
      const population = afterGeneration(end);
      const { work, agreement } = population.generation;
      begin(population);
      return [agreement, population.generation.work / work];
    };
    const [[half, slow], [none, fast]] = [growthAfter([0, 3, 8, 11]), growthAfter([2, 5, 8, 11])];
    expect([half, none]).toEqual([0.5, 0]);
    expect(slow).toBeGreaterThan(1);
    expect(fast).toBeGreaterThan(2 * slow);
  });
});

describe('several trials of one base', () => {
  // The first crosses a plateau at element 0, and each of the others gains at one element.
  const flat = withGoal(problemOf([[0], [0], [1], [1], [2], [2]], [1, 1, 2, 1, 2, 1]));
  const base = coverOf(flat, [0, 2, 4]);
  const trials = [Int32Array.of(1, 2, 4), Int32Array.of(0, 3, 4), Int32Array.of(0, 2, 5)];

  function bestAfter(changes?) {
    const population = populationOf(flat, [base], changes);
    for (const sets of population.inTurn(base.sets, trials)) population.placeChild(finish(population.merged(sets)));
    return [...population.best.sets];
  }

  it('all bring their changes, and none undoes a tie that an earlier one took', () => {
    expect(bestAfter()).toEqual([1, 3, 5]);
  });

  it('count only with the first where nothing is merged', () => {
    expect(bestAfter({ merges: false })).toEqual([1, 2, 4]);
  });
});

describe('a reheat', () => {
  const FULL = tacticOf('exchange', problem).heat;
  const [APART, SAME] = [
    [2, 5, 8, 11],
    [0, 3, 6, 9],
  ];

  /** The share of the full heat at which each trajectory starts, where they end at these sets in turn. */
  function reheatsWith(ends, { stalls = 0, size = 6 } = {}) {
    const population = populationOf(problem, [cover(...SAME)], { size });
    return ends.map((end) => {
      Object.assign(population.generation, { ended: 0, stalls });
      const trajectory = begin(population, 'exchange');
      population.noteEnd({ ...trajectory, position: positionAt(end) });
      return trajectory.tactic.heat / FULL;
    });
  }

  it('is full at first, cooler after a trajectory that strayed, and warmer after one that came back', () => {
    const [first, second, third, fourth] = reheatsWith([APART, APART, SAME, SAME]);
    expect(first).toBe(1);
    expect(second).toBeLessThan(0.5);
    expect(third).toBeLessThan(second);
    expect(fourth).toBeGreaterThan(third);
  });

  it('is full again only where nothing is gained', () => {
    const lastWith = (stalls) => reheatsWith([APART, SAME, SAME, SAME], { stalls }).at(-1);
    expect(lastWith(0)).toBeLessThan(0.6);
    expect(lastWith(1)).toBe(1);
  });

  it('is steered alike for the lone member of the control', () => {
    expect(reheatsWith([APART, SAME, SAME], { size: 1 })).toEqual(reheatsWith([APART, SAME, SAME]));
  });

  it.each([1, 6])('is too hot while it strays, in a population of %i', (size) => {
    const population = populationOf(problem, [cover(...SAME)], { size });
    const verdicts = [APART, SAME, APART].map((end) => {
      population.generation.ended = 0;
      population.noteEnd({ ...begin(population, 'exchange'), position: positionAt(end) });
      return population.generation.isTooHot;
    });
    expect(verdicts).toEqual([true, false, true]);
  });

  it('takes the place of far longer trajectories', () => {
    const population = populationOf(problem, [cover(...SAME)]);
    population.noteEnd({ ...begin(population, 'exchange'), position: positionAt(APART) });
    expect(population.nextWork('exchange') / population.generation.work).toBeLessThan(1.5);
  });
});

describe('replacement', () => {
  it('lets a child that is no worse take the place of the best, and rejects a worse one', () => {
    const population = populationOf(problem, [cover(0, 3, 6, 9)]);
    const placements = [cover(2, 3, 6, 9), cover(1, 5, 6, 9)].map((child) => population.placeChild(child));
    expect([placements, setsOf(population)]).toEqual([['rejected', 'entered'], ['1,5,6,9']]);
  });

  it('lets the end of a trajectory take the place of the oldest, however dear it is, but not twice', () => {
    const population = populationOf(problem, [cover(0, 3, 6, 9)], { size: 3 });
    const ends = [cover(2, 3, 6, 9), cover(2, 5, 6, 9), cover(2, 5, 8, 9), cover(2, 5, 8, 9)];
    expect(ends.map((end) => population.placeEnd(end)).at(-1)).toBe('duplicate');
    expect(setsOf(population)).toEqual(['0,3,6,9', '2,5,8,9', '2,5,6,9']);
  });

  it.each([
    [true, '1,3,6,9'],
    [false, '1,5,8,9'],
  ])('is offered the better parts of an answer if it merges (%s)', (merges, expected) => {
    const population = populationOf(problem, [cover(0, 3, 6, 9)], { merges });
    expect(String(finish(population.merged(Int32Array.of(1, 5, 8, 9))).sets)).toBe(expected);
  });
});

describe('a trajectory', () => {
  /** The work of each stage, where all of them answer with these sets. */
  function stagesOf(method, sets, most) {
    const population = populationOf(problem, [cover(0, 3, 6, 9)]);
    const works = [];
    for (let trajectory = { ...begin(population, method), work: 1000 }; trajectory; ) {
      const plan = planStage(population, trajectory, null, most, prices);
      const answers = [{ best: Int32Array.from(sets), end: positionAt(sets) }];
      const trial = trialOf(plan, answers);
      if (trial) population.placeChild(finish(population.merged(trial)));
      const outcome = conclude(population, plan, answers, trial);
      works.push(Math.round(plan.stage.work));
      trajectory = outcome.trajectory;
    }
    return works;
  }

  it('goes by equal stages that are no longer than a task may be', () => {
    expect(stagesOf('flip', [1, 3, 6, 9], 300)).toEqual([250, 250, 250, 250]);
  });

  it('of row weighting goes on for as long again after a gain', () => {
    expect([stagesOf('weighting', [0, 3, 6, 9], 1000), stagesOf('weighting', [1, 3, 6, 9], 1000)]).toEqual([
      [1000],
      [1000, 1000],
    ]);
  });
});
