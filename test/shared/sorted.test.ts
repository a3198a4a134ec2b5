import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changeBetween, changed, difference, intersection, union, unionOf } from '../../src/shared/sorted.js';

const listOf = (items) => Int32Array.from(new Set(items)).sort();
const lists = (max) => fc.array(fc.nat(max), { maxLength: 30, size: 'max' }).map(listOf);
const forAll = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 300 });

it('the operations on two lists agree with a filter', () => {
  forAll(lists(40), lists(40), (a, b) => {
    expect(difference(a, b)).toEqual(a.filter((item) => !b.includes(item)));
    expect(intersection(a, b)).toEqual(a.filter((item) => b.includes(item)));
    expect(union(a, b)).toEqual(listOf([...a, ...b]));
  });
});

it.each([40, 1e6])('any number of lists of items up to %i are joined', (max) => {
  forAll(fc.array(lists(max)), (some) => void expect(unionOf(some)).toEqual(listOf(some.flatMap((it) => [...it]))));
});

it('a change holds only what differs, and turns the one list into the other', () => {
  forAll(lists(40), lists(40), (before, after) => {
    const change = changeBetween(before, after);
    expect(change.added).toEqual(after.filter((item) => !before.includes(item)));
    expect(change.dropped).toEqual(before.filter((item) => !after.includes(item)));
    expect(changed(before, change)).toEqual(after);
  });
});

it('a change that belongs to another list still gives distinct items in rising order', () => {
  forAll(lists(40), lists(40), lists(40), (list, added, dropped) => {
    expect(changed(list, { added, dropped })).toEqual(
      listOf([...list.filter((it) => !dropped.includes(it)), ...added]),
    );
  });
});
