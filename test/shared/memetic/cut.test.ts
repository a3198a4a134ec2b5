import { describe, expect, it } from 'vitest';
import { scopeOf } from '../../../src/island/memetic/scope.js';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { range } from '../../../src/shared/indices.js';
import { elementsOf } from '../../../src/shared/matrix.js';
import { cut } from '../../../src/shared/memetic/cut.js';
import { regionsOf } from '../../../src/shared/memetic/regions.js';
import { trajectoryFrom } from '../../../src/shared/memetic/trajectory.js';
import { cutPart, toWhole } from '../../../src/shared/part.js';
import { difference, unionOf } from '../../../src/shared/sorted.js';
import { KINDS, modelOf, objectiveFor, seeds } from '../../support/models.js';
import { torusOf } from '../../support/problems.js';

describe.each(KINDS)('the segments of a %s problem', (kind) => {
  const layouts = {
    'one region': () => null,
    'three regions': (model) => regionsOf(model, 3, 0),
    'lists of genes': () => ({ lists: [range(0, 20), range(20, 45)] }),
  };

  it.each(Object.entries(layouts))(
    'in %s share no element, and any answers to them make a whole one',
    (_, layoutOf) => {
      for (const seed of seeds(20)) {
        const model = modelOf(kind, { elements: 80, sets: 60, degree: 3, seed });
        const { sets } = repairerOf(model).run(range(0, 60).filter((set) => set % 3 === 0));
        const multipliers = new Float64Array(80);
        const fixed = sets.filter((_, at) => at % 4 === seed % 5);
        const trajectory = { ...trajectoryFrom(sets, { method: 'flip' }, 1, { weightPrice: 1 }), fixed };
        const { held, segments } = cut(model, { ...trajectory, best: sets, multipliers }, layoutOf(model));
        const elements = segments.flatMap((segment) => [...scopeOf(model, segment).elements]);
        expect(new Set(elements).size).toBe(elements.length);
        expect(difference(fixed, held)).toHaveLength(0);
        const answers = segments.map((segment) => {
          const part = cutPart(model, scopeOf(model, segment), difference(range(0, 60), segment.held), { work: 0 });
          return toWhole(part, repairerOf(part).run([]).sets);
        });
        expect(objectiveFor(model)(unionOf([held, ...answers]))).toBeLessThan(Infinity);
      }
    },
  );
});

describe('the regions of a map', () => {
  const torus = torusOf(60);
  const borderOf = (regions) => regions.borderOf(range(0, torus.setCount));

  it('are of one size, and leave most sets inside one', () => {
    const regions = regionsOf(torus, 4, 0);
    expect(regions.elements.map(({ length }) => length)).toEqual([900, 900, 900, 900]);
    expect(borderOf(regions).length).toBeLessThan(0.45 * torus.setCount);
  });

  it('are each dealt exactly the genes that hold one of their elements', () => {
    const regions = regionsOf(torus, 5, 1);
    const genes = range(0, torus.setCount).filter((set) => set % 3 === 0);
    const touching = (elements) => genes.filter((set) => elementsOf(torus, set).some((it) => elements.includes(it)));
    expect(regions.deal(genes)).toEqual(regions.elements.map(touching));
  });

  it('have their borders elsewhere in another variant', () => {
    const [first, second] = [0, 1].map((variant) => borderOf(regionsOf(torus, 2, variant)));
    expect(difference(first, second).length).toBeGreaterThan(first.length / 2);
  });
});
