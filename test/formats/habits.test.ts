import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/shared/errors.js';
import { LAYOUTS, type Plain, type Written } from './layouts.js';
import { plainOf, read } from './support.js';

const series = (prefix: string, from = 1) => Array.from({ length: 12 }, (_, at) => `${prefix}${from + at}`);
const SET_NAMES = [
  series('S'),
  'Alder Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Yew'.split(' '),
  [...'ABCDEFGHIJKL'],
];
const ELEMENT_NAMES = [
  series('e'),
  series(''),
  'dock farm gate hall inn kiln lane mill park pier quay well'.split(' '),
];

/** Problems of 3 to 12 sets, in which no set is empty and every element is in a set. */
const problems = fc
  .record({
    setNames: fc.constantFrom(...SET_NAMES),
    names: fc.constantFrom(...ELEMENT_NAMES),
    sets: fc.array(
      fc.tuple(fc.uniqueArray(fc.nat(11), { minLength: 1, maxLength: 6 }), fc.integer({ min: 1, max: 40 })),
      { minLength: 3, maxLength: 12, size: 'max' },
    ),
    unit: fc.constantFrom(1, 1, 0.25),
  })
  .map(({ setNames, names, sets, unit }): Plain => {
    const used = [...new Set(sets.flatMap(([items]) => items))].sort((a, b) => a - b);
    const namesOf = (items: number[]) => names.filter((_, at) => items.includes(used[at]));
    return {
      elements: namesOf(used),
      sets: sets.map(([items, cost], at) => ({ name: setNames[at], cost: cost * unit, elements: namesOf(items) })),
    };
  })
  .filter(
    ({ sets, elements }) =>
      elements.length > 2 &&
      sets.some((set) => set.elements.length > 1) &&
      sets.flatMap((set) => set.elements).length > elements.length,
  );

const habits = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  ...Object.fromEntries(['header', 'title', 'footer', 'quotes', 'padded'].map((habit) => [habit, fc.boolean()])),
  marks: fc.constantFrom(['0', '1'], ['FALSE', 'TRUE'], ['', 'x']),
});

function expectedOf({ sets, elements }: Plain, { lacks = [] }: Written) {
  const namesOf = (some: string[]) =>
    some.map((name) => (lacks.includes('element names') ? String(elements.indexOf(name) + 1) : name)).sort();
  return {
    sets: sets.map((set, at) => ({
      name: lacks.includes('set names') ? String(at + 1) : set.name,
      cost: lacks.includes('costs') ? 1 : set.cost,
      elements: namesOf(set.elements),
    })),
    elements: namesOf(elements),
  };
}

test.each(Object.entries(LAYOUTS))('%s reads back as itself, or with a refusal or a warning', async (kind, layout) => {
  const names = fc.constantFrom('data.csv', 'data.txt');
  const samples = fc.sample(fc.tuple(problems, habits, names), { seed: 13, numRuns: 80 });
  let clean = 0;
  for (const [problem, habit, name] of samples) {
    const written = layout(problem, habit);
    const isTable = layout.length > 1 && !/^(bare|named) lines$/.test(kind);
    const back = await read(written.text, { name: isTable ? name : undefined, ...written.options }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!back || back.warnings?.length) continue;
    expect(plainOf(back), written.text).toEqual(expectedOf(problem, written));
    clean++;
  }
  expect(clean).toBeGreaterThan(0.7 * samples.length);
});
