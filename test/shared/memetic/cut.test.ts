import { describe, expect, it } from 'vitest';
import { repairerOf } from '../../../src/shared/genetic/repairer.js';
import { range } from '../../../src/shared/indices.js';
import { cut } from '../../../src/shared/memetic/cut.js';
import { regionOfSet, regionsOf } from '../../../src/shared/memetic/regions.js';
import { trajectoryFrom } from '../../../src/shared/memetic/trajectory.js';
import { cutPart, toWhole } from '../../../src/shared/part.js';
import { difference, unionOf } from '../../../src/shared/sorted.js';
import { KINDS, modelOf, objectiveFor, seeds } from '../../support/models.js';
import { torusOf } from '../../support/problems.js';

describe.each(KINDS)('the segments of a %s problem', (kind) => {
  const layouts = {
    'one region': () => ({ count: 1, regionOf: null }),
    'three regions': (model) => ({ count: 3, regionOf: regionsOf(model, 3, 0) }),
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
        const elements = segments.flatMap((segment) => [...segment.elements]);
        expect(new Set(elements).size).toBe(elements.length);
        expect(difference(fixed, held)).toHaveLength(0);
        const answers = segments.map((segment) => {
          const part = cutPart(model, segment, difference(range(0, 60), segment.barred), { work: 0 });
          return toWhole(part, repairerOf(part).run([]).sets);
        });
        expect(objectiveFor(model)(unionOf([held, ...answers]))).toBeLessThan(Infinity);
      }
    },
  );
});

describe('the regions of a map', () => {
  const torus = torusOf(60);
  const borderOf = (regionOf) => range(0, torus.setCount).filter((set) => regionOfSet(torus, set, regionOf) < 0);

  it('are of one size, and leave most sets inside one', () => {
    const regionOf = regionsOf(torus, 4, 0);
    expect([0, 1, 2, 3].map((region) => regionOf.filter((it) => it === region).length)).toEqual([900, 900, 900, 900]);
    expect(borderOf(regionOf).length).toBeLessThan(0.45 * torus.setCount);
  });

  it('have their borders elsewhere in another variant', () => {
    const [first, second] = [0, 1].map((variant) => borderOf(regionsOf(torus, 2, variant)));
    expect(difference(first, second).length).toBeGreaterThan(first.length / 2);
  });
});
