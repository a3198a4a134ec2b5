import { closeSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { Dice } from './dice.js';
import { type Column, elementsIn, type Model } from './model.js';
import { makeShape, type Shape } from './shapes.js';

const SETS_PER_WRITE = 10_000;

/** The file appears only once it is whole, so a benchmark that is stopped leaves no half of one to be used later. */
function writeColumns(file: string, elementCount: number, setCount: number, columnOf: (set: number) => Column): void {
  const partial = `${file}.${process.pid}.partial`;
  const descriptor = openSync(partial, 'w');
  let text = `${elementCount} ${setCount}\n`;
  for (let set = 0; set < setCount; set++) {
    const [cost, elements] = columnOf(set);
    text += `${cost} ${elements.length}`;
    for (const element of elements) text += ` ${element + 1}`;
    text += '\n';
    if (set % SETS_PER_WRITE > 0) continue;
    writeFileSync(descriptor, text);
    text = '';
  }
  writeFileSync(descriptor, text);
  closeSync(descriptor);
  renameSync(partial, file);
}

/** Writes a problem in the rail format, which every peer reads. */
export function writeRail(file: string, model: Model): void {
  const { elementCount, costs } = model;
  writeColumns(file, elementCount, costs.length, (set) => [costs[set], [...new Set(elementsIn(model, set))]]);
}

export function writeShape(file: string, shape: Shape): void {
  const { elementCount, sets } = makeShape(shape);
  writeColumns(file, elementCount, sets.length, (set) => sets[set]);
}

const SETS_PER_BRIDGE = 50;

/**
 * Writes two or more copies of a problem as one, shuffled. Bridges tie them together: each is the union of two sets
 * of different copies at the sum of their costs, so the optimum stays `copies` times the original's.
 */
export function writeTiled(file: string, model: Model, copies: number): void {
  const { elementCount, costs } = model;
  const dice = new Dice();
  const labels = dice.permutation(copies * elementCount);
  const bridges = Array.from({ length: copies }, (_, copy) =>
    Array.from({ length: Math.ceil(costs.length / SETS_PER_BRIDGE) }, () => ({
      near: dice.below(costs.length),
      far: dice.below(costs.length),
      farCopy: (copy + 1 + dice.below(copies - 1)) % copies,
    })),
  );
  const perCopy = costs.length + bridges[0].length;
  const order = dice.permutation(copies * perCopy);
  const relabel = (copy: number, set: number): number[] =>
    [...elementsIn(model, set)].map((element) => labels[copy * elementCount + element]);
  const rising = (elements: number[]): number[] => elements.sort((a, b) => a - b);

  writeColumns(file, labels.length, order.length, (position) => {
    const copy = Math.floor(order[position] / perCopy);
    const set = order[position] % perCopy;
    if (set < costs.length) return [costs[set], rising(relabel(copy, set))];
    const { near, far, farCopy } = bridges[copy][set - costs.length];
    return [costs[near] + costs[far], rising([...relabel(copy, near), ...relabel(farCopy, far)])];
  });
}
